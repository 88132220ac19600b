import { randomBytes } from 'node:crypto';
import { ABSENCE_PENALTY, type ScoredDomain } from '../core/trust/community/community-whitelist.ts';
import { MEMBER_SCORES } from '../core/trust/community/member-list.ts';
import type { Config } from './config.ts';
import type { Database } from './database/database.ts';

export interface Whitelist {
  members: number;
  domains: ScoredDomain[];
}

/** The members' lists. It offers no way to read one back. */
export interface Store {
  /** Resolves once the list is committed. Null removes the member. */
  replace(member: string, list: Readonly<Record<string, number>> | null): Promise<void>;
  whitelist(): Promise<Whitelist>;
  /** Removes the members who have been silent for too long. */
  expire(): Promise<void>;
  /** The token that all copies share, made at the first call. */
  keptToken(): Promise<string>;
  /** Rejects when the database is out of reach. */
  ping(): Promise<void>;
}

const WRITES_BETWEEN_TIDYING = 500;

/** The least that one member adds to a domain's merit. */
const LEAST_MERIT = ABSENCE_PENALTY - Math.max(...MEMBER_SCORES);

/**
 * One statement, so that the count and the scores are of the same moment. The bound on merit follows from the one on
 * members, and ends the index scan before the long tail of sites that only one member has.
 */
const WHITELIST = `
  SELECT members, (
    SELECT coalesce(json_agg(best ORDER BY score, domain), '[]') FROM (
      SELECT domain, ${ABSENCE_PENALTY} * community.members - merit AS score
      FROM community_tallies AS tally WHERE tally.members >= $1 AND merit >= ${LEAST_MERIT} * $1
      ORDER BY merit DESC, domain LIMIT $2
    ) AS best
  ) AS domains FROM community`;

export function createStore(database: Database, { rules, expiryDays }: Pick<Config, 'rules' | 'expiryDays'>): Store {
  let untidyWrites = 0;

  /** Tidies ahead of the write, so that a failure to tidy is never reported for a write that was stored. */
  async function tidyWhenDue(): Promise<void> {
    if (untidyWrites < WRITES_BETWEEN_TIDYING) return;
    untidyWrites = 0;
    await database.tidy();
  }

  async function expire(): Promise<void> {
    for (;;) {
      await tidyWhenDue();
      const [{ removed }] = await database.query<{ removed: number }>('SELECT community_expire($1) AS removed', [
        expiryDays,
      ]);
      if (removed === 0) return;
      untidyWrites += removed;
    }
  }

  return {
    async replace(member, list): Promise<void> {
      await tidyWhenDue();
      untidyWrites++;
      await database.query('SELECT community_replace_list($1, $2::text::jsonb)', [
        member,
        list && JSON.stringify(list),
      ]);
    },
    async whitelist(): Promise<Whitelist> {
      await expire();
      const [whitelist] = await database.query<Whitelist>(WHITELIST, [rules.minMembers, rules.size]);
      return whitelist;
    },
    expire,
    async keptToken(): Promise<string> {
      const [{ token }] = await database.query<{ token: string }>(
        'UPDATE community SET token = coalesce(token, $1) RETURNING token',
        [randomBytes(24).toString('hex')],
      );
      return (await database.keepToken?.(token)) ?? token;
    },
    ping: async () => void (await database.query('SELECT FROM community')),
  };
}
