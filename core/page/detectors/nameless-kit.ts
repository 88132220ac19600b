/** A page that asks for a secret, shows nothing of its site, and is built as phishing kits are. */
import { namesItsSite } from '../own-site.ts';
import { count, type Page, pathOf } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { postsLikeKit, postsToPhp } from '../receivers.ts';

/** Each of the plainest traits is worth this much. */
const KIT = 2;
const FEWEST_DEAD_LINKS = 3;
const LETTER = /\p{L}/u;

export function findNamelessKit(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const ask = page.asks.kinds.find((kind) => kind === 'password' || kind === 'card');
  if (!ask || found.length > 0 || pointsOf(page) < KIT || namesItsSite(page)) return null;
  return { sign: 'nameless-kit', ask, strong: false, mayBeHonest: true };
}

function pointsOf(page: Page): number {
  const { facts, parts, asks, catalogue } = page;
  const { hidingPlace, strayFolder, pictureDump, logoFetcher } = catalogue.patterns;
  const path = pathOf(parts);
  const pictures = [...facts.icons, ...facts.images.map(({ address }) => address)];
  const deadLinks = facts.links.filter((link) => link === '').length;
  const isGreedy = asks.kinds.includes('card') && asks.kinds.some((kind) => kind === 'password' || kind === 'identity');
  const isPicture = isWordless(page);
  const plain = count(isPicture && !LETTER.test(facts.title), postsLikeKit(page), hidingPlace.test(path));
  const faint = count(
    isPicture && facts.images.length > 0,
    postsToPhp(page),
    strayFolder.test(path),
    isGreedy,
    deadLinks >= FEWEST_DEAD_LINKS && 2 * deadLinks > facts.links.length,
    pictures.some((address) => pictureDump.test(address) || logoFetcher.test(address)),
  );
  return KIT * plain + faint;
}

/** The page is a picture of a sign-in with a field laid over it, so that no filter can read it. */
function isWordless({ facts, asks }: Page): boolean {
  const shown = [facts.text, ...facts.buttons, ...facts.fields.flatMap(({ labels }) => labels)];
  return facts.isWhole && asks.kinds.includes('password') && !shown.some((text) => LETTER.test(text));
}
