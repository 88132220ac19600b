import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { UserError } from '../../../core/message.ts';
import { UNMANAGED } from '../../../core/settings/managed-policy.ts';
import { storedValue } from '../storage/stored-value.ts';
import { createCommunity } from './community.ts';
import { MEMBERSHIP_FORMAT } from './membership.ts';

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
const OFFICE = { url: 'https://office.example.org', token: 'a' };
const CLUB = { url: 'https://club.example.org', token: 'b' };

function setUp(disk = {}) {
  const world = {
    disk,
    policy: UNMANAGED,
    relaxed: new Map([['example.com', 0]]),
    list: new Map(),
    alarm: null,
    isDown: false,
    consents: ['user', 'administrator'],
    duringDownload: () => undefined,
    calls: [],
    /** Lists by server and member. */
    held: new Map(),
  };
  const reach = (call) => {
    world.calls.push(call);
    if (world.isDown) throw new UserError('community_unreachable');
  };
  const area = { get: async (key) => disk[key], set: async (items) => void Object.assign(disk, items) };
  const community = createCommunity({
    stored: storedValue({ ...MEMBERSHIP_FORMAT, area }),
    policy: async () => world.policy,
    maySend: async (orderedBy) => world.consents.includes(orderedBy),
    wakeAt: async (alarm) => void Object.assign(world, { alarm }),
    profile: {
      ready: Promise.resolve(),
      lists: () => ({ community: world.list }),
      relaxedList: () => world.relaxed,
      setCommunityList: async (list) => void Object.assign(world, { list }),
    },
    client: {
      async upload({ url }, id, domains) {
        reach('upload');
        world.held.set(`${url} ${id}`, domains);
      },
      async remove({ url }, id) {
        reach('remove');
        world.held.delete(`${url} ${id}`);
      },
      async download() {
        reach('download');
        await world.duringDownload();
        return { members: 3, scores: new Map([['shared.com', 4]]) };
      },
    },
  });
  /** Lets the alarm ring, and gives how long that took. */
  async function ring() {
    const wait = world.alarm - Date.now();
    vi.setSystemTime(world.alarm);
    await community.catchUp();
    return wait;
  }
  return { world, community, ring };
}

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

test('is off by default: no request, no alarm, nothing stored', async () => {
  const { world, community } = setUp();
  await community.syncNow();
  await community.forget();
  expect(await community.preview()).toEqual({ 'example.com': 0 });
  expect([world.calls, world.alarm, world.disk]).toEqual([[], null, {}]);
});

test('sends nothing to a server that does not answer as one, and stays off', async () => {
  const { world, community } = setUp();
  world.isDown = true;
  await expect(community.join(OFFICE)).rejects.toThrow('community_unreachable');
  expect([world.calls, world.disk]).toEqual([['download'], {}]);
});

test('syncs on joining and then weekly, as one member', async () => {
  const { world, community, ring } = setUp();
  await community.join(OFFICE);
  world.calls = [];
  await community.catchUp();
  expect(world.calls).toEqual([]);
  world.relaxed.set('example.org', 1);
  await community.catchUp();
  expect(await ring()).toBe(7 * DAY);
  expect([...world.held.values()]).toEqual([{ 'example.com': 0, 'example.org': 1 }]);
});

test.each([false, true])('takes a cleared site off the server without waiting a week (down: %s)', async (isDown) => {
  const { world, community, ring } = setUp();
  world.relaxed.set('clinic.org', 0);
  await community.join(OFFICE);
  world.relaxed.delete('clinic.org');
  world.isDown = isDown;
  await community.catchUp();
  expect(JSON.stringify(world.disk)).not.toContain('clinic');
  world.isDown = false;
  if (isDown) expect(await ring()).toBeLessThan(2 * MINUTE);
  expect([...world.held.values()]).toEqual([{ 'example.com': 0 }]);
});

test('backs off up to a day while the server is down, and keeps the last good list', async () => {
  const { world, community, ring } = setUp();
  await community.join(OFFICE);
  world.isDown = true;
  await community.syncNow();
  for (const minutes of [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 1440, 1440]) {
    const stretch = (await ring()) / (minutes * MINUTE);
    expect(stretch).toBeGreaterThanOrEqual(1);
    expect(stretch).toBeLessThanOrEqual(1.25);
  }
  expect(await community.status()).toMatchObject({ domains: ['shared.com'], error: { key: 'community_unreachable' } });
  world.isDown = false;
  await ring();
  expect(await community.status()).toMatchObject({ error: null, nextSyncAt: Date.now() + 7 * DAY });
});

test('is not put off for years by a clock that was wrong', async () => {
  const { world, community } = setUp();
  await community.join(OFFICE);
  vi.setSystemTime(Date.now() - 1000 * DAY);
  await community.catchUp();
  expect(world.alarm).toBe(Date.now() + 7 * DAY);
});

test('a leave drops the list at once, and is retried until the member is deleted', async () => {
  const { world, community, ring } = setUp();
  await community.join(OFFICE);
  world.isDown = true;
  await community.leave();
  expect(await community.status()).toMatchObject({ server: null, domains: [], leaving: [OFFICE.url] });
  await ring();
  world.isDown = false;
  await ring();
  expect([world.held.size, world.alarm]).toEqual([0, null]);
  expect(JSON.stringify(world.disk)).not.toContain(OFFICE.url);
});

