/** What the browser says of its tabs and their addresses. */
import { browser } from 'wxt/browser';
import { UserError } from '../../core/message.ts';

export function isWebUrl(url: unknown): url is string {
  return typeof url === 'string' && /^https?:\/\//i.test(url) && URL.canParse(url);
}

/** The URL as the browser writes it. Refuses any other scheme, since the result is navigated to. */
export function webUrl(url: unknown): string {
  if (!isWebUrl(url)) throw new UserError('gate_not_web');
  return new URL(url).href;
}

/** That of a `blob:` address is its maker's. */
export function originOf(url: string): string {
  return URL.canParse(url) ? new URL(url).origin : '';
}

export function withoutFragment(url: string): string {
  return url.split('#', 1)[0];
}

/** The address of the page that a tab shows; empty before its first. */
export async function shownUrl(tabId: number): Promise<string> {
  if (tabId < 0) return '';
  // `tabs` hides the browser's own pages, and in Chromium `webNavigation` hides the extension's and `blob:` ones.
  const frame = await browser.webNavigation.getFrame({ tabId, frameId: 0 }).catch(() => null);
  return frame?.url ?? (await browser.tabs.get(tabId).catch(() => null))?.url ?? '';
}

/** A page's frames ask one after another, and a tab never changes sides. */
let last: { tabId: number; isPrivate: Promise<boolean> } | undefined;

/** Chromium's private windows have a worker of their own. In Firefox it rejects for a tab that has closed. */
export async function isPrivateTab(tabId: number): Promise<boolean> {
  if (!import.meta.env.FIREFOX) return browser.extension.inIncognitoContext;
  if (last?.tabId !== tabId) last = { tabId, isPrivate: browser.tabs.get(tabId).then(({ incognito }) => incognito) };
  return last.isPrivate;
}

/** Frames come and go, and an error page or a sandbox takes no script. One such frame fails the call for all. */
export async function inject(
  file: '/page.js' | '/copy-watch.js' | '/guard-lock.js' | '/password-alarm.js',
  tabId: number,
  frameIds?: number[],
): Promise<void> {
  if (frameIds?.length === 0) return;
  const target = frameIds ? { tabId, frameIds } : { tabId, allFrames: true };
  // It watches the page's own calls, so it runs in the page's own world.
  const world = file === '/copy-watch.js' ? 'MAIN' : 'ISOLATED';
  try {
    await browser.scripting.executeScript({ target, world, files: [file], injectImmediately: true });
  } catch {
    if (frameIds && frameIds.length > 1) await Promise.all(frameIds.map((frameId) => inject(file, tabId, [frameId])));
  }
}
