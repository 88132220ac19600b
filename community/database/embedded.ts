import { existsSync } from 'node:fs';
import { mkdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { PGlite, type Transaction } from '@electric-sql/pglite';
import { isToken } from '../../core/settings/community-server.ts';
import type { Database, Statements } from './database.ts';
import { lockFolder } from './folder-lock.ts';
import { MIGRATIONS } from './migrations.ts';

/** Reads every list and every tally, through the tables and their indexes, and checks that they agree. */
const IS_SOUND = `
  SELECT members = (SELECT count(*) FROM (SELECT id FROM community_members ORDER BY id) AS ids)
    AND members = (SELECT count(*) FROM (SELECT synced_at FROM community_members ORDER BY synced_at) AS times)
    AND listed = (SELECT coalesce(sum(members), 0) FROM (SELECT members FROM community_tallies ORDER BY domain) AS a)
    AND listed = (SELECT coalesce(sum(members), 0) FROM (SELECT members FROM community_tallies ORDER BY merit DESC) AS b)
    AS sound
  FROM community, (SELECT count(*) AS listed FROM community_members, jsonb_object_keys(list)) AS lists`;

/** PGlite in `dataDir`. It has no lock of its own, and two processes on one folder would corrupt it. */
export async function openEmbedded(dataDir: string, report: (fault: unknown) => void): Promise<Database> {
  const folder = resolve(dataDir);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const unlock = await lockFolder(folder);
  const pglite = await openOrReplace(join(folder, 'database'), report).catch(async (error: unknown) => {
    await unlock();
    throw error;
  });
  return {
    query: statementsOf(pglite).query,
    transaction: (work) => pglite.transaction((transaction) => work(statementsOf(transaction))),
    // PGlite runs neither autovacuum nor the checkpointer, so its tables and its log would grow without end.
    async tidy(): Promise<void> {
      await pglite.exec('VACUUM ANALYZE community, community_members, community_tallies');
      await pglite.exec('CHECKPOINT');
    },
    keepToken: (token) => keepToken(join(folder, 'token'), token),
    close: () => pglite.close().finally(unlock),
  };
}

/**
 * PGlite never flushes to disk, so a power cut can damage it. Members upload their lists again within a week, so a
 * damaged database is set aside and an empty one takes its place.
 */
async function openOrReplace(path: string, report: (fault: unknown) => void): Promise<PGlite> {
  // A new cluster is made aside and renamed, so that a start which is killed leaves no half of one.
  const draft = `${path}.new`;
  if (!existsSync(path)) {
    await createCluster(draft);
    await rename(draft, path);
  }
  let pglite: PGlite | undefined;
  try {
    // Without this file PGlite would start afresh over the old data, and say nothing.
    if (!existsSync(join(path, 'PG_VERSION'))) throw new Error('PG_VERSION is missing');
    pglite = await PGlite.create(path);
    await checkContents(pglite);
    return pglite;
  } catch (error) {
    await pglite?.close().catch(() => undefined);
    // An empty one is made first. If that fails too, the disk or the machine is at fault, and nothing is moved.
    await createCluster(draft);
    await rm(`${path}.damaged`, { recursive: true, force: true });
    await rename(path, `${path}.damaged`);
    await rename(draft, path);
    report(
      `The database was damaged (${error instanceof Error ? error.message : 'it would not open'}), and is now in ` +
        `${path}.damaged. Starting with an empty one, which members refill within a week.`,
    );
    return PGlite.create(path);
  }
}

async function checkContents(pglite: PGlite): Promise<void> {
  const { query } = statementsOf(pglite);
  const [{ made }] = await query<{ made: boolean }>("SELECT to_regclass('community_migrations') IS NOT NULL AS made");
  if (!made) return;
  const [{ version }] = await query<{ version: number }>('SELECT max(version) AS version FROM community_migrations');
  // A newer release's database is not ours to judge. The migration refuses it.
  if (version > MIGRATIONS.length) return;
  await pglite.exec('SET enable_sort = off');
  const [row] = await query<{ sound: boolean }>(IS_SOUND);
  await pglite.exec('RESET enable_sort');
  if (!row?.sound) throw new Error('its lists and tallies disagree');
}

/** The token has a file of its own, flushed to disk, so that members can still reach a server that lost its database. */
async function keepToken(path: string, token: string): Promise<string> {
  const kept = existsSync(path) ? (await readFile(path, 'utf8')).trim() : '';
  if (isToken(kept)) return kept;
  await writeFile(path, `${token}\n`, { mode: 0o600, flush: true });
  return token;
}

async function createCluster(path: string): Promise<void> {
  await rm(path, { recursive: true, force: true });
  await mkdir(path, { mode: 0o700 });
  await (await PGlite.create(path)).close();
}

function statementsOf(connection: PGlite | Transaction): Statements {
  return {
    query: async <Row>(sql: string, values?: unknown[]) => (await connection.query<Row>(sql, values)).rows,
    script: async (sql) => void (await connection.exec(sql)),
  };
}
