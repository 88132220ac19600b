import { browser } from 'wxt/browser';
import type { Protection } from '../../../protocol/gate-requests.ts';
import { type Gate, WEB_URLS } from '../gate/gate.ts';
import type { Services } from '../services.ts';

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
      judge.withEngine(() => true),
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
