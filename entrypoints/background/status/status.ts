import { browser } from 'wxt/browser';
import type { Protection } from '../../../protocol/gate-requests.ts';
import { translate } from '../../../protocol/translate.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { type Gate, WEB_URLS } from '../gate/gate.ts';
import { judgeTab } from '../gate/serve-verdicts.ts';
import { servePages } from '../serve-requests.ts';
import type { ProfileChange, Services } from '../services.ts';
import { type Look, lookOf, show } from './toolbar.ts';

/** These follow from navigations, whose own tab is drawn as it loads. */
const ROUTINE: readonly ProfileChange[] = ['session', 'blacklist'];
/** A new page's icon waits this long, since drawing it would slow the page's own first moments. */
const PAGE_FIRST_MS = 150;

/** Keeps the toolbar's icon and title true to each tab's verdict, and to whether protection is on. */
export function startStatus(services: Services, gate: Gate, features: Promise<void>): void {
  const { packs, profile, records } = services;
  const protection = (): Promise<Protection> => protectionOf(services, gate, features);

  /** Found out once, and again after each change that bears on it. */
  let known: Protection | undefined;

  /** Setting an icon means decoding it, so the title is read first to see whether anything has changed. */
  async function draw(look: Look, tabId?: number): Promise<void> {
    const title = await browser.action.getTitle({ tabId });
    if (title !== translate({ key: look.titleKey, values: [] })) await show(look, tabId);
  }

  async function drawTab(tabId: number, state: Protection): Promise<void> {
    const showsVerdict = state.state === 'on' && !profile.managed().logOnly;
    // A part of the pack can prove unreadable only now, when a verdict needs it.
    const judgement = showsVerdict ? await judgeTab(services, tabId).catch(logFault('drawing the toolbar')) : null;
    await draw(
      judgement === undefined
        ? lookOf({ state: 'off', cause: 'fault' })
        : lookOf(state, judgement?.answered === 'always' ? 'allow' : judgement?.verdict),
      tabId,
    );
  }

  /** A tab can close at any step. */
  const redraw = (tabIds: () => Promise<number[]>): Promise<unknown> =>
    navigator.locks
      .request('toolbar', async () => {
        if (known?.state !== 'on') {
          known = await protection();
          await draw(lookOf(known));
        }
        const state = known;
        await Promise.allSettled((await tabIds()).map((tabId) => drawTab(tabId, state)));
      })
      .catch(logFault('drawing the toolbar'));

  async function redrawAll(): Promise<void> {
    void navigator.locks.request('toolbar', () => {
      known = undefined;
    });
    await redraw(async () => (await browser.tabs.query({ discarded: false })).flatMap(({ id }) => id ?? []));
  }

  servePages({ protection });
  on('committed', ({ tabId, frameId }) => {
    if (frameId === 0) setTimeout(() => redraw(async () => [tabId]), PAGE_FIRST_MS);
  });
  for (const name of ['permissionAdded', 'permissionRemoved', 'installed', 'startup'] as const) on(name, redrawAll);
  records.onChange(([{ tabId, frameId, isMade }], cause) => {
    if (frameId === 0 && (cause !== 'load' || isMade)) void redraw(async () => [tabId]);
  });
  packs.onChange(redrawAll);
  profile.onChange((change) => (ROUTINE.includes(change) ? undefined : redrawAll()));
}

export async function protectionOf(
  { packs, profile, judge }: Services,
  gate: Gate,
  features: Promise<void>,
): Promise<Protection> {
  const works = (attempt: Promise<unknown>): Promise<boolean> => attempt.then(Boolean, () => false);
  const [mayWatch, hasPack, hasEngine, hasGate, hasFeatures] = await Promise.all(
    [
      browser.permissions.contains({ origins: WEB_URLS }),
      packs.load('lists').then(() => true),
      judge.engineFor('lists'),
      gate.isWorking(),
      features.then(() => true),
    ].map(works),
  );
  if (!mayWatch) return { state: 'off', cause: 'no-permission' };
  if (!hasPack) return { state: 'off', cause: 'no-pack' };
  if (!hasEngine || !hasGate || !hasFeatures) return { state: 'off', cause: 'fault' };
  const until = profile.pausedUntil();
  return until ? { state: 'paused', until } : { state: 'on' };
}
