import { readConfig } from './config.ts';
import { openDatabase, serve } from './server.ts';

const REPEAT_MS = 60_000;
const SHELL_CHECK_MS = 200;

let lastReport = { text: '', at: 0 };

/** Prints the cause alone, never a request, and an outage's thousands of equal faults once a minute. */
function report(fault: unknown): void {
  const cause = fault instanceof AggregateError ? fault.errors[0] : fault;
  const text = cause instanceof Error ? cause.message : String(cause);
  if (text === lastReport.text && Date.now() - lastReport.at < REPEAT_MS) return;
  lastReport = { text, at: Date.now() };
  console.error(`PhishMatch community server: ${text}`);
}

function stopRequest(): Promise<unknown> {
  return new Promise((resolve) => {
    process.on('SIGINT', resolve).on('SIGTERM', resolve);
    if (process.env.npm_lifecycle_event !== 'community') return;
    // npm hands a signal only to the shell that it ran us in, and dash ends without passing it on.
    const shell = process.ppid;
    setInterval(() => process.ppid === shell || resolve(null), SHELL_CHECK_MS).unref();
  });
}

async function main(): Promise<void> {
  const config = readConfig(process.env);
  const stopRequested = stopRequest();
  const database = await openDatabase(config, report);
  try {
    const server = await serve(database, config, report);
    if (config.token === null) console.log(`Token: ${server.token}`);
    console.log(`PhishMatch community server listening on ${server.url}`);
    await stopRequested;
    await server.close();
  } finally {
    await database.close();
  }
}

await main().catch((fault: unknown) => {
  report(fault);
  process.exitCode = 1;
});
