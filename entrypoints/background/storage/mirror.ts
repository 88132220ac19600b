import type { Message } from '../../../core/message.ts';
import { type StoredFormat, storedValue } from './stored-value.ts';

type Change<Value> = (current: Value) => Value;

/** A stored value that is also held in memory, and follows what other workers write. Values are never mutated. */
export interface Mirror<Value> {
  /** Reads the stored value, the first time only. Until a read succeeds, `get` gives the fallback. Never rejects. */
  load(): Promise<void>;
  get(): Value;
  /** Reads the value again. For work that must not mistake the fallback for it, so it rejects when it cannot. */
  require(): Promise<Value>;
  /** Stores a change and only then applies it. When it rejects, everything is as it was. */
  commit(change: Change<Value>): Promise<void>;
  /**
   * Applies a change at once, and stores it together with any others that are waiting. Never rejects: a change that
   * cannot be stored holds in memory, and is tried again. A change that returns its argument costs nothing.
   */
  note(change: Change<Value>): Promise<void>;
  clear(): Promise<void>;
  problem(): Message | null;
}

/** After storage has failed, the wait before the next try doubles between these. */
const RETRY_MS = { first: 50, last: 60_000 };
/** While storage is full, more changes than this are folded into one, so that they cannot pile up. */
const MAX_UNSAVED = 100;

/** `onChange` is awaited by whatever made the change, and must not reject. */
export function mirror<Value>(format: StoredFormat<Value>, onChange: (before: Value) => Promise<void>): Mirror<Value> {
  const stored = storedValue(format);
  const withLock = <Result>(task: () => Result | Promise<Result>): Promise<Result> =>
    navigator.locks.request(`mirror ${format.key}`, async () => {
      await loading;
      return task();
    });
  let current = format.fallback;
  /** False until the first read, and after one that failed: `current` may then lack what is stored. */
  let isInStep = false;
  /** Changes rather than a snapshot, so that storing them keeps what another worker wrote meanwhile. */
  let unsaved: Change<Value>[] = [];
  let nextFlush: Promise<void> | null = null;
  let lastFlush: Promise<void> | undefined;
  let isSyncDue = false;
  let isRetryDue = false;
  let retryMs = RETRY_MS.first;
  let loading: Promise<void> | undefined;

  function applyUnsaved(value: Value): Value {
    return unsaved.reduce((result, change) => change(result), value);
  }

  /** An equal value keeps its identity, so that nothing derived from it is worked out again. */
  function adopt(storedNow: Value): void {
    const next = applyUnsaved(storedNow);
    isInStep = true;
    if (JSON.stringify(next) !== JSON.stringify(current)) current = next;
  }

  async function save(change: Change<Value>): Promise<void> {
    let included = 0;
    const saved = await stored.update((value) => {
      const noted = applyUnsaved(value);
      if (unsaved.length > MAX_UNSAVED) unsaved = [() => noted];
      included = unsaved.length;
      return change(noted);
    });
    unsaved = unsaved.slice(included);
    retryMs = RETRY_MS.first;
    adopt(saved);
  }

  async function flush(): Promise<void> {
    nextFlush = null;
    if (unsaved.length > 0) await save((value) => value).catch(tryAgainLater);
  }

  async function reload(): Promise<void> {
    try {
      adopt(await stored.require());
    } catch (error) {
      isInStep = false;
      tryAgainLater();
      throw error;
    }
  }

  function tryAgainLater(): void {
    // A newer release's value is never overwritten, so changes to it can hold only in `current`.
    if (stored.problem()?.key === 'storage_newer') {
      unsaved = [];
      isInStep = true;
      return;
    }
    if (isRetryDue) return;
    isRetryDue = true;
    setTimeout(() => {
      isRetryDue = false;
      retryMs = Math.min(2 * retryMs, RETRY_MS.last);
      syncSoon(true);
    }, retryMs);
  }

  function syncSoon(alsoFlush: boolean): void {
    if (isSyncDue && !alsoFlush) return;
    isSyncDue = true;
    void runAndTell(async () => {
      isSyncDue = false;
      await reload().catch(() => undefined);
      if (alsoFlush) await flush();
    });
  }

  /** The listener runs outside the lock, so that it may make changes of its own. */
  async function runAndTell(task: () => Promise<void>): Promise<void> {
    const { before, after } = await withLock(async () => {
      const before = current;
      await task();
      return { before, after: current };
    });
    if (after !== before) await onChange(before);
  }

  async function note(change: Change<Value>): Promise<void> {
    const before = current;
    current = change(before);
    // A removal that finds nothing in the fallback may still find something in what is stored.
    if (current === before && isInStep) return lastFlush;
    unsaved.push(change);
    // Out of step, storing the change also brings in the stored value, of which the listener must hear.
    nextFlush ??= isInStep ? withLock(flush) : runAndTell(flush);
    lastFlush = nextFlush;
    await Promise.all([nextFlush, current !== before && onChange(before)]);
  }

  async function clear(): Promise<void> {
    await stored.clear();
    unsaved = [];
    adopt(format.fallback);
  }

  stored.onChange(() => loading && syncSoon(false));

  return {
    load() {
      // No lock: the first verdict waits for this, and a lock costs a trip to the browser.
      loading ??= stored.require().then((value) => {
        if (!isInStep) current = applyUnsaved(value);
        isInStep = true;
      }, tryAgainLater);
      return loading;
    },
    get: () => current,
    require: () => runAndTell(reload).then(() => current),
    commit: (change) => runAndTell(() => save(change)),
    note,
    clear: () => runAndTell(clear),
    problem: stored.problem,
  };
}
