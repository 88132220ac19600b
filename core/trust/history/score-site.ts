import type { Thresholds } from '../../settings/thresholds.ts';
import { lastDayOf, type SiteUsage } from './usage.ts';

/** The paper's A, B, V and R. */
export type HistoryThresholds = Pick<Thresholds, 'ageDays' | 'matureDays' | 'visitDays' | 'recentDays'>;

export const UNTRUSTED: number = Number.POSITIVE_INFINITY;
/** The one score that knowing of a typed visit would improve. */
export const NEVER_TYPED_SCORE = 4;

/** The paper's scoring tree: 0 to 4, the lower the more trusted, or `UNTRUSTED`. */
export function scoreSite(use: SiteUsage, today: number, thresholds: HistoryThresholds): number {
  const age = lastDayOf(use) - use.days[0];
  if (age > thresholds.ageDays) return 0;
  if (use.days.length <= thresholds.visitDays) return UNTRUSTED;
  if (age > thresholds.matureDays) return 1;
  if (today - lastDayOf(use) <= thresholds.recentDays) return 2;
  return use.typed ? 3 : NEVER_TYPED_SCORE;
}

/** The thresholds of the relaxed list, which feeds the community's: A, B and V halved. */
export function relax({ ageDays, matureDays, visitDays, recentDays }: HistoryThresholds): HistoryThresholds {
  const half = (days: number): number => Math.max(1, Math.floor(days / 2));
  return { ageDays: half(ageDays), matureDays: half(matureDays), visitDays: half(visitDays), recentDays };
}
