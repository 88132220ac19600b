import type { Message } from '../../../core/message.ts';
import { type Choices, type SettingsInForce, settingsInForce } from '../../../core/settings/choices.ts';
import { type ManagedPolicy, UNMANAGED } from '../../../core/settings/managed-policy.ts';
import type { Grant } from '../../../core/trust/grants.ts';
import type { Learned } from '../../../core/trust/history/learn.ts';
import { logFault } from '../fault-log.ts';
import { onManagedChange, readManaged } from '../managed/managed-source.ts';
import { memo } from '../memo.ts';
import type { PackStore } from '../services.ts';
import { type Mirror, mirror } from '../storage/mirror.ts';
import { IN_PRIVATE_WORKER, openPrivateArea } from '../storage/private-area.ts';
import { DISK } from '../storage/storage-area.ts';
import type { StoredFormat } from '../storage/stored-value.ts';
import { type Activity, type Announce, openActivity } from './activity.ts';
import { adoptOldTrust } from './adopt-old-trust.ts';
import { CHOICES, COMMUNITY_LIST, GRANTS, PASSING_GRANTS, PAUSE } from './formats.ts';
import { type GrantStore, openGrantStore } from './grant-store.ts';
import { EXCLUSIONS, type Exclusions, LEARNING, type StoredLearning } from './history-formats.ts';
import { readLearnedTable } from './learned-table.ts';
import type { ManagedLists } from './managed-lists.ts';
import { openSubscribedLists, type SubscribedLists } from './subscribed-lists.ts';
import { openUserLists, type UserListStore } from './user-lists.ts';

/** One kind of window, normal or private. */
export interface Side extends Activity {
  /** The lists that a choice in such a window goes to. The private side's lie over the lasting ones. */
  userLists: UserListStore;
  grants: GrantStore;
}

/** Everything that is kept about the user, loaded and held in memory. */
export interface ProfileState {
  ready: Promise<void>;
  choices: Mirror<Choices>;
  community: Mirror<[string, number][]>;
  pause: Mirror<number>;
  learning: Mirror<StoredLearning>;
  exclusions: Mirror<Exclusions>;
  subscribed: SubscribedLists;
  normal: Side;
  private: Side;
  sideOf(isPrivate: boolean): Side;
  managed(): ManagedPolicy;
  managedLists(): ManagedLists;
  inForce(): SettingsInForce;
  learned(): Learned;
  problems(): Message[];
}

const NO_MANAGED_LISTS: ManagedLists = { allowed: [], blocked: [], protected: [], problems: [] };

export function openProfileState(packs: PackStore, announce: Announce): ProfileState {
  const choices = mirror(CHOICES, () => announce('settings'));
  const community = mirror(COMMUNITY_LIST, () => announce('community'));
  const pause = mirror(PAUSE, () => announce('pause'));
  const learning: Mirror<StoredLearning> = mirror(LEARNING, async (before) => {
    await announce('local');
    if (differ(before.reliedOn, learning.get().reliedOn)) await announce('protected');
  });
  const exclusions: Mirror<Exclusions> = mirror(EXCLUSIONS, async (before) => {
    // Told through storage, so that Chromium's other worker forgets too.
    if (exclusions.get().forgottenAt > before.forgottenAt) await announce('forgotten');
  });
  const userLists: UserListStore = openUserLists(DISK, async (before) => {
    const now = userLists.lines();
    if (before.allowed !== now.allowed || before.blocked !== now.blocked) await announce('user-lists');
    if (before.protected !== now.protected) await announce('protected');
  });
  const subscribed = openSubscribedLists(() => announce('user-lists'));
  const privateArea = openPrivateArea();
  const grantsIn = (format: StoredFormat<Grant[]>): Mirror<Grant[]> => mirror(format, () => announce('trust'));
  const [lasting, passing, inPrivate] = [GRANTS, PASSING_GRANTS, { ...GRANTS, area: privateArea }].map(grantsIn);
  const normal: Side = { ...openActivity(DISK, announce), userLists, grants: openGrantStore(lasting, passing) };
  const privateSide: Side = {
    ...openActivity(privateArea, announce),
    userLists: openUserLists(privateArea, () => announce('user-lists')),
    grants: openGrantStore(inPrivate, inPrivate),
  };
  /** What a verdict rests on. The session whitelists, which are the longest, are read when they are first needed. */
  const mirrors = [
    ...[choices, community, pause, learning, exclusions, lasting, passing, inPrivate, subscribed.records],
    ...[normal, privateSide].flatMap((side) => [side.blocks, side.userLists]),
  ];

  let policy = UNMANAGED;
  let managedLists = NO_MANAGED_LISTS;

  async function adoptManaged(next: ManagedPolicy): Promise<void> {
    managedLists =
      (await readManagedLists(next, packs).catch(logFault('reading the policy’s lists'))) ?? NO_MANAGED_LISTS;
    policy = next;
  }

  const loading = [...mirrors.map((one) => one.load()), adoptOldTrust(normal, lasting)];
  const ready = Promise.all([readManaged().then(adoptManaged), ...loading]).then(() => {});

  onManagedChange(async (next) => {
    await ready;
    await navigator.locks.request('managed-lists', () => adoptManaged(next));
    // A policy can bear on each of these, and a listener should not have to know that.
    for (const change of ['policy', 'settings', 'protected', 'user-lists', 'pause'] as const) await announce(change);
  });

  return {
    ready,
    choices,
    community,
    pause,
    learning,
    exclusions,
    subscribed,
    normal,
    private: privateSide,
    sideOf: (isPrivate) => (isPrivate || IN_PRIVATE_WORKER ? privateSide : normal),
    managed: () => policy,
    managedLists: () => managedLists,
    inForce: memo(() => [choices.get(), policy], settingsInForce),
    learned: memo(() => [learning.get()], readLearnedTable),
    problems: () => [...[...mirrors, normal.session].flatMap((one) => one.problem() ?? []), ...managedLists.problems],
  };
}

/** Most users have no such lists, and are spared the code that reads them. */
async function readManagedLists(policy: ManagedPolicy, packs: PackStore): Promise<ManagedLists> {
  const { allowedSites, blockedSites, protectedDomains, blockLists } = policy;
  if ([allowedSites, blockedSites, protectedDomains, blockLists].every(({ length }) => length === 0))
    return NO_MANAGED_LISTS;
  const { managedListsOf } = await import('./managed-lists.ts');
  return packs.load('lists').then(({ hosting }) => managedListsOf(policy, hosting));
}

function differ(one: readonly string[], other: readonly string[]): boolean {
  return one.length !== other.length || one.some((item, place) => item !== other[place]);
}
