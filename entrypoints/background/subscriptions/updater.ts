import { unpack } from '../../../core/files/unpack.ts';
import { type Message, UserError } from '../../../core/message.ts';
import {
  type CompiledList,
  createListCompiler,
  MAX_SUBSCRIBED_ENTRIES,
} from '../../../core/subscriptions/compile-list.ts';
import { listAddressOf, looksCut, SHORT_FOR_GOOD_MS, waitAfter } from '../../../core/subscriptions/update-rules.ts';
import { download, keepAwake } from '../download.ts';
import { logFault } from '../fault-log.ts';
import { inSlices, pauseBetweenSlices } from '../pack-store/in-slices.ts';
import type { SubscribedLists, Subscription } from '../profile/subscribed-lists.ts';
import type { PackStore } from '../services.ts';
import type { Exposures } from './exposures.ts';

const MAX_LISTS = 20;
const LONGEST_NAME = 60;
/** What a reply says of itself, and the header that asks whether that has changed. */
const VALIDATORS = { etag: 'if-none-match', 'last-modified': 'if-modified-since' };

/** Changes the lists and their tables. Whatever fails, a list's old table stays in use. */
export interface Updater {
  /** Gives the id of the list at `url`, which is empty until it is updated. */
  add(url: URL, isManaged: boolean): Promise<number>;
  addFile(name: string, bytes: Uint8Array): Promise<Subscription>;
  /** Never rejects: a failure is noted on the list. */
  update(id: number): Promise<void>;
  isUpdating(id: number): boolean;
  amend(id: number, change: Partial<Subscription>): Promise<void>;
  remove(id: number): Promise<void>;
}

