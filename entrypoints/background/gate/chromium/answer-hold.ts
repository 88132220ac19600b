import { browser } from 'wxt/browser';
import type { PackStore } from '../../services.ts';
import { withTimeout } from '../../timeout.ts';
import { HOLD_DEADLINE_MS } from '../gate.ts';
import { LET_THROUGH, type Rulings } from '../rulings.ts';
import { forwardForm, forwardToSite, forwardToWarning } from './forwarding.ts';
import type { Journey, Journeys } from './journeys.ts';
import { domainOf, lostHeaders } from './lost-headers.ts';
import type { Passes } from './passes.ts';
import { referringPage } from './referring-page.ts';
import { rescueStrandedTabs } from './stranded-tabs.ts';

/** Chromium ends a navigation after 20 redirects, and each time at the gate uses two. */
const MAX_REDIRECTS = 20;
const MAX_HOLDS = 5;
const SPARE_REDIRECTS = 5;

export type AnswerHold = (request: Request, url: string) => Promise<Response>;

/** Answers a held navigation with the warning, or with a pass and a redirect back to its own URL. */
export function createAnswerHold(rulings: Rulings, journeys: Journeys, passes: Passes, packs: PackStore): AnswerHold {
  const isPrivate = browser.extension.inIncognitoContext;
  // The notes would be a trace of private browsing.
  const whileHeld = isPrivate ? null : rescueStrandedTabs();

  return async (request, writtenUrl) => {
    const { method, cache, referrerPolicy: policy } = request;
    const journey = await journeys.heldAt(request.url);
    // In the gate's query, a few characters of the URL have been escaped.
    const url = journey?.chain.at(-1) ?? writtenUrl;
    const tabId = journey?.tabId ?? browser.tabs.TAB_ID_NONE;
    // A page that the browser prepares on a guess is loaded again, through the gate, if the user does go there.
    if (journey?.isSpeculative) return Response.error();

    const isFromBrowser = !!journey && !journey.initiator && isFirstStep(journey) && cache === 'default';
    const ruling = withTimeout(
      HOLD_DEADLINE_MS,
      rulings.held({ url, tabId, frameId: 0, isPrivate, isFromBrowser }),
      'holding a navigation',
    );
    const { judgement, isStopped } =
      (await (journey && method === 'GET' && whileHeld ? whileHeld(journey, ruling) : ruling)) ?? LET_THROUGH;
    if (isStopped)
      return forwardToWarning(
        url,
        method === 'POST' ? { form: 'held' } : {},
        journey?.isResumed ? undefined : journey?.initiator,
      );

    const isLong = !!journey && isRunningOutOfRedirects(journey);
    const afresh = journey && isLong ? await freshStartOf(journey, url, request) : null;
    if (journey && afresh) {
      journeys.resumeLater(journey);
      return afresh;
    }
    // Without a judgement the pack may be what failed, and is not waited for again.
    const suffixes = judgement ? (await packs.load('lists')).hosting.suffixes : null;
    const headers =
      journey && lostHeaders({ ...journey, method, policy, referrer: await referringPage(request, journey) }, suffixes);
    const { hostname } = headers?.referer ? new URL(headers.referer) : { hostname: '' };
    const home = hostname && (domainOf(hostname, suffixes) ?? hostname);
    await passes.grant({ url, tabId, judgement, isPrivate, headers, home, opensTab: isLong });
    return Response.redirect(url, 307);
  };
}

/** An upgrade to https, or back from it, counts as a redirect but keeps what was typed. */
function isFirstStep({ chain }: Journey): boolean {
  return new Set(chain.map((url) => url.replace(/^https?/, ''))).size === 1;
}

function isRunningOutOfRedirects({ holds, redirects }: Journey): boolean {
  return holds >= MAX_HOLDS || redirects + 2 * holds > MAX_REDIRECTS - SPARE_REDIRECTS;
}

/** Null where a fresh start would lose a pop-up's opener or a POST's body, or would keep a redirect loop going for ever. */
async function freshStartOf(
  { tabId, chain, redirects }: Journey,
  url: string,
  request: Request,
): Promise<Response | null> {
  if (redirects === 0 || chain.length > MAX_REDIRECTS) return null;
  const { windowId } = await browser.tabs.get(tabId);
  if ((await browser.windows.get(windowId)).type !== 'normal') return null;
  if (request.method === 'GET') return forwardToSite(url);
  const body = await request.text();
  const fields = new URLSearchParams(body);
  // Only a form that would be sent again byte for byte. That rules out a file, and text that is not in UTF-8.
  return fields.toString() === body ? forwardForm(url, fields) : null;
}
