import { setTimeout as pause } from 'node:timers/promises';
import { dictionary } from '@zxcvbn-ts/language-common';
import { formatTable } from '../../cli/format-table.ts';
import { beginningOf, fingerprintOf, mayBeLearned } from '../../core/password-alarm/fingerprint.ts';
import { BROWSERS, launch, type Session } from '../../e2e/harness/session.ts';
import { freshHonestUrl } from '../../e2e/harness/sites.ts';
import { until } from '../../e2e/harness/until.ts';
import { PASSWORD, signIn, switchAlarm } from '../../e2e/password-alarm/steps.ts';
import { spreadOf } from '../timing.ts';
import { timeKey } from './content-scripts.ts';

const ROUNDS = 11;
const KEY_MS = 125;
const ACCOUNTS = 20;
const BEGINNINGS_HASHED = 4000;

/** It counts the keys that it hears, and sees when the field is locked. */
const RACE_PAGE = `<!doctype html><title>Members</title><input id="field" type="password"><script>
  window.keys = [];
  window.lockedAt = 0;
  addEventListener('keydown', ({ key, timeStamp }) => key.length === 1 && keys.push(timeStamp), true);
  setInterval(() => { if (field.getAnimations().length > 0) lockedAt ||= performance.now(); }, 4);
</script>`;

declare const keys: number[];
declare const lockedAt: number;

/** How soon the alarm locks, what it adds to a key, and how often it is wrong. It needs the zips of `npm run zip`. */
export async function passwordAlarm(): Promise<string> {
  const tables: string[] = [];
  for (const name of BROWSERS) {
    const session = await launch(name, { frugal: false });
    const rows = await measure(session).finally(session.close);
    tables.push(formatTable([[name, 'median (quartiles)', 'most'], ...rows]));
  }
  return [...tables, await falseAlarms()].join('\n');
}

async function measure(session: Session): Promise<string[][]> {
  const samples = new Map<string, number[]>();
  const note = (label: string, value: number): unknown => samples.set(label, [...(samples.get(label) ?? []), value]);
  for (let round = 0; round < ROUNDS; round++) {
    for (const isOn of [false, true]) {
      await session.closeTabs();
      await switchAlarm(session, isOn);
      if (isOn) await signIn(session);
      note(`key, alarm ${isOn ? 'on' : 'off'}, µs to its input event`, await timeKey(session, await session.open()));
    }
    for (const worker of ['warm', 'stopped'] as const) {
      const [heard, delay] = await race(session, worker);
      note(`worker ${worker}, characters heard of ${PASSWORD.length}`, heard);
      note(`worker ${worker}, ms from the sixth key to the lock`, delay);
    }
  }
  return [...samples].map(([label, values]) => [label, spreadOf(values), Math.max(...values).toFixed(0)]);
}

/** Types eight characters a second. The worker is stopped after the field has the focus, which would have woken it. */
async function race(session: Session, worker: 'warm' | 'stopped'): Promise<[heard: number, delay: number]> {
  const url = freshHonestUrl();
  session.web.route(url, RACE_PAGE);
  await session.closeTabs();
  const tab = await session.open(url);
  await tab.click('#field');
  await pause(8 * KEY_MS);
  if (worker === 'stopped') await session.stopWorker();
  const start = performance.now();
  for (const [place, key] of [...PASSWORD].entries()) {
    await pause(start + place * KEY_MS - performance.now());
    await (tab.playwright ?? tab.puppeteer)?.keyboard.type(key);
  }
  await until('the lock', () => tab.evaluate(() => lockedAt));
  return tab.evaluate((): [number, number] => [keys.length, lockedAt - keys[5]]);
}

/** Counts over all pairs of passwords, since 20 accounts alone would give too few alarms to count. */
async function falseAlarms(): Promise<string> {
  const beginnings = dictionary['passwords-common'].filter(mayBeLearned).flatMap((one) => beginningOf(one) ?? []);
  const different = [...new Set(beginnings)].slice(0, BEGINNINGS_HASHED);
  const fingerprints = await Promise.all(different.map((beginning) => fingerprintOf(beginning, 'benchmark')));
  const rowOf = (label: string, values: unknown[]): string[] => {
    const [equal, pairs] = [equalPairsIn(values), pairsOf(values.length)];
    return [label, `${values.length}`, `${equal}`, `1 in ${Math.round(pairs / equal / ACCOUNTS)}`];
  };
  return formatTable([
    ['common passwords', 'count', 'equal pairs', `alarms with ${ACCOUNTS} accounts`],
    rowOf('that begin differently, by fingerprint', fingerprints),
    rowOf('all, by their first six characters', beginnings),
  ]);
}

function equalPairsIn(values: unknown[]): number {
  const counts = new Map<unknown, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum + pairsOf(count), 0);
}

function pairsOf(count: number): number {
  return (count * (count - 1)) / 2;
}
