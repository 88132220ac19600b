import { type Browser, browser } from 'wxt/browser';
import type { Pack } from '../../../core/pack/pack.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import { startOfDay } from '../profile/days.ts';

export interface VisitedUrl {
  parts: UrlParts;
  typed: boolean;
}

/** More than most days hold, yet so few that a navigation never waits long behind them. */
const BATCH_SIZE = 3000;
/** A span that overflows was read for nothing, while an empty one costs little. */
const PIECES = 16;
const LARGEST_BATCH = 1_000_000;

/** The web URLs visited on a day, but not before `since`, in small batches. A URL may come more than once. */
export function visitedOn(day: number, since: number, hosting: Pack['hosting']): AsyncGenerator<VisitedUrl[]> {
  return visitedBetween(Math.max(startOfDay(day), since), startOfDay(day + 1), hosting);
}

/** The history API has no paging, so a span that overflows a batch is cut into pieces. */
async function* visitedBetween(
  startTime: number,
  endTime: number,
  hosting: Pack['hosting'],
): AsyncGenerator<VisitedUrl[]> {
  if (startTime >= endTime) return;
  const canCut = endTime - startTime > 1;
  const maxResults = canCut ? BATCH_SIZE : LARGEST_BATCH;
  const items = await browser.history.search({ text: '', startTime, endTime, maxResults });
  if (canCut && items.length >= BATCH_SIZE) {
    const length = Math.ceil((endTime - startTime) / PIECES);
    for (let start = startTime; start < endTime; start += length) {
      yield* visitedBetween(start, Math.min(start + length, endTime), hosting);
    }
    return;
  }
  yield items.flatMap(({ url = '', typedCount = 0 }) => {
    const parts = parseUrl(url, hosting);
    return parts ? [{ parts, typed: typedCount > 0 }] : [];
  });
}

/** A search gives no typed count in Firefox, and in Chromium leaves out a typed address that redirected. */
export async function wasHomePageTyped(site: string): Promise<boolean> {
  const homePages = ['https://', 'https://www.', 'http://', 'http://www.'].map((start) => `${start}${site}/`);
  // `www.` before an address is no URL at all.
  const visits = await Promise.all(homePages.map((url) => browser.history.getVisits({ url }).catch(() => [])));
  return visits.flat().some(({ transition }) => transition === 'typed');
}

export async function newestVisit(
  startTime: number,
  endTime: number,
): Promise<Browser.history.HistoryItem | undefined> {
  return startTime < endTime
    ? (await browser.history.search({ text: '', startTime, endTime, maxResults: 1 }))[0]
    : undefined;
}

export async function hasVisitAt(time: number): Promise<boolean> {
  return (await newestVisit(time - 1, time + 1)) !== undefined;
}
