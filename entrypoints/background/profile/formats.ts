import * as v from 'valibot';
import type { Judgement } from '../../../core/judgement.ts';
import { type Choices, DEFAULT_CHOICES } from '../../../core/settings/choices.ts';
import { POLICY_NAMES } from '../../../core/settings/settings.ts';
import { SWITCH_NAMES } from '../../../core/settings/switches.ts';
import { PRESETS, type PresetName, THRESHOLD_NAMES } from '../../../core/settings/thresholds.ts';
import { GRANT_SOURCES, type Grant } from '../../../core/trust/grants.ts';
import type { SessionCause } from '../../../core/trust/history/remember-verdict.ts';
import type { BlacklistEntry } from '../../../core/trust/lists.ts';
import type { EditableList } from '../../../protocol/profile-requests.ts';
import { MEMORY } from '../storage/storage-area.ts';
import type { StoredFormat } from '../storage/stored-value.ts';

/** The user's own lists, in one value so that a move from one to another is a single write. */
export type UserLists = Record<EditableList, string[]>;

export interface SessionEntry {
  site: string;
  /** Only release 1.0 kept `went-on` here. */
  cause: SessionCause;
  at: number;
  /** For `went-on`: false when the block was the user's own. */
  lasts?: boolean;
}

/** Each list has its newest last. */
export interface Blocks {
  blacklist: BlacklistEntry[];
  recent: BlacklistEntry[];
  /** The `visitKey` of each day and site whose visit ended on our warning. */
  warned: string[];
  /** Likewise where there was doubt that the address does not show. */
  doubted: string[];
  /** When the history's newest visit was, as of the newest block. See `forget-blocks.ts`. */
  witness?: number;
  /** The pack and the settings that the blacklist was last checked against. */
  judgedWith?: string;
}

/** A plain loop: these lists are long, and are read before the first verdict. */
export const STRINGS: v.GenericSchema<unknown, string[]> = v.custom<string[]>(
  (input) => Array.isArray(input) && input.every((item) => typeof item === 'string'),
);

const JUDGEMENT_OUTLINE = v.object({
  ...v.entriesFromList(['url', 'verdict', 'layer', 'site', 'scope'], v.string()),
  ...v.entriesFromList(['findings', 'clues'], v.array(v.object({}))),
});

const BLOCK_LIST = v.array(
  v.object({ judgement: v.custom<Judgement>((input) => v.is(JUDGEMENT_OUTLINE, input)), blockedAt: v.number() }),
);

export const CHOICES: StoredFormat<Choices> = {
  key: 'profile.settings',
  version: 1,
  schema: v.object({
    preset: v.picklist(Object.keys(PRESETS) as PresetName[]),
    policy: v.picklist(POLICY_NAMES),
    thresholds: v.object(v.entriesFromList(THRESHOLD_NAMES, v.exactOptional(v.number()))),
    layers: v.object(v.entriesFromList(SWITCH_NAMES, v.exactOptional(v.boolean()))),
  }),
  fallback: DEFAULT_CHOICES,
};

export const SESSION: StoredFormat<SessionEntry[]> = {
  key: 'profile.session',
  version: 1,
  schema: v.array(
    v.object({
      site: v.string(),
      cause: v.picklist(['went-on', 'allowed', 'doubted']),
      at: v.number(),
      lasts: v.optional(v.boolean()),
    }),
  ),
  fallback: [],
};

export const BLOCKS: StoredFormat<Blocks> = {
  key: 'profile.blocks',
  version: 1,
  schema: v.object({
    blacklist: BLOCK_LIST,
    recent: BLOCK_LIST,
    warned: STRINGS,
    doubted: v.optional(STRINGS, []),
    witness: v.optional(v.number()),
    judgedWith: v.optional(v.string()),
  }),
  fallback: { blacklist: [], recent: [], warned: [], doubted: [] },
};

/** The grants that outlast the browser. While it is missing, release 1.0's have yet to be moved here. */
export const GRANTS: StoredFormat<Grant[]> = {
  key: 'profile.trust',
  version: 1,
  schema: v.array(
    v.object({
      source: v.picklist(GRANT_SOURCES),
      key: v.string(),
      at: v.number(),
      despiteBlock: v.optional(v.boolean()),
      wasUnfamiliar: v.optional(v.boolean()),
    }),
  ),
  fallback: [],
};

export const PASSING_GRANTS: StoredFormat<Grant[]> = { ...GRANTS, key: 'profile.passing-trust', area: MEMORY };

export const COMMUNITY_LIST: StoredFormat<[site: string, score: number][]> = {
  key: 'profile.community',
  version: 1,
  schema: v.custom<[string, number][]>(
    (input) => Array.isArray(input) && input.every((row) => typeof row?.[0] === 'string' && typeof row[1] === 'number'),
  ),
  fallback: [],
};

/** When the pause ends. */
export const PAUSE: StoredFormat<number> = {
  key: 'profile.pause',
  version: 1,
  schema: v.number(),
  fallback: 0,
  area: MEMORY,
};
