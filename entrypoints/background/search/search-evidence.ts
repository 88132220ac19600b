import { logFault } from '../fault-log.ts';
import type { PackStore, Profile, SearchEvidence } from '../services.ts';
import { hurryFeatures } from '../start-up.ts';
import { watchClickedResults } from './clicked-results.ts';
import { siteFinderOf } from './site-finder.ts';

/** Registers listeners, so call it once, as the worker starts. */
export function createSearchEvidence(packs: PackStore, profile: Profile): SearchEvidence {
  const clickedResult = watchClickedResults(siteFinderOf(packs));
  let askService: SearchEvidence['ask'] | undefined;

  return {
    async resultFor(url, tabId) {
      if (tabId < 0 || !profile.settings().layers.searchResults) return undefined;
      return clickedResult(url, tabId).catch(logFault('keeping search evidence'));
    },
    async ask(domain) {
      await hurryFeatures();
      return askService?.(domain);
    },
    askThrough(ask) {
      askService = ask;
    },
  };
}
