/** No catalogue has every credit union and toll road. But such a name is out of place on a site with another name. */
import { isBrandsPlace } from '../claims/entitled.ts';
import { linksSite, mentionsSite, titledAsSite } from '../own-site.ts';
import { isAnyonesHost, type Page, says } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { postsLikeKit, postsToPhp } from '../receivers.ts';

export function findInstitution(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const { facts, parts, asks, isBare, catalogue } = page;
  const [ask] = asks.kinds;
  if (!ask || found.length > 0 || catalogue.patterns.officialSuffix.test(parts.host)) return null;
  const labels = facts.images.slice(0, 1).map(({ label }) => label);
  const name = [facts.title, ...facts.siteNames, ...facts.copyrights, ...labels].join('\n');
  if (!says(page, 'institution', name) || says(page, 'noInstitution', name) || says(page, 'institution', parts.host))
    return null;
  // The provider that runs a real one's sign-in or payments has a server of its own, and links its own pages.
  const isLoneForm = isBare && asks.receivers.length === 0 && facts.links.every((link) => link === '');
  const isOutOfPlace =
    postsLikeKit(page) || ((postsToPhp(page) || isAnyonesHost(parts) || isLoneForm) && !linksSite(page));
  if (!isOutOfPlace || titledAsSite(page) !== null || mentionsSite(page) || isBrandsPlace(page, page.marks))
    return null;
  return { sign: 'institution', ask, strong: false, mayBeHonest: true };
}
