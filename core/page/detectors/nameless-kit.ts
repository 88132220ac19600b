/** A page that asks for a secret, shows nothing of its site, and is built as phishing kits are. */
import { showsOtherBrand } from '../claims/entitled.ts';
import { mentionsSite, namesItsSite } from '../own-site.ts';
import { count, type Page, pathOf, resolve, says } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { areNamesakes, postsLikeKit, postsToPhp } from '../receivers.ts';

/** It takes one plain trait, or two faint ones. */
const KIT = 2;
const FEWEST_DEAD_LINKS = 3;
/** A copied site's whole menu, leading nowhere. */
const DEAD_MENU = 20;
const NEARLY_ALL = 0.9;
/** In points: a brand's logo or heading, or its name at the start of the title. */
const FAINT_MARK = 2;
const LETTER = /\p{L}/u;

export function findNamelessKit(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const ask = page.asks.kinds.find((kind) => kind === 'password' || kind === 'card');
  // Identity providers and business services build their tenants' sign-ins themselves.
  if (!ask || page.parts.hosting === 'sign-in' || page.parts.hosting === 'business-service') return null;
  if (found.length > 0 || pointsOf(page) < KIT) return null;
  // Under another's brand, links prove nothing: a copied menu leads to whichever site serves it.
  if (showsOtherBrand(page) ? mentionsSite(page) : namesItsSite(page)) return null;
  return { sign: 'nameless-kit', ask, strong: false, mayBeHonest: true };
}

function pointsOf(page: Page): number {
  const { facts, url, parts, asks, catalogue } = page;
  const { hidingPlace, strayFolder, savedFolder, pictureDump, logoFetcher, sharedFiles, fileHost } = catalogue.patterns;
  const path = pathOf(parts);
  const pictures = [...facts.icons, ...facts.images.map(({ address }) => address)];
  const deadLinks = facts.links.filter((link) => link === '' || link.startsWith('javascript:')).length;
  const isBorrowed = (address: string): boolean => {
    const host = resolve(address, url)?.hostname ?? parts.host;
    return !areNamesakes(host, parts.host) && !sharedFiles.test(host) && !fileHost.test(host);
  };
  const isPicture = isWordless(page);
  const plain = count(
    isPicture && !LETTER.test(facts.title),
    postsLikeKit(page),
    showsOtherBrand(page),
    hidingPlace.test(path),
    [...facts.styles, ...pictures].some((address) => savedFolder.test(address)),
    deadLinks >= DEAD_MENU && deadLinks >= NEARLY_ALL * facts.links.length,
  );
  const faint = count(
    isPicture && facts.images.length > 0,
    postsToPhp(page),
    showsOtherBrand(page, FAINT_MARK),
    strayFolder.test(path),
    asks.kinds.includes('card') && asks.kinds.some((kind) => kind === 'password' || kind === 'identity'),
    deadLinks >= FEWEST_DEAD_LINKS && 2 * deadLinks > facts.links.length,
    pictures.some((address) => pictureDump.test(address) || logoFetcher.test(address)),
    [...facts.icons, ...facts.images.filter(({ leads }) => leads).map(({ address }) => address)].some(isBorrowed),
    says(page, 'pressure', `${facts.title} ${facts.text}`),
    // A kit refuses the first try so as to get a second, and has the words ready. A server says them only afterwards.
    asks.receivers.length === 0 && says(page, 'wrongPassword', facts.text),
  );
  return KIT * plain + faint;
}

/** The page is a picture of a sign-in with a field laid over it, so that no filter can read it. */
function isWordless({ facts, asks }: Page): boolean {
  const shown = [facts.text, ...facts.buttons, ...facts.fields.flatMap(({ labels }) => labels)];
  return facts.isWhole && asks.kinds.includes('password') && !shown.some((text) => LETTER.test(text));
}
