import { UserError } from '../../../core/message.ts';
import { PROVIDERS } from '../../../core/search/providers.ts';
import { PROVIDER_NAMES, type SearchProvider } from '../../../core/search/search-provider.ts';
import { changeSearchSettings, readAccess } from '../../../core/search/search-settings.ts';
import type { ConnectionTest, SearchView } from '../../../protocol/search-requests.ts';
import { servePages } from '../serve-requests.ts';
import type { Profile } from '../services.ts';
import { fetchResults } from './fetch-results.ts';
import { backUpSearch } from './search-backup.ts';
import { SEARCH_DEADLINE_MS, type SearchFallback } from './search-fallback.ts';
import { type SearchStores, usageToday } from './search-stores.ts';

/** Every service knows it, and it says nothing about the user. */
const TEST_DOMAIN = 'wikipedia.org';

/** A server of the user's own could vouch for anything, so `preventOverride` rules search out too. */
export async function isSearchLocked(profile: Profile): Promise<boolean> {
  await profile.ready;
  const { disableSearch, preventOverride } = profile.managed();
  return disableSearch || preventOverride;
}

export function serveSearchOptions(profile: Profile, stores: SearchStores, fallback: SearchFallback): void {
  const isLocked = (): Promise<boolean> => isSearchLocked(profile);

  backUpSearch(stores, fallback, isLocked);

  async function viewSearch(): Promise<SearchView> {
    const [locked, settings, usage, failures] = await Promise.all([
      isLocked(),
      stores.settings.read(),
      stores.usage.read(),
      stores.failures.read(),
    ]);
    return {
      enabled: settings.enabled && !locked,
      locked,
      providers: PROVIDER_NAMES.map((provider) => {
        const { name, needs } = PROVIDERS[provider];
        const access = settings.providers[provider] ?? '';
        return {
          provider,
          name,
          needs,
          configured: access !== '',
          address: needs === 'address' ? access : '',
          failure: failures[provider] ?? null,
        };
      }),
      dailyBudget: settings.dailyBudget,
      usedToday: usageToday(usage).used,
    };
  }

  servePages({
    viewSearch,
    async changeSearch(change) {
      if (await isLocked()) throw new UserError('search_locked');
      const { enabled } = await stores.settings.update((current) => changeSearchSettings(current, change));
      if (!enabled || change.providers) await fallback.forgetAnswers();
      return viewSearch();
    },
    async testSearch({ provider, access: typed = '' }) {
      if (await isLocked()) throw new UserError('search_locked');
      const access = readAccess(provider, typed) || (await stores.settings.read()).providers[provider];
      if (!access) throw new UserError('search_no_provider');
      return testConnection(PROVIDERS[provider], access);
    },
  });
}

async function testConnection(provider: SearchProvider, access: string): Promise<ConnectionTest> {
  const startedAt = Date.now();
  try {
    const { urls } = await fetchResults(provider, access, TEST_DOMAIN);
    if (urls.length === 0) throw new UserError('search_found_nothing', provider.name, TEST_DOMAIN);
    const key = Date.now() - startedAt > SEARCH_DEADLINE_MS ? 'search_works_slowly' : 'search_works';
    return { ok: true, message: { key, values: [provider.name, SEARCH_DEADLINE_MS / 1000] } };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { ok: false, message: error.reason };
  }
}
