import { expect, test, vi } from 'vitest';
import { withStartCopies } from './start-copies.ts';

vi.mock('../start-up.ts', () => ({ afterStartUp: (task) => task() }));

const KEY = 'profile.settings';

function areaOf(items = {}) {
  const area = {
    items,
    reads: 0,
    watchers: [],
    async get(key) {
      area.reads++;
      return items[key];
    },
    async set(written) {
      Object.assign(items, written);
      for (const watcher of area.watchers) watcher();
    },
    async remove(keys) {
      for (const key of keys) delete items[key];
      for (const watcher of area.watchers) watcher();
    },
    watch: (_, watcher) => area.watchers.push(watcher),
  };
  return area;
}

function setUp(items) {
  const [disk, memory] = [areaOf(items), areaOf()];
  /** Starts a worker, and gives what it first read and how often it waited for the disk. */
  async function start() {
    await navigator.locks.request('start-copies', () => undefined);
    Object.assign(disk, { reads: 0, watchers: [] });
    const area = withStartCopies(disk, memory);
    return { area, value: await area.get(KEY), diskReads: disk.reads };
  }
  return { disk, memory, start };
}

test.each([{ [KEY]: 'strict' }, {}])('a second start reads %j without the disk', async (items) => {
  const { start } = setUp(items);
  await start();
  expect(await start()).toMatchObject({ value: items[KEY], diskReads: 0 });
});

test('the copy follows this worker’s writes, another’s, and a removal', async () => {
  const { disk, start } = setUp({ [KEY]: 'first' });
  await (await start()).area.set({ [KEY]: 'second' });
  expect(await start()).toMatchObject({ value: 'second', diskReads: 0 });
  await disk.set({ [KEY]: 'third' });
  const { area, value } = await start();
  await area.remove([KEY]);
  expect([value, (await start()).value]).toEqual(['third', undefined]);
});

test('a worker that stops right after a write leaves no stale copy', async () => {
  const { disk, start } = setUp({ [KEY]: 'old' });
  await start();
  const { area } = await start();
  disk.watchers = [];
  await area.set({ [KEY]: 'new' });
  expect((await start()).value).toBe('new');
});

test('later reads use the disk, and a long value gets no copy', async () => {
  const { disk, memory, start } = setUp({ [KEY]: 'short' });
  await start();
  const { area } = await start();
  const long = 'x'.repeat(300_000);
  disk.items[KEY] = long;
  expect(await area.get(KEY)).toBe(long);
  await area.set({ [KEY]: long });
  expect([(await start()).value, memory.items]).toEqual([long, {}]);
});
