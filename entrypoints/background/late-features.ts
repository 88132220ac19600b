import { startAlerts } from './alerts/feature.ts';
import { startCommunity } from './community/feature.ts';
import { on } from './events.ts';
import { logFault } from './fault-log.ts';
import type { Gate } from './gate/gate.ts';
import { startGuard } from './guard/feature.ts';
import { reportPolicyProblems } from './managed/feature.ts';
import { startPageCheck } from './page/feature.ts';
import { startPasswordAlarm } from './password-alarm/feature.ts';
import type { ProfileState } from './profile/profile-state.ts';
import { storeAsLines } from './profile/user-lists.ts';
import { startProfileUpkeep } from './profile-upkeep.ts';
import { startRanking } from './ranking/feature.ts';
import { startSearch } from './search/feature.ts';
import { serveFaults } from './serve-faults.ts';
import type { Services } from './services.ts';
import { startSubscriptions } from './subscriptions/feature.ts';
import { startWelcome } from './welcome/feature.ts';

/** Starts all that no verdict waits for. A fault in one must not stop the others. */
export function startLateFeatures(services: Services, gate: Gate, state: ProfileState): void {
  const features: ((services: Services, gate: Gate) => void)[] = [
    ({ profile, packs }) => startProfileUpkeep(profile, state, packs),
    startSearch,
    startAlerts,
    startCommunity,
    startGuard,
    startPageCheck,
    startPasswordAlarm,
    reportPolicyProblems,
    () => on('installed', () => storeAsLines(state.normal.userLists)),
    startRanking,
    startSubscriptions,
    startWelcome,
    serveFaults,
  ];
  for (const start of features) {
    try {
      start(services, gate);
    } catch (error) {
      logFault('starting a feature')(error);
    }
  }
}
