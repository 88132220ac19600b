/** How a page shows that it belongs to the site that serves it. */
import punycode from 'punycode/punycode.js';
import { foldedWordsOf } from '../pack/page-words.ts';
import { isUnder, type Page, type PageSource, resolve } from './page.ts';

const SHORTEST_NAME = 4;
const FEWEST_INITIALS = 3;
/** One link may be a form's "Forgot your password?", which a kit copies along with the form. */
const FEWEST_OWN_LINKS = 2;
const HOME = /^\/(([a-z]{2}([-_][a-z]{2})?|home|index\.\w+)\/?)?$/i;

/** The name in the address, folded as a page's words are: `harbourview` for `www.harbour-view.com`. */
export function siteNameOf({ parts, pack }: PageSource): string {
  const name = parts.host.slice(parts.nameStart, parts.nameEnd);
  return name.startsWith('xn--')
    ? foldedWordsOf(punycode.toUnicode(name), pack.confusables).join('')
    : name.replaceAll('-', '');
}

/** Whether the page's title, site name or copyright line has the whole of its site's name, or one word of it. */
export function titledAsSite(page: Page): 'whole' | 'part' | null {
  const name = siteNameOf(page);
  const { ownWords } = page;
  if (ownWords.includes(name) || (name.length >= SHORTEST_NAME && ownWords.join('').includes(name))) return 'whole';
  return ownWords.some((word) => word.length >= SHORTEST_NAME && name.includes(word)) ? 'part' : null;
}

/** Whether the site's name is anywhere in the page's text or in the label of a picture, in full or as initials. */
export function mentionsSite(page: Page): boolean {
  const { facts, pack } = page;
  const name = siteNameOf(page);
  const labels = facts.images.map(({ label }) => label);
  const wordsOf = (texts: string[]): string[] => foldedWordsOf(texts.join(' '), pack.confusables);
  const words = wordsOf([facts.title, ...facts.siteNames, ...labels, facts.text]);
  const initials = wordsOf([facts.title, ...facts.copyrights, ...facts.headings]).map(([letter]) => letter);
  return (
    words.includes(name) ||
    (name.length >= SHORTEST_NAME && words.join('').includes(name)) ||
    (name.length >= FEWEST_INITIALS && initials.join('').includes(name))
  );
}

/** Whether the page leads to the rest of its site. This holds in any language, whatever the site calls itself. */
export function linksSite({ facts, parts, url }: Page): boolean {
  const here = resolve(url, url);
  const own = new Set<string>();
  for (const address of [facts.canonical, ...facts.links]) {
    // A kit's links to its own files are relative to its folder, which it cannot know in advance.
    const to = /^(\/|\w+:|(\.\.\/)+$)/.test(address) ? resolve(address, url) : null;
    const host = to?.hostname || to?.pathname.split('@')[1] || '';
    if (!to || !isUnder(host, parts.site)) continue;
    if (HOME.test(to.pathname) || host !== here?.hostname) return true;
    if (to.pathname !== here.pathname) own.add(to.pathname);
  }
  return own.size >= FEWEST_OWN_LINKS;
}

export function namesItsSite(page: Page): boolean {
  return titledAsSite(page) !== null || linksSite(page) || mentionsSite(page);
}
