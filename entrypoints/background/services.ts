import type { StagedEngine } from '../../core/assemble-engine.ts';
import type { Judgement, SearchPlacement } from '../../core/judgement.ts';
import type { Pack } from '../../core/pack/pack.ts';
import type { ManagedPolicy } from '../../core/settings/managed-policy.ts';
import type { Settings } from '../../core/settings/settings.ts';
import type { Grant } from '../../core/trust/grants.ts';
import type { Lists } from '../../core/trust/lists.ts';
import type { Visit } from '../../core/visit.ts';
import type { Events } from './events.ts';
import type { Stage } from './pack-store/stages.ts';
import type { SubscribedLists } from './profile/subscribed-lists.ts';
import type { Records } from './records/records.ts';

/** What the parts of the background offer each other. */

export interface PackStore {
  /** The pack in use, with the sections of that stage read. Rejects when neither the stored nor the bundled pack opens. */
  load(stage: Stage): Promise<Pack>;
  /** The pack that came with this build, as the base for a ranking. */
  bundled(): Promise<Pack>;
  /** Swaps the stored pack in one transaction; null goes back to the bundled one. A failure keeps the old pack. */
  replace(bytes: ArrayBuffer | null): Promise<void>;
  onChange(listener: () => void): void;
}

export type ProfileChange =
  | 'settings'
  | 'policy'
  | 'pause'
  /** The user's allowed or blocked list. */
  | 'user-lists'
  | 'protected'
  | 'blacklist'
  | 'session'
  /** Going on, or an answer to the guard, was given or taken back. */
  | 'trust'
  | 'local'
  | 'community'
  /** "Forget everything": each feature drops what it keeps for itself. */
  | 'forgotten';

/** The user's settings and lists. Reads are synchronous once `ready`; what a private window does stays in memory. */
export interface Profile {
  /** Never rejects: unreadable parts fall back to defaults. */
  ready: Promise<void>;
  /** The user's choices under the administrator's. */
  settings(): Settings;
  managed(): ManagedPolicy;
  lists(isPrivate: boolean): Lists;
  /** `lists` knows their entries for an address only once `load` has read them. */
  subscribed: SubscribedLists;
  /** The user's and the administrator's blocked entries in canonical form, for the browser's rules. */
  blockedEntries(): string[];
  /** Added by the user or the administrator, or relied on according to history. */
  protectedDomains(): string[];
  /** The paper's relaxed whitelist, by site. */
  relaxedList(): ReadonlyMap<string, number>;
  setCommunityList(list: ReadonlyMap<string, number>): Promise<void>;
  /** When the pause ends, or null. */
  pausedUntil(): number | null;
  /** Notes a navigation's verdict in the blacklist, recent blocks or session whitelist. Takes effect at once. */
  record(judgement: Judgement, isPrivate: boolean): void;
  /** Waives the block, and resolves once that is in force. `always` counts only where `mayGoOnAlways`. */
  goOn(judgement: Judgement, isPrivate: boolean, options?: { always?: boolean }): Promise<void>;
  leftBefore(judgement: Judgement, isPrivate: boolean): boolean;
  /** Stores an answer to the guard's question. */
  answer(answer: Grant, isPrivate: boolean): Promise<void>;
  /** Newest last. */
  recentBlocks(isPrivate: boolean): Judgement[];
  /** Listeners are awaited, so a change has taken effect everywhere when the call that made it resolves. */
  onChange(listener: (change: ProfileChange) => void | Promise<void>): void;
}

export interface SearchEvidence {
  /** The organic result that the user just clicked in this tab or its opener, if `url` is that result. */
  resultFor(url: string, tabId: number): Promise<SearchPlacement | undefined>;
  /** The opt-in search. Undefined when it is off, fails or is late. Never called for a private window. */
  ask(domain: string): Promise<SearchPlacement | undefined>;
  /** The search feature, which starts late, gives `ask` its service. */
  askThrough(ask: SearchEvidence['ask']): void;
}

export interface Judge {
  engineFor(stage: Stage): Promise<StagedEngine>;
  /** The verdict on an address alone, with the profile's lists. `afresh` leaves out the remembered blocks. */
  address(url: string, isPrivate: boolean, visit?: Visit, options?: { afresh?: boolean }): Promise<Judgement>;
}

export interface Services {
  packs: PackStore;
  profile: Profile;
  search: SearchEvidence;
  judge: Judge;
  records: Records;
  events: Events;
}
