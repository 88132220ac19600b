import { isWhitelisted } from '../../../../core/trust/list-verdict.ts';
import { on } from '../../events.ts';
import { logFault } from '../../fault-log.ts';
import type { ProfileChange, Services } from '../../services.ts';
import { IN_PRIVATE_WORKER } from '../../storage/private-area.ts';
import type { Passes } from './passes.ts';

const REVOKING: readonly ProfileChange[] = ['settings', 'user-lists', 'trust', 'forgotten'];

/** Ends passes when their tab moves on or their reason is gone, and opens the gate for a pause. */
export function keepPasses({ judge, packs, profile }: Services, passes: Passes): void {
  const onFault = logFault('ending passes');
  // Left to the normal worker, since the private one may be gone when the pause ends.
  const followPause = (): Promise<void> => passes.setPaused(!IN_PRIVATE_WORKER && profile.pausedUntil() !== null);

  const review = (): Promise<void> => passes.review(async (url) => isWhitelisted(await judge.address(url, false)));

  on('committed', ({ tabId, frameId, url }) => {
    if (frameId === 0 && url !== 'about:blank') passes.arrive(tabId, url).catch(onFault);
  });
  on('tabRemoved', (tabId) => passes.arrive(tabId, '').catch(onFault));
  packs.onChange(() => review().catch(onFault));
  profile.onChange((change) => {
    if (change === 'pause') return followPause();
    return REVOKING.includes(change) ? passes.revokeAll() : review();
  });
  profile.ready.then(followPause).catch(onFault);
}
