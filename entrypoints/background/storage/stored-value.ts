import * as v from 'valibot';
import { type Message, UserError } from '../../../core/message.ts';
import type { MessageKey } from '../../../core/message-key.ts';
import { logFault } from '../fault-log.ts';
import { DISK, type StorageArea } from './storage-area.ts';

export interface StoredFormat<Value> {
  key: string;
  /** Raise it when an older release would misread the value. `schema` must go on accepting every earlier version. */
  version: number;
  schema: v.GenericSchema<unknown, Value>;
  /** Stands in while nothing readable is stored. */
  fallback: Value;
  /** `DISK` unless given. */
  area?: StorageArea;
}

/** One value, stored under its key as `{ version, data }`. Its writes take turns. */
export interface StoredValue<Value> {
  /** Never rejects: gives the fallback when the value is missing, damaged, of a newer version or out of reach. */
  read(): Promise<Value>;
  /** Like `read`, but rejects with a `UserError` when the value is of a newer version or out of reach. */
  require(): Promise<Value>;
  /**
   * Stores what `change` makes of the stored value, and resolves with it. Damaged data is first set aside under
   * `<key>.damaged`. Rejects and leaves storage as it was when `change` throws, and with a `UserError` when storage is
   * full or holds a newer version.
   */
  update(change: (current: Value) => Value): Promise<Value>;
  write(value: Value): Promise<void>;
  /** Removes the value, whatever its version, and any damaged copy. */
  clear(): Promise<void>;
  /** Hears of every write, from this worker or another. */
  onChange(listener: () => void): void;
  /** What was wrong at the last read or write, if anything. */
  problem(): Message | null;
}

type Found<Value> = { state: 'sound' | 'newer'; value: Value } | { state: 'damaged'; value: Value; original: unknown };

const ENVELOPE = v.object({ version: v.pipe(v.number(), v.integer(), v.minValue(1)), data: v.optional(v.unknown()) });

export const MESSAGE: v.GenericSchema<unknown, Message> = v.object({
  key: v.custom<MessageKey>((key) => typeof key === 'string'),
  values: v.array(v.union([v.string(), v.number()])),
});

export function storedValue<Value>(format: StoredFormat<Value>): StoredValue<Value> {
  const { key, version, schema, fallback, area = DISK } = format;
  const damagedKey = `${key}.damaged`;
  let lastWrite: Promise<unknown> | undefined;
  let problem: Message | null = null;

  async function find(): Promise<Found<Value>> {
    const original = await area.get(key);
    if (original === undefined) return { state: 'sound', value: fallback };
    if (v.is(ENVELOPE, original)) {
      if (original.version > version) return { state: 'newer', value: fallback };
      const parsed = v.safeParse(schema, original.data, { abortEarly: true });
      if (parsed.success) return { state: 'sound', value: parsed.output };
    }
    return { state: 'damaged', value: fallback, original };
  }

  function refuse(userError: UserError): never {
    problem = userError.reason;
    throw userError;
  }

  function fail(error: unknown): never {
    logFault('using storage')(error);
    const isFull = /quota|no_space|no space/i.test(String(error));
    refuse(isFull ? new UserError('storage_full') : new UserError('storage_failed', String(error)));
  }

  function withLock<Result>(write: () => Promise<Result>): Promise<Result> {
    const writing = navigator.locks.request(`stored ${key}`, write);
    lastWrite = writing.catch(() => undefined);
    return writing;
  }

  /** It waits for our own writes but takes no lock, so that the reads of a worker's start can share one call. */
  async function read(): Promise<Value> {
    if (lastWrite) await lastWrite;
    const found = await find().catch(fail);
    if (found.state === 'newer') refuse(new UserError('storage_newer', key));
    problem = found.state === 'damaged' ? { key: 'storage_damaged', values: [key] } : null;
    return found.value;
  }

  async function update(change: (current: Value) => Value): Promise<Value> {
    const found = await find().catch(fail);
    if (found.state === 'newer') refuse(new UserError('storage_newer', key));
    const data = change(found.value);
    const setAside = found.state === 'damaged' ? { [damagedKey]: found.original } : {};
    await area.set({ ...setAside, [key]: { version, data } }).catch(fail);
    problem = null;
    return data;
  }

  async function clear(): Promise<void> {
    await area.remove([key, damagedKey]).catch(fail);
    problem = null;
  }

  return {
    read: () => read().catch(() => fallback),
    require: read,
    update: (change) => withLock(() => update(change)),
    write: async (value) => void (await withLock(() => update(() => value))),
    clear: () => withLock(clear),
    onChange: (listener) => area.watch(key, listener),
    problem: () => problem,
  };
}
