import { createEngine, type Engine } from '../../../core/engine.ts';
import type { Judgement } from '../../../core/judgement.ts';
import { type BlacklistEntry, FRESH_PROFILE, type Lists } from '../../../core/trust/lists.ts';
import { asRemembered, entersBlacklist, hasExpired } from '../../../core/trust/remembered-blocks.ts';
import type { Visit } from '../../../core/visit.ts';
import { logFault } from '../fault-log.ts';
import { addressStageOf } from '../pack-store/stages.ts';
import type { PackStore, Profile, ProfileChange } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import type { ProfileState } from './profile-state.ts';

const CHANGES_VERDICTS: readonly ProfileChange[] = ['settings', 'user-lists', 'protected', 'local', 'community'];

/** The blacklist only remembers verdicts, so an entry goes when it expires, or as soon as its URL would not be blocked. */
export function keepBlacklistCurrent(profile: Profile, state: ProfileState, packs: PackStore): void {
  /** The entry's judgement as it would be remembered now, if it would. */
  function renewed(judgement: Judgement, engine: Engine, lists: Lists): Judgement | null {
    const now = engine.judge(judgement.url, visitOf(judgement), lists);
    if (!entersBlacklist(now)) return null;
    return asRemembered(now.scope === judgement.scope && now.target === judgement.target ? judgement : now);
  }

  /** Judging reads most of the pack, so unless `isDue` it is done only for another pack or other settings. */
  async function pruneSide(isPrivate: boolean, isDue: boolean): Promise<void> {
    const { blocks } = state.sideOf(isPrivate);
    const { blacklist, recent, judgedWith } = blocks.get();
    if (blacklist.length + recent.length === 0) return;
    const options = { settings: profile.settings(), protectedDomains: profile.protectedDomains() };
    const basis = `${(await packs.load('lists')).buildId} ${JSON.stringify(options.settings)}`;
    const engine =
      isDue || basis !== judgedWith ? createEngine(await packs.load(addressStageOf(options.settings)), options) : null;
    const lists = { ...profile.lists(isPrivate), blacklist: FRESH_PROFILE.blacklist };
    const renewals =
      engine && new Map(blacklist.map(({ judgement }) => [judgement.scope, renewed(judgement, engine, lists)]));
    const renew = (judgement: Judgement): Judgement | null =>
      renewals?.has(judgement.scope) ? (renewals.get(judgement.scope) ?? null) : judgement;
    await blocks.note((current) => {
      // Release 1.0 kept queries.
      const lists = { blacklist: revised(current.blacklist, renew), recent: revised(current.recent, asRemembered) };
      const next = { ...current, ...lists, judgedWith: basis };
      return JSON.stringify(next) === JSON.stringify(current) ? current : next;
    });
  }

  async function prune(isDue: boolean): Promise<void> {
    await profile.ready;
    await Promise.all([pruneSide(false, isDue), pruneSide(true, isDue)]).catch(
      logFault('tidying the remembered blocks'),
    );
  }

  profile.onChange((change) => (CHANGES_VERDICTS.includes(change) ? prune(true) : undefined));
  packs.onChange(() => void prune(true));
  // The extension, its policy or the other worker's settings may have changed while this worker was not running.
  afterStartUp(() => prune(false));
}

function revised(entries: BlacklistEntry[], revise: (judgement: Judgement) => Judgement | null): BlacklistEntry[] {
  return entries.flatMap((entry) => {
    const judgement = hasExpired(entry, Date.now()) ? null : revise(entry.judgement);
    return judgement ? { ...entry, judgement } : [];
  });
}

function visitOf({ typed, layer, search }: Judgement): Visit {
  return layer === 'search' && search ? { typed, searchAnswer: search } : { typed };
}
