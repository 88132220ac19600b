import type { UrlParts } from '../../url/url-parts.ts';
import { FRESH_PROFILE, type Lists } from '../lists.ts';
import { MET_SCORE } from '../sources.ts';

/** Whether a visit draws doubt: `always`, or only `until-met`, because the doubt is about the site's name. */
export type Doubt = 'always' | 'until-met';

/** How one site has been used. Days are counted from any fixed day. */
export interface SiteUsage {
  /** The days on which it was visited, oldest first. */
  days: number[];
  /** The days on which it drew doubt. Not counted further once the site has `CALM_DAYS` without any. */
  doubts?: Map<number, Doubt>;
  typed: boolean;
  /** Neither an address nor a tenant of a shared host. */
  ownDomain: boolean;
}

/** By site. */
export type Usage = Map<string, SiteUsage>;

/** Longer names come only from padded URLs. */
export const MAX_SITE_LENGTH = 300;
const MAX_SITES = 100_000;
/** Two visits far apart make a site old, but not one in regular use. Monthly use does. */
export const CALM_DAYS = 3;

/** How many days drew no doubt, for a user who had met the site by the end of the day `metOn`. */
export function calmDaysOf({ days, doubts }: SiteUsage, metOn: number = Number.POSITIVE_INFINITY): number {
  if (!doubts) return days.length;
  return days.filter((day) => !doubts.has(day) || (doubts.get(day) === 'until-met' && day > metOn)).length;
}

/** Counts a visit. Days must come in order, forwards or backwards. */
export function countVisit(usage: Usage, parts: UrlParts, day: number, typed: boolean): void {
  const known = usage.get(parts.site);
  if (known) {
    if (day < known.days[0]) known.days.unshift(day);
    else if (day > lastDayOf(known)) known.days.push(day);
    known.typed ||= typed;
  } else if (parts.kind !== 'private' && parts.site.length <= MAX_SITE_LENGTH && usage.size < MAX_SITES) {
    usage.set(parts.site, { days: [day], typed, ownDomain: parts.kind === 'name' && parts.hosting === null });
  }
}

export function lastDayOf({ days }: Pick<SiteUsage, 'days'>): number {
  return days[days.length - 1];
}

/** Whether a doubt about a visit just counted could still matter, and so is worth judging its URL for. */
export function isOpenToDoubt(usage: Usage, site: string, day: number): boolean {
  const use = usage.get(site);
  if (!use || use.doubts?.get(day) === 'always') return false;
  // The calm days include the one being counted, which may yet turn out doubted.
  return use.days.length - (use.doubts?.size ?? 0) <= CALM_DAYS;
}

/** The doubt that a visit draws. `isAllowed` judges it with the lists that it is given. */
export function doubtOf(isAllowed: (lists: Lists) => boolean, lists: Lists = FRESH_PROFILE): Doubt | null {
  if (isAllowed(lists)) return null;
  return isAllowed({ ...lists, local: { get: () => MET_SCORE } }) ? 'until-met' : 'always';
}

export function countDoubt(usage: Usage, site: string, day: number, doubt: Doubt = 'always'): void {
  const use = usage.get(site);
  if (!use || use.doubts?.get(day) === 'always') return;
  use.doubts = (use.doubts ?? new Map()).set(day, doubt);
}
