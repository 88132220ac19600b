import { browser } from 'wxt/browser';
import { isLocalFile } from '../../../core/policy/weigh.ts';
import { isForbidden } from '../../../core/trust/list-verdict.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { recordOfTab } from '../records/follow-tabs.ts';
import { type DocumentRecord, TOP_FRAME } from '../records/tab-records.ts';
import type { Services } from '../services.ts';
import { withoutFragment } from '../tabs.ts';
import { withTimeout } from '../timeout.ts';
import { type Gate, WEB_URLS } from './gate.ts';
import { goBack, replaceDocument } from './move-tab.ts';
import { noteBlock } from './rulings.ts';

const STARTING_MS = 20_000;
/** A blocked page that the user is already leaving is only emptied, and the next site gets this long to arrive. */
const LEAVING_MS = 4000;
const CLEARING_MS = 500;

/**
 * Acts on the verdict of a document that has loaded. A block then comes from its page, or the document did not pass the
 * gate: it came from a site's own service worker or the back-forward cache, or loaded during a pause or a start.
 */
export function startBackstop(services: Services, gate: Gate): void {
  const { profile, records } = services;
  const stopping = new WeakSet<DocumentRecord>();
  const onFault = logFault('checking a loaded page');

  async function stop(record: DocumentRecord): Promise<void> {
    if (record.judgement.verdict !== 'block' || profile.pausedUntil() || stopping.has(record)) return;
    stopping.add(record);
    try {
      if (!(await noteBlock(services, record))) return;
      if (record.judgement.page?.some(({ sign }) => sign === 'pasted-command')) await clearCopy(record.tabId);
      const { coming } = await records.tabs.get(record.tabId);
      if (coming && withoutFragment(coming.url) !== withoutFragment(record.url)) {
        replaceDocument(null, record).catch(onFault);
        await new Promise((resolve) => setTimeout(resolve, LEAVING_MS));
      }
      if (!(await records.isShown(record))) return;
      // A page that would not make way for its warning is still in the tab's history.
      await (record.isBehindWarning ? goBack(record.tabId) : gate.replaceWithWarning(record));
    } finally {
      stopping.delete(record);
    }
  }

  records.onChange((changed, cause) => {
    if (profile.pausedUntil()) return;
    for (const record of changed) {
      const { judgement, isUnchecked, frameId, isPrivate, page } = record;
      record.isUnchecked = false;
      if (isLocalFile(judgement)) continue;
      // Stricter settings or an update leave an open page to the guard, since it may hold a half-filled form.
      if (isUnchecked || judgement.layer === 'page' || isForbidden(judgement)) stop(record).catch(onFault);
      const isNews = isUnchecked || cause === 'reading';
      const awaitsWitness = judgement.doubtedPart !== undefined && !page?.findings.length;
      if (frameId === TOP_FRAME && isNews && !awaitsWitness && judgement.verdict !== 'block')
        profile.record(judgement, isPrivate);
    }
  });

  async function check(tabId: number): Promise<void> {
    const record = await recordOfTab(records, tabId);
    if (record && !isLocalFile(record.judgement)) await stop(record);
  }

  function checkLoaded(tabId: number, { status }: { status?: string }): void {
    if (status === 'complete') check(tabId).catch(onFault);
  }

  async function checkAtStart(isSuspect: (tabId: number) => Promise<boolean>): Promise<void> {
    // A navigation that began before the extension did may commit unreported.
    browser.tabs.onUpdated.addListener(checkLoaded);
    setTimeout(() => browser.tabs.onUpdated.removeListener(checkLoaded), STARTING_MS);
    for (const { id = -1 } of await browser.tabs.query({ url: WEB_URLS, discarded: false }))
      if (await isSuspect(id).catch(() => false)) check(id).catch(onFault);
  }

  const isAny = async (): Promise<boolean> => true;
  on('startup', () => checkAtStart(isAny));
  // An update is often applied as the browser starts, when a new page may have slipped past.
  on('installed', ({ reason }) => checkAtStart(reason === 'update' ? isJustLoaded : isAny));
}

/** The command must not outlast its page. Any of the page's frames may have copied it. */
async function clearCopy(tabId: number): Promise<void> {
  const func = (): Promise<void> | undefined => globalThis.phishMatchReader?.clearCopy();
  const cleared = browser.scripting.executeScript({
    target: { tabId, allFrames: true },
    injectImmediately: true,
    func,
  });
  // A page that keeps its thread busy must not hold back its own warning.
  await withTimeout(CLEARING_MS, cleared);
}

async function isJustLoaded(tabId: number): Promise<boolean> {
  const [{ result: age = 0 }] = await browser.scripting.executeScript({
    target: { tabId },
    injectImmediately: true,
    func: (): number => performance.now(),
  });
  return age < STARTING_MS;
}
