import { maySend, onConsentChange } from '../consent.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import type { Services } from '../services.ts';
import { DISK, MEMORY } from '../storage/storage-area.ts';
import { fetchResults } from './fetch-results.ts';
import { createSearchFallback } from './search-fallback.ts';
import { isSearchLocked, serveSearchOptions } from './search-options.ts';
import { openSearchStores } from './search-stores.ts';
import { siteFinderOf } from './site-finder.ts';

/** The opt-in search for a doubted site. */
export function startSearch({ packs, profile, search }: Services): void {
  const stores = openSearchStores(DISK, MEMORY);
  const fallback = createSearchFallback(stores, siteFinderOf(packs), fetchResults);
  serveSearchOptions(profile, stores, fallback);

  on('visitRemoved', ({ allHistory, urls = [] }) => {
    (allHistory ? fallback.forgetAnswers() : fallback.forgetSitesOf(urls)).catch(logFault('keeping search evidence'));
  });
  on('installed', () => fallback.dropUnstorable().catch(logFault('keeping search evidence')));
  onConsentChange((isGiven) => {
    if (isGiven) return;
    stores.settings.update((settings) => ({ ...settings, enabled: false })).catch(logFault('keeping search evidence'));
  });
  profile.onChange(async (change) => {
    if (change !== 'forgotten') return;
    await Promise.all([stores.settings.clear(), stores.usage.clear(), fallback.forgetAnswers()]);
  });

  search.askThrough(async (domain) =>
    (await isSearchLocked(profile)) || !(await maySend('user')) ? undefined : fallback.ask(domain),
  );
}
