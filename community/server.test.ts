import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { communityWhitelist } from '../core/trust/community/community-whitelist.ts';
import { readConfig } from './config.ts';
import type { Database } from './database/database.ts';
import { migrate } from './database/migrate.ts';
import { MIGRATIONS } from './database/migrations.ts';
import { openDatabase, serve } from './server.ts';
import { apiOf, memberId } from './testing/api.ts';
import { BACKENDS, type Backend, createBackend } from './testing/backends.ts';

// Making a PGlite database takes some seconds of CPU, and far longer on a busy machine.
vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const FIRST = `/v1/members/${memberId(1)}`;

describe.each(BACKENDS)('on %s', (kind) => {
  let backend: Backend;
  let database: Database;
  const servers = [];
  const faults = [];

  async function start(env = {}) {
    const server = await serve(database, readConfig({ PORT: '0', ...env }), (fault) => faults.push(fault));
    servers.push(server);
    return apiOf(server);
  }

  const everyRow = async () => [
    await database.query('SELECT * FROM community_members ORDER BY id'),
    await database.query('SELECT * FROM community_tallies ORDER BY domain'),
  ];

  const silence = (days) => database.query(`UPDATE community_members SET synced_at = now() - interval '${days} days'`);

  beforeAll(async () => {
    backend = await createBackend(kind);
    database = await openDatabase(readConfig(backend.env));
  });
  afterEach(async () => {
    await Promise.all(servers.splice(0).map((server) => server.close()));
    await database.transaction(({ script }) => script('DROP SCHEMA public CASCADE; CREATE SCHEMA public'));
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await database?.close();
    await backend?.remove();
  });

  test('lists a domain once three members have it, scored as in the paper', async () => {
    const api = await start();
    expect(await api.whitelist()).toEqual({ members: 0, domains: [] });
    await api.put(memberId(1), { 'example.com': 0, 'example.org': 1, 'private-life.org': 0 });
    await api.put(memberId(2), { 'example.com': 8, 'example.org': 2, 'private-life.org': 0 });
    await api.put(memberId(3), {});
    expect(await api.whitelist()).toEqual({ members: 3, domains: [] });
    await api.put(memberId(4), { 'example.com': 4, 'example.org': 3 });
    expect(await api.whitelist()).toEqual({
      members: 4,
      domains: [
        { domain: 'example.org', score: 1 + 2 + 16 + 3 },
        { domain: 'example.com', score: 0 + 8 + 16 + 4 },
      ],
    });
  });

  test('counts a member once, however often and in whatever case the id is sent', async () => {
    const api = await start();
    const id = 'abcdefab-0000-4000-8000-000000000000';
    for (const spelling of [id, id.toUpperCase(), id]) await api.put(spelling, { 'example.com': 0 });
    expect(await api.whitelist()).toEqual({ members: 1, domains: [] });
  });

  test('replaces a list, and keeps nothing of a deleted member', async () => {
    const api = await start({ PHISHMATCH_MIN_MEMBERS: '1' });
    await api.put(memberId(1), { 'old.com': 0, 'kept.com': 4 });
    await api.put(memberId(1), { 'kept.com': 1 });
    expect((await api.whitelist()).domains).toEqual([{ domain: 'kept.com', score: 1 }]);
    await api.remove(memberId(1));
    await api.remove(memberId(1));
    expect(await api.whitelist()).toEqual({ members: 0, domains: [] });
    expect(await everyRow()).toEqual([[], []]);
  });

  test('takes the longest list, and gives the top 100', async () => {
    const api = await start({ PHISHMATCH_MIN_MEMBERS: '1' });
    const list = new Map(Array.from({ length: 10_000 }, (_, index) => [`site-${index}.com`, index % 5]));
    await api.put(memberId(1), Object.fromEntries(list));
    expect((await api.whitelist()).domains).toEqual(communityWhitelist([list], { size: 100, minMembers: 1 }));
  });

  test('answers 304 until a write changes the list', async () => {
    const api = await start();
    const etag = (await api.request('/v1/whitelist')).headers.get('ETag');
    const again = () => api.request('/v1/whitelist', { headers: { 'If-None-Match': etag } });
    expect((await again()).status).toBe(304);
    await api.put(memberId(1), {});
    const changed = await again();
    expect(changed.status).toBe(200);
    expect(changed.headers.get('ETag')).not.toBe(etag);
  });

  test('needs the token for everything but the health check', async () => {
    const api = await start({ PHISHMATCH_TOKEN: 'p@ss!word' });
    await api.put(memberId(1), { 'example.com': 0 });
    const before = await everyRow();
    for (const Authorization of ['', 'Bearer', 'Bearer p@ss', 'Basic p@ss!word', 'p@ss!word']) {
      const headers = { Authorization };
      expect((await api.request('/v1/whitelist', { headers })).status).toBe(401);
      expect((await api.request(FIRST, { method: 'DELETE', headers })).status).toBe(401);
      expect((await api.request(FIRST, { method: 'PUT', headers, body: '{"domains":{}}' })).status).toBe(401);
    }
    expect(await everyRow()).toEqual(before);
    expect((await fetch(`${api.url}/healthz`)).status).toBe(200);
  });

  test('has no route that reads a member', async () => {
    const api = await start();
    await api.put(memberId(1), { 'example.com': 0 });
    expect((await api.request(FIRST)).status).toBe(405);
    expect((await api.request('/v1/members')).status).toBe(404);
    expect(await (await api.request('/v1/whitelist?minMembers=1')).text()).not.toContain('example.com');
  });

  test('refuses bad uploads with the cause, and changes nothing', async () => {
    const api = await start();
    await api.put(memberId(1), { 'example.com': 0 });
    const before = await everyRow();
    const huge = `{"domains":{},"padding":"${'x'.repeat(1 << 20)}"}`;
    const tooMany = Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`s${index}.com`, 0]));
    for (const [path, body, status, cause] of [
      [FIRST, '', 400, 'must be JSON'],
      [FIRST, '{"domains":{"good.com":0,"bad.com":5}}', 400, 'score of "bad.com"'],
      [FIRST, '{"domains":{"good.com":0,"co.uk":0}}', 400, '"co.uk" is not a site'],
      [FIRST, JSON.stringify({ domains: tooMany }), 413, '10000 domains'],
      [FIRST, huge, 413, '1048576 bytes'],
      [FIRST, new Blob([huge]).stream(), 413, '1048576 bytes'],
      ['/v1/members/alice', '{"domains":{}}', 400, 'UUID'],
    ]) {
      const response = await api.request(path, { method: 'PUT', body, duplex: 'half' });
      expect([response.status, (await response.json()).error]).toEqual([status, expect.stringContaining(cause)]);
      expect((await api.whitelist()).members).toBe(1);
    }
    expect(await everyRow()).toEqual(before);
  });

  test('stores nothing of a body that is cut short', async () => {
    const api = await start();
    const upload = request(api.url + FIRST, {
      method: 'PUT',
      headers: { Authorization: `Bearer ${api.token}`, Expect: '100-continue', 'Content-Length': 100 },
    });
    await once(upload, 'continue');
    upload.write('{"domains":{}}', () => upload.destroy());
    await once(upload, 'error');
    expect((await api.whitelist()).members).toBe(0);
  });

  test('stops one member’s flood, and serves the others', async () => {
    const api = await start();
    for (let count = 0; count < 120; count++) await api.put(memberId(1), {});
    const before = await everyRow();
    const response = await api.request(FIRST, { method: 'PUT', body: '{"domains":{"example.com":0}}' });
    expect(response.status).toBe(429);
    expect(Number(response.headers.get('Retry-After'))).toBeGreaterThan(0);
    expect(await everyRow()).toEqual(before);
    await api.put(memberId(2), {});
  });

  test('limits an address’s writes and reads, but not the read that follows an upload', async () => {
    const api = await start({ PHISHMATCH_WRITES_PER_MINUTE: '5', PHISHMATCH_READS_PER_MINUTE: '1' });
    for (let member = 0; member < 5; member++) await api.put(memberId(member), {}).then(api.whitelist);
    await expect(api.put(memberId(5), {})).rejects.toThrow(/^429/);
    expect((await api.whitelist()).members).toBe(5);
    await expect(api.whitelist()).rejects.toThrow(/^429/);
  });

  test('stops a flood of wrong tokens without locking out the members at that address', async () => {
    const api = await start();
    const guess = async () => (await fetch(`${api.url}/v1/whitelist`)).status;
    for (let count = 0; count < 120; count++) expect(await guess()).toBe(401);
    expect(await guess()).toBe(429);
    expect((await api.whitelist()).members).toBe(0);
  });

  test('expires members after 90 days of silence, which even an unchanged upload ends', async () => {
    const api = await start({ PHISHMATCH_MIN_MEMBERS: '1' });
    for (let member = 0; member < 45; member++) await api.put(memberId(member), { [`site${member}.com`]: 0 });
    await silence(89);
    expect((await api.whitelist()).members).toBe(45);
    await silence(91);
    await api.put(memberId(7), { 'site7.com': 0 });
    expect(await api.whitelist()).toEqual({ members: 1, domains: [{ domain: 'site7.com', score: 0 }] });
    expect((await everyRow()).map((rows) => rows.length)).toEqual([1, 1]);
  });

  test('copies that start together agree on the token, and their concurrent writes add up', async () => {
    const copies = await Promise.all([1, 2, 3].map(() => start({ PHISHMATCH_MIN_MEMBERS: '1' })));
    expect(new Set(copies.map(({ token }) => token)).size).toBe(1);
    await Promise.all(
      Array.from({ length: 300 }, (_, turn) => {
        const [api, member] = [copies[turn % 3], memberId(turn % 10)];
        const sites = Array.from({ length: 20 }, (_, index) => [`site${(turn * 7 + index * 3) % 40}.com`, turn % 5]);
        return turn % 11 === 0 ? api.remove(member) : api.put(member, Object.fromEntries(sites));
      }),
    );
    const lists = (await everyRow())[0].map(({ list }) => new Map(Object.entries(list)));
    expect(lists.length).toBeGreaterThan(0);
    for (const api of copies) {
      expect(await api.whitelist()).toEqual({
        members: lists.length,
        domains: communityWhitelist(lists, { size: 100, minMembers: 1 }),
      });
    }
  });

  test('opens a database of version 1', async () => {
    // That release kept no token beside the database, but the earlier tests have left one.
    if (kind === 'PGlite') rmSync(join(backend.env.PHISHMATCH_DATA_DIR, 'token'), { force: true });
    await migrate(database, MIGRATIONS.slice(0, 1));
    await database.transaction(({ script }) =>
      script(`
        UPDATE community SET members = 1, token = 'kept-token';
        INSERT INTO community_members VALUES ('${memberId(1)}', '{"example.com": 2}', now());
        INSERT INTO community_tallies VALUES ('example.com', 1, 14);
      `),
    );
    const api = await start({ PHISHMATCH_MIN_MEMBERS: '1' });
    expect(api.token).toBe('kept-token');
    expect(await api.whitelist()).toEqual({ members: 1, domains: [{ domain: 'example.com', score: 2 }] });
  });

  test('undoes a migration that fails, and refuses a newer database', async () => {
    await (await start()).put(memberId(1), { 'example.com': 0 });
    const before = await everyRow();
    await expect(migrate(database, [...MIGRATIONS, 'DELETE FROM community_members', 'nonsense'])).rejects.toThrow();
    await migrate(database, [...MIGRATIONS, 'CREATE TABLE later ()']);
    await expect(start()).rejects.toThrow('Update PhishMatch');
    expect(await everyRow()).toEqual(before);
  });
});
