import { defineBackground } from 'wxt/utils/define-background';
import { createEvents, hearBrowserEvents, on } from './events.ts';
import { startGate } from './gate/start-gate.ts';
import { createJudge } from './judge/judge.ts';
import { openProfile } from './open-profile.ts';
import { BUNDLED_PACK } from './pack-store/bundled-pack.ts';
import { openPackDatabase } from './pack-store/pack-database.ts';
import { createPackStore } from './pack-store/pack-store.ts';
import { createSearchEvidence } from './search/search-evidence.ts';
import { hurryFeatures, startUp } from './start-up.ts';
import { startStatus } from './status/status.ts';
import { closeStorageToContentScripts } from './storage/feature.ts';

/** Only what a verdict needs is imported here. Firefox compiles every line that it loads, before the first answer. */
export default defineBackground({
  // A service worker may not import on demand, so Chromium gets one script whose parts run when first imported.
  type: { firefox: 'module' },
  main() {
    const packs = createPackStore(openPackDatabase(), BUNDLED_PACK);
    const { profile, state } = openProfile(packs);
    const search = createSearchEvidence(packs, profile);
    const services = { packs, profile, search, judge: createJudge(packs, profile, search), events: createEvents() };
    const gate = startGate(services);
    const features = startUp(async () => (await import('./late-features.ts')).startLateFeatures(services, gate, state));
    // The guard and the page check must not keep a page waiting.
    on('committed', hurryFeatures);
    startStatus(services, gate, features);
    hearBrowserEvents();
    closeStorageToContentScripts();
  },
});
