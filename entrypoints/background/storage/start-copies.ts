import { logFault } from '../fault-log.ts';
import { afterStartUp } from '../start-up.ts';
import type { StorageArea } from './storage-area.ts';

/** The values on disk that a worker reads before its first verdict. */
const START_KEYS: readonly string[] = [
  'profile.settings',
  'profile.lists',
  'profile.trust',
  'profile.blocks',
  'profile.community',
  'history.learned',
  'history.exclusions',
  'subscriptions',
  'guard.answers',
];

/** In characters of JSON. A longer value is read from disk, so that the copies take little memory. */
const LONGEST_COPY = 200_000;

/** `value` is left out for a key that is not on disk. */
interface Copy {
  value?: unknown;
}

const copyKeyOf = (key: string): string => `copy:${key}`;

/**
 * `disk`, but the first read of each start value comes from a copy in `memory`. A worker starts many times a day, and
 * then makes one call for them all instead of waiting for the disk. Every later read, and so every edit, uses the disk.
 * A copy is removed before its value is written and made again afterwards, so a stop in between leaves no stale one.
 */
export function withStartCopies(disk: StorageArea, memory: StorageArea): StorageArea {
  const unread = new Set(START_KEYS);

  function renew(key: string): void {
    navigator.locks
      .request('start-copies', async () => {
        await memory.remove([copyKeyOf(key)]);
        const copy: Copy = { value: await disk.get(key) };
        if (JSON.stringify(copy).length <= LONGEST_COPY) await memory.set({ [copyKeyOf(key)]: copy });
      })
      .catch(logFault('using storage'));
  }

  async function get(key: string): Promise<unknown> {
    if (!unread.delete(key)) return disk.get(key);
    // Chromium's other worker writes too.
    disk.watch(key, () => renew(key));
    const copy = (await memory.get(copyKeyOf(key)).catch(() => undefined)) as Copy | undefined;
    if (copy) return copy.value;
    const value = await disk.get(key);
    afterStartUp(() => JSON.stringify({ value }).length <= LONGEST_COPY && renew(key));
    return value;
  }

  function write(keys: string[], change: () => Promise<void>): Promise<void> {
    const copyKeys = keys.filter((key) => START_KEYS.includes(key)).map(copyKeyOf);
    if (copyKeys.length === 0) return change();
    return navigator.locks.request('start-copies', () => memory.remove(copyKeys).then(change));
  }

  return {
    get,
    set: (items) => write(Object.keys(items), () => disk.set(items)),
    remove: (keys) => write(keys, () => disk.remove(keys)),
    watch: disk.watch,
  };
}
