import * as v from 'valibot';
import { describe, expect, test, vi } from 'vitest';
import { mirror } from './mirror.ts';
import { storedValue } from './stored-value.ts';

function setUp(items = {}) {
  const watchers = [];
  const area = {
    items,
    writes: 0,
    fault: null,
    async get(key) {
      if (area.fault === 'unreadable') throw new Error('IO error');
      return structuredClone(items[key]);
    },
    async set(written) {
      await new Promise(setImmediate);
      if (area.fault === 'full') throw new Error('Resource::kQuotaBytes quota exceeded');
      area.writes++;
      Object.assign(items, structuredClone(written));
      for (const watcher of watchers) watcher();
    },
    async remove(keys) {
      for (const key of keys) delete items[key];
    },
    watch: (_, listener) => watchers.push(listener),
  };
  return { area, format: { key: 'list', version: 1, schema: v.array(v.number()), fallback: [], area } };
}

const append = (item) => (list) => [...list, item];
const upTo = (length) => Array.from({ length }, (_, n) => n);

describe('a stored value', () => {
  test('loses no update among 50 writers, one of which throws', async () => {
    const value = storedValue(setUp().format);
    const refused = value.update(() => JSON.parse('{'));
    await Promise.all([expect(refused).rejects.toThrow(), ...upTo(50).map((n) => value.update(append(n)))]);
    expect(await value.read()).toEqual(upTo(50));
  });

  test.each([['text'], [null], [{ version: 1, data: ['x'] }], [{ data: [1] }]])('sets %j aside', async (damaged) => {
    const { area, format } = setUp({ list: damaged });
    const value = storedValue(format);
    expect(await value.read()).toEqual([]);
    expect(value.problem()?.key).toBe('storage_damaged');
    await value.write([1]);
    expect(area.items).toEqual({ list: { version: 1, data: [1] }, 'list.damaged': damaged });
    await value.clear();
    expect(area.items).toEqual({});
  });

  test.each([
    [2, null, 'storage_newer'],
    [1, 'full', 'storage_full'],
    [1, 'unreadable', 'storage_failed'],
  ])('of version %i on an area that is %s refuses with %s', async (version, fault, reason) => {
    const { area, format } = setUp({ list: { version, data: [7] } });
    area.fault = fault;
    await expect(storedValue(format).write([1])).rejects.toThrow(reason);
    expect(area.items).toEqual({ list: { version, data: [7] } });
  });
});

describe('a mirror', () => {
  async function open(format, onChange = async () => {}) {
    const opened = mirror(format, onChange);
    await opened.load();
    return opened;
  }

  test('applies notes at once and stores them in one write', async () => {
    const { area, format } = setUp();
    const list = await open(format);
    const stored = upTo(50).map((n) => list.note(append(n)));
    expect(list.get()).toEqual(upTo(50));
    await Promise.all(stored);
    expect([area.items.list.data, area.writes]).toEqual([upTo(50), 1]);
  });

  test('keeps notes made before it loaded and during a write', async () => {
    const { area, format } = setUp({ list: { version: 1, data: [0] } });
    const list = mirror(format, async () => {});
    void list.note(append(1));
    await new Promise(setImmediate);
    await list.note(append(2));
    expect([list.get(), area.items.list.data]).toEqual([upTo(3), upTo(3)]);
  });

  test('follows another worker, and is told once of each change', async () => {
    const { format } = setUp();
    const told = vi.fn(async () => {});
    const [one, other] = [await open(format, told), await open(format)];
    await one.commit(append(0));
    await other.commit(append(1));
    await vi.waitFor(() => expect(told.mock.calls).toEqual([[[]], [[0]]]));
    expect(one.get()).toEqual([0, 1]);
  });

  test('on a full area refuses commits, holds notes, and stores them once there is room', async () => {
    const { area, format } = setUp();
    const list = await open(format);
    area.fault = 'full';
    await list.note(append(0));
    await expect(list.commit(append(99))).rejects.toThrow('storage_full');
    await list.note(append(1));
    expect(list.get()).toEqual([0, 1]);
    area.fault = null;
    await list.note(append(2));
    expect(area.items.list.data).toEqual([0, 1, 2]);
  });

  describe('whose first read failed', () => {
    async function openUnread(onChange) {
      const { area, format } = setUp({ list: { version: 1, data: [7] } });
      area.fault = 'unreadable';
      return { area, list: await open(format, onChange) };
    }
    const remove = (item) => (list) => (list.includes(item) ? list.filter((other) => other !== item) : list);

    test('keeps what is stored, and the edits made meanwhile', async () => {
      const { area, list } = await openUnread();
      await list.note(append(0));
      expect(list.get()).toEqual([0]);
      area.fault = null;
      await list.note(append(8));
      expect(area.items.list.data).toEqual([7, 0, 8]);
    });

    test('removes an item that it had not seen', async () => {
      const { area, list } = await openUnread();
      area.fault = null;
      await list.note(remove(7));
      expect([list.get(), area.items.list.data]).toEqual([[], []]);
    });

    test('reads and stores by itself once storage is back, and says so', async () => {
      const told = vi.fn(async () => {});
      const { area, list } = await openUnread(told);
      await list.note(append(0));
      await expect(list.require()).rejects.toThrow('storage_failed');
      area.fault = null;
      await vi.waitFor(() => expect(area.items.list.data).toEqual([7, 0]));
      await vi.waitFor(() => expect(told.mock.calls).toEqual([[[]], [[0]]]));
      expect(list.problem()).toBeNull();
    });
  });

  test('stores an edit whose own read failed, with no further edit to push it', async () => {
    const { area, format } = setUp({ list: { version: 1, data: [7] } });
    const list = await open(format);
    area.fault = 'unreadable';
    await list.note(append(0));
    area.fault = null;
    await vi.waitFor(() => expect(area.items.list.data).toEqual([7, 0]));
  });

  test('keeps another worker’s write while its own waits for room', async () => {
    const { area, format } = setUp();
    const list = await open(format);
    area.fault = 'full';
    await list.note(append(0));
    area.items.list = { version: 1, data: [5] };
    area.fault = null;
    await vi.waitFor(() => expect(area.items.list.data).toEqual([5, 0]));
  });
});
