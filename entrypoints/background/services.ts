import type { Engine } from '../../core/engine.ts';
import type { Judgement, SearchPlacement } from '../../core/judgement.ts';
import type { Pack } from '../../core/pack/pack.ts';
import type { PageFacts } from '../../core/page/facts.ts';
import type { ManagedPolicy } from '../../core/settings/managed-policy.ts';
import type { Settings } from '../../core/settings/settings.ts';
import type { GuardChoice } from '../../core/trust/guard-answers.ts';
import type { Lists } from '../../core/trust/lists.ts';
import type { Visit } from '../../core/visit.ts';
import type { Events } from './events.ts';
import type { Stage } from './pack-store/stages.ts';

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
  /** Whether to keep secrets from a page, going by its verdict and the user's answers. */
  needsGuard(judgement: Judgement, isPrivate: boolean): boolean;
  leftBefore(judgement: Judgement, isPrivate: boolean): boolean;
  /** Records an answer to the guard. Rejects when the site may not be trusted. */
  answer(judgement: Judgement, choice: GuardChoice, isPrivate: boolean): Promise<void>;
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

export interface Navigation {
  url: string;
  /** -1 when unknown. */
  tabId: number;
  isPrivate: boolean;
  typed: boolean;
  /** See `Visit.midFlow`. */
  midFlow?: boolean;
}

export interface PageReport extends Pick<Navigation, 'url' | 'tabId' | 'isPrivate'> {
  facts: PageFacts;
  /** It comes from another site's frame, whose address `url` then is. */
  isForeign: boolean;
}

export interface Judge {
  /** Runs synchronous work that changes nothing, reading only the pack's sections that it needs. */
  withEngine<Result>(work: (engine: Engine) => Result): Promise<Result>;
  /** Judges with the profile's lists. Records nothing and asks nobody. */
  look(url: string, isPrivate: boolean, visit?: Visit): Promise<Judgement>;
  /** Judges with the search evidence too, and records the result. */
  navigation(navigation: Navigation): Promise<Judgement>;
  /** For a URL that a tab has already set out for. It counts as a clicked `navigation` unless it was judged on the way. */
  arrival(url: string, tabId: number, isPrivate: boolean, midFlow?: boolean): Promise<Judgement>;
  /** Like `look`, with the evidence that the tab's last navigation had if that was to the same site. */
  inTab(url: string, tabId: number, isPrivate: boolean): Promise<Judgement>;
  /** The verdict on the page that a tab shows, with the evidence that it was opened with. */
  ofTab(tabId: number): Promise<Judgement | null>;
  /** Judges a page that was read, which `inTab` and `ofTab` then include. Null unless its verdict has got worse. */
  page(report: PageReport): Promise<Judgement | null>;
  /** Hears when reading a tab's page, or a frame in it, has made its verdict worse. */
  onPageVerdict(listener: (tabId: number) => void): void;
}

export interface Services {
  packs: PackStore;
  profile: Profile;
  search: SearchEvidence;
  judge: Judge;
  events: Events;
}
