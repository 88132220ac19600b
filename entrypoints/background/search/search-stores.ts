import * as v from 'valibot';
import type { SearchPlacement } from '../../../core/judgement.ts';
import type { Message } from '../../../core/message.ts';
import type { ProviderName } from '../../../core/search/search-provider.ts';
import { SEARCH_OFF, type SearchSettings } from '../../../core/search/search-settings.ts';
import type { StorageArea } from '../storage/storage-area.ts';
import { type StoredValue, storedValue } from '../storage/stored-value.ts';

export interface SearchUsage {
  /** The local date that `used` counts for. */
  day: string;
  used: number;
  /** Counts every request, to give the providers their turns. */
  turn: number;
}

export interface CachedAnswer {
  domain: string;
  /** Null after a failure, which is kept briefly so that one site cannot use up the budget. */
  standing: SearchPlacement | null;
  expiresAt: number;
}

export interface SearchStores {
  settings: StoredValue<SearchSettings>;
  usage: StoredValue<SearchUsage>;
  /** Oldest first. */
  cache: StoredValue<CachedAnswer[]>;
  /** In memory, for the answers that may not be stored. */
  transient: StoredValue<CachedAnswer[]>;
  /** In memory: why a service's last search failed. */
  failures: StoredValue<Partial<Record<ProviderName, Message>>>;
}

const ACCESS = v.optional(v.string());
const PLACEMENT = v.object({ engine: v.string(), rank: v.nullable(v.number()), total: v.nullable(v.number()) });
const ANSWERS = v.array(v.object({ domain: v.string(), standing: v.nullable(PLACEMENT), expiresAt: v.number() }));

export function openSearchStores(area: StorageArea, memory: StorageArea): SearchStores {
  return {
    settings: storedValue<SearchSettings>({
      key: 'search.settings',
      version: 1,
      schema: v.object({
        enabled: v.boolean(),
        dailyBudget: v.number(),
        providers: v.object({ searxng: ACCESS, brave: ACCESS, mojeek: ACCESS }),
      }),
      fallback: SEARCH_OFF,
      area,
    }),
    usage: storedValue({
      key: 'search.usage',
      version: 1,
      schema: v.object({ day: v.string(), used: v.number(), turn: v.number() }),
      fallback: { day: '', used: 0, turn: 0 },
      area,
    }),
    cache: storedValue({ key: 'search.cache', version: 1, schema: ANSWERS, fallback: [], area }),
    failures: storedValue({
      key: 'search.failures',
      version: 1,
      schema: v.record(v.string(), v.any()),
      fallback: {},
      area: memory,
    }),
    transient: storedValue({ key: 'search.transient', version: 1, schema: ANSWERS, fallback: [], area: memory }),
  };
}

export function usageToday(usage: SearchUsage): SearchUsage {
  const now = new Date();
  const day = `${now.getFullYear()}-${now.getMonth() + 1}-${now.getDate()}`;
  return usage.day === day ? usage : { ...usage, day, used: 0 };
}
