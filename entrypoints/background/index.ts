import { browser } from 'wxt/browser';
import { defineBackground } from 'wxt/utils/define-background';
import { createEvents, hearBrowserEvents } from './events.ts';
import { startBackstop } from './gate/backstop.ts';
import { startChromiumGate } from './gate/chromium/chromium-gate.ts';
import { startFirefoxGate } from './gate/firefox-gate.ts';
import { followPostedForms } from './gate/posted-forms.ts';
import { createRulings } from './gate/rulings.ts';
import { serveVerdicts } from './gate/serve-verdicts.ts';
import { createJudge } from './judge.ts';
import { openProfile } from './open-profile.ts';
import { BUNDLED_PACK } from './pack-store/bundled-pack.ts';
import { openPackDatabase } from './pack-store/pack-database.ts';
import { createPackStore } from './pack-store/pack-store.ts';
import { followTabs } from './records/follow-tabs.ts';
import { createRecords } from './records/records.ts';
import { createSearchEvidence } from './search/search-evidence.ts';
import { hurryFeatures, startUp } from './start-up.ts';
import { startStatus } from './status/status.ts';

/** Only what a verdict needs is imported here. Firefox compiles every line that it loads, before the first answer. */
export default defineBackground({
  // A service worker may not import on demand, so Chromium gets one script whose parts run when first imported.
  type: { firefox: 'module' },
  main() {
    const packs = createPackStore(openPackDatabase(), BUNDLED_PACK);
    const { profile, state } = openProfile(packs);
    const search = createSearchEvidence(packs, profile);
    const judge = createJudge(packs, profile);
    const records = createRecords(judge, profile, packs, search);
    const services = { packs, profile, search, judge, records, events: createEvents() };
    const forms = followPostedForms();
    const gate = (import.meta.env.FIREFOX ? startFirefoxGate : startChromiumGate)(
      services,
      createRulings(services, forms),
      forms,
    );
    const features = startUp(async () => (await import('./late-features.ts')).startLateFeatures(services, gate, state));
    followTabs(services, forms.beganAsForm);
    startBackstop(services, gate);
    serveVerdicts(services, gate);
    // The guard and the page check must not keep a page waiting.
    records.onChange(hurryFeatures);
    startStatus(services, gate, features);
    hearBrowserEvents();
    closeStorageToContentScripts();
  },
});

/**
 * Content scripts run in the processes of hostile pages, which could otherwise read the lists or plant an entry.
 * Session storage is closed to them from the start. Firefox and older versions of Chrome cannot close the rest.
 */
function closeStorageToContentScripts(): void {
  for (const area of [browser.storage.local, browser.storage.managed]) {
    area?.setAccessLevel?.({ accessLevel: 'TRUSTED_CONTEXTS' }).catch(() => undefined);
  }
}
