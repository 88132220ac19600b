import type { Config } from './config.ts';
import type { Database } from './database/database.ts';
import { openEmbedded } from './database/embedded.ts';
import { migrate } from './database/migrate.ts';
import { openPostgres } from './database/postgres.ts';
import { createApp } from './http/app.ts';
import { listen } from './http/listen.ts';
import { createStore } from './store.ts';

export interface RunningServer {
  url: string;
  token: string;
  close(): Promise<void>;
}

/** Reads expire members too. The sweep is for a server that nobody reads from any more. */
const SWEEP_MS = 3_600_000;

export async function openDatabase(
  { databaseUrl, dataDir }: Config,
  report: (fault: unknown) => void = console.error,
): Promise<Database> {
  return databaseUrl ? openPostgres(databaseUrl) : openEmbedded(dataDir, report);
}

/** Serves from `database`, which stays the caller's to close. */
export async function serve(
  database: Database,
  config: Config,
  report: (fault: unknown) => void,
): Promise<RunningServer> {
  await migrate(database);
  const store = createStore(database, config);
  await store.expire();
  // A server that is restarted often would otherwise never count enough writes to tidy.
  await database.tidy();
  const token = config.token ?? (await store.keptToken());
  const listener = await listen(createApp(store, { ...config, token, report }), config.host, config.port);
  const sweep = setInterval(() => store.expire().catch(report), SWEEP_MS);
  return {
    url: listener.url,
    token,
    close(): Promise<void> {
      clearInterval(sweep);
      return listener.close();
    },
  };
}
