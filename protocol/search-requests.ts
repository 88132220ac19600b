import type { Message } from '../core/message.ts';
import type { ResultClick } from '../core/search/result-click.ts';
import type { ProviderName } from '../core/search/search-provider.ts';

export interface ProviderView {
  provider: ProviderName;
  /** As people write it. */
  name: string;
  /** What the user must give: the address of a SearXNG server, or an API key. */
  needs: 'address' | 'key';
  /** It has its address or key, so it takes its turn. */
  configured: boolean;
  /** Empty unless it needs an address. A key is never sent back. */
  address: string;
  /** Why its last search failed, if it did. */
  failure: Message | null;
}

export interface SearchView {
  /** Off until the user turns it on, and always off when `locked`. */
  enabled: boolean;
  /** The administrator has turned search off, or forbids overrides. Every change and test is then refused. */
  locked: boolean;
  /** Always all three. */
  providers: ProviderView[];
  /** The most requests a day, over all providers: 1 to `MAX_DAILY_BUDGET`. */
  dailyBudget: number;
  usedToday: number;
}

/** What is left out stays as it is. */
export interface SearchChange {
  /** Turning it on with no provider is refused. Removing the last provider turns it off. */
  enabled?: boolean;
  dailyBudget?: number;
  /** Each provider's address or key, as typed. An empty string removes the provider. */
  providers?: Partial<Record<ProviderName, string>>;
}

export interface ConnectionTest {
  ok: boolean;
  /** That it works, or what went wrong. */
  message: Message;
}

/** What the background sends a result page, which answers with its recent `ResultClick`s. */
export const RECENT_CLICKS = 'recentResultClicks';

/** A change has taken effect when its request resolves. A refused one changes nothing. */
declare module './requests.ts' {
  interface Requests {
    viewSearch: (input: null) => SearchView;
    changeSearch: (input: SearchChange) => SearchView;
    /**
     * Searches for a fixed, well-known domain, also while search is off. `access` is an address or key to try without
     * saving it; without it the saved one is used.
     */
    testSearch: (input: { provider: ProviderName; access?: string }) => ConnectionTest;

    /** From the content script of a result page. */
    noteResultClick: (input: ResultClick) => null;
  }
}
