import * as v from 'valibot';
import { browser } from 'wxt/browser';
import type { SearchPlacement } from '../../../core/judgement.ts';
import { UserError } from '../../../core/message.ts';
import { type ResultClick, recentClicks } from '../../../core/search/result-click.ts';
import { engineAt, engineOfResultPage } from '../../../core/search/search-engines.ts';
import { RECENT_CLICKS } from '../../../protocol/search-requests.ts';
import { on } from '../events.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { SearchEvidence } from '../services.ts';
import { withTimeout } from '../timeout.ts';
import type { SiteFinder } from './site-finder.ts';

const CLICK = v.object({
  url: v.pipe(v.string(), v.maxLength(8192)),
  rank: v.pipe(v.number(), v.safeInteger(), v.minValue(1)),
  total: v.nullable(v.pipe(v.number(), v.safeInteger(), v.minValue(0))),
  clickedAt: v.number(),
});
/** A busy result page must not hold up the navigation for long. */
const PAGE_DEADLINE_MS = 700;
const OPENERS_KEPT = 100;

type TabClick = ResultClick & { tabId: number; engine: string };

/**
 * A result page reports each click, but a waking worker can hear of the navigation first. The page is still there at
 * that moment, so it is asked as well. The report serves once the page has given way to the engine's redirect page.
 * A click counts for no longer than an idle worker lives, so none is stored.
 */
export function watchClickedResults(siteFinder: SiteFinder): SearchEvidence['resultFor'] {
  let reported: TabClick[] = [];
  /** A tab's own `openerTabId` is missing when it opens in a new window. */
  const openers = new Map<number, number>();

  serveContentScripts({
    noteResultClick(input, { url = '', frameId, tab }) {
      const engine = engineOfResultPage(url)?.name;
      if (!engine || frameId !== 0 || tab?.id === undefined || !v.is(CLICK, input)) {
        throw new UserError('request_forbidden');
      }
      reported = recentClicks([...reported, { ...input, tabId: tab.id, engine }], Date.now());
      return null;
    },
  });

  on('targetCreated', ({ tabId, sourceTabId }) => {
    openers.set(tabId, sourceTabId);
    if (openers.size > OPENERS_KEPT) openers.delete([...openers.keys()][0]);
  });

  async function placementAmong(clicks: TabClick[], url: string): Promise<SearchPlacement | undefined> {
    const recent = recentClicks(clicks, Date.now());
    if (recent.length === 0) return undefined;
    const siteOf = await siteFinder();
    const site = siteOf(url);
    const click = recent.findLast((one) => site && siteOf(one.url) === site);
    return click && { engine: click.engine, rank: click.rank, total: click.total };
  }

  return async (url, tabId) => {
    const tab = await browser.tabs.get(tabId);
    const openerId = openers.get(tabId) ?? tab.openerTabId;
    const own = reported.filter((click) => click.tabId === tabId || click.tabId === openerId);
    const placement = await placementAmong(own, url);
    if (placement) return placement;
    const shown = tab.url ?? '';
    if (engineOfResultPage(shown)) return placementAmong(await askPage(tabId, shown), url);
    const isFresh = !shown.startsWith('http') || engineAt(shown);
    if (!isFresh || openerId === undefined) return undefined;
    return placementAmong(await askPage(openerId, (await browser.tabs.get(openerId)).url ?? ''), url);
  };
}

async function askPage(tabId: number, pageUrl: string): Promise<TabClick[]> {
  const engine = engineOfResultPage(pageUrl)?.name;
  if (!engine) return [];
  const clicks: unknown = await withTimeout(
    PAGE_DEADLINE_MS,
    browser.tabs.sendMessage(tabId, RECENT_CLICKS, { frameId: 0 }),
  );
  return v.is(v.array(CLICK), clicks) ? clicks.map((click) => ({ ...click, tabId, engine })) : [];
}
