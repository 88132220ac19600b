import type { SearchPlacement } from '../../../core/judgement.ts';
import { type Message, UserError } from '../../../core/message.ts';
import { PROVIDERS } from '../../../core/search/providers.ts';
import type { ProviderName, SearchReply } from '../../../core/search/search-provider.ts';
import { providersInUse, type SearchSettings } from '../../../core/search/search-settings.ts';
import { logFault } from '../fault-log.ts';
import { withTimeout } from '../timeout.ts';
import type { fetchResults } from './fetch-results.ts';
import { type SearchStores, usageToday } from './search-stores.ts';
import type { SiteFinder } from './site-finder.ts';

/** The longest that a navigation waits for an answer. */
export const SEARCH_DEADLINE_MS = 1500;
const CACHE_SIZE = 500;
const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;
const LIFE_MS = { found: 7 * DAY_MS, missing: DAY_MS, failed: 5 * MINUTE_MS, transient: 5 * MINUTE_MS };
/** Never a path or an address. */
const BARE_DOMAIN = /^([\w-]+\.)+[a-z][a-z0-9-]*$/;

export interface SearchFallback {
  ask(domain: string): Promise<SearchPlacement | undefined>;
  /** Empties the cache, and keeps the searches that are under way out of it. */
  forgetAnswers(): Promise<void>;
  forgetSitesOf(urls: string[]): Promise<void>;
  /** Takes off the disk what an earlier version kept there against a service's terms. */
  dropUnstorable(): Promise<void>;
}

export function createSearchFallback(
  stores: SearchStores,
  siteFinder: SiteFinder,
  fetchFrom: typeof fetchResults,
): SearchFallback {
  let underWay = new Map<string, Promise<SearchPlacement | null>>();

  const caches = [stores.cache, stores.transient];

  /** Takes one request out of today's budget before it is made, and gives its turn. Null when none is left. */
  async function spend(dailyBudget: number): Promise<number | null> {
    let turn: number | null = null;
    await stores.usage.update((stored) => {
      const usage = usageToday(stored);
      if (usage.used >= dailyBudget) return usage;
      turn = usage.turn;
      return { ...usage, used: usage.used + 1, turn: turn + 1 };
    });
    return turn;
  }

  /** Null when it fails. The options and the fault log then name the service, but never the domain. */
  async function askService(name: ProviderName, access: string, domain: string): Promise<SearchReply | null> {
    const note = (failure?: Message): void =>
      void stores.failures
        .update(({ [name]: _, ...others }) => (failure ? { ...others, [name]: failure } : others))
        .catch(logFault('remembering a search'));
    try {
      const reply = await fetchFrom(PROVIDERS[name], access, domain);
      note();
      return reply;
    } catch (error) {
      const failure = (error instanceof UserError ? error : new UserError('search_unreachable')).reason;
      note(failure);
      logFault(`searching with ${PROVIDERS[name].name}`)(failure.key.replaceAll('_', ' '));
      return null;
    }
  }

  /** Asks the provider whose turn it is, and after a failure the next while there is time. Undefined if none was asked. */
  async function search(domain: string, settings: SearchSettings): Promise<SearchPlacement | null | undefined> {
    const names = providersInUse(settings);
    const deadline = Date.now() + SEARCH_DEADLINE_MS;
    const siteOf = await siteFinder();
    const first = await spend(settings.dailyBudget);
    if (first === null) return undefined;
    for (let tried = 0; tried < names.length; tried++) {
      if (tried > 0 && (Date.now() >= deadline || (await spend(settings.dailyBudget)) === null)) break;
      const name = names[(first + tried) % names.length];
      const reply = await askService(name, settings.providers[name] ?? '', domain);
      if (!reply) continue;
      const place = reply.urls.findIndex((url) => siteOf(url) === domain);
      return { engine: PROVIDERS[name].name, rank: place < 0 ? null : place + 1, total: reply.total };
    }
    return null;
  }

  async function remember(domain: string, standing: SearchPlacement | null): Promise<void> {
    const now = Date.now();
    const outcome = standing ? (standing.rank ? 'found' : 'missing') : 'failed';
    const isKept = isStorable(standing);
    const expiresAt = now + LIFE_MS[isKept ? outcome : 'transient'];
    await (isKept ? stores.cache : stores.transient).update((cache) =>
      [...cache.filter((answer) => answer.expiresAt > now), { domain, standing, expiresAt }].slice(-CACHE_SIZE),
    );
  }

  async function lookUp(domain: string): Promise<SearchPlacement | null> {
    const begunAmong = underWay;
    const settings = await stores.settings.read();
    if (!settings.enabled) return null;
    const answers = (await Promise.all(caches.map((cache) => cache.read()))).flat();
    const cached = answers.find((one) => one.domain === domain && one.expiresAt > Date.now());
    if (cached) return cached.standing;
    const standing = await search(domain, settings);
    // The next read waits for this write, so the navigation need not.
    if (standing !== undefined && begunAmong === underWay)
      remember(domain, standing).catch(logFault('remembering a search'));
    return standing ?? null;
  }

  return {
    async ask(domain) {
      if (!BARE_DOMAIN.test(domain)) return undefined;
      const searches = underWay;
      const answer = searches.get(domain) ?? lookUp(domain).finally(() => searches.delete(domain));
      searches.set(domain, answer);
      return (await withTimeout(SEARCH_DEADLINE_MS, answer)) ?? undefined;
    },
    async forgetAnswers() {
      underWay = new Map();
      await Promise.all([...caches, stores.failures].map((store) => store.clear()));
    },
    async forgetSitesOf(urls) {
      for (const cache of caches) {
        if ((await cache.read()).length === 0) continue;
        const sites = new Set(urls.map(await siteFinder()));
        await cache.update((answers) => answers.filter(({ domain }) => !sites.has(domain)));
      }
    },
    async dropUnstorable() {
      if ((await stores.cache.read()).every(({ standing }) => isStorable(standing))) return;
      await stores.cache.update((answers) => answers.filter(({ standing }) => isStorable(standing)));
    },
  };
}

function isStorable(standing: SearchPlacement | null): boolean {
  return !Object.values(PROVIDERS).some(({ name, forbidsStorage }) => forbidsStorage && name === standing?.engine);
}
