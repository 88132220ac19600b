import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import { withStartCopies } from './start-copies.ts';

/** Somewhere to keep JSON by key. One `set` is stored whole or not at all. */
export interface StorageArea {
  get(key: string): Promise<unknown>;
  set(items: Record<string, unknown>): Promise<void>;
  remove(keys: string[]): Promise<void>;
  /** Hears of every write to `key`, from this worker or another. */
  watch(key: string, listener: () => void): void;
}

/** In memory until the browser closes or the extension is updated. Chromium's private worker shares it. */
export const MEMORY: StorageArea = browserArea('session');

/** On disk. Chromium's private worker shares it with the normal one. */
export const DISK: StorageArea = withStartCopies(browserArea('local'), MEMORY);

function browserArea(area: 'local' | 'session'): StorageArea {
  let batch: { keys: string[]; items: Promise<Record<string, unknown>> } | null = null;

  /** Keys asked for in the same turn share one trip to the browser, which shortens the worker's start. */
  async function get(key: string): Promise<unknown> {
    // Firefox reads the keys of one call from its disk one after another.
    if (import.meta.env.FIREFOX && area === 'local') return (await browser.storage.local.get(key))[key];
    if (!batch) {
      const keys: string[] = [];
      const items = Promise.resolve().then(() => {
        batch = null;
        return browser.storage[area].get(keys);
      });
      batch = { keys, items };
    }
    batch.keys.push(key);
    return (await batch.items)[key];
  }

  return {
    get,
    set: (items) => browser.storage[area].set(items),
    remove: (keys) => browser.storage[area].remove(keys),
    watch: (key, listener) =>
      on(`${area}Changed`, (changes) => {
        if (key in changes) listener();
      }),
  };
}