test('gives up a leave only after the server would have expired the member', async () => {
  const { world, community, ring } = setUp();
  await community.join(OFFICE);
  world.isDown = true;
  await community.leave();
  let waited = 0;
  while (world.alarm !== null && waited < 365 * DAY) waited += await ring();
  expect(world.alarm).toBeNull();
  expect(waited).toBeGreaterThan(90 * DAY);
});

test('joining again before a leave got through does not count twice', async () => {
  const { world, community } = setUp();
  await community.join(OFFICE);
  const before = [...world.held];
  world.isDown = true;
  await community.leave();
  world.isDown = false;
  await community.join({ ...OFFICE, token: 'renewed' });
  expect([...world.held]).toEqual(before);
  expect((await community.status()).leaving).toEqual([]);
});

test('a sync under way does not bring back what was forgotten', async () => {
  const { world, community } = setUp();
  world.policy = { ...UNMANAGED, community: OFFICE };
  world.duringDownload = community.forget;
  await community.catchUp();
  expect(world.list.size).toBe(0);
  world.policy = UNMANAGED;
  await community.catchUp();
  expect(world.held.size).toBe(0);
});

test('follows the policy to its server, and back to the user’s own when it goes', async () => {
  const { world, community } = setUp();
  const servers = () => [...world.held.keys()].map((key) => key.split(' ')[0]);
  await community.join(CLUB);
  world.policy = { ...UNMANAGED, community: OFFICE };
  await community.catchUp();
  expect(servers()).toEqual([OFFICE.url]);
  await expect(community.leave()).rejects.toThrow('community_locked');
  world.policy = UNMANAGED;
  await community.catchUp();
  expect(servers()).toEqual([CLUB.url]);
});

test('preventOverride rules out the user’s own server', async () => {
  const { world, community } = setUp();
  await community.join(CLUB);
  world.policy = { ...UNMANAGED, preventOverride: true };
  await community.catchUp();
  expect([world.list.size, world.held.size]).toEqual([0, 0]);
  await expect(community.join(CLUB)).rejects.toThrow('community_locked');
});

test('uploads again once a new install has read its history', async () => {
  const { world, community } = setUp();
  Object.assign(world, { policy: { ...UNMANAGED, community: OFFICE }, relaxed: new Map() });
  await community.catchUp();
  world.relaxed = new Map([['example.com', 0]]);
  await community.catchUp();
  await community.catchUp();
  expect([...world.held.values()]).toEqual([{ 'example.com': 0 }]);
  expect(world.calls).toEqual(['download', 'upload', 'download', 'upload', 'download']);
});

test('opens a membership of version 1', async () => {
  const { world, community } = setUp({
    'community-membership': {
      version: 1,
      data: {
        chosen: { url: 'https://office.example.org', token: 'a' },
        member: {
          server: { url: 'https://office.example.org', token: 'a' },
          id: 'kept-id',
          dueAt: 2000,
          failures: 1,
          error: { key: 'community_busy', values: ['503'] },
          lastSync: { at: 1000, sent: 1, members: 7 },
        },
        departures: [{ server: { url: 'https://club.example.org', token: 'b' }, id: 'old', dueAt: 0, failures: 2 }],
      },
    },
  });
  expect(await community.status()).toMatchObject({ syncedAt: 1000, members: 7, leaving: [CLUB.url] });
  await community.catchUp();
  expect([...world.held.keys()]).toEqual([`${OFFICE.url} kept-id`]);
});

test('leaves a newer version’s membership and its list alone', async () => {
  const { world, community } = setUp({ 'community-membership': { version: 2, data: 'later' } });
  world.list = new Map([['shared.com', 4]]);
  await community.catchUp();
  await expect(community.join(OFFICE)).rejects.toThrow('storage_newer');
  expect(world.disk['community-membership']).toEqual({ version: 2, data: 'later' });
  expect(await community.status()).toMatchObject({ domains: ['shared.com'], error: { key: 'storage_newer' } });
});

test('without consent nothing is sent and no alarm is set, until it is given again', async () => {
  const { world, community, ring } = setUp();
  await community.join(CLUB);
  Object.assign(world, { consents: ['administrator'], calls: [] });
  await ring();
  await community.syncNow();
  await expect(community.join(OFFICE)).rejects.toThrow('options_no_consent');
  expect(world).toMatchObject({ calls: [], alarm: null });
  expect(await community.status()).toMatchObject({ nextSyncAt: null, error: { key: 'community_no_consent' } });

  world.consents = ['user'];
  await community.catchUp();
  expect(world.calls).toContain('upload');
  expect((await community.status()).error).toBeNull();
});

test('consent that is withdrawn during a sync stops its upload', async () => {
  const { world, community } = setUp();
  world.policy = { ...UNMANAGED, community: OFFICE };
  world.duringDownload = () => Object.assign(world, { consents: [] });
  await community.catchUp();
  expect(world.calls).toEqual(['download']);
});

test("the administrator's waiver covers their server, and leaving needs no consent", async () => {
  const { world, community } = setUp();
  Object.assign(world, { policy: { ...UNMANAGED, community: OFFICE }, consents: ['administrator'] });
  await community.catchUp();
  expect(world.held.size).toBe(1);
  Object.assign(world, { policy: UNMANAGED, consents: [] });
  await community.catchUp();
  expect(world.held.size).toBe(0);
});
