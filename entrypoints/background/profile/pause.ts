import { browser } from 'wxt/browser';
import { UserError } from '../../../core/message.ts';
import { on } from '../events.ts';
import type { Profile } from '../services.ts';
import type { ProfileState } from './profile-state.ts';

const ALARM = 'profile.pause';
const MAX_MINUTES = 24 * 60;

export function pausedUntil(state: ProfileState): number | null {
  const until = state.pause.get();
  return until > Date.now() && !state.managed().preventOverride ? until : null;
}

export async function pause(state: ProfileState, minutes: number): Promise<number> {
  if (state.managed().preventOverride) throw new UserError('profile_override_forbidden');
  if (!Number.isInteger(minutes) || minutes < 1 || minutes > MAX_MINUTES) {
    throw new UserError('profile_bad_pause', MAX_MINUTES);
  }
  const until = Date.now() + minutes * 60_000;
  await state.pause.commit(() => until);
  return until;
}

/** Each worker sets its own alarm, since Chromium's private one may close before the pause ends. */
export function endPausesOnTime(state: ProfileState, profile: Profile): void {
  async function arm(): Promise<void> {
    const until = state.pause.get();
    if (until > 0) await browser.alarms.create(ALARM, { when: until });
  }

  on('alarm', async ({ name }) => {
    if (name !== ALARM) return;
    await state.ready;
    if (state.pause.get() > Date.now()) await arm();
    else await state.pause.clear();
  });
  profile.onChange((change) => (change === 'pause' ? arm() : undefined));
  void state.ready.then(arm);
}
