import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { reportFacts } from '../../../core/alerts/alert.ts';
import { ALERT_QUEUE, EMPTY_QUEUE, KEPT_MS, MOST_QUEUED } from '../../../core/alerts/alert-queue.ts';
import { MOST_AN_HOUR, RECENT_ALERTS, REPEAT_MS } from '../../../core/alerts/alert-rate.ts';
import { releaseLocks } from '../../../scripts/set-up-unit-tests.ts';
import { storedValue } from '../storage/stored-value.ts';
import { createOutbox } from './outbox.ts';

vi.mock('../fault-log.ts', () => ({ logFault: () => () => undefined }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const HOUR_MS = 3_600_000;
const DOWN = { outcome: 'failed', cause: 'down', askedMs: 0 };
const UP = { outcome: 'delivered' };

/** `start` is a new worker on the same storage. */
function setUp(answer = UP) {
  const items = {};
  const area = { get: async (key) => items[key], set: async (written) => void Object.assign(items, written) };
  area.remove = async (keys) => void keys.map((key) => delete items[key]);
  const world = { items, answer, webhook: {}, posts: [], alarm: null };
  world.start = () => {
    world.outbox = createOutbox({
      queue: storedValue({ key: 'queue', version: 2, schema: ALERT_QUEUE, fallback: EMPTY_QUEUE, area }),
      recent: storedValue({ key: 'recent', version: 1, schema: RECENT_ALERTS, fallback: [], area }),
      webhook: async () => world.webhook,
      async post(_, { id }, dropped) {
        world.posts.push({ id, dropped, at: Date.now() });
        return world.answer;
      },
      async wakeAt(when) {
        world.alarm = when;
      },
    });
  };
  world.add = (id, event = 'block', subject = id) =>
    world.outbox.add({ ...reportFacts('mistake', ''), id, event, at: Date.now(), logOnly: false }, subject);
  world.ring = async () => {
    vi.setSystemTime(world.alarm);
    world.start();
    void world.outbox.flush();
    await vi.runAllTimersAsync();
  };
  world.ids = () => world.posts.map(({ id }) => id);
  world.start();
  return world;
}

test('the first alert waits for no timer', async () => {
  vi.useRealTimers();
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const world = setUp();
  await world.add('a');
  await new Promise(setImmediate);
  expect(world.ids()).toEqual(['a']);
});

test('sends in order, a second apart, and then sets no alarm', async () => {
  const world = setUp();
  await Promise.all(['a', 'b', 'c'].map((id) => world.add(id)));
  await vi.runAllTimersAsync();
  expect(world.ids()).toEqual(['a', 'b', 'c']);
  expect(world.posts[2].at - world.posts[0].at).toBe(2000);
  expect(world.alarm).toBeNull();
});

test('backs off from half a minute to an hour across stopped workers, and new alerts do not hurry it', async () => {
  const world = setUp(DOWN);
  await world.add('a');
  await vi.runAllTimersAsync();
  await world.add('b');
  await vi.runAllTimersAsync();
  expect(world.ids()).toEqual(['a']);
  for (const seconds of [30, 60, 120, 240, 480, 960, 1920, 3600, 3600]) {
    const wait = (world.alarm - world.posts.at(-1).at) / 1000;
    expect(wait).toBeGreaterThanOrEqual(seconds);
    expect(wait).toBeLessThanOrEqual(seconds * 1.25);
    await world.ring();
  }
  Object.assign(world, { answer: UP, posts: [] });
  await world.ring();
  expect(world.ids()).toEqual(['a', 'b']);
  expect(world.items.queue.data).toEqual(EMPTY_QUEUE);
});

test('waits as long as the receiver asks', async () => {
  const world = setUp({ ...DOWN, askedMs: 600_000 });
  await world.add('a');
  await vi.runAllTimersAsync();
  expect(world.alarm - world.posts[0].at).toBeGreaterThanOrEqual(600_000);
});

test('a receiver that never answers holds up no caller, and a worker stopped meanwhile sends again', async () => {
  const world = setUp(new Promise(() => undefined));
  await world.add('a');
  await vi.runAllTimersAsync();
  expect(await world.add('b')).toBe('admitted');
  world.answer = UP;
  releaseLocks();
  await world.ring();
  expect(world.ids()).toEqual(['a', 'a', 'b']);
});

test('an alert that is refused or too old is dropped and counted, and does not hold up the next', async () => {
  const world = setUp({ outcome: 'refused', cause: '400' });
  await world.add('refused');
  await vi.runAllTimersAsync();
  world.answer = DOWN;
  await world.add('old');
  await vi.runAllTimersAsync();
  vi.setSystemTime(Date.now() + KEPT_MS);
  Object.assign(world, { answer: UP, posts: [] });
  await Promise.all([world.add('a'), world.add('b')]);
  await vi.runAllTimersAsync();
  expect(world.posts).toMatchObject([
    { id: 'a', dropped: 2 },
    { id: 'b', dropped: 0 },
  ]);
});

test('a site’s repeated block is one alert for a while, but each choice counts', async () => {
  const world = setUp();
  const outcomes = [];
  for (const event of ['block', 'block', 'went-on', 'went-on'])
    outcomes.push(await world.add('id', event, 'a.example'));
  vi.setSystemTime(Date.now() + REPEAT_MS);
  outcomes.push(await world.add('id', 'block', 'a.example'));
  expect(outcomes).toEqual(['admitted', 'repeat', 'admitted', 'admitted', 'admitted']);
});

test('a flood of blocks is capped and counted, and crowds out no choice', async () => {
  const world = setUp(DOWN);
  await world.add('first choice', 'went-on');
  const [hours, blocks] = [4, MOST_AN_HOUR + 10];
  for (let hour = 0; hour < hours; hour++) {
    vi.setSystemTime(Date.now() + HOUR_MS);
    const outcomes = await Promise.all(Array.from({ length: blocks }, (_, n) => world.add(`${hour}-${n}`)));
    expect(outcomes.filter((outcome) => outcome === 'admitted')).toHaveLength(MOST_AN_HOUR);
  }
  await world.add('last choice', 'went-on');
  const { alerts, dropped } = world.items.queue.data;
  expect(alerts).toHaveLength(MOST_QUEUED);
  expect([alerts[0].id, alerts.at(-1).id]).toEqual(['first choice', 'last choice']);
  expect(dropped).toBe(hours * blocks + 2 - MOST_QUEUED);
});

test('without the policy or the consent, what waits is erased unsent', async () => {
  const world = setUp(DOWN);
  await world.add('a');
  await vi.runAllTimersAsync();
  world.webhook = null;
  await world.ring();
  expect(world.ids()).toEqual(['a']);
  expect([world.items.queue, world.alarm]).toEqual([undefined, null]);
});

test('forgetting leaves only a count', async () => {
  const world = setUp(DOWN);
  await world.add('a.example');
  await world.outbox.forget();
  expect(JSON.stringify(world.items)).not.toContain('a.example');
  expect(world.items.queue.data.dropped).toBe(1);
});

test('a page’s flood of questions does not silence a password alarm', async () => {
  const world = setUp();
  for (let count = 0; count < MOST_AN_HOUR; count++) await world.add(`q${count}`, 'guard-asked');
  expect(await world.add('one more', 'guard-asked')).toBe('too-many');
  const alarm = { ...reportFacts('mistake', ''), event: 'guard-asked', layer: 'password-alarm', logOnly: false };
  expect(await world.outbox.add({ ...alarm, id: 'alarm', at: Date.now() }, 'q0')).toBe('admitted');
});

const QUEUE_OF_1_1 = {
  version: 1,
  data: {
    alerts: [
      {
        id: '6d044565-d72d-4e99-82d2-b61e1ffd71f9',
        at: 1799081692527,
        logOnly: false,
        event: 'guard-answer',
        choice: 'trust',
        address: 'https://paypal.com.elvalorsocial.com/',
        site: 'elvalorsocial.com',
        verdict: 'block',
        layer: 'subdomain-spoofing',
        target: 'paypal.com',
        tricks: ['subdomain-spoofing'],
        score: 0.9982944288043811,
        reasons: [
          '“paypal.com” appears in the front part of the address, but the site is elvalorsocial.com, not paypal.com.',
          'elvalorsocial.com is not among the sites that PhishMatch trusts.',
        ],
        message: null,
      },
      {
        id: '958da38e-0104-4550-a56e-a9ce7820461c',
        at: 1799081692541,
        logOnly: false,
        event: 'report',
        choice: 'phishing',
        address: 'https://example.org/',
        site: null,
        verdict: null,
        layer: null,
        target: null,
        tricks: [],
        score: null,
        reasons: [],
        message: 'https://example.org/',
      },
    ],
    dropped: 0,
    failures: 1,
    retryAt: 1799081722542,
  },
};

test('sends what waited in a queue that 1.1 stored', async () => {
  const world = setUp();
  world.items.queue = QUEUE_OF_1_1;
  vi.setSystemTime(QUEUE_OF_1_1.data.retryAt);
  void world.outbox.flush();
  await vi.runAllTimersAsync();
  expect(world.ids()).toEqual(QUEUE_OF_1_1.data.alerts.map(({ id }) => id));
  expect(world.ids()).toHaveLength(2);
});
