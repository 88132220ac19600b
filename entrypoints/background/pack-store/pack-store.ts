import { openPack, type Pack } from '../../../core/pack/pack.ts';
import { createListeners } from '../events.ts';
import { logFault } from '../fault-log.ts';
import type { PackStore } from '../services.ts';
import { withTimeout } from '../timeout.ts';
import { type Stage, sectionsOf } from './stages.ts';
import { openStoredPack, type PackDatabase, type StoredPack, storePack } from './stored-pack.ts';

export interface BundledPack {
  buildId: number;
  read(): Promise<ArrayBuffer>;
}

/** A damaged IndexedDB can hang rather than fail. */
const DATABASE_DEADLINE_MS = 2000;

const inMemory = (pack: Pack): StoredPack => ({ pack, has: () => true, load: async () => {} });

/** Starts loading at once. After an update the new bundled pack is in use, and the ranking feature adds to it again. */
export function createPackStore(database: PackDatabase, source: BundledPack): PackStore {
  const listeners = createListeners('following a new pack');
  const bundled = async (): Promise<Pack> => openPack(await source.read());
  const inTime = <Value>(read: Promise<Value>): Promise<Value | undefined> =>
    withTimeout(DATABASE_DEADLINE_MS, read, 'reading the stored pack');

  async function restoreBundled(): Promise<StoredPack> {
    const pack = await bundled();
    navigator.locks.request('pack', () => storePack(database, pack)).catch(logFault('storing the pack'));
    return inMemory(pack);
  }

  async function open(): Promise<StoredPack> {
    const stored = await inTime(openStoredPack(database));
    if (stored?.pack.buildId === source.buildId) return stored;
    // An old pack protects better than none.
    return restoreBundled().catch((error) => stored ?? Promise.reject(error));
  }

  let current = open();
  let replacing: Promise<unknown> = Promise.resolve();
  current.catch(logFault('loading the pack'));

  function adopt(next: Promise<StoredPack>): void {
    current = next;
    next.then(() => listeners.tell(), logFault('loading the pack'));
  }

  async function load(stage: Stage): Promise<Pack> {
    const from = current;
    const stored = await from;
    const names = sectionsOf(stage, stored.pack);
    if (stored.has(names) || (await inTime(stored.load(names).then(() => true)))) return stored.pack;
    // The sections of a pack that is being swapped in are no damage.
    await replacing;
    if (current === from) adopt(restoreBundled());
    return load(stage);
  }

  return {
    load,
    bundled,
    async replace(bytes) {
      const pack = bytes ? openPack(bytes) : await bundled();
      await Promise.allSettled([current]);
      const swap = navigator.locks.request('pack', async () => {
        await storePack(database, pack);
        adopt(Promise.resolve(inMemory(pack)));
      });
      replacing = Promise.allSettled([swap]);
      await swap;
    },
    onChange: listeners.add,
  };
}
