import { POLICY_TRAITS } from '../../settings/policy-traits.ts';
import type { PolicyName } from '../../settings/settings.ts';
import { MET_SCORE } from '../sources.ts';
import type { SessionCause } from './remember-verdict.ts';
import { type HistoryThresholds, relax, scoreSite, UNTRUSTED } from './score-site.ts';
import { CALM_DAYS, calmDaysOf, lastDayOf, type SiteUsage } from './usage.ts';

/** What a listed site's scores rest on. */
export interface KnownVisits {
  /** The days of its visits, oldest first. Of a site that was only met, just the last. */
  days: number[];
  /** The day by whose end the user had met a site with a doubted name. It outlasts the visits before it. */
  metOn?: number;
}

/** What history says of the user. */
export interface Learned {
  local: ReadonlyMap<string, number>;
  relaxed: ReadonlyMap<string, number>;
  /** The domains to guard from look-alikes, in alphabetical order. */
  reliedOn: readonly string[];
  visits: ReadonlyMap<string, KnownVisits>;
}

export const NOTHING_LEARNED: Learned = { local: new Map(), relaxed: new Map(), reliedOn: [], visits: new Map() };

export interface LearningInput {
  usage: ReadonlyMap<string, SiteUsage>;
  today: number;
  thresholds: HistoryThresholds;
  policy: PolicyName;
  /** The sites that the user said they trust. */
  vouched: ReadonlySet<string>;
  previous: Learned;
  /** The whitelist of the sessions that have ended since `previous`. */
  session: ReadonlyMap<string, SessionCause>;
}

type Scored = [site: string, score: number, use: SiteUsage];

const MAX_LISTED = 10_000;
const MAX_RELIED_ON = 300;

/** Browsers drop old visits by themselves, Chromium after 90 days. A younger visit that is gone was deleted. */
export const EXPIRY_DAYS = 60;

/**
 * The paper's Algorithm 1. With nothing previous it creates the lists. Otherwise a site that has left the history is
 * dropped, a listed one keeps or improves its score (cases 1 and 2), and one from the session enters with 8 at worst
 * (case 3). Every site in the history is scored, because the session whitelist never sees those on other whitelists.
 *
 * Two rules are ours. A site from which visits were deleted keeps nothing, and is scored from what is left. And except
 * under `paper`, a score below 8 also takes three days that drew no doubt, or the user's word.
 */
export function learn({ usage, today, thresholds, policy, vouched, previous, session }: LearningInput): Learned {
  const relaxedThresholds = relax(thresholds);
  const local: Scored[] = [];
  const relaxed: Scored[] = [];
  const visits = new Map<string, KnownVisits>();
  for (const [site, use] of usage) {
    const kept = lostVisits(previous.visits.get(site), use, today) ? NOTHING_LEARNED : previous;
    const earned = scoreSite(use, today, thresholds);
    const before = kept.local.get(site) ?? UNTRUSTED;
    const cause = session.get(site);
    const metOn = use.doubts && (kept.visits.get(site)?.metOn ?? use.days.find(isMetBy(use, thresholds)));
    // Visits to a site that is trusted outright draw no doubt.
    const calmDays = vouched.has(site) || before < MET_SCORE ? use.days.length : calmDaysOf(use, metOn);
    const isRegular = POLICY_TRAITS[policy].trustsOncePassed || calmDays >= CALM_DAYS;
    const isMet = isOld(earned, use, calmDays) || before !== UNTRUSTED || cause === 'allowed' || cause === 'went-on';
    const score = Math.min(isRegular ? Math.min(earned, before) : UNTRUSTED, isMet ? MET_SCORE : UNTRUSTED);
    if (score !== UNTRUSTED) local.push([site, score, use]);
    // The relaxed list may leave the machine, so merely having met a site never puts it there.
    const relaxedScore = Math.min(scoreSite(use, today, relaxedThresholds), kept.relaxed.get(site) ?? UNTRUSTED);
    const isShared = isRegular && relaxedScore !== UNTRUSTED;
    if (isShared) relaxed.push([site, relaxedScore, use]);
    if (isShared || score < MET_SCORE) visits.set(site, { days: [...use.days] });
    else if (isMet) visits.set(site, { days: [lastDayOf(use)], metOn });
  }
  return { local: bestOf(local), relaxed: bestOf(relaxed), reliedOn: reliedOn(local), visits };
}

function lostVisits(visits: KnownVisits | undefined, { days }: SiteUsage, today: number): boolean {
  return visits?.days.some((day) => today - day < EXPIRY_DAYS && !days.includes(day)) ?? false;
}

/** A lure can bring its victim back twice, but hardly on three days that are weeks apart. */
function isOld(earned: number, { days }: SiteUsage, calmDays: number): boolean {
  return earned !== UNTRUSTED && (calmDays > 0 || days.length >= CALM_DAYS);
}

/** Whether the visits up to a day had made the site one that the user has met. From then on its name draws no doubt. */
function isMetBy(use: SiteUsage, thresholds: HistoryThresholds): (day: number, place: number) => boolean {
  return (day, place) => {
    const soFar = { ...use, days: use.days.slice(0, place + 1) };
    return isOld(scoreSite(soFar, day, thresholds), soFar, calmDaysOf(soFar));
  };
}

/** What still holds when the thresholds have changed: only the scores that never came from them. */
export function withoutEarnedScores({ local, visits }: Learned): Learned {
  return { ...NOTHING_LEARNED, local: new Map([...local].filter(([, score]) => score === MET_SCORE)), visits };
}

function bestOf(sites: Scored[]): Map<string, number> {
  sites.sort(([, score, use], [, otherScore, other]) => score - otherScore || lastDayOf(other) - lastDayOf(use));
  return new Map(sites.slice(0, MAX_LISTED).map(([site, score]) => [site, score]));
}

function reliedOn(local: Scored[]): string[] {
  return local
    .filter(([, score, use]) => score < MET_SCORE && use.ownDomain && use.days.length >= CALM_DAYS)
    .sort(([site, , use], [otherSite, , other]) => other.days.length - use.days.length || (site < otherSite ? -1 : 1))
    .slice(0, MAX_RELIED_ON)
    .map(([site]) => site)
    .sort();
}