export function createUpdater(lists: SubscribedLists, packs: PackStore, exposures: Exposures): Updater {
  const { records } = lists;
  const updates = new Map<number, { done: Promise<void>; stop: AbortController }>();
  const find = (id: number): Subscription | undefined => records.get().find((list) => list.id === id);

  function amend(id: number, change: Partial<Subscription>): Promise<void> {
    return records.commit((all) => all.map((list) => (list.id === id ? { ...list, ...change } : list)));
  }

  function insert(list: Subscription): Promise<void> {
    return records.commit((all) => {
      if (all.some(({ id, url }) => id === list.id || (url !== null && url === list.url))) return all;
      if (!list.isManaged && all.length >= MAX_LISTS) throw new UserError('subscription_too_many', MAX_LISTS);
      return [...all, list];
    });
  }

  async function compile(id: number, text: Uint8Array, signal?: AbortSignal): Promise<CompiledList> {
    const compiler = createListCompiler(await packs.load('lists'), id, await exposures.watchedSites());
    await inSlices(compiler.push(text), signal);
    return inSlices(compiler.end(), signal);
  }

  function swap(id: number, compiled: CompiledList, change: Partial<Subscription>): Promise<void> {
    const { count, skipped, shards, heldPlaces, found } = compiled;
    return navigator.locks.request('list-tables', async () => {
      const list = find(id);
      if (!list) return;
      // The user's own lists must not keep the administrator's from being updated.
      const others = records.get().filter((other) => other !== list && (other.isManaged || !list.isManaged));
      if (others.reduce((sum, other) => sum + other.count, count) > MAX_SUBSCRIBED_ENTRIES)
        throw new UserError('subscription_too_large', MAX_SUBSCRIBED_ENTRIES);
      await lists.writeTable(id, shards, heldPlaces).catch(refuseAsUnstored);
      await amend(id, { ...change, count, skipped, compiledAt: Date.now() });
      await exposures.tell(found, change.name ?? list.name);
    });
  }

  async function fetchAndSwap(list: Subscription, url: URL, signal: AbortSignal): Promise<void> {
    const { id, source } = list;
    const packId = (await packs.load('lists')).buildId;
    // Another release has other shared hosts and another whitelist, so it compiles the list anew.
    const conditions = source?.packId === packId ? source.headers : {};
    const { response, bytes } = await download(url, { signal, headers: conditions });
    if (response.redirected) listAddressOf(response.url.split('?', 1)[0]);
    const fresh = (): Partial<Subscription> => ({ ...succeeded(), shortSince: undefined });
    if (response.status === 304 && Object.keys(conditions).length > 0) return amend(id, fresh());

    const text = await unpack(bytes, pauseBetweenSlices(signal));
    if (/^\s*</.test(new TextDecoder().decode(text.subarray(0, 256)))) throw new UserError('subscription_is_page');
    const compiled = await compile(id, text, signal);
    const size = { count: compiled.count, endsLine: text.subarray(-2).includes(0x0a) };
    const { shortSince = Date.now() } = list;
    const before = { count: list.count, endsLine: source?.endsLine ?? false };
    if (looksCut(before, size, response.headers.has('content-length')) && Date.now() - shortSince < SHORT_FOR_GOOD_MS) {
      await amend(id, { shortSince });
      throw new UserError('subscription_cut', size.count);
    }
    const headers = Object.fromEntries(
      Object.entries(VALIDATORS).flatMap(([given, asked]) => {
        const value = response.headers.get(given);
        return value ? [[asked, value]] : [];
      }),
    );
    const name = compiled.title ?? list.name;
    await swap(id, compiled, { ...fresh(), name, source: { headers, endsLine: size.endsLine, packId } });
  }

  async function tryUpdate(id: number, signal: AbortSignal): Promise<void> {
    const list = find(id);
    if (!list?.url) return;
    try {
      // Noted as a failure first, so that a list which stops the worker is not tried again at each start.
      const failures = list.failures + 1;
      await amend(id, { failures, nextAt: Date.now() + waitAfter(failures, Math.random()) });
      await fetchAndSwap(list, listAddressOf(list.url), signal);
    } catch (error) {
      if (!signal.aborted) await amend(id, { error: reasonOf(error) }).catch(logFault('updating a block list'));
    }
  }

  function remove(id: number): Promise<void> {
    updates.get(id)?.stop.abort();
    return navigator.locks.request('list-tables', async () => {
      await lists.writeTable(id, [], []);
      await records.commit((all) => all.filter((list) => list.id !== id));
    });
  }

  return {
    amend,
    remove,
    isUpdating: (id) => updates.has(id),
    async add(url, isManaged) {
      const list = { ...newList(url.hostname + url.pathname.replace(/^.*(?=\/)|\/$/g, ''), url.href), isManaged };
      await insert(list);
      return records.get().find((other) => other.url === url.href)?.id ?? list.id;
    },
    async addFile(fileName, bytes) {
      const name = fileName.slice(0, LONGEST_NAME);
      const earlier = records.get().find((other) => other.url === null && other.name === name);
      const list = earlier ?? newList(name, null);
      const compiling = unpack(bytes, pauseBetweenSlices()).then((text) => compile(list.id, text));
      keepAwake(compiling);
      const compiled = await compiling;
      await insert(list);
      await swap(list.id, compiled, { ...succeeded(), isOn: true }).catch(async (error) => {
        if (!earlier) await remove(list.id);
        throw error;
      });
      return find(list.id) ?? list;
    },
    update(id) {
      const running = updates.get(id);
      if (running) return running.done;
      const stop = new AbortController();
      // One at a time, which bounds the memory.
      const done = navigator.locks
        .request('list-updates', () => tryUpdate(id, stop.signal))
        .then(() => void updates.delete(id));
      updates.set(id, { done, stop });
      keepAwake(done);
      return done;
    },
  };
}

function newList(name: string, url: string | null): Subscription {
  const [id] = crypto.getRandomValues(new Uint32Array(1));
  const untried = { count: 0, skipped: 0, compiledAt: 0, freshAt: 0, nextAt: 0, failures: 0, error: null };
  return { id, name: name.slice(0, LONGEST_NAME), url, isManaged: false, isOn: true, ...untried };
}

function succeeded(): Partial<Subscription> {
  return { freshAt: Date.now(), nextAt: Date.now() + waitAfter(0, Math.random()), failures: 0, error: null };
}

function refuseAsUnstored(error: unknown): never {
  throw /quota|space/i.test(String(error)) ? new UserError('storage_full') : error;
}

function reasonOf(error: unknown): Message {
  if (error instanceof UserError) return error.reason;
  logFault('updating a block list')(error);
  return { key: 'request_failed', values: [String(error)] };
}
