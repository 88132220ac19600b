import { POLICY_TRAITS } from '../../../core/settings/policy-traits.ts';
import type { GrantSource } from '../../../core/trust/grants.ts';
import { learn, withoutEarnedScores } from '../../../core/trust/history/learn.ts';
import { type HistoryThresholds, NEVER_TYPED_SCORE, relax, scoreSite } from '../../../core/trust/history/score-site.ts';
import type { Usage } from '../../../core/trust/history/usage.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { dayOf } from '../profile/days.ts';
import { readLearnedTable, writeLearnedTable } from '../profile/learned-table.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import { wasHomePageTyped } from './read-history.ts';

/** A whole reading of the history. */
export interface Reading {
  usage: Usage;
  today: number;
  thresholds: HistoryThresholds;
  /** Session entries from before this time belong to sessions that have ended. */
  sessionStart: number;
}

export function nameThresholds({ ageDays, matureDays, visitDays, recentDays }: HistoryThresholds): string {
  return [ageDays, matureDays, visitDays, recentDays].join('/');
}

/** Asks the browser about the few sites whose score depends on it. */
export async function findTypedSites({ usage, today, thresholds }: Reading): Promise<void> {
  const both = [thresholds, relax(thresholds)];
  for (const [site, use] of usage) {
    if (both.some((one) => scoreSite(use, today, one) === NEVER_TYPED_SCORE)) use.typed = await wasHomePageTyped(site);
  }
}

/** Stores the new lists, and only then lets the ended sessions go, so that a stop in between loses nothing. */
export async function applyHistory(state: ProfileState, reading: Reading): Promise<void> {
  const { usage, today, thresholds, sessionStart } = reading;
  const { policy } = state.inForce().settings;
  const scoredWith = nameThresholds(thresholds);
  await state.normal.session.require();
  await state.learning.commit((stored) => {
    const { unlearned, unprotected } = state.exclusions.get();
    for (const site of unlearned) usage.delete(site);
    // An entry whose visit has been deleted from the history earns nothing.
    const ended = state.normal.session
      .get()
      .filter(({ site, at }) => at < sessionStart && usage.get(site)?.days.includes(dayOf(at)));
    const session = new Map(ended.map(({ site, cause }) => [site, cause]));
    const grants = state.managed().preventOverride ? [] : state.normal.grants.all();
    const keysOf = (wanted: GrantSource): string[] =>
      grants.flatMap(({ source, key }) => (source === wanted ? key : []));
    if (POLICY_TRAITS[policy].trustsOncePassed) for (const site of keysOf('session')) session.set(site, 'went-on');
    const before = readLearnedTable(stored);
    const previous = stored.scoredWith === scoredWith ? before : withoutEarnedScores(before);
    const learned = learn({
      usage,
      today,
      thresholds,
      policy,
      vouched: new Set([...keysOf('vouched'), ...keysOf('session')]),
      previous,
      session,
    });
    const reliedOn = learned.reliedOn.filter((site) => !unprotected.includes(site));
    return { scoredWith, table: writeLearnedTable(learned), reliedOn };
  });
  await endSessions(state, sessionStart, usage);
}

/** Drops the entries of ended sessions, and their grants that last only while the site is in `usage`. */
export async function endSessions(state: ProfileState, sessionStart: number, usage: Usage): Promise<void> {
  await state.normal.dropFromSession(({ at }) => at < sessionStart);
  await state.normal.grants.drop(
    ({ source, key, at }) => TRUST[source].lasts === 'history' && at < sessionStart && !usage.has(key),
  );
}
