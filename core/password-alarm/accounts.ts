/** The passwords that the alarm covers. With no user name to go by, each password counts as an account. */
import type { PasswordOwner } from '../judgement.ts';

export interface Account {
  /** Random, so it says nothing of the password. */
  id: string;
  owner: PasswordOwner;
  fingerprint: number;
  /** When it was last submitted to its owner, in days since 1970. */
  day: number;
  /** `retried`: another password was tried straight after it. `proven`: it has been used on two days. */
  state: 'new' | 'retried' | 'proven';
  /** The sites where the user said "I use this password here too". */
  sharedWith: string[];
}

/** Each account raises a false alarm for 1 in 65,536 other passwords, so these stay under 1 in 2,000. */
export const MOST_ACCOUNTS = 32;
export const DAYS_KEPT = 183;
/** A password that is used on this many other sites would raise the alarm too often. */
const WIDELY_SHARED = 3;
const MOST_SHARED = 100;

export function unexpired(accounts: readonly Account[], today: number): Account[] {
  return accounts.filter(({ day }) => today - day <= DAYS_KEPT);
}

/** Notes a sign-in. `failed` is the fingerprint of the attempt that this one came straight after, if any. */
export function withSignIn(
  accounts: readonly Account[],
  signIn: Pick<Account, 'id' | 'owner' | 'fingerprint' | 'day'>,
  failed?: number,
): Account[] {
  const { owner, fingerprint, day } = signIn;
  const isOf = (account: Account, wanted?: number): boolean =>
    account.owner.domain === owner.domain && account.fingerprint === wanted;
  const updated = accounts.map((account): Account => {
    if (isOf(account, fingerprint))
      return { ...account, day, state: account.day < day || account.state === 'proven' ? 'proven' : 'new' };
    return isOf(account, failed) && account.state === 'new' ? { ...account, state: 'retried' } : account;
  });
  if (accounts.some((account) => isOf(account, fingerprint))) return updated;
  const dropped = updated.length >= MOST_ACCOUNTS ? leastNeeded(updated) : undefined;
  return [...updated.filter((account) => account !== dropped), { ...signIn, state: 'new', sharedWith: [] }];
}

/** A likely typing mistake, or else the latest unproven password of the owner that has most, or else the longest unused. */
function leastNeeded(accounts: readonly Account[]): Account {
  const crowdOf = ({ owner }: Account): number => accounts.filter((one) => one.owner.domain === owner.domain).length;
  const spare = accounts.filter((account) => account.state === 'new' && crowdOf(account) > 1);
  return (
    accounts.find(({ state }) => state === 'retried') ??
    spare.toSorted((a, b) => crowdOf(a) - crowdOf(b)).at(-1) ??
    accounts.toSorted((a, b) => a.day - b.day)[0]
  );
}

/** "I use this password here too". It holds for every owner that has the same password. */
export function withSharing(accounts: readonly Account[], id: string, site: string): Account[] {
  const shared = accounts.find((account) => account.id === id);
  return accounts.map((account) =>
    account.fingerprint === shared?.fingerprint
      ? { ...account, sharedWith: [...new Set([...account.sharedWith, site])].slice(-MOST_SHARED) }
      : account,
  );
}

/** The account whose password does not belong on `site`, if that is what was typed. A risky page is doubted, or a form. */
export function misplacedAccount(
  accounts: readonly Account[],
  fingerprint: number,
  { site, isRisky }: { site: string; isRisky: boolean },
): Account | undefined {
  const matches = accounts.filter((account) => account.fingerprint === fingerprint);
  const shared = new Set(matches.flatMap(({ sharedWith }) => sharedWith));
  if (shared.has(site) || matches.some(({ owner }) => owner.domain === site)) return undefined;
  if (shared.size >= WIDELY_SHARED && !isRisky) return undefined;
  return matches.find(({ state }) => state === 'proven') ?? matches.find(({ state }) => state === 'new') ?? matches[0];
}
