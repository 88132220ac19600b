import * as v from 'valibot';
import { MEMORY } from '../storage/storage-area.ts';
import type { StoredFormat } from '../storage/stored-value.ts';
import { STRINGS } from './formats.ts';

export interface StoredLearning {
  /** The A, B, V and R that gave the scores, as `45/30/10/7`. */
  scoredWith: string;
  /** See `learned-table.ts`. */
  table: string;
  reliedOn: string[];
}

/** What the user has told us not to learn. */
export interface Exclusions {
  /** When they last had everything forgotten. */
  forgottenAt: number;
  /** Visits before this time are not read. */
  since: number;
  unlearned: string[];
  unprotected: string[];
}

/** A reading of the history, which goes backwards a day at a time. */
export interface Checkpoint {
  /** When this run of the browser, or of this version of the extension, began. */
  browserStart: number;
  /** All that the reading depends on. When that changes, it starts again. */
  basis: string;
  state: 'building' | 'done' | 'failed';
  daysRead: number;
  /** See `usage-table.ts`. */
  usage: string;
  /** When the newest visit was as the reading began. See `wasCleared` in `history-reader.ts`. */
  newestVisit?: number;
}

export const LEARNING: StoredFormat<StoredLearning> = {
  key: 'history.learned',
  version: 2,
  schema: v.object({ scoredWith: v.string(), table: v.string(), reliedOn: STRINGS }),
  fallback: { scoredWith: '', table: '', reliedOn: [] },
};

export const EXCLUSIONS: StoredFormat<Exclusions> = {
  key: 'history.exclusions',
  version: 1,
  schema: v.object({ forgottenAt: v.number(), since: v.number(), unlearned: STRINGS, unprotected: STRINGS }),
  fallback: { forgottenAt: 0, since: 0, unlearned: [], unprotected: [] },
};

/** In memory only: it names every site in the history, and its absence marks a new run of the browser. */
export const CHECKPOINT: StoredFormat<Checkpoint | null> = {
  key: 'history.scan',
  version: 1,
  schema: v.object({
    browserStart: v.number(),
    basis: v.string(),
    state: v.picklist(['building', 'done', 'failed']),
    daysRead: v.number(),
    usage: v.string(),
    newestVisit: v.optional(v.number()),
  }),
  fallback: null,
  area: MEMORY,
};
