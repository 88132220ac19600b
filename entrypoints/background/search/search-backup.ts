import * as v from 'valibot';
import type { Message } from '../../../core/message.ts';
import { PROVIDERS } from '../../../core/search/providers.ts';
import { PROVIDER_NAMES, type ProviderName } from '../../../core/search/search-provider.ts';
import { changeSearchSettings, providersInUse } from '../../../core/search/search-settings.ts';
import { onOrOff, type SettingChange } from '../../../core/settings/change-choices.ts';
import { backUp } from '../profile/backup-parts.ts';
import type { SearchFallback } from './search-fallback.ts';
import type { SearchStores } from './search-stores.ts';

const SAVED = v.object({
  enabled: v.boolean(),
  dailyBudget: v.number(),
  /** The services that are reached by an address. */
  addresses: v.record(v.picklist(PROVIDER_NAMES), v.string()),
  /** The services that need a key, which a backup never holds. */
  withKeys: v.array(v.picklist(PROVIDER_NAMES)),
});

export function backUpSearch(stores: SearchStores, fallback: SearchFallback, isLocked: () => Promise<boolean>): void {
  const needsKey = (provider: ProviderName): boolean => PROVIDERS[provider].needs === 'key';
  const keysOf = (providers: ProviderName[]): Message[] =>
    providers.map((provider) => ({ key: 'backup_left_out_key', values: [PROVIDERS[provider].name] }));

  backUp('search', {
    schema: SAVED,
    async save() {
      const settings = await stores.settings.require();
      const inUse = providersInUse(settings);
      const addresses = inUse.filter((each) => !needsKey(each)).map((each) => [each, settings.providers[each]]);
      const { enabled, dailyBudget } = settings;
      return { enabled, dailyBudget, addresses: Object.fromEntries(addresses), withKeys: inUse.filter(needsKey) };
    },
    leftOut: ({ withKeys }) => keysOf(withKeys),
    async plan({ enabled, dailyBudget, addresses, withKeys }) {
      if (await isLocked()) {
        return { leftOut: enabled ? [{ key: 'backup_left_out_locked', values: [] }] : [], apply: async () => {} };
      }
      const now = await stores.settings.require();
      const providers = Object.fromEntries(
        Object.entries(addresses).filter(([each]) => !needsKey(each as ProviderName)),
      );
      const set = changeSearchSettings(now, { dailyBudget, providers });
      const next = { ...set, enabled: enabled && providersInUse(set).length > 0 };
      const settings: SettingChange[] = [
        { label: { key: 'options_search_enabled', values: [] }, from: onOrOff(now.enabled), to: onOrOff(next.enabled) },
        { label: { key: 'options_search_budget', values: [] }, from: now.dailyBudget, to: next.dailyBudget },
      ];
      const news = providersInUse(next).filter(
        (each) => next.providers[each] !== now.providers[each] || (next.enabled && !now.enabled),
      );
      return {
        settings: settings.filter(({ from, to }) => from !== to),
        changes: news.map((each) => ({
          key: next.enabled ? 'backup_search_sends' : 'backup_search_service',
          values: [needsKey(each) ? PROVIDERS[each].name : (next.providers[each] ?? '')],
        })),
        leftOut: keysOf(withKeys.filter((each) => !now.providers[each])),
        startsSharing: next.enabled && !now.enabled,
        async apply() {
          await stores.settings.write(next);
          if (!next.enabled || news.length > 0) await fallback.forgetAnswers();
        },
      };
    },
  });
}
