import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { beatIfDue, DAY_MS, RETRY_MS } from './heartbeat.ts';

vi.mock('../fault-log.ts', () => ({ logFault: () => () => undefined }));
const START = Date.UTC(2030, 0, 1);
beforeEach(() => void vi.useFakeTimers({ now: START }));
afterEach(() => void vi.useRealTimers());

function setUp() {
  const stored = { at: 0, setup: '' };
  const world = { setup: 'first', outcome: 'delivered', beats: [], alarm: null };
  world.runAt = (time) => {
    vi.setSystemTime(START + time);
    return beatIfDue({
      last: { read: async () => stored, write: async (value) => Object.assign(stored, value) },
      receiver: async () => world.setup && { webhook: {}, setup: world.setup },
      post: async () => world.beats.push(time) && { outcome: world.outcome },
      wakeAt: async (when) => Object.assign(world, { alarm: when && when - START }),
    });
  };
  return world;
}

test('beats at once, and then once a day however often the browser starts', async () => {
  const world = setUp();
  for (const time of [0, 1000, DAY_MS - 1]) await world.runAt(time);
  await world.runAt(world.alarm);
  expect([world.beats, world.alarm]).toEqual([[0, DAY_MS], 2 * DAY_MS]);
});

test('beats again after an update or a new policy, and when the clock was put back', async () => {
  const world = setUp();
  await world.runAt(0);
  world.setup = 'second';
  for (const time of [1000, 2000, -30 * DAY_MS]) await world.runAt(time);
  expect(world.beats).toEqual([0, 1000, -30 * DAY_MS]);
});

test.each([
  ['failed', RETRY_MS],
  ['refused', DAY_MS],
])('after a heartbeat that %s, the next is due in %i ms', async (outcome, wait) => {
  const world = Object.assign(setUp(), { outcome });
  await world.runAt(0);
  await world.runAt(world.alarm);
  expect(world.beats).toEqual([0, wait]);
});

test('without a receiver, nothing is sent and no alarm stays', async () => {
  const world = setUp();
  await world.runAt(0);
  world.setup = null;
  await world.runAt(DAY_MS);
  expect([world.beats, world.alarm]).toEqual([[0], null]);
});
