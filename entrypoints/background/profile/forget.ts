import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import type { Profile } from '../services.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { EXCLUSIONS } from './history-formats.ts';
import type { ProfileState, Side } from './profile-state.ts';

/** Leaves only the time, so that the history from before it is not learned all over again. */
export async function forgetEverything(state: ProfileState): Promise<void> {
  const values = [state.choices, state.community, state.pause, state.learning, state.exclusions];
  // Erasing comes first because it works even when storage is full.
  await Promise.all([clearSide(state.normal), ...values.map((value) => value.clear())]);
  const now = Date.now();
  await state.exclusions.commit(() => ({ ...EXCLUSIONS.fallback, forgottenAt: now, since: now }));
}

/** Chromium ends its private worker with the last private window. Firefox's one background has to tidy up itself. */
export function forgetPrivateBrowsingOnTime(state: ProfileState, profile: Profile): void {
  profile.onChange((change) => (change === 'forgotten' ? clearSide(state.private) : undefined));
  if (IN_PRIVATE_WORKER) return;
  on('windowRemoved', async () => {
    const windows = await browser.windows.getAll();
    if (!windows.some(({ incognito }) => incognito)) await clearSide(state.private);
  });
}

async function clearSide(side: Side): Promise<void> {
  await Promise.all([side.clear(), side.userLists.clear(), side.grants.clear()]);
}
