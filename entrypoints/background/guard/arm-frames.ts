import { type Browser, browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import { IN_FRAME } from '../../../core/visit.ts';
import { RECHECK } from '../../../protocol/guard-requests.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { ProfileChange, Services } from '../services.ts';
import { openPrivateArea } from '../storage/private-area.ts';
import { isPrivateTab } from '../tabs/private-tab.ts';
import { isWebUrl } from '../tabs/web-url.ts';
import { judgeTab } from './judge-frame.ts';

/** The first of a frame's judgements that calls for the guard. */
export type FindDoubt = (judgements: Judgement[], isPrivate: boolean) => Promise<Judgement | undefined>;

type Opening = Browser.webNavigation.WebNavigationSourceCallbackDetails;

const TOP_FRAME = 0;
const MAY_HOLD_FIELDS = /^(https?:|about:(blank|srcdoc)|blob:|data:|javascript:|$)/;
const REARMING: ProfileChange[] = ['settings', 'policy', 'pause', 'user-lists', 'protected', 'trust', 'forgotten'];
/** Kept in memory that the browser empties when it starts, or installs, updates or enables the extension. */
const SWEPT = 'guard.swept';

/**
 * Injects the lock into doubted frames, and into no others. Gives a function that brings every open tab up to date.
 * The lock asks about its own document before it stops anything, so one that lands on a later page does no harm.
 */
export function armDoubtedFrames({ judge, profile }: Services, findDoubt: FindDoubt): () => void {
  /** By tab, while it is being judged: the frames that are next, with the addresses that they committed. */
  const waiting = new Map<number, Map<number, string | undefined>>();
  /** By the tab of a blank window that has yet to commit. */
  const openers = new Map<number, Opening>();
  /** Tabs in which no frame is doubted. */
  const undoubted = new Set<number>();
  const onFault = logFault('arming the guard');

  /** Whatever a doubted page frames is doubted too, also the frames that the browser does not list. */
  function inject(tabId: number, frameId: number): void {
    const target = frameId === TOP_FRAME ? { tabId, allFrames: true } : { tabId, frameIds: [frameId] };
    browser.scripting.executeScript({ target, files: ['/guard-lock.js'], injectImmediately: true }).catch(onFault);
  }

  /** The top frame stands for all, as a page comes back from the back-forward cache with its frames. */
  async function armBatch(tabId: number, batch: Map<number, string | undefined>): Promise<void> {
    if (await bringsNoDoubt(tabId, batch)) return;
    let isUndoubted = undoubted.delete(tabId) || batch.has(TOP_FRAME);
    const { frames, isPrivate, judgeFrame } = await judgeTab(judge, tabId);
    for (const { frameId, url } of frames.toSorted((a, b) => a.frameId - b.frameId)) {
      if (!(batch.has(frameId) || batch.has(TOP_FRAME)) || !MAY_HOLD_FIELDS.test(url)) continue;
      const judgements = await judgeFrame({ frameId, url, loadedUrl: batch.get(frameId) });
      if (!(await findDoubt(judgements, isPrivate))) continue;
      inject(tabId, frameId);
      if (frameId === TOP_FRAME) return;
      isUndoubted = false;
    }
    if (isUndoubted && frames.length > 0) undoubted.add(tabId);
  }

  /** In an undoubted tab only a new frame's own address counts, which spares a page of many frames the browser's calls. */
  async function bringsNoDoubt(tabId: number, batch: Map<number, string | undefined>): Promise<boolean> {
    if (!undoubted.has(tabId) || batch.has(TOP_FRAME)) return false;
    const isPrivate = await isPrivateTab(tabId);
    for (const url of batch.values()) {
      if (url?.startsWith('about:')) continue;
      if (!isWebUrl(url) || (await judge.look(url, isPrivate, IN_FRAME)).verdict !== 'allow') return false;
    }
    return true;
  }

  /** Frames that commit together are judged together. */
  async function arm(tabId: number, frameId = TOP_FRAME, loadedUrl?: string): Promise<void> {
    const isRunning = waiting.has(tabId);
    const next = waiting.get(tabId) ?? new Map<number, string | undefined>();
    waiting.set(tabId, next.set(frameId, loadedUrl ?? next.get(frameId)));
    if (isRunning) return;
    while (next.size > 0) {
      const batch = new Map(next);
      next.clear();
      await armBatch(tabId, batch).catch(onFault);
    }
    waiting.delete(tabId);
  }

  /** A blank window has no address to judge, so its opener stands for it. */
  async function armBlankWindow({ tabId, sourceTabId, sourceFrameId }: Opening): Promise<void> {
    const { frames, isPrivate, judgeFrame } = await judgeTab(judge, sourceTabId);
    const opener = frames.find(({ frameId }) => frameId === sourceFrameId);
    if (opener && (await findDoubt(await judgeFrame(opener), isPrivate))) inject(tabId, TOP_FRAME);
  }

  async function sweep(): Promise<void> {
    for (const { id = -1, url } of await browser.tabs.query({ discarded: false })) {
      browser.tabs.sendMessage(id, RECHECK).catch(onFault);
      if (isWebUrl(url)) void arm(id);
    }
  }

  /** Pages that were open before the extension started have committed unheard. */
  async function sweepOnce(): Promise<void> {
    const memory = openPrivateArea();
    if (await memory.get(SWEPT)) return;
    await sweep();
    await memory.set({ [SWEPT]: true });
  }

  const rearmAll = (): void => void sweep().catch(onFault);

  on('committed', ({ tabId, frameId, url, documentLifecycle }) => {
    const opener = openers.get(tabId);
    openers.delete(tabId);
    if (opener && !isWebUrl(url)) armBlankWindow(opener).catch(onFault);
    if (documentLifecycle !== 'prerender' && MAY_HOLD_FIELDS.test(url)) void arm(tabId, frameId, url);
  });
  // A second look reaches the frames of the page's markup that are still waiting for a document.
  on('contentLoaded', ({ tabId, frameId, url }) => {
    if (frameId === TOP_FRAME && isWebUrl(url)) void arm(tabId);
  });
  on('targetCreated', (opening) => {
    if (!/^(about:blank|$)/.test(opening.url)) return;
    // Chromium refuses a script until the window has committed.
    if (import.meta.env.FIREFOX) armBlankWindow(opening).catch(onFault);
    else openers.set(opening.tabId, opening);
  });
  on('tabRemoved', (tabId) => undoubted.delete(tabId));
  serveContentScripts({
    armFrames(_, { tab }) {
      if (tab?.id !== undefined) void arm(tab.id);
      return null;
    },
  });
  judge.onPageVerdict((tabId) => void arm(tabId));
  profile.onChange((change) => void (REARMING.includes(change) && rearmAll()));
  sweepOnce().catch(onFault);
  return rearmAll;
}
