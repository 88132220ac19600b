import { setTimeout as pause } from 'node:timers/promises';
import type { Browser } from 'wxt/browser';
import { formatTable } from '../../cli/format-table.ts';
import { BROWSERS, launch, type Session } from '../../e2e/harness/session.ts';
import { freshHonestUrl, WHITELISTED } from '../../e2e/harness/sites.ts';
import type { Tab } from '../../e2e/harness/tab.ts';
import { quantile, spreadOf } from '../timing.ts';
import { timeNavigation } from './navigation-delay.ts';
import { hideTheInstall, timeWorkerStart } from './worker-costs.ts';

declare const chrome: typeof Browser;

const FEED = 'https://lists.example.com/feed.txt';
const FEED_ENTRIES = 500_000;
const ROUNDS_MS = 150_000;
const MOST_ROUNDS = 20;
const ENDINGS = ['com', 'net', 'org', 'xyz', 'top', 'de', 'co.uk', 'com.br'];

type Measure = (session: Session, tab: Tab, round: number) => Promise<number>;

const whitelisted = (round: number): string => WHITELISTED.replace('www', `round${round}`);
const toRequest = async (...how: Parameters<typeof timeNavigation>): Promise<number> =>
  (await timeNavigation(...how)).toRequest;

const MEASURES: Record<string, Measure> = {
  'a wake, to a whitelisted verdict': (session) => timeWorkerStart(session, WHITELISTED),
  'a wake, to an unknown verdict': (session) => timeWorkerStart(session, freshHonestUrl()),
  'unknown, stopped, to the request': (session, tab) => toRequest(session, tab, freshHonestUrl(), true),
  'unknown, warm, to the request': (session, tab) => toRequest(session, tab, freshHonestUrl(), false),
  'whitelisted, warm, to the request': (session, tab, round) => toRequest(session, tab, whitelisted(round), false),
};

function domainsOf(kind: string, count: number): string[] {
  const nameOf = (place: number): string => kind + ((place + 1) * 2_654_435_761).toString(36);
  return Array.from({ length: count }, (_, place) => `${nameOf(place)}.${ENDINGS[place % ENDINGS.length]}`);
}

/** A list of 500,000 entries and full personal lists, beside an empty profile. It needs the zips of `npm run zip`. */
export async function fullLists(): Promise<string> {
  const reports: string[] = [];
  for (const name of BROWSERS) {
    const sessions: Session[] = [];
    try {
      while (sessions.length < 2) sessions.push(await launch(name, { prepare: hideTheInstall, frugal: false }));
      const compiling = await fill(sessions[1]);
      reports.push(await compare(sessions), compiling);
    } finally {
      await Promise.all(sessions.map((session) => session.close()));
    }
  }
  return reports.join('\n');
}

/** Subscribes, asking for verdicts all the while, and then fills the personal lists. */
async function fill(session: Session): Promise<string> {
  // In real lists, about half of the hosts are subdomains.
  const hosts = domainsOf('listed', FEED_ENTRIES).map((domain, place) => (place % 2 ? `login.${domain}` : domain));
  session.web.route(FEED, { body: `${hosts.join('\n')}\n` });
  const idle: number[] = [];
  while (idle.length < 50) idle.push(await timeVerdict(session));
  const start = performance.now();
  await session.ask('subscribe', { url: FEED });
  const busy: number[] = [];
  while ((await session.ask('viewSubscriptions', null))[0].isUpdating) busy.push(await timeVerdict(session));
  const seconds = (performance.now() - start) / 1000;
  const [{ count, error }] = await session.ask('viewSubscriptions', null);
  if (error) throw new Error(`The list was refused: ${JSON.stringify(error)}`);
  const bytes = await session.inExtension(async () => {
    const stored = Object.entries(await chrome.storage.local.get()).filter(([key]) => key.startsWith('list.'));
    return stored.reduce((sum, [key, shard]) => sum + key.length + JSON.stringify(shard).length, 0);
  });

  const personal = { allowed: 20_000, blocked: 20_000, protected: 500 };
  for (const [list, size] of Object.entries(personal) as [keyof typeof personal, number][]) {
    const base64 = Buffer.from(domainsOf(list, size).join('\n')).toString('base64');
    await session.ask('importList', { list, base64 });
  }
  const waits = (samples: number[]): string => `${spreadOf(samples)}, at most ${Math.max(...samples).toFixed(0)}`;
  return `${count} entries in ${seconds.toFixed(1)} s, ${(bytes / count).toFixed(1)} bytes each.
Milliseconds for a verdict: ${waits(idle)} at rest; ${waits(busy)} meanwhile.
`;
}

async function timeVerdict(session: Session): Promise<number> {
  await pause(50);
  return session.inExtension(async () => {
    const start = performance.now();
    await chrome.runtime.sendMessage({ name: 'describeWarning', input: { url: 'https://oakchoir.org/' } });
    return performance.now() - start;
  });
}

/** The two browsers take turns, so that a busy machine slows them alike. */
async function compare(sessions: Session[]): Promise<string> {
  const tabs = [await sessions[0].open(), await sessions[1].open()];
  const rows = Object.entries(MEASURES).map(([label, measure]) => ({
    label,
    measure,
    samples: [[], []] as number[][],
  }));
  let round = 0;
  for (const end = performance.now() + ROUNDS_MS; round < MOST_ROUNDS && performance.now() < end; round++) {
    for (const side of round % 2 ? [0, 1] : [1, 0]) {
      for (const { measure, samples } of rows) samples[side].push(await measure(sessions[side], tabs[side], round));
    }
  }
  return formatTable([
    [`${sessions[0].name}: ms, median (quartiles) of ${round} rounds`, 'empty', 'full', 'ratio'],
    ...rows.map(({ label, samples: [empty, full] }) => [
      label,
      spreadOf(empty),
      spreadOf(full),
      (quantile(full, 0.5) / quantile(empty, 0.5)).toFixed(2),
    ]),
  ]);
}
