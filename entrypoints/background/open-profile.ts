import { type Learned, NOTHING_LEARNED } from '../../core/trust/history/learn.ts';
import type { Lists } from '../../core/trust/lists.ts';
import { createListeners } from './events.ts';
import { memo } from './memo.ts';
import { forgetPrivateBrowsingOnTime } from './profile/forget.ts';
import { listsInForce } from './profile/lists-in-force.ts';
import { endPausesOnTime, pausedUntil } from './profile/pause.ts';
import { openProfileState, type ProfileState } from './profile/profile-state.ts';
import { userChoices } from './profile/user-choices.ts';
import { entriesIn } from './profile/user-lists.ts';
import type { PackStore, Profile, ProfileChange } from './services.ts';

/** Opens the user's settings and lists. Call it as the background starts: it adds listeners. */
export function openProfile(packs: PackStore): { profile: Profile; state: ProfileState } {
  // A change is stored by the time it is told, so a listener's fault must not make it look refused.
  const listeners = createListeners<[ProfileChange]>('following a change');
  const state: ProfileState = openProfileState(packs, (change) => state.ready.then(() => listeners.tell(change)));
  const profile: Profile = { ...profileOf(state), onChange: listeners.add };
  endPausesOnTime(state, profile);
  forgetPrivateBrowsingOnTime(state, profile);
  return { profile, state };
}

function profileOf(state: ProfileState): Omit<Profile, 'onChange'> {
  const normalLists = listsInForce(state, state.normal);
  const privateLists = listsInForce(state, state.private);
  const lists = (isPrivate: boolean): Lists =>
    state.sideOf(isPrivate) === state.normal ? normalLists() : privateLists();
  const learned = (): Learned => (state.inForce().settings.layers.history ? state.learned() : NOTHING_LEARNED);

  return {
    ready: state.ready,
    settings: () => state.inForce().settings,
    managed: state.managed,
    lists,
    subscribed: state.subscribed,
    // Never the private side's: the browser keeps these rules on disk.
    blockedEntries: memo(
      () => [state.managedLists().blocked, state.normal.userLists.lines().blocked],
      (managed, own) => managed.concat(entriesIn(own)),
    ),
    protectedDomains: memo(
      () => [state.managedLists().protected, state.normal.userLists.lines().protected, learned().reliedOn],
      (managed, own, reliedOn) => [...new Set([...managed, ...entriesIn(own), ...reliedOn])],
    ),
    relaxedList: () => learned().relaxed,
    setCommunityList: (list) => (list.size > 0 ? state.community.commit(() => [...list]) : state.community.clear()),
    pausedUntil: () => pausedUntil(state),
    record: (judgement, isPrivate) => state.sideOf(isPrivate).record(judgement, state.inForce().settings.policy),
    recentBlocks: (isPrivate) =>
      state
        .sideOf(isPrivate)
        .blocks.get()
        .recent.map(({ judgement }) => judgement),
    ...userChoices(state, (isPrivate) => lists(isPrivate).grants),
  };
}
