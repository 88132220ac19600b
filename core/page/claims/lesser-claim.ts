/**
 * Claims to be somebody outside the brand catalogue. Their other domains and their namesakes are unknown, and many have
 * their sign-in run by a provider, so a name counts only on a page that is out of place anyway.
 */
import { getDomain } from 'tldts';
import { foldedWordsOf } from '../../pack/page-words.ts';
import { linksSite, mentionsSite, siteNameOf, titledAsSite } from '../own-site.ts';
import { isAnyonesHost, isUnder, type Page, resolve } from '../page.ts';
import type { ClaimPlace } from '../reading.ts';
import { areNamesakes, postsLikeKit, postsToPhp } from '../receivers.ts';
import { CLAIM, type Claim } from './claim.ts';
import { isBrandsPlace } from './entitled.ts';
import { ANCHOR, bestOfEachPlace, marksOf } from './marks.ts';
import { NameReader, unlistedBrand } from './name-reader.ts';

const FEWEST_BORROWED = 3;
const SHORTEST_NAME = 3;

/** One of the directory's banks, posts, carriers and offices. */
export function ownerClaimOf(source: Page): Claim | null {
  const { pack, parts, asks, isBare } = source;
  if (asks.kinds.length === 0 || isBrandsPlace(source, source.marks)) return null;
  const isLoneForm = isBare && asks.receivers.length === 0 && source.facts.links.every((link) => link === '');
  const isOutOfPlace = isAnyonesHost(parts) || postsLikeKit(source) || postsToPhp(source);
  if (!isOutOfPlace && !isLoneForm) return null;
  const page: Page = { ...source, ...marksOf({ ...source, names: new NameReader(pack, pack.ownerNames, []) }) };
  const [anchor] = page.marks
    .filter(({ points, kind }) => points >= ANCHOR && kind !== 'common')
    .sort((a, b) => b.points - a.points);
  if (!anchor || page.hasOtherOwner || titledAsSite(page) !== null) return null;
  const { brand, key } = anchor;
  const name = siteNameOf(page);
  if (parts.hosting === null && (name.includes(key) || key.includes(name))) return null;
  const best = bestOfEachPlace(page.marks.filter((mark) => mark.brand.name === brand.name));
  const points = best.reduce((total, mark) => total + mark.points, 0);
  const places = best.map(({ place }) => place);
  return points < CLAIM ? null : { brand, places, points, isUnmistakable: false, mayBeHonest: !isOutOfPlace };
}

/** Any site at all. A copied page still has the name, the links and the pictures of the original. */
export function copyClaimOf(page: Page): Claim | null {
  const { facts, url, parts, asks, pack, catalogue } = page;
  if (!asks.kinds.some((kind) => kind === 'password' || kind === 'card') || titledAsSite(page) !== null) return null;
  const addresses = [...facts.links, ...facts.icons, ...facts.styles, ...facts.images.map(({ address }) => address)];
  const counts = new Map<string, number>();
  for (const address of addresses) {
    const domain = /^(https?:)?\/\//i.test(address) && getDomain(resolve(address, url)?.hostname ?? '');
    if (domain) counts.set(domain, (counts.get(domain) ?? 0) + 1);
  }
  const named: [ClaimPlace, string][] = [
    ['title', [facts.title, ...facts.siteNames].join(' ')],
    ['copyright', facts.copyrights.join(' ')],
    ['logo', facts.images[0]?.label ?? ''],
  ];
  for (const [domain, borrowed] of [...counts].sort((a, b) => b[1] - a[1]).slice(0, 2)) {
    const name = domain.split('.', 1)[0].replaceAll('-', '');
    if (borrowed < FEWEST_BORROWED || name.length < SHORTEST_NAME || areNamesakes(domain, parts.site)) continue;
    if (catalogue.patterns.sharedFiles.test(domain) || page.names.ownerOf(domain) !== null) continue;
    const places = named.flatMap(([place, text]) =>
      foldedWordsOf(text, pack.confusables).join('').includes(name) ? place : [],
    );
    if (places.length === 0 || asks.receivers.some(({ hostname }) => isUnder(hostname, domain))) continue;
    // A provider's portal borrows its client's header too, but it posts to a server of its own and links its own pages.
    const isLoneCopy = (postsToPhp(page) || isAnyonesHost(parts) || asks.receivers.length === 0) && !linksSite(page);
    if (parts.host.includes(name) || mentionsSite(page) || !(postsLikeKit(page) || isLoneCopy)) continue;
    const brand = unlistedBrand(domain);
    return {
      brand,
      places: [...places, 'files'],
      points: CLAIM,
      isUnmistakable: false,
      mayBeHonest: !postsLikeKit(page),
    };
  }
  return null;
}
