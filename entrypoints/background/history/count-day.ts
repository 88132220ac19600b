import { createEngine, type Engine } from '../../../core/engine.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { POLICY_TRAITS } from '../../../core/settings/policy-traits.ts';
import type { HistoryThresholds } from '../../../core/trust/history/score-site.ts';
import {
  countDoubt,
  countVisit,
  type Doubt,
  doubtOf,
  isOpenToDoubt,
  type Usage,
} from '../../../core/trust/history/usage.ts';
import { FRESH_PROFILE } from '../../../core/trust/lists.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import { CLICKED } from '../../../core/visit.ts';
import { visitKey } from '../profile/days.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import type { PackStore, Profile } from '../services.ts';
import { visitedOn } from './read-history.ts';

/** Chromium keeps 90 days. Firefox keeps years, in which a domain may have changed hands. */
const LEAST_DAYS = 120;

export function daysToRead({ ageDays }: HistoryThresholds): number {
  return Math.max(LEAST_DAYS, 2 * ageDays);
}

/** Adds one day's visits to `usage`, but for those that ended on our warning. Resolves with how many URLs it read. */
type CountDay = (usage: Usage, day: number) => Promise<number>;

export async function dayCounter(profile: Profile, state: ProfileState, packs: PackStore): Promise<CountDay> {
  const { hosting } = await packs.load('lists');
  const options = { settings: profile.settings(), protectedDomains: profile.protectedDomains() };
  // The allowed list is the user's own word. Trust from others, such as the community's, must not become lasting here.
  const lists = { ...FRESH_PROFILE, userAllowed: profile.lists(false).userAllowed };
  const engines = new WeakMap<Pack, Engine>();

  // Where overrides are forbidden, having met a site waives nothing.
  const mayMeet = !state.managed().preventOverride;

  async function doubtsOf(visits: UrlParts[], isNoted: (site: string) => boolean): Promise<(Doubt | null)[]> {
    const pack = await packs.load('address');
    const engine = engines.get(pack) ?? createEngine(pack, options);
    engines.set(pack, engine);
    return visits.map((parts) =>
      isNoted(parts.site) ? 'always' : doubtOf((given) => engine.decide(parts, CLICKED, given) === 'allow', lists),
    );
  }

  return async (usage, day) => {
    const blocks = state.normal.blocks.get();
    const [warned, doubted] = [new Set(blocks.warned), new Set(blocks.doubted)];
    let count = 0;
    for await (const batch of visitedOn(day, state.exclusions.get().since, hosting)) {
      count += batch.length;
      const counted = batch.filter(({ parts }) => !warned.has(visitKey(day, parts.site)));
      for (const { parts, typed } of counted) countVisit(usage, parts, day, typed);
      if (POLICY_TRAITS[options.settings.policy].trustsOncePassed) continue;
      const open = counted.flatMap(({ parts }) => (isOpenToDoubt(usage, parts.site, day) ? parts : []));
      for (const [place, doubt] of (await doubtsOf(open, (site) => doubted.has(visitKey(day, site)))).entries()) {
        if (doubt) countDoubt(usage, open[place].site, day, mayMeet ? doubt : 'always');
      }
    }
    return count;
  };
}
