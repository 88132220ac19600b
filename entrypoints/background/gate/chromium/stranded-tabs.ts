import { browser } from 'wxt/browser';
import { on } from '../../events.ts';
import { logFault } from '../../fault-log.ts';
import { isWebUrl } from '../../tabs.ts';
import { GATE_PREFIX, resumeUrl } from './gate-url.ts';
import type { Journey } from './journeys.ts';

/** In local storage, since an update clears the session's. A later form of the notes takes another key. */
const NOTES = 'gate.held.1';
const SLOW_MS = 25;
/** Past the deadline of any decision. */
const WAKE_MS = 7000;
/** For an error page that was on its way to have loaded. */
const ERROR_PAGE_MS = 1500;

type Note = Pick<Journey, 'tabId' | 'chain'>;

export type WhileHeld = <Result>(journey: Journey, decision: Promise<Result>) => Promise<Result>;

const onFault = logFault('rescuing a held tab');

/**
 * A tab whose hold dies with the worker goes on loading for ever. So a slow decision leaves a note and an alarm, and
 * the next worker starts that navigation again.
 */
export function rescueStrandedTabs(): WhileHeld {
  const { alarms, storage } = browser;
  const notes = new Set<Note>();

  function save(): void {
    (notes.size > 0 ? storage.local.set({ [NOTES]: [...notes] }) : storage.local.remove(NOTES)).catch(onFault);
  }

  async function rescueInherited(): Promise<void> {
    const inherited = (await storage.local.get<Record<string, Note[] | undefined>>(NOTES))[NOTES];
    if (!inherited) return;
    save();
    await Promise.allSettled(inherited.map(rescue));
  }

  on('installed', ({ reason }) => {
    if (reason === 'install' || reason === 'update') followDroppedLinks().catch(onFault);
  });
  rescueInherited().catch(onFault);

  return async ({ tabId, chain }, decision) => {
    const note = { tabId, chain };
    const timer = setTimeout(() => {
      notes.add(note);
      save();
      // Its only job is to start a worker.
      alarms.create(NOTES, { when: Date.now() + WAKE_MS }).catch(onFault);
    }, SLOW_MS);
    return decision.finally(() => {
      clearTimeout(timer);
      if (notes.delete(note)) save();
    });
  };
}

/** Chromium refuses the gate to a restored tab whose page was opened by one with no origin, as after "Continue anyway". */
export function rescueRefusedTabs(): void {
  const tried = new Set<string>();

  /** Only once, in case the second try is refused too. */
  function retry(tabId: number, gateUrl: string): void {
    const url = gateUrl.slice(GATE_PREFIX.length);
    if (!gateUrl.startsWith(GATE_PREFIX) || !isWebUrl(url) || tried.has(tabId + url)) return;
    tried.add(tabId + url);
    browser.tabs.update(tabId, { url: resumeUrl(url) }).catch(onFault);
  }

  browser.webNavigation.onErrorOccurred.addListener(
    ({ tabId, frameId, url, error }) => frameId === 0 && error === 'net::ERR_BLOCKED_BY_CLIENT' && retry(tabId, url),
    { url: [{ urlPrefix: GATE_PREFIX }] },
  );

  /** As the browser starts, a tab can be refused before the worker listens. The gate's own page has another title. */
  async function rescueUnheard(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve, ERROR_PAGE_MS));
    for (const { id = -1, url = '', title = '' } of await browser.tabs.query({ status: 'complete' }))
      if (title.startsWith(GATE_PREFIX)) retry(id, url);
  }
  on('startup', rescueUnheard);
  on('installed', rescueUnheard);
}

export async function rescue({ tabId, chain }: Note): Promise<void> {
  const { pendingUrl = '' } = await browser.tabs.get(tabId);
  if (chain.includes(pendingUrl)) await browser.tabs.update(tabId, { url: resumeUrl(chain[chain.length - 1]) });
}

/**
 * An update is often applied as the browser starts. A link that started it can then reach the gate while there is no
 * worker at all, which leaves an empty tab that only shows the address. One that seems to be loading gets time first.
 */
async function followDroppedLinks(): Promise<void> {
  for (const { id = -1, url, pendingUrl, status } of await browser.tabs.query({})) {
    if (url || !isWebUrl(pendingUrl)) continue;
    const resumed = resumeUrl(pendingUrl);
    const followIfEmpty = async (): Promise<void> => {
      const tab = await browser.tabs.get(id);
      if (!tab.url && [pendingUrl, resumed].includes(tab.pendingUrl ?? ''))
        await browser.tabs.update(id, { url: resumed });
    };
    if (status !== 'loading') followIfEmpty().catch(onFault);
    setTimeout(() => followIfEmpty().catch(onFault), WAKE_MS);
  }
}
