import { browser } from 'wxt/browser';
import { isForbidden } from '../../../core/trust/list-verdict.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import type { Services } from '../services.ts';
import { urlWarnedOf } from '../tabs/warning-url.ts';
import { isWebUrl } from '../tabs/web-url.ts';
import type { Decide } from './decide.ts';
import { type Gate, WEB_URLS } from './gate.ts';
import { goBack } from './go-back.ts';

const STARTING_MS = 20_000;

/**
 * Catches pages that load without passing the gate: from a site's own service worker, the back-forward cache or a
 * browser that was still starting, or while the permission to see requests is withheld.
 */
export function startBackstop({ judge, profile }: Services, decide: Decide, gate: Gate): void {
  /** By tab: the URL that the warning on show is about. */
  const warnings = new Map<number, string>();

  async function check(url: string, tabId: number, frameId: number, isStepBack = false): Promise<void> {
    if (!(await decide.shown({ url, tabId, frameId })).isStopped) return;
    // A page that would not make way for its warning is still in the tab's history.
    if (isStepBack) return goBack(tabId);
    const frame = await browser.webNavigation.getFrame({ tabId, frameId });
    // The page may have changed its own path since, but if it has gone elsewhere, that navigation gets its own check.
    if (frame && new URL(frame.url).origin === new URL(url).origin) await gate.replaceWithWarning(url, tabId, frameId);
  }

  async function checkListed(url: string, tabId: number): Promise<void> {
    await profile.ready;
    if (profile.blockedEntries().length > 0 && isForbidden(await judge.look(url, false))) await check(url, tabId, 0);
  }

  /** A tab can close at any step. */
  const tryCheck: typeof check = (...place) => check(...place).catch(logFault('checking a loaded page'));

  async function sweep(isSuspect: (tabId: number) => Promise<boolean>): Promise<void> {
    const tabs = await browser.tabs.query({ url: WEB_URLS, discarded: false });
    for (const { id = -1, url = '' } of tabs) if (await isSuspect(id).catch(() => false)) void tryCheck(url, id, 0);
  }

  on('committed', ({ url, tabId, frameId, documentLifecycle, transitionQualifiers }) => {
    if (documentLifecycle === 'prerender') return;
    const isStepBack = frameId === 0 && warnings.get(tabId) === url && transitionQualifiers.includes('forward_back');
    if (frameId === 0) {
      warnings.set(tabId, urlWarnedOf(url) ?? '');
      decide.commit(tabId);
    }
    if (isWebUrl(url)) void tryCheck(url, tabId, frameId, isStepBack);
  });
  // A single-page site reaches its pages without a request. Only a page that somebody listed is stopped there.
  browser.webNavigation.onHistoryStateUpdated.addListener(({ url, tabId, frameId }) => {
    if (frameId === 0 && isWebUrl(url)) checkListed(url, tabId).catch(logFault('checking a loaded page'));
  });
  on('tabRemoved', (tabId) => warnings.delete(tabId));

  function sweepAtStart(isSuspect: (tabId: number) => Promise<boolean>): void {
    // A navigation that began before the extension did may commit unreported.
    browser.tabs.onUpdated.addListener(checkLoaded);
    setTimeout(() => browser.tabs.onUpdated.removeListener(checkLoaded), STARTING_MS);
    void sweep(isSuspect);
  }

  function checkLoaded(tabId: number, { status }: { status?: string }, { url }: { url?: string }): void {
    if (status === 'complete' && isWebUrl(url)) void tryCheck(url, tabId, 0);
  }

  const isAny = async (): Promise<boolean> => true;
  on('startup', () => sweepAtStart(isAny));
  // An update leaves older pages alone: they were judged when they loaded, and may hold a half-filled form. But an
  // update is often applied as the browser starts, when a new page may have slipped past.
  on('installed', ({ reason }) => sweepAtStart(reason === 'update' ? isJustLoaded : isAny));
  profile.onChange(async (change) => {
    if (change !== 'user-lists') return;
    await sweep(async (tabId) => {
      const judgement = await judge.ofTab(tabId);
      return judgement !== null && isForbidden(judgement);
    });
  });
}

async function isJustLoaded(tabId: number): Promise<boolean> {
  const [{ result: age = 0 }] = await browser.scripting.executeScript({
    target: { tabId },
    injectImmediately: true,
    func: (): number => performance.now(),
  });
  return age < STARTING_MS;
}
