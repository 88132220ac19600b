import { type Browser, browser } from 'wxt/browser';
import { on } from '../events.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { warningUrl } from '../tabs/warning-url.ts';
import { webUrl } from '../tabs/web-url.ts';
import { withTimeout } from '../timeout.ts';
import type { Decide } from './decide.ts';
import { type Gate, HOLD_DEADLINE_MS, WEB_URLS } from './gate.ts';
import type { PostedForms } from './posted-forms.ts';
import { replaceDocument } from './replace-document.ts';

type Request = Browser.webRequest.OnBeforeRequestDetails & { originUrl?: string; incognito?: boolean };
type Answer = Browser.webRequest.BlockingResponse;

/** Firefox waits for a promise from a blocking listener, so the request itself is held and goes on unchanged. */
export function startFirefoxGate({ judge }: Services, decide: Decide, forms: PostedForms): Gate {
  /** By tab. A request keeps its id through redirects. */
  const lastRequest = new Map<number, string>();

  async function hold(request: Request): Promise<Answer> {
    const { url, tabId, frameId, requestId, method, originUrl, incognito: isPrivate = false } = request;
    const isFromBrowser = !originUrl && method === 'GET' && lastRequest.get(tabId) !== requestId;
    if (frameId === 0) lastRequest.set(tabId, requestId);
    forms.note(request);
    const { isStopped } = await decide.held({ url, tabId, frameId, isPrivate, isFromBrowser });
    if (isStopped) return { redirectUrl: warningUrl(url, forms.contextOf(request, 'held')) };
    if (frameId === 0) setTimeout(() => decide.sent(request, isPrivate));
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

  // The verdict is dropped. Reaching it loads what the navigation's own will need.
  serveContentScripts({
    expectLink: (input, { tab }) => judge.look(webUrl(input?.url), tab?.incognito ?? false).then(() => null),
  });

  async function replaceTab(tabId: number, url: string): Promise<void> {
    await browser.tabs.update(tabId, { url, loadReplace: true } as Browser.tabs.UpdateProperties);
  }

  return {
    isWorking: async () => true,
    replaceWithWarning(url, tabId, frameId) {
      const warning = warningUrl(url, forms.contextOf({ url, tabId, frameId }, 'sent'));
      return frameId === 0 ? replaceTab(tabId, warning) : replaceDocument(warning, tabId, frameId);
    },
    leaveWarning: (url, tabId) => replaceTab(tabId, `/relay.html?${encodeURIComponent(url)}`),
  };
}
