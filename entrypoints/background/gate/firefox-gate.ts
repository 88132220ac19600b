import { type Browser, browser } from 'wxt/browser';
import { on } from '../events.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { shownUrl, webUrl } from '../tabs.ts';
import { withTimeout } from '../timeout.ts';
import { urlWarnedOf, warningUrl } from '../warning-url.ts';
import { type Gate, HOLD_DEADLINE_MS, WEB_URLS } from './gate.ts';
import { replaceDocument } from './move-tab.ts';
import type { PostedForms } from './posted-forms.ts';
import type { Rulings } from './rulings.ts';

type Request = Browser.webRequest.OnBeforeRequestDetails & { originUrl?: string; incognito?: boolean };
type Answer = Browser.webRequest.BlockingResponse;

/** Firefox waits for a promise from a blocking listener, so the request itself is held and goes on unchanged. */
export function startFirefoxGate({ judge }: Services, rulings: Rulings, forms: PostedForms): Gate {
  /** By tab. A request keeps its id through redirects. */
  const lastRequest = new Map<number, string>();

  async function hold(request: Request): Promise<Answer> {
    const { url, tabId, frameId, requestId, method, originUrl, incognito: isPrivate = false } = request;
    const isFromBrowser = !originUrl && method === 'GET' && lastRequest.get(tabId) !== requestId;
    if (frameId === 0) lastRequest.set(tabId, requestId);
    forms.note(request);
    const { isStopped } = await rulings.held({ url, tabId, frameId, isPrivate, isFromBrowser });
    if (isStopped) return { redirectUrl: warningUrl(url, forms.contextOf(request, 'held')) };
    if (frameId === 0) setTimeout(() => rulings.sent(request, isPrivate));
    return {};
  }

  const holdInTime = async (request: Request): Promise<Answer> =>
    (await withTimeout(HOLD_DEADLINE_MS, hold(request), 'holding a navigation')) ?? {};
  browser.webRequest.onBeforeRequest.addListener(
    holdInTime as never,
    { urls: WEB_URLS, types: ['main_frame', 'sub_frame'] },
    ['blocking'],
  );
  on('tabRemoved', (tabId) => lastRequest.delete(tabId));

  // In a pop-up from a sandboxed frame the warning's script cannot run, so it moves to a tab of its own.
  on('contentLoaded', async ({ tabId, frameId, url }) => {
    if (frameId !== 0 || urlWarnedOf(url) === null) return;
    if ((await browser.runtime.getContexts({ tabIds: [tabId] })).length > 0 || (await shownUrl(tabId)) !== url) return;
    const { windowId, index, openerTabId } = await browser.tabs.get(tabId);
    if (openerTabId === undefined && (await browser.windows.get(windowId)).type === 'normal') return;
    await browser.tabs.create({ url, windowId, index });
    await browser.tabs.remove(tabId);
  });

  // The verdict is dropped. Reaching it loads what the navigation's own will need.
  serveContentScripts({
    expectLink: (input, { tab }) => judge.address(webUrl(input?.url), tab?.incognito ?? false).then(() => null),
  });

  async function replaceTab(tabId: number, url: string): Promise<void> {
    await browser.tabs.update(tabId, { url, loadReplace: true } as Browser.tabs.UpdateProperties);
  }

  return {
    isWorking: async () => true,
    replaceWithWarning(record) {
      const warning = warningUrl(record.url, forms.contextOf(record, 'sent'));
      return record.frameId === 0 ? replaceTab(record.tabId, warning) : replaceDocument(warning, record);
    },
    leaveWarning: (url, tabId) => replaceTab(tabId, `/relay.html?${encodeURIComponent(url)}`),
  };
}
