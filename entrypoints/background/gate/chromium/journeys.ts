import { type Browser, browser } from 'wxt/browser';
import { withTimeout } from '../../timeout.ts';
import { WEB_URLS } from '../gate.ts';
import { GATE_PREFIX } from './gate-url.ts';

type RequestDetails = Browser.webRequest.OnBeforeRequestDetails;

/** One navigation through all its redirects, as `webRequest` reports it. */
export interface Journey {
  tabId: number;
  initiator: string | undefined;
  /** The URLs asked for so far. */
  chain: string[];
  /** The `Referer` of the last request that went out; undefined until one has. */
  sentReferer?: string;
  /** The servers' redirects, and the times at the gate, since the browser began this request. */
  redirects: number;
  holds: number;
  /** The browser is only preparing a page that the user may never see. */
  isSpeculative: boolean;
  /** It was started afresh, so to the browser its initiator is an empty page. */
  isResumed: boolean;
}

export interface JourneyListeners {
  /** Each step of a navigation, before it is held or sent. */
  onStep(details: RequestDetails): void;
  /** A request has gone out to `url`. */
  onSent(journey: Journey, url: string): void;
  onEnd(journey: Journey): void;
  /** A GET was sent to the gate, and this worker has not been asked about it. */
  onUnasked(journey: Journey): void;
}

export interface Journeys {
  /** The navigation that the gate's `gateUrl` stands for, if Chromium reports one in time. */
  heldAt(gateUrl: string): Promise<Journey | undefined>;
  /** The tab's next request, if it is for the same URL, carries this journey on. */
  resumeLater(journey: Journey): void;
  /** Whether the tab is still waiting for this journey's answer. */
  isPending(journey: Journey): boolean;
}

/** A waking worker can get the `fetch` event some 200 ms before the `webRequest` events that led to it. */
const REPORT_DEADLINE_MS = 1500;
/** The `fetch` event is lost if the worker that it woke is stopped, though the next worker still gets the reports. */
const FETCH_DEADLINE_MS = 2000;
const MAX_JOURNEYS = 500;

export function followJourneys({ onStep, onSent, onEnd, onUnasked }: JourneyListeners): Journeys {
  const byRequest = new Map<string, Journey>();
  const unclaimed = new Map<Journey, string>();
  const claimed = new WeakSet<Journey>();
  const waiting = new Map<(journey: Journey) => void, string>();
  const resuming = new Map<number, Journey>();
  const { webRequest } = browser;
  const filter = { urls: WEB_URLS, types: ['main_frame' as const] };

  function claim(journey: Journey): Journey {
    unclaimed.delete(journey);
    claimed.add(journey);
    journey.holds++;
    return journey;
  }

  function end({ requestId }: { requestId: string }): void {
    const journey = byRequest.get(requestId);
    if (!journey) return;
    byRequest.delete(requestId);
    unclaimed.delete(journey);
    onEnd(journey);
  }

  function begin({
    requestId,
    tabId,
    url,
    initiator,
    documentLifecycle,
  }: Omit<RequestDetails, 'requestBody'>): Journey {
    const isSpeculative = documentLifecycle === 'prerender';
    for (const [id, other] of byRequest) {
      // A navigation that ends on one of the extension's pages is not reported as ended.
      const isOver = other.tabId === tabId && other.isSpeculative === isSpeculative;
      if (isOver || byRequest.size >= MAX_JOURNEYS) end({ requestId: id });
    }
    const earlier = resuming.get(tabId);
    resuming.delete(tabId);
    const start = earlier?.chain.at(-1) === url ? earlier : { initiator, chain: [url] };
    const journey = { ...start, tabId, redirects: 0, holds: 0, isSpeculative, isResumed: start === earlier };
    byRequest.set(requestId, journey);
    return journey;
  }

  function offer(journey: Journey, url: string): Journey {
    const gateUrl = new URL(GATE_PREFIX + url).href;
    const deliver = firstKeyOf(waiting, gateUrl);
    if (deliver) deliver(claim(journey));
    else unclaimed.set(journey, gateUrl);
    return journey;
  }

  // Chromium reports only a navigation's first redirect to the gate, so every step is offered until it goes out.
  webRequest.onBeforeRequest.addListener((details) => {
    onStep(details);
    const known = byRequest.get(details.requestId);
    const journey = known ?? begin(details);
    if (claimed.delete(journey) && journey.chain.at(-1) === details.url) return undefined;
    if (known) {
      journey.redirects++;
      journey.chain.push(details.url);
    }
    offer(journey, details.url);
    return undefined;
  }, filter);

  webRequest.onSendHeaders.addListener(
    ({ requestId, url, requestHeaders = [] }) => {
      const journey = byRequest.get(requestId);
      if (!journey) return;
      unclaimed.delete(journey);
      journey.sentReferer = requestHeaders.find(({ name }) => name.toLowerCase() === 'referer')?.value ?? '';
      onSent(journey, url);
    },
    filter,
    ['requestHeaders', 'extraHeaders'],
  );
  webRequest.onBeforeRedirect.addListener((details) => {
    const { requestId, redirectUrl, method } = details;
    if (method !== 'GET' || !redirectUrl.startsWith(GATE_PREFIX)) return;
    // The stopped worker may have taken the report before this one with it.
    const journey = byRequest.get(requestId) ?? offer(begin(details), details.url);
    setTimeout(() => journey.holds === 0 && unclaimed.has(journey) && onUnasked(journey), FETCH_DEADLINE_MS);
  }, filter);
  webRequest.onResponseStarted.addListener(end, filter);
  webRequest.onErrorOccurred.addListener(end, filter);

  return {
    async heldAt(gateUrl) {
      const reported = firstKeyOf(unclaimed, gateUrl);
      if (reported) return claim(reported);
      let deliver: (journey: Journey) => void;
      const report = new Promise<Journey>((resolve) => {
        deliver = resolve;
        waiting.set(deliver, gateUrl);
      });
      return withTimeout(REPORT_DEADLINE_MS, report).finally(() => waiting.delete(deliver));
    },
    resumeLater: (journey) => void resuming.set(journey.tabId, journey),
    isPending: (journey) => [...byRequest.values()].includes(journey),
  };
}

/** Takes the oldest key with this value out of the map. */
function firstKeyOf<Key>(map: Map<Key, string>, value: string): Key | undefined {
  for (const [key, candidate] of map) if (candidate === value && map.delete(key)) return key;
  return undefined;
}
