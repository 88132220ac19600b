import { browser } from 'wxt/browser';
import { logFault } from '../../fault-log.ts';
import { recordOfTab } from '../../records/follow-tabs.ts';
import { serveContentScripts, servePages } from '../../serve-requests.ts';
import type { Services } from '../../services.ts';
import { isWebUrl, shownUrl, webUrl } from '../../tabs.ts';
import { withTimeout } from '../../timeout.ts';
import { reachableWarningUrl, urlWarnedOf, warningUrl } from '../../warning-url.ts';
import { type Gate, HOLD_DEADLINE_MS, WEB_URLS } from '../gate.ts';
import { replaceDocument } from '../move-tab.ts';
import type { PostedForms } from '../posted-forms.ts';
import { LET_THROUGH, type Rulings } from '../rulings.ts';
import { createAnswerHold } from './answer-hold.ts';
import { forwardToSite, forwardToWarning } from './forwarding.ts';
import { GATE_PREFIX, resumeUrl } from './gate-url.ts';
import { followJourneys, type Journey } from './journeys.ts';
import { keepHoldRules } from './keep-hold-rules.ts';
import { keepPasses } from './keep-passes.ts';
import { createPasses } from './passes.ts';
import { openSessionRules } from './session-rules.ts';
import { rescue, rescueRefusedTabs } from './stranded-tabs.ts';

interface FetchEvent extends Event {
  request: Request;
  respondWith(response: Response | Promise<Response>): void;
}

/** How long a blocked page gets to make way by itself. It can refuse, and the tab is then moved from outside. */
const MAKE_WAY_MS = 1000;
/** A longer link gets no pass ahead of time, and takes the detour. */
const MAX_LINK = 16_000;

/** Rules redirect a navigation to `gate.html`, and the worker answers for that page before anything loads. */
export function startChromiumGate(services: Services, rulings: Rulings, forms: PostedForms): Gate {
  const isPrivate = browser.extension.inIncognitoContext;
  const passes = createPasses(
    openSessionRules(browser.declarativeNetRequest, isPrivate),
    services.profile.blockedEntries,
    GATE_PREFIX,
  );
  const journeys = followJourneys({
    onStep: forms.note,
    onUnasked: (journey) => void rescue(journey).catch(logFault('rescuing a held tab')),
    onSent: (journey, url) => void stopIfBlocked(journey, url).catch(logFault('following a navigation')),
    // The private worker ends with its last window, too soon to tidy up, so its passes end with their request.
    onEnd: ({ tabId }) =>
      void (isPrivate ? passes.arrive(tabId, '') : passes.endRequest(tabId)).catch(logFault('following a navigation')),
  });
  const answerHold = createAnswerHold(rulings, journeys, passes, services.packs);
  /** One-time answers for addresses that a tab has just been sent to. */
  const expected = new Map<string, Response>();
  keepPasses(services, passes);
  rescueRefusedTabs();
  browser.webRequest.onBeforeRequest.addListener((frame) => void forms.note(frame), {
    urls: WEB_URLS,
    types: ['sub_frame'],
  });

  /** A request that the rules let out, such as a site's link to itself, is stopped before its answer loads. */
  async function stopIfBlocked(journey: Journey, url: string): Promise<void> {
    if (journey.isSpeculative || journey.tabId < 0) return;
    const place = { url, tabId: journey.tabId, frameId: 0 };
    if (!(await rulings.sent(place, isPrivate)).isStopped) return;
    const shown = await shownUrl(journey.tabId);
    // A page that has loaded, or that the user is going back to from its warning, is the backstop's to handle.
    if (shown === url || urlWarnedOf(shown) === url || !journeys.isPending(journey)) return;
    await browser.tabs.update(journey.tabId, { url: warningUrl(url, forms.contextOf(place, 'sent')) });
  }

  addEventListener('fetch', (untyped) => {
    const event = untyped as FetchEvent;
    const { request } = event;
    const answer = expected.get(request.url);
    if (answer) event.respondWith(answer);
    if (expected.delete(request.url) || !request.url.startsWith(GATE_PREFIX)) return;
    const url = request.url.slice(GATE_PREFIX.length);
    if (request.destination !== 'document' || !isWebUrl(url)) event.respondWith(Response.error());
    // The real page lets the navigation through if the worker cannot.
    else event.respondWith(answerHold(request, url).catch(() => fetch('/gate.html')));
  });

  servePages({
    async passGate(input, { tab, origin }) {
      const [url, tabId] = [webUrl(input.url), tab?.id ?? browser.tabs.TAB_ID_NONE];
      const place = { url, tabId, frameId: 0 };
      const ruling = rulings.held({ ...place, isPrivate, isFromBrowser: false });
      const { judgement, isStopped } = (await withTimeout(HOLD_DEADLINE_MS, ruling)) ?? LET_THROUGH;
      if (isStopped) {
        const next = warningUrl(url, forms.contextOf(place, 'held'));
        // A sandboxed pop-up may not open the extension's pages by itself.
        if (origin !== 'null') return { next };
        await browser.tabs.update(tabId, { url: next });
        return { next: null };
      }
      await passes.grant({ url, tabId, judgement, isPrivate });
      return { next: origin === 'null' ? url : resumeUrl(url) };
    },
  });

  serveContentScripts({
    async expectLink(input) {
      const url = webUrl(input?.url);
      // The link may open in any tab, and a pass for every tab would outlast a private window.
      if (isPrivate || url.length > MAX_LINK) return null;
      const judgement = await services.judge.address(url, isPrivate);
      if (judgement.verdict === 'allow')
        await passes.grant({ url, tabId: browser.tabs.TAB_ID_NONE, judgement, isPrivate });
      return null;
    },
  });

  return {
    isWorking: keepHoldRules(services.profile),
    async replaceWithWarning(record) {
      const { url, tabId, frameId } = record;
      const context = forms.contextOf(record, 'sent');
      if (frameId !== 0) return replaceDocument(reachableWarningUrl(url, context), record);
      const doorway = GATE_PREFIX + crypto.randomUUID();
      expected.set(doorway, forwardToWarning(url, context));
      replaceDocument(doorway, record).catch(logFault('following a navigation'));
      await new Promise((resolve) => setTimeout(resolve, MAKE_WAY_MS));
      const isStillShown =
        (await recordOfTab(services.records, tabId)) === record || (await shownUrl(tabId)) === doorway;
      if (isStillShown) await browser.tabs.update(tabId, { url: warningUrl(url, context) });
    },
    // An extension cannot replace a tab's history entry here, but a reload that the worker answers does.
    async leaveWarning(url, tabId, isSandboxed) {
      // The worker answers for no page in a sandbox.
      if (isSandboxed) return void (await browser.tabs.update(tabId, { url: resumeUrl(url) }));
      expected.set(await shownUrl(tabId), forwardToSite(url));
      await browser.tabs.reload(tabId);
    },
  };
}
