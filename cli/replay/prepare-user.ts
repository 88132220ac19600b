import type { Engine } from '../../core/engine.ts';
import type { Settings } from '../../core/settings/settings.ts';
import { type Learned, learn, NOTHING_LEARNED } from '../../core/trust/history/learn.ts';
import type { HistoryThresholds } from '../../core/trust/history/score-site.ts';
import { countDoubt, countVisit, doubtOf, isOpenToDoubt, type Usage } from '../../core/trust/history/usage.ts';
import { CLICKED } from '../../core/visit.ts';
import type { TraceDay } from './read-trace.ts';

/** A user at the moment of installing: their history is learned, and the test days lie ahead. */
export interface PreparedUser {
  usage: Usage;
  learned: Learned;
  thresholds: HistoryThresholds;
  learningVisits: number;
  testDays: TraceDay[];
}

/** The paper chose A, B and V for this many days of history. */
export const PAPER_LEARNING_DAYS = 60;

/** Learns from the first two thirds of the user's active days, of which there must be two or more. */
export function prepareUser(
  days: TraceDay[],
  { thresholds: unscaled, policy }: Settings,
  engine: Engine,
): PreparedUser {
  const learningDays = days.slice(0, Math.floor((days.length * 2) / 3));
  const testDays = days.slice(learningDays.length);
  const today = testDays[0].day;
  const thresholds = scaled(unscaled, Math.min(1, (today - days[0].day) / PAPER_LEARNING_DAYS));
  const usage: Usage = new Map();
  for (const day of learningDays) countDay(usage, day, engine);
  return {
    usage,
    learned: learn({
      usage,
      today,
      thresholds,
      policy,
      vouched: new Set(),
      previous: NOTHING_LEARNED,
      session: new Map(),
    }),
    thresholds,
    learningVisits: learningDays.reduce((sum, { visits }) => sum + visits.length, 0),
    testDays,
  };
}

export function countDay(usage: Usage, { day, visits }: TraceDay, engine: Engine): void {
  for (const { parts } of visits) {
    countVisit(usage, parts, day, false);
    if (!isOpenToDoubt(usage, parts.site, day)) continue;
    const doubt = doubtOf((lists) => engine.decide(parts, CLICKED, lists) === 'allow');
    if (doubt) countDoubt(usage, parts.site, day, doubt);
  }
}

/** R shrinks only as far as it must for B >= R + V. */
function scaled({ ageDays, matureDays, visitDays, recentDays }: HistoryThresholds, factor: number): HistoryThresholds {
  const visits = Math.max(1, Math.round(visitDays * factor));
  const mature = Math.max(visits + 1, Math.round(matureDays * factor));
  return {
    ageDays: Math.max(mature + 1, Math.round(ageDays * factor)),
    matureDays: mature,
    visitDays: visits,
    recentDays: Math.min(recentDays, mature - visits),
  };
}
