import { type IDBPDatabase, openDB } from 'idb';
import * as v from 'valibot';
import { UserError } from '../../../core/message.ts';
import { type Account, unexpired } from '../../../core/password-alarm/accounts.ts';
import { dayOf } from '../profile/days.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { MEMORY, type StorageArea } from '../storage/storage-area.ts';
import { storedValue } from '../storage/stored-value.ts';

interface Stored {
  /** One for all accounts, so that an entry needs only one slow hash. Empty until the first is learned. */
  salt: string;
  accounts: Account[];
}

export interface AccountStore {
  /** Leaves out those that have expired. */
  read(): Promise<Stored>;
  /** The salt, which is made if there is none. */
  salt(): Promise<string>;
  /** Also drops those that have expired. */
  update(change: (accounts: Account[]) => Account[]): Promise<void>;
  clear(): Promise<void>;
}

const NAME = 'password-alarm';
const STORE = 'values';

const STORED: v.GenericSchema<unknown, Stored> = v.object({
  salt: v.string(),
  accounts: v.array(
    v.object({
      id: v.string(),
      owner: v.object({ name: v.string(), domain: v.string() }),
      fingerprint: v.number(),
      day: v.number(),
      state: v.picklist(['new', 'retried', 'proven']),
      sharedWith: v.array(v.string()),
    }),
  ),
});

export function openAccountStore(): AccountStore {
  const area = IN_PRIVATE_WORKER ? MEMORY : openDatabase();
  const stored = storedValue({ key: NAME, version: 1, schema: STORED, fallback: { salt: '', accounts: [] }, area });
  const current = (accounts: Account[]): Account[] => unexpired(accounts, dayOf(Date.now()));
  /** The alarm races the next key, so it must not wait for storage each time. */
  let known: Promise<Stored> | undefined;
  const forget = (): void => {
    known = undefined;
  };
  stored.onChange(forget);

  async function update(change: (accounts: Account[]) => Account[]): Promise<void> {
    if (IN_PRIVATE_WORKER) throw new UserError('alarm_not_in_private');
    await stored.update(({ salt, accounts }) => ({ salt, accounts: change(current(accounts)) })).finally(forget);
  }

  return {
    update,
    async read() {
      known ??= stored.read();
      const { salt, accounts } = await known;
      const kept = current(accounts);
      if (kept.length < accounts.length && !IN_PRIVATE_WORKER) await update((rest) => rest);
      return { salt, accounts: kept };
    },
    salt: async () =>
      (await stored.update((old) => ({ ...old, salt: old.salt || crypto.randomUUID() })).finally(forget)).salt,
    clear: () => stored.clear().finally(forget),
  };
}

/**
 * IndexedDB, since Firefox lets content scripts read `storage.local`. Chromium's private worker cannot open it, so there
 * is a copy in `storage.session`, which that worker shares and no content script can read.
 */
function openDatabase(): StorageArea {
  async function using<Result>(use: (database: IDBPDatabase) => Promise<Result>): Promise<Result> {
    const database = await openDB(NAME, 1, { upgrade: (created) => created.createObjectStore(STORE) });
    return use(database).finally(() => database.close());
  }

  /** A read that fills the copy must not undo a write. */
  const inTurn = <Result>(task: () => Promise<Result>): Promise<Result> => navigator.locks.request(NAME, task);

  return {
    get: (key) =>
      inTurn(async () => {
        const copy = await MEMORY.get(key);
        if (copy !== undefined) return copy;
        const value = await using((database) => database.get(STORE, key));
        if (value !== undefined) await MEMORY.set({ [key]: value });
        return value;
      }),
    set: (items) =>
      inTurn(async () => {
        for (const [key, value] of Object.entries(items)) await using((database) => database.put(STORE, value, key));
        await MEMORY.set(items);
      }),
    remove: (keys) =>
      inTurn(async () => {
        await using((database) => Promise.all(keys.map((key) => database.delete(STORE, key))));
        await MEMORY.remove(keys);
      }),
    watch: MEMORY.watch,
  };
}
