import { browser } from 'wxt/browser';
import type { DocumentRecord } from '../records/tab-records.ts';
import { withTimeout } from '../timeout.ts';

/** Firefox does not say when there is nothing to go back to, and either browser can stall on a page that is gone. */
const PATIENCE_MS = 1500;

/** Goes back in the tab's history. Where there is none, a new-tab page takes the tab's place. */
export async function goBack(tabId: number): Promise<void> {
  let hear = (_: { tabId: number; frameId: number }): void => {};
  const hasLeft = new Promise<boolean>((resolve) => {
    hear = (navigation) => navigation.tabId === tabId && navigation.frameId === 0 && resolve(true);
  });
  const events = [browser.webNavigation.onBeforeNavigate, browser.webNavigation.onCommitted];
  for (const event of events) event.addListener(hear);
  const wentBack = await withTimeout(
    PATIENCE_MS,
    browser.tabs.goBack(tabId).then(() => hasLeft),
  );
  for (const event of events) event.removeListener(hear);
  if (wentBack) return;
  const { windowId, index } = await browser.tabs.get(tabId);
  await browser.tabs.create({ windowId, index });
  await browser.tabs.remove(tabId);
}

/** Empties a frame at once, so that nothing can be typed into it, and loads `url`, if any, in its place in history. */
export async function replaceDocument(
  url: string | null,
  { tabId, frameId, documentId }: DocumentRecord,
): Promise<void> {
  await browser.scripting.executeScript({
    // The frame may have moved on to another document, which this verdict is not about.
    target:
      documentId && !import.meta.env.FIREFOX ? { tabId, documentIds: [documentId] } : { tabId, frameIds: [frameId] },
    injectImmediately: true,
    args: [url],
    // Its source is sent to the page, where a method's would not parse.
    func: (next: string | null): void => {
      if (next) window.stop();
      document.documentElement?.remove();
      if (next) location.replace(next);
    },
  });
}
