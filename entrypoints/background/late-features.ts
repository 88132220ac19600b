import { browser } from 'wxt/browser';
import { startAlerts } from './alerts/feature.ts';
import { startCommunity } from './community/feature.ts';
import { on } from './events.ts';
import { clearFaults, logFault, readFaults } from './fault-log.ts';
import type { Gate } from './gate/gate.ts';
import { startGuard } from './guard/feature.ts';
import { readSettledManaged } from './managed/managed-source.ts';
import { startPageCheck } from './page/feature.ts';
import { startPasswordAlarm } from './password-alarm/feature.ts';
import type { ProfileState } from './profile/profile-state.ts';
import { storeAsLines } from './profile/user-lists.ts';
import { startProfileUpkeep } from './profile-upkeep.ts';
import { startRanking } from './ranking/feature.ts';
import { startSearch } from './search/feature.ts';
import { servePages } from './serve-requests.ts';
import type { Services } from './services.ts';
import { startSubscriptions } from './subscriptions/feature.ts';

const MAX_PROBLEMS = 200;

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

/** Opens the welcome page once, at install. */
function startWelcome(): void {
  on('installed', async ({ reason }) => {
    if (reason !== 'install' || browser.extension.inIncognitoContext) return;
    if (!(await readSettledManaged()).policy.skipWelcome) await browser.tabs.create({ url: '/welcome.html' });
  });
}

function reportPolicyProblems(): void {
  servePages({ policyProblems: async () => (await readSettledManaged()).problems.slice(0, MAX_PROBLEMS) });
}

function serveFaults({ profile }: Services): void {
  profile.onChange((change) => (change === 'forgotten' ? clearFaults() : undefined));
  servePages({
    async viewFaults() {
      const lines = (await readFaults()).map(({ day, count, task, cause }) => `${day} ${count}× ${task}: ${cause}`);
      const heading = `PhishMatch ${browser.runtime.getManifest().version}, ${import.meta.env.BROWSER}`;
      return { text: lines.length > 0 ? [heading, ...lines].join('\n') : '' };
    },
    clearFaults: () => clearFaults().then(() => null),
  });
}
