/** Keeps the records in step with the browser, and finds the record of a tab or of a script that is asking. */
import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { type Sender, serveContentScripts } from '../serve-requests.ts';
import type { ProfileChange, Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { openPrivateArea } from '../storage/private-area.ts';
import { isWebUrl, originOf, shownUrl } from '../tabs.ts';
import { urlWarnedOf } from '../warning-url.ts';
import { type Loaded, OWN_ADDRESS } from './make-records.ts';
import type { Records } from './records.ts';
import { type DocumentRecord, type FrameAt, TOP_FRAME } from './tab-records.ts';

/** The addresses of documents that another document made. */
const MADE = /^(about:(blank|srcdoc)|blob:|data:|javascript:|$)/;
/** These can only soften a verdict, or follow from one. A record takes them in when it is next read. */
const ROUTINE: readonly ProfileChange[] = ['session', 'blacklist', 'local', 'community'];
/** Kept in memory that the browser empties when it starts, or installs, updates or enables the extension. */
const SWEPT = 'tabs.swept';

export function followTabs({ records, profile }: Services, isPosted: (frame: FrameAt) => boolean): void {
  const onFault = logFault('following a tab');

  async function showOwnPage(tabId: number, url: string): Promise<void> {
    const tab = await records.tabs.get(tabId);
    records.tabs.empty(tab);
    tab.coming = undefined;
    tab.warnedOf = urlWarnedOf(url) ?? undefined;
    await records.tabs.save(tab);
  }

  on('committed', async (commit) => {
    const { tabId, frameId, url, documentLifecycle, transitionType, transitionQualifiers = [] } = commit;
    if (documentLifecycle === 'prerender') return;
    if (!OWN_ADDRESS.test(url) && !MADE.test(url)) return frameId === TOP_FRAME ? showOwnPage(tabId, url) : undefined;
    // Firefox shows a blank page between two sites. A blank window that a page has opened announces itself.
    if (frameId === TOP_FRAME && url.startsWith('about:')) return;
    const isFromPage = transitionType === 'link' || transitionType === 'form_submit';
    const step = transitionQualifiers.includes('forward_back') ? 'history' : isFromPage ? 'link' : 'browser';
    await records.open({ ...commit, step, isPosted: isPosted(commit) });
    // A page comes back from the back-forward cache with its frames, which do not commit again.
    if (frameId === TOP_FRAME && step === 'history') await findFrames(records, tabId);
  });

  on('targetCreated', async ({ tabId, sourceTabId, sourceFrameId, url }) => {
    const tab = await records.tabs.get(tabId);
    tab.opener = { tabId: sourceTabId, frameId: sourceFrameId };
    // Firefox starts a blank window's scripts late.
    if (import.meta.env.FIREFOX && /^(about:blank|$)/.test(url) && tab.documents.size === 0)
      await records.open({ tabId, frameId: TOP_FRAME, parentFrameId: -1, url: 'about:blank', step: 'link' });
  });

  // A single-page site reaches its pages without a request.
  browser.webNavigation.onHistoryStateUpdated.addListener(async (moved) => {
    if (moved.frameId !== TOP_FRAME || !isWebUrl(moved.url)) return;
    await records.move(moved).catch(onFault);
  });

  serveContentScripts({
    async announceDocument(_, sender) {
      const loaded = loadedOf(sender);
      if (loaded && MADE.test(loaded.url)) await records.open({ ...loaded, step: 'link' });
      return null;
    },
  });

  async function sweep(): Promise<void> {
    const tabs = await browser.tabs.query({ discarded: false });
    await Promise.all(
      tabs.map(({ id = -1 }) =>
        findFrames(records, id)
          .then(() => records.review(id))
          .catch(onFault),
      ),
    );
  }

  profile.onChange((change) => (ROUTINE.includes(change) ? undefined : sweep()));
  // Pages that were open before the extension started have committed unheard.
  const memory = openPrivateArea();
  afterStartUp(async () => {
    if (await memory.get(SWEPT)) return;
    await sweep();
    await memory.set({ [SWEPT]: true });
  });
}

/** Makes a record for each of the tab's documents that has none. */
export async function findFrames(records: Records, tabId: number): Promise<void> {
  const [{ documents }, frames] = await Promise.all([
    records.tabs.get(tabId),
    browser.webNavigation.getAllFrames({ tabId }),
  ]);
  const isPage = (url: string): boolean => OWN_ADDRESS.test(url) || url.startsWith('blob:');
  const top = frames?.find(({ frameId }) => frameId === TOP_FRAME);
  if (!documents.has(TOP_FRAME) && !isPage(top?.url ?? '')) return;
  const unknown = (frames ?? []).filter(
    ({ frameId, url }) => !documents.has(frameId) && (isPage(url) || MADE.test(url)),
  );
  // A parent's id is lower than its frames', and they need its record.
  const inOrder = unknown.toSorted((a, b) => a.frameId - b.frameId);
  await Promise.all(inOrder.map((frame) => records.open({ ...frame, tabId, step: 'found' })));
}

/** The record of the page that a tab shows. Null for the browser's and the extension's own pages. */
export async function recordOfTab(records: Records, tabId: number): Promise<DocumentRecord | null> {
  const before = await records.at(tabId, TOP_FRAME);
  const url = await shownUrl(tabId);
  const record = await records.at(tabId, TOP_FRAME);
  // A commit that was heard meanwhile may be newer than the browser's answer.
  if (record && record !== before) return record;
  if (record && (originOf(record.url) === originOf(url) || (record.isMade && MADE.test(url)))) return record;
  const isPage = OWN_ADDRESS.test(url) || url.startsWith('blob:');
  return isPage ? records.open({ tabId, frameId: TOP_FRAME, parentFrameId: -1, url, step: 'found' }) : null;
}

/** The record of the document that sent a message. Null once its frame has moved on. */
export async function recordOfSender(records: Records, sender: Sender): Promise<DocumentRecord | null> {
  const loaded = loadedOf(sender);
  if (!loaded) return null;
  const { tabId, frameId } = loaded;
  const record = await records.at(tabId, frameId);
  if (record && isSameDocument(record, loaded)) return record;
  // Firefox rejects for a frame that has gone.
  const frame = await browser.webNavigation.getFrame({ tabId, frameId }).catch(() => null);
  if (frame && !isSameDocument(frame, loaded)) return null;
  // The commit may have been heard meanwhile.
  const latest = await records.at(tabId, frameId);
  if (latest !== record) return latest && isSameDocument(latest, loaded) ? latest : null;
  return frame || MADE.test(loaded.url) ? records.open({ ...loaded, ...frame }) : null;
}

function isSameDocument({ documentId, url }: Pick<Loaded, 'documentId' | 'url'>, sender: Loaded): boolean {
  if (documentId && sender.documentId) return documentId === sender.documentId;
  // A blank frame that its page has written to takes that page's address in some places and not in others.
  return MADE.test(url) || MADE.test(sender.url) || originOf(url) === originOf(sender.url);
}

function loadedOf({ tab, frameId = TOP_FRAME, documentId, url = '', origin }: Sender): Loaded | null {
  if (tab?.id === undefined) return null;
  return { tabId: tab.id, frameId, parentFrameId: TOP_FRAME, documentId, url, origin, step: 'found' };
}
