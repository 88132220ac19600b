import { setTimeout as pause } from 'node:timers/promises';
import { formatTable } from '../../cli/format-table.ts';
import type { LaunchOptions } from '../../e2e/harness/driver.ts';
import type { BrowserName } from '../../e2e/harness/find-browser.ts';
import { BROWSERS, launch, type Session } from '../../e2e/harness/session.ts';
import { freshBlockedUrl, freshHonestUrl, WHITELISTED } from '../../e2e/harness/sites.ts';
import type { Tab } from '../../e2e/harness/tab.ts';
import { quantile, spreadOf } from '../timing.ts';
import { contentScriptCosts, lockDelays } from './content-scripts.ts';
import { timeClick, timeNavigation } from './navigation-delay.ts';
import { emptyTheWorker, extensionProcessMegabytes, hideTheInstall, timeWorkerStart } from './worker-costs.ts';

/** Rounds go on for this long in each browser, so that the whole part takes about six minutes. */
const ROUNDS_MS = 150_000;
const FEWEST_ROUNDS = 3;
/** For a new install to store its pack and read the history. */
export const INSTALL_MS = 2000;

/** The browser without the extension, with one whose listeners do nothing, and with the release. */
type Rig = Record<'plain' | 'idle' | 'real', { session: Session; tab: Tab }>;
export type Start = (options: LaunchOptions) => Promise<Session>;
type Samples = Map<string, number[]>;

const ROWS: [label: string, baseline: string, measured: string][] = [
  ['worker start to a whitelisted verdict, ms, above an idle worker', 'idle start', 'whitelisted start'],
  ['worker start to an unknown verdict, ms, above an idle worker', 'idle start', 'unknown start'],
  ['whitelisted, warm, ms to the request', 'plain request', 'whitelisted warm'],
  ['whitelisted, stopped, ms to the request', 'plain request', 'whitelisted stopped'],
  ['whitelisted, stopped, above an idle worker', 'idle stopped', 'whitelisted stopped'],
  ['unknown, warm, ms to the request', 'plain request', 'unknown warm'],
  ['unknown, stopped, ms to the request', 'plain request', 'unknown stopped'],
  ['whitelisted link, stopped, ms from the click to the request', 'plain click', 'whitelisted click'],
  ['unknown link, stopped, ms from the click to the request', 'plain click', 'unknown click'],
  ['blocked, warm, ms to the page', 'plain page', 'blocked warm'],
  ['process just installed, resident MB, above an idle worker', 'idle installed', 'real installed'],
  ['process on a later day, resident MB, above an idle worker', 'idle later', 'real later'],
];

/** What the release build adds in real browsers. It needs the zips of `npm run zip`. */
export async function browsers(): Promise<string> {
  const tables: string[] = [];
  for (const name of BROWSERS) {
    const samples = await withBrowsers(name, measure);
    const rows = ROWS.map(([label, ...keys]) => rowOf(label, ...keys.map((key) => samples.get(key) ?? [])));
    const heading = `${name}: median (quartiles) of ${samples.get('idle start')?.length} rounds`;
    tables.push(formatTable([[heading, 'baseline', 'with', 'added'], ...rows]));
  }
  return tables.join('\n');
}

/** What the content scripts cost a page, beside the same browser without the extension. */
export async function contentScripts(): Promise<string> {
  const tables: string[] = [];
  for (const name of BROWSERS) {
    const rows = await withBrowsers(name, async (start) => {
      const [plain, guarded] = [await start({ extension: false }), await start({})];
      await guarded.closeTabs();
      return [...(await contentScriptCosts(plain, guarded)), ...(await lockDelays(guarded))];
    });
    const heading = [`${name}: median (quartiles)`, 'without', 'with', 'added'];
    tables.push(formatTable([heading, ...rows.map((samples) => rowOf(...samples))]));
  }
  return tables.join('\n');
}

/** Closes every browser that `use` starts. */
export async function withBrowsers<Result>(name: BrowserName, use: (start: Start) => Promise<Result>): Promise<Result> {
  const sessions: Session[] = [];
  const start: Start = async (options) => {
    const session = await launch(name, { ...options, frugal: false });
    sessions.push(session);
    return session;
  };
  return use(start).finally(() => Promise.all(sessions.map((session) => session.close())));
}

function rowOf(label: string, ...[baseline, measured]: number[][]): string[] {
  return [
    label,
    spreadOf(baseline),
    spreadOf(measured),
    (quantile(measured, 0.5) - quantile(baseline, 0.5)).toFixed(0),
  ];
}

/** All three browsers stay open and take turns, so that a busy machine slows them alike. */
async function measure(startBrowser: Start): Promise<Samples> {
  const samples: Samples = new Map();
  const note = (key: string, value: number): unknown => samples.set(key, [...(samples.get(key) ?? []), value]);

  async function start(options: LaunchOptions, key?: string): Promise<Rig['real']> {
    const session = await startBrowser(options);
    if (key) {
      await pause(INSTALL_MS);
      note(`${key} installed`, await megabytesAfterVisits(session));
      await session.restart();
      note(`${key} later`, await megabytesAfterVisits(session));
    }
    return { session, tab: await session.open() };
  }

  const idle = await start({ prepare: emptyTheWorker }, 'idle');
  const rig = {
    idle,
    real: await start({ prepare: hideTheInstall }, 'real'),
    plain: await start({ extension: false }),
  };
  const end = performance.now() + ROUNDS_MS;
  for (let round = 0; round < FEWEST_ROUNDS || performance.now() < end; round++) await timeRound(rig, round, note);
  return samples;
}

export async function megabytesAfterVisits(session: Session): Promise<number> {
  for (const url of [WHITELISTED, freshHonestUrl()]) await session.open(url);
  await session.closeTabs();
  return extensionProcessMegabytes(session);
}

async function timeRound(
  { plain, idle, real }: Rig,
  round: number,
  note: (key: string, ms: number) => void,
): Promise<void> {
  const whitelisted = (use: string): string => WHITELISTED.replace('www', `${use}${round}`);
  const visit = (
    { session, tab }: Rig['real'],
    url: string,
    worker: 'warm' | 'stopped',
  ): ReturnType<typeof timeNavigation> => timeNavigation(session, tab, url, worker === 'stopped');

  const { toRequest, toPage } = await visit(plain, freshHonestUrl(), 'warm');
  note('plain request', toRequest);
  note('plain page', toPage);
  note('whitelisted warm', (await visit(real, whitelisted('warm'), 'warm')).toRequest);
  note('idle stopped', (await visit(idle, whitelisted('stopped'), 'stopped')).toRequest);
  note('whitelisted stopped', (await visit(real, whitelisted('stopped'), 'stopped')).toRequest);
  note('unknown stopped', (await visit(real, freshHonestUrl(), 'stopped')).toRequest);
  note('unknown warm', (await visit(real, freshHonestUrl(), 'warm')).toRequest);
  note('blocked warm', (await visit(real, freshBlockedUrl(), 'warm')).toPage);
  note('plain click', await timeClick(plain.session, plain.tab, freshHonestUrl()));
  note('whitelisted click', await timeClick(real.session, real.tab, whitelisted('click')));
  note('unknown click', await timeClick(real.session, real.tab, freshHonestUrl()));
  note('idle start', await timeWorkerStart(idle.session, WHITELISTED));
  note('whitelisted start', await timeWorkerStart(real.session, WHITELISTED));
  note('unknown start', await timeWorkerStart(real.session, freshHonestUrl()));
}
