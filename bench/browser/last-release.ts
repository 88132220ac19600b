/** The present build beside the last release and an extension that does nothing, all in one run. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { formatTable } from '../../cli/format-table.ts';
import type { Folders } from '../../e2e/harness/driver.ts';
import type { BrowserName } from '../../e2e/harness/find-browser.ts';
import { BROWSERS, type Session } from '../../e2e/harness/session.ts';
import { freshHonestUrl, HONEST, WHITELISTED } from '../../e2e/harness/sites.ts';
import type { Tab } from '../../e2e/harness/tab.ts';
import { buildRelease, installRelease } from '../../e2e/upgrade/past-releases.ts';
import { quantile } from '../timing.ts';
import { INSTALL_MS, megabytesAfterVisits, type Start, withBrowsers } from './browsers.ts';
import { timeLoad, timeLock } from './content-scripts.ts';
import { timeNavigation } from './navigation-delay.ts';
import { emptyTheWorker, hideTheInstall } from './worker-costs.ts';

const LAST = '1.1';
const ROUNDS = 9;

type Job = (session: Session, tab: Tab) => Promise<number>;

const JOBS: Record<string, Job> = {
  'whitelisted page with 20 frames, ms to load': (session, tab) => timeLoad(session, tab, WHITELISTED),
  'unknown page with 20 frames, ms to load': (session, tab) => timeLoad(session, tab, HONEST),
  'unknown site, worker stopped, ms to the request': async (session, tab) =>
    (await timeNavigation(session, tab, freshHonestUrl(), true)).toRequest,
};

export async function lastRelease(): Promise<string> {
  await buildRelease(LAST);
  const tables: string[] = [];
  for (const name of BROWSERS) {
    const rows = await withBrowsers(name, (start) => compare(name, start));
    const cells = rows.map(([label, values]) => [label, ...values.map((value) => value.toFixed(0))]);
    tables.push(formatTable([[`${name}: median of ${ROUNDS} rounds`, 'does nothing', LAST, 'now'], ...cells]));
  }
  return tables.join('\n');
}

/** The three browsers stay open and take turns, so that a busy machine slows them alike. */
async function compare(name: BrowserName, start: Start): Promise<[string, number[]][]> {
  const installLast = (folders: Folders): void => {
    installRelease(LAST, name, folders.extension);
    hideTheInstall(folders);
  };
  const rigs: [Session, Tab][] = [];
  const megabytes: number[] = [];
  for (const prepare of [doNothing, installLast, hideTheInstall]) {
    const session = await start({ prepare });
    await pause(INSTALL_MS);
    await session.restart();
    megabytes.push(await megabytesAfterVisits(session));
    rigs.push([session, await session.open()]);
  }

  async function medians(job: Job, among: typeof rigs): Promise<number[]> {
    const samples: number[][] = among.map(() => []);
    for (let round = 0; round < ROUNDS; round++)
      for (const [at, rig] of among.entries()) samples[at].push(await job(...rig));
    return samples.map((times) => quantile(times, 0.5));
  }

  const rows: [string, number[]][] = [['resident MB on a later day', megabytes]];
  for (const [label, job] of Object.entries(JOBS)) rows.push([label, await medians(job, rigs)]);
  const lock = await medians((session, tab) => timeLock(session, tab, false), rigs.slice(1));
  return [...rows, ['doubted page, ms from its field to the lock', [Number.NaN, ...lock]]];
}

function doNothing(folders: Folders): void {
  emptyTheWorker(folders);
  const file = join(folders.extension, 'manifest.json');
  const { content_scripts: _, ...manifest } = JSON.parse(readFileSync(file, 'utf8'));
  writeFileSync(file, JSON.stringify(manifest));
}
