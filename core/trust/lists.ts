import type { Judgement } from '../judgement.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { type Grants, NO_GRANTS } from './grants.ts';

/** Entries that a person wrote: sites, hosts, paths, addresses or address ranges. */
export interface SiteRules {
  /** How specific the best matching entry is, above 0; 0 when none matches. Allocates nothing when empty. */
  match(parts: UrlParts): number;
}

/** The block lists that are subscribed to. */
export interface Subscribed {
  /** The name of a list that holds the address. With `sparesSite`, an entry for the whole site does not count. */
  listOf(parts: UrlParts, sparesSite: boolean): string | undefined;
  /** Whether a list may hold some host or page within the address's site. */
  holdsPartOf(parts: UrlParts): boolean;
}

export const NOT_SUBSCRIBED: Subscribed = { listOf: () => undefined, holdsPartOf: () => false };

export interface BlacklistEntry {
  judgement: Judgement;
  blockedAt: number;
}

/** By site: 0 to 4 for regular use, `MET_SCORE` for a site only met. A `Map` will do. */
export interface Scores {
  get(site: string): number | undefined;
  /** When 0, nothing is looked up. */
  readonly size?: number;
}

/** All that is known of the user and their organisation. Maps are keyed by site; the blacklist by scope. */
export interface Lists {
  managedBlocked: SiteRules;
  managedAllowed: SiteRules;
  userBlocked: SiteRules;
  userAllowed: SiteRules;
  blacklist: ReadonlyMap<string, BlacklistEntry>;
  local: Scores;
  community: ReadonlyMap<string, number>;
  /** The warnings that the user passed, and their answers to the guard. */
  grants: Grants;
  subscribed: Subscribed;
}

const NO_RULES: SiteRules = { match: () => 0 };

export const FRESH_PROFILE: Lists = {
  managedBlocked: NO_RULES,
  managedAllowed: NO_RULES,
  userBlocked: NO_RULES,
  userAllowed: NO_RULES,
  blacklist: new Map(),
  local: new Map(),
  community: new Map(),
  grants: NO_GRANTS,
  subscribed: NOT_SUBSCRIBED,
};
