import type { Pack } from '../../../core/pack/pack.ts';
import type { Grant } from '../../../core/trust/grants.ts';
import { EXPIRY_DAYS } from '../../../core/trust/history/learn.ts';
import { lastDayOf } from '../../../core/trust/history/usage.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import { dayOf } from '../profile/days.ts';
import { withoutSites } from '../profile/learned-table.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import { visitedOn } from './read-history.ts';

/** The whole history was cleared: nothing that came from browsing stays, but for what the user chose to keep. */
export async function forgetBrowsing(state: ProfileState): Promise<void> {
  await Promise.all([state.learning.clear(), state.normal.clear(), state.normal.grants.drop(goesWithHistory)]);
}

function goesWithHistory({ source }: Grant): boolean {
  return TRUST[source].lasts !== 'taken-back';
}

/**
 * Takes trust from each site of `urls` that is no longer in the history on the day when it was last seen there.
 * Browsers report their own daily expiry of old pages in the same way, which must not cost a site in use its place.
 * Resolves with whether the history must be read again, to score learned sites from what is left of their visits.
 */
export async function forgetDeleted(state: ProfileState, urls: string[], hosting: Pack['hosting']): Promise<boolean> {
  const sites = new Set(urls.flatMap((url) => parseUrl(url, hosting)?.site ?? []));
  const sitesByDay = new Map<number, Set<string>>();

  async function isGone(site: string, day: number): Promise<boolean> {
    if (!sites.has(site)) return false;
    const visited = sitesByDay.get(day) ?? (await sitesVisitedOn(day, hosting));
    sitesByDay.set(day, visited);
    return !visited.has(site);
  }

  const { visits } = state.learned();
  const lastDays = new Map(Array.from(visits, ([site, known]) => [site, lastDayOf(known)]));
  const lastSeen = (site: string, at: number): number => Math.max(dayOf(at), lastDays.get(site) ?? 0);
  const goneFromSession = new Set<string>();
  await state.normal.session.load();
  for (const { site, at } of state.normal.session.get()) {
    if (await isGone(site, lastSeen(site, at))) goneFromSession.add(site);
  }
  await state.normal.dropFromSession(({ site }) => goneFromSession.has(site));

  const goneKeys = new Set<string>();
  for (const { key, at } of state.normal.grants.all().filter(goesWithHistory)) {
    const site = parseUrl(`https://${key}`, hosting)?.site ?? key;
    if (await isGone(site, lastSeen(site, at))) goneKeys.add(key);
  }
  await state.normal.grants.drop((grant) => goesWithHistory(grant) && goneKeys.has(grant.key));

  const gone = new Set<string>();
  for (const [site, day] of lastDays) if (await isGone(site, day)) gone.add(site);
  if (gone.size > 0) await state.learning.note((learning) => withoutSites(learning, gone));
  // A site with no old visits cannot have lost a page to expiry. The others wait for the next daily reading.
  const today = dayOf(Date.now());
  return gone.size > 0 || [...sites].some((site) => today - (visits.get(site)?.days[0] ?? 0) < EXPIRY_DAYS);
}

async function sitesVisitedOn(day: number, hosting: Pack['hosting']): Promise<Set<string>> {
  const sites = new Set<string>();
  for await (const batch of visitedOn(day, 0, hosting)) for (const { parts } of batch) sites.add(parts.site);
  return sites;
}
