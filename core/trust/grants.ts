import type { Judgement } from '../judgement.ts';
import { POLICY_TRAITS } from '../settings/policy-traits.ts';
import type { PolicyName } from '../settings/settings.ts';
import { isForbidden } from './list-verdict.ts';
import { withoutWww } from './site-rules.ts';
import { TRUST, type TrustSource } from './sources.ts';

/** The sources that are a choice of the user's, made on the warning page or in the guard's question. */
export const GRANT_SOURCES = [
  'went-on',
  'went-on-always',
  'went-past-own-block',
  'session',
  'once',
  'vouched',
  'left',
] as const satisfies TrustSource[];

export type GrantSource = (typeof GRANT_SOURCES)[number];

/** The record of one such choice. `TRUST[source]` has its terms. */
export interface Grant {
  source: GrantSource;
  /** The host or the site that it covers. */
  key: string;
  at: number;
  /** For an answer: the site had been blocked, and not merely doubted. */
  despiteBlock?: boolean;
  /** For an answer: the site was only unfamiliar, and not suspected of anything. */
  wasUnfamiliar?: boolean;
  /** For an answer to the password alarm: the account that it was about. */
  accountId?: string;
}

/** By source, then by key. */
export type Grants = ReadonlyMap<GrantSource, ReadonlyMap<string, Grant>>;

export const NO_GRANTS: Grants = new Map();

interface HostAndSite {
  host: string;
  site: string;
}

export const MAX_GRANTS = 5000;

export function indexGrants(grants: readonly Grant[]): Grants {
  const index = new Map<GrantSource, Map<string, Grant>>();
  for (const grant of grants) index.set(grant.source, (index.get(grant.source) ?? new Map()).set(grant.key, grant));
  return index;
}

export function findGrant(grants: Grants, source: GrantSource, place: HostAndSite): Grant | undefined {
  return grants.size === 0 ? undefined : grants.get(source)?.get(keyOf(source, place));
}

export function placeOf({ address, site }: Judgement): HostAndSite {
  return { host: address?.asciiHost ?? site, site };
}

export function grantOf(source: GrantSource, judgement: Judgement, at: number): Grant {
  return { source, key: keyOf(source, placeOf(judgement)), at };
}

/** Tenants by path share their host, so each of them is its own. */
function keyOf(source: GrantSource, { host, site }: HostAndSite): string {
  return TRUST[source].covers === 'host' && !site.includes('/') ? withoutWww(host) : site;
}

export function isAnswer({ source }: Pick<Grant, 'source'>): boolean {
  return source === 'vouched' || source === 'left';
}

/** Whether the two are answers to the same question, or ways past the same warning. */
export function isSameChoice(one: Grant, other: Grant): boolean {
  return one.key === other.key && isAnswer(one) === isAnswer(other);
}

/** Newest last. In a full list the oldest goes, and one that waives nothing goes first. */
export function withGrant(grants: readonly Grant[], grant: Grant): Grant[] {
  const others = grants.filter((earlier) => !isSameChoice(earlier, grant));
  if (others.length >= MAX_GRANTS) {
    const idle = others.findIndex(({ source }) => TRUST[source].waives === 'nothing');
    others.splice(Math.max(idle, 0), 1);
  }
  return [...others, grant];
}

/** Nothing lasts from a private window, the user's own block must come back, and under `paper` going on lasts anyway. */
export function mayGoOnAlways(judgement: Judgement, isPrivate: boolean, policy: PolicyName): boolean {
  return !isPrivate && !isForbidden(judgement) && !POLICY_TRAITS[policy].trustsOncePassed;
}

export function sourceOfGoingOn(judgement: Judgement, policy: PolicyName, always: boolean): GrantSource {
  if (isForbidden(judgement)) return 'went-past-own-block';
  if (POLICY_TRAITS[policy].trustsOncePassed) return 'session';
  return always ? 'went-on-always' : 'went-on';
}
