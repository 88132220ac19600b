import type { Judgement } from '../core/judgement.ts';
import type { Message } from '../core/message.ts';
import type { MessageKey } from '../core/message-key.ts';
import type { SettingChange } from '../core/settings/change-choices.ts';
import type { Choices, SettingsInForce } from '../core/settings/choices.ts';
import type { Grant } from '../core/trust/grants.ts';
import type { Terms } from '../core/trust/sources.ts';

/** `THRESHOLDS` has the limits of each threshold. */
export interface SettingsView extends SettingsInForce {
  /** The administrator forbids going on, pausing and the allowed list. Every setting is then locked. */
  preventOverride: boolean;
  /** Stored data that is damaged or from a newer version, writes that failed, and managed entries left out. Usually empty. */
  problems: Message[];
}

/** A preset drops the user's own thresholds and method. Those given with it then apply on top. */
export type SettingsChange = Partial<Choices>;

export type EditableList = 'allowed' | 'blocked' | 'protected';
export type ListName = EditableList | 'learned';

/**
 * - `user`: added by the user.
 * - `managed`: added by the administrator. Locked.
 * - `blacklist`: in `blocked`, a site that we blocked. Once removed it is judged afresh.
 * - `history`: in `learned`, a site trusted from history; in `protected`, one that the user relies on.
 *   Once removed it never returns to that list.
 * - `went-on`: in `allowed`, a host or site whose warning the user passed.
 * - `vouched`: in `allowed`, a site of which the user told the guard "I trust this site".
 */
export type EntrySource = 'user' | 'managed' | 'blacklist' | 'history' | 'went-on' | 'vouched';

export interface ListRow {
  /** In canonical form, so in punycode. */
  entry: string;
  source: EntrySource;
  locked: boolean;
  /** For `history`: 0 (known longest) to 4, or 8 for a site that was only met. */
  score: number | null;
  /** For `blacklist`: why and when. */
  block: RecentBlock | null;
  /** For `went-on` and `vouched`. */
  lasts?: Terms['lasts'];
}

export interface ListPage {
  rows: ListRow[];
  /** How many rows match the search. */
  matching: number;
  /** How many rows the list has. */
  total: number;
}

export interface RecentBlock {
  /** Its URL has no query or fragment, and a very long one is cut short. */
  judgement: Judgement;
  blockedAt: number;
}

/** What came of adding one entry. */
export interface Addition {
  entry: string;
  /** False when the list had it already. */
  isNew: boolean;
  /** What else there is to know, such as that a block was removed. */
  notes: Message[];
  /** Where the entry has no effect, because a narrower or a managed one wins. */
  exceptions: Message[];
}

/** A removed row, with all that went with it. The page keeps it for `undoRemoval`. */
export interface Removal {
  list: ListName;
  entry: string;
  source: EntrySource;
  grants: Grant[];
  blocks: RecentBlock[];
  /** See `learned-table.ts`. */
  learnedLines: string[];
  reliedOn: string[];
}

/** What restoring a backup would do. */
export interface RestorePreview {
  settings: SettingChange[];
  additions: { label: MessageKey; entries: string[] }[];
  /** The backup allows or trusts these, but the user now blocks them. They stay blocked unless overruled. */
  nowBlocked: string[];
  /** The reverse. */
  nowAllowed: string[];
  /** Anything else that it does, in sentences. */
  changes: Message[];
  /** What the backup does not hold, or may not change. */
  leftOut: Message[];
  /** It turns on something that sends site names, for which Firefox needs the user's consent. */
  startsSharing: boolean;
}

export interface Restored extends RestorePreview {
  /** Why parts of the backup could not be restored. Usually empty. */
  failures: Message[];
}

export interface SiteChoice extends Addition {
  /** False for a choice made in a private window, which ends with private browsing. */
  lasting: boolean;
}

export interface HistoryProgress {
  /** `off`: the history layer is switched off. `failed`: the browser would not give its history, or storage is full. */
  state: 'building' | 'done' | 'off' | 'failed';
  /** 0 to 1. */
  fraction: number;
  /** How many sites the local whitelist holds. */
  learned: number;
}

/** The largest list that is read. Check a file's size before sending it. */
export const MAX_IMPORT_BYTES = 8 * 1024 * 1024;

/** Every change has taken effect when its request resolves. A refused one changes nothing. */
declare module './requests.ts' {
  interface Requests {
    viewSettings: (input: null) => SettingsView;
    changeSettings: (input: SettingsChange) => SettingsView;
    /** Back to the default settings. The lists stay. */
    resetSettings: (input: null) => SettingsView;

    /** `search` is part of an entry, in Unicode or punycode, or a link that it covers. `limit` is at most 500. */
    viewList: (input: { list: ListName; search: string; offset: number; limit: number }) => ListPage;
    /** `text` is a URL, host, address or range as typed. Adding to `allowed` removes from `blocked`, and the reverse. */
    addToList: (input: { list: EditableList; text: string }) => Addition;
    removeFromList: (input: { list: ListName; entry: string; source: EntrySource }) => Removal;
    undoRemoval: (input: Removal) => null;
    /** The user's own entries, or the learned sites, as a text file that `importList` reads. */
    exportList: (input: { list: ListName }) => { text: string };
    /** All that the user chose, as a JSON file. It holds no keys or tokens, and nothing learned from history. */
    exportBackup: (input: null) => { text: string; leftOut: Message[] };
    previewRestore: (input: { base64: string }) => RestorePreview;
    /** Takes the backup's settings, and adds its entries to those already there. Gives what it did. */
    restoreBackup: (input: { base64: string; overrule?: boolean }) => Restored;

    /** Newest first, at most 20. A private window sees only its own. */
    recentBlocks: (input: { isPrivate: boolean }) => RecentBlock[];
    alwaysAllowSite: (input: { url: string; isPrivate: boolean }) => SiteChoice;
    blockSite: (input: { url: string; isPrivate: boolean }) => SiteChoice;
    /** 1 to 1,440 whole minutes. Closing the browser ends a pause too. */
    pause: (input: { minutes: number }) => { until: number };
    resume: (input: null) => null;

    /** Ask again while it is `building`. */
    historyProgress: (input: null) => HistoryProgress;
    /** Reads the whole history again, also what came before "forget everything". Resolves once it has begun. */
    relearnHistory: (input: null) => HistoryProgress;
    /** Erases the settings, the lists and all that was learned. Only later visits are learned from then on. */
    forgetEverything: (input: null) => null;
  }
}
