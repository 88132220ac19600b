import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, rmSync, truncateSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { communityWhitelist } from '../core/trust/community/community-whitelist.ts';
import { memberId } from './testing/api.ts';
import { BACKENDS, type Backend, createBackend } from './testing/backends.ts';
import { startCluster } from './testing/postgres-cluster.ts';
import { startServerProcess } from './testing/server-process.ts';

// Making a PGlite database takes some seconds of CPU, and far longer on a busy machine.
vi.setConfig({ testTimeout: 300_000, hookTimeout: 300_000 });

const SHOW_ALL = { PHISHMATCH_MIN_MEMBERS: '1', PHISHMATCH_WHITELIST_SIZE: '10000' };
const WRITERS = [0, 1, 2, 3, 4, 5, 6, 7];

const running = [];

async function start(env) {
  const server = await startServerProcess({ ...SHOW_ALL, ...env });
  running.push(server);
  return server;
}

/** Names its writer and version in each domain but one, so that the whitelist shows which version is held. */
function listOf(writer, version) {
  const own = Array.from({ length: 200 }, (_, index) => [`w${writer}-v${version}-${index}.com`, index % 5]);
  return new Map([...own, ['common.com', version % 5]]);
}

/** Uploads version after version for each writer, calls `interrupt` amid them, and gives the last acknowledged. */
async function writeUntilInterrupted(server, versions, interrupt) {
  let acknowledged = 0;
  let interruption = null;
  const reached = await Promise.all(
    WRITERS.map(async (writer) => {
      for (let version = versions[writer]; ; version++) {
        const upload = server.put(memberId(writer), Object.fromEntries(listOf(writer, version + 1)));
        if (await upload.catch(() => 'failed')) return version;
        if (++acknowledged >= 40) interruption ??= interrupt();
      }
    }),
  );
  expect(interruption).not.toBeNull();
  await interruption;
  return reached;
}

/** Each writer's list must be whole, and be the acknowledged one or the one that was under way. */
async function expectWholeLists(server, acknowledged) {
  const { members, domains } = await server.whitelist();
  const held = WRITERS.map((writer) => {
    const name = domains.find(({ domain }) => domain.startsWith(`w${writer}-`))?.domain;
    return name ? Number(/-v(\d+)/.exec(name)[1]) : 0;
  });
  for (const writer of WRITERS) expect([0, 1]).toContain(held[writer] - acknowledged[writer]);
  const lists = WRITERS.filter((writer) => held[writer] > 0).map((writer) => listOf(writer, held[writer]));
  expect(members).toBe(lists.length);
  expect(domains).toEqual(communityWhitelist(lists, { size: 10_000, minMembers: 1 }));
  return held;
}

describe.each(BACKENDS)('on %s', (kind) => {
  let backend: Backend;
  beforeAll(async () => {
    backend = await createBackend(kind);
  });
  afterEach(() => Promise.all(running.splice(0).map((server) => server.stop('SIGKILL'))));
  afterAll(() => backend?.remove());

  test('killed amid writes, it keeps its token and every acknowledged list, and no half of one', async () => {
    let server = await start(backend.env);
    const { token } = server;
    expect(token).toMatch(/^[0-9a-f]{48}$/);
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
    let versions = WRITERS.map(() => 0);
    for (let round = 0; round < 2; round++) {
      const acknowledged = await writeUntilInterrupted(server, versions, () => server.stop('SIGKILL'));
      server = await start(backend.env);
      expect(server.token).toBe(token);
      versions = await expectWholeLists(server, acknowledged);
    }
  });

  test('on SIGTERM it answers the upload under way, then ends with status 0', async () => {
    const server = await start({ ...backend.env, PHISHMATCH_TOKEN: 'given-secret' });
    const upload = request(`${server.url}/v1/members/${memberId(99)}`, {
      method: 'PUT',
      headers: { Authorization: 'Bearer given-secret', Expect: '100-continue' },
    });
    await once(upload, 'continue');
    const status = server.stop();
    await expect.poll(() => fetch(`${server.url}/healthz`).catch(() => 'closed'), { timeout: 20_000 }).toBe('closed');
    const [response] = await once(upload.end('{"domains":{}}'), 'response');
    expect(response.statusCode).toBe(204);
    expect(await status).toBe(0);
    expect(server.output()).not.toContain('given-secret');
  });

  if (kind === 'PGlite') {
    test('of two servers started on one folder, one runs and the other says why it cannot', async () => {
      const outcomes = await Promise.allSettled([start(backend.env), start(backend.env)]);
      const refused = outcomes.filter(({ status }) => status === 'rejected').map(({ reason }) => reason.message);
      expect(refused).toEqual([expect.stringMatching(/status 1: .* is in use by another community server/)]);
      await running[0].put(memberId(98), {});
    });

    test('a token that only the database has, as earlier releases kept it, stays the token', async () => {
      const before = await start(backend.env);
      await before.stop();
      rmSync(join(backend.env.PHISHMATCH_DATA_DIR, 'token'));
      expect((await start(backend.env)).token).toBe(before.token);
    });

    test.each([
      ['its control file', /^global.pg_control$/],
      ['its own tables, while it still opens', /^base.\d+.1[6-9]\d{3}$/],
    ])('after a power cut that empties %s, it serves again with the same token', async (_, lost) => {
      const before = await start(backend.env);
      await before.put(memberId(97), { 'before.com': 0 });
      await before.stop();
      const database = join(backend.env.PHISHMATCH_DATA_DIR, 'database');
      for (const file of readdirSync(database, { recursive: true })) {
        if (lost.test(file)) truncateSync(join(database, file));
      }
      const after = await start(backend.env);
      await after.put(memberId(96), { 'after.com': 0 });
      expect([after.token, (await after.whitelist()).members]).toEqual([before.token, 1]);
      expect(after.output()).toContain('The database was damaged');
      expect(existsSync(`${database}.damaged`)).toBe(true);
    });
  }
});

test('stops when the shell that npm ran it in is ended', async () => {
  const backend = await createBackend('PostgreSQL');
  onTestFinished(backend.remove);
  const shell = spawn('sh', ['-c', `"${process.execPath}" --import tsx community/main.ts; exit`], {
    env: { ...backend.env, PORT: '0', npm_lifecycle_event: 'community' },
  });
  const [greeting] = await once(shell.stdout, 'data');
  expect(String(greeting)).toContain('Token: ');
  shell.kill();
  // The pipes close only when the server, which shares them, has ended too.
  await once(shell, 'close');
});

test('answers 503 while PostgreSQL is down, and goes on with nothing lost when it is back', async () => {
  const cluster = await startCluster();
  onTestFinished(cluster.remove);
  const env = { DATABASE_URL: await cluster.createDatabase() };
  const server = await start(env);
  onTestFinished(() => server.stop());

  const acknowledged = await writeUntilInterrupted(server, Array(WRITERS.length).fill(0), cluster.crash);
  await expect(server.whitelist()).rejects.toThrow(/^503/);
  await expect(server.put(memberId(0), {})).rejects.toThrow(/^503/);
  expect((await server.request('/healthz')).status).toBe(503);
  await expect(start(env)).rejects.toThrow(/status 1: .*ECONNREFUSED/);

  await cluster.start();
  expect((await server.request('/healthz')).status).toBe(200);
  await expectWholeLists(server, acknowledged);
});
