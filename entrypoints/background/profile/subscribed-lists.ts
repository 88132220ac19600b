import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { SHARD_COUNT, shardsFor, subscribedTo } from '../../../core/subscriptions/list-table.ts';
import { NOT_SUBSCRIBED, type Subscribed } from '../../../core/trust/lists.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { memo } from '../memo.ts';
import { type Mirror, mirror } from '../storage/mirror.ts';
import { MESSAGE } from '../storage/stored-value.ts';

const SUBSCRIPTION = v.object({
  /** Random. It also seeds the list's hash. */
  id: v.number(),
  name: v.string(),
  /** Null for a list from a file. */
  url: v.nullable(v.string()),
  isManaged: v.boolean(),
  isOn: v.boolean(),
  count: v.number(),
  skipped: v.number(),
  /** When its table was written; 0 until the first download. */
  compiledAt: v.number(),
  /** When the table was last known to be the source's latest. */
  freshAt: v.number(),
  nextAt: v.number(),
  /** How many tries in a row have failed, and why the last did. */
  failures: v.number(),
  error: v.nullable(MESSAGE),
  /** What the last download said of itself, and the pack that it was compiled with. */
  source: v.optional(
    v.object({ headers: v.record(v.string(), v.string()), endsLine: v.boolean(), packId: v.number() }),
  ),
  /** Since when the downloads have looked cut short. */
  shortSince: v.optional(v.number()),
});

export type Subscription = v.InferOutput<typeof SUBSCRIPTION>;

/**
 * The subscribed lists and their tables, a key for each shard. They are in `storage.local` and not in IndexedDB, because
 * Chromium's private windows share only that, and because a start of the worker has opened it already.
 */
export interface SubscribedLists {
  records: Mirror<Subscription[]>;
  isAnyOn(): boolean;
  /** Reads the few shards that judging an address needs. Never rejects. */
  load(parts: UrlParts | null): Promise<void>;
  /** It knows only the addresses that were loaded. */
  inForce(): Subscribed;
  /** Differs whenever the lists in force do. */
  edition(): string;
  /** See `heldPlacesOf`. */
  heldPlaces(): Promise<string[]>;
  /** Swaps a list's table in one write. With no shards, removes it. */
  writeTable(id: number, shards: readonly string[], heldPlaces: readonly string[]): Promise<void>;
}

const keyOf = (id: number, part: number | 'held'): string => `list.${id.toString(36)}.${part}`;
const textOf = (stored: unknown): string => (typeof stored === 'string' ? stored : '');
const inUse = (records: Subscription[]): Subscription[] => records.filter(({ isOn, count }) => isOn && count > 0);
const editionOf = (records: Subscription[]): string =>
  inUse(records)
    .map(({ id, compiledAt }) => `${id} ${compiledAt}`)
    .join();

export function openSubscribedLists(onChange: () => Promise<void>): SubscribedLists {
  const { local } = browser.storage;
  const records: Mirror<Subscription[]> = mirror(
    { key: 'subscriptions', version: 1, schema: v.array(SUBSCRIPTION), fallback: [] },
    async (before) => {
      if (editionOf(before) !== editionOf(records.get())) await onChange();
    },
  );
  const current = memo(() => [records.get()], inUse);
  /** The shards that have been read. They follow each write, so that a swap leaves no moment without them. */
  const shards = new Map<string, string>();
  on('localChanged', (changes) => {
    for (const key of shards.keys()) if (key in changes) shards.set(key, textOf(changes[key].newValue));
  });

  return {
    records,
    isAnyOn: () => current().length > 0,
    async load(parts) {
      const keys = current().flatMap(({ id }) => shardsFor(parts, id).map((place) => keyOf(id, place)));
      const unread = [...new Set(keys)].filter((key) => !shards.has(key));
      if (unread.length === 0) return;
      const stored = await local.get(unread).catch(logFault('reading a block list'));
      for (const key of stored ? unread : []) if (!shards.has(key)) shards.set(key, textOf(stored?.[key]));
    },
    inForce: memo(
      () => [current()],
      (lists) =>
        lists.length === 0
          ? NOT_SUBSCRIBED
          : subscribedTo(lists.map(({ id, name }) => ({ name, seed: id, shard: (at) => shards.get(keyOf(id, at)) }))),
    ),
    edition: () => editionOf(records.get()),
    async heldPlaces() {
      const stored = await local.get(current().map(({ id }) => keyOf(id, 'held')));
      return Object.values(stored).flatMap((lines) => textOf(lines).match(/.+/g) ?? []);
    },
    async writeTable(id, table, heldPlaces) {
      const items = Array.from({ length: SHARD_COUNT }, (_, place) => [keyOf(id, place), table[place] ?? '']);
      items.push([keyOf(id, 'held'), heldPlaces.join('\n')]);
      await local.set(Object.fromEntries(items.filter(([, text]) => text !== '')));
      await local.remove(items.filter(([, text]) => text === '').map(([key]) => key));
      for (const [key, text] of items) if (shards.has(key)) shards.set(key, text);
    },
  };
}
