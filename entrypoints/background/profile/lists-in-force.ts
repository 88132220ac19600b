import { type Grant, indexGrants, withGrant } from '../../../core/trust/grants.ts';
import type { Lists, Scores } from '../../../core/trust/lists.ts';
import { hasExpired } from '../../../core/trust/remembered-blocks.ts';
import { siteRulesIn, siteRulesOf } from '../../../core/trust/site-rules.ts';
import { MET_SCORE, TRUST } from '../../../core/trust/sources.ts';
import { memo } from '../memo.ts';
import type { UserLists } from './formats.ts';
import { scoresIn } from './learned-table.ts';
import type { ProfileState, Side } from './profile-state.ts';
import { joined } from './user-lists.ts';

const MINUTE_MS = 60_000;

/** The lists that the engine gets for one kind of window. Each part is rebuilt only when its source changes. */
export function listsInForce(state: ProfileState, side: Side): () => Lists {
  const preventOverride = (): boolean => state.managed().preventOverride;

  const managed = memo(
    () => [state.managedLists()],
    ({ allowed, blocked }) => ({ managedAllowed: siteRulesOf(allowed), managedBlocked: siteRulesOf(blocked, true) }),
  );
  const user = memo(
    () => [state.normal.userLists.lines(), side.userLists.lines(), preventOverride()],
    (lasting, own, isLocked) => {
      const hasOwn = own !== lasting && own.allowed + own.blocked !== '';
      const { allowed, blocked } = hasOwn
        ? joined(overlay(state.normal.userLists.get(), side.userLists.get()))
        : lasting;
      return { userAllowed: siteRulesIn(isLocked ? '' : allowed), userBlocked: siteRulesIn(blocked, true) };
    },
  );
  const blacklist = memo(
    () => [side.blocks.get().blacklist, Math.floor(Date.now() / MINUTE_MS)],
    (entries, _minute) =>
      new Map(entries.filter((one) => !hasExpired(one, Date.now())).map((one) => [one.judgement.scope, one])),
  );
  // What the user waived before the administrator forbade it counts for nothing, nor does a score that it may have earned.
  const grants = memo(
    () => [state.normal.grants.all(), side.grants.all(), preventOverride()],
    (normal, own, isLocked) => {
      const all = side === state.normal ? own : own.reduce(withGrant, normal.filter(outlastsBrowser));
      return indexGrants(isLocked ? all.filter(({ source }) => TRUST[source].waives === 'nothing') : all);
    },
  );
  const local = memo(
    () => [state.learning.get().table, preventOverride()],
    (table, isLocked) => (isLocked ? withoutMet(scoresIn(table)) : scoresIn(table)),
  );
  const community = memo(
    () => [state.community.get()],
    (entries) => new Map(entries),
  );

  return memo(
    () => [managed(), user(), blacklist(), grants(), local(), community(), state.subscribed.inForce()],
    (managed, user, blacklist, grants, local, community, subscribed) => ({
      ...managed,
      ...user,
      blacklist,
      grants,
      local,
      community,
      subscribed,
    }),
  );
}

function overlay(lasting: UserLists, own: UserLists): UserLists {
  return {
    ...lasting,
    allowed: [...lasting.allowed.filter((entry) => !own.blocked.includes(entry)), ...own.allowed],
    blocked: [...lasting.blocked.filter((entry) => !own.allowed.includes(entry)), ...own.blocked],
  };
}

function outlastsBrowser({ source }: Grant): boolean {
  return TRUST[source].lasts !== 'browser';
}

function withoutMet(scores: Scores): Scores {
  return {
    get(site) {
      const score = scores.get(site);
      return score === MET_SCORE ? undefined : score;
    },
  };
}
