import type { KnownVisits, Learned } from '../../../core/trust/history/learn.ts';
import { lastDayOf } from '../../../core/trust/history/usage.ts';
import type { Scores } from '../../../core/trust/lists.ts';
import type { StoredLearning } from './history-formats.ts';

/**
 * One line a site: its local score, its relaxed score, its visits and its name, with tabs between. A missing score
 * is empty. One string crosses from storage far faster than thousands of small objects.
 */
export function writeLearnedTable({ local, relaxed, visits }: Learned): string {
  return [...new Set([...local.keys(), ...relaxed.keys()])]
    .sort()
    .map((site) => [local.get(site), relaxed.get(site), writeVisits(visits.get(site)), site].join('\t'))
    .join('\n');
}

/**
 * `LAST:DAYS:MET`, of which version 1 had only the last day. `DAYS` is in hexadecimal, with a bit for each day before
 * the last: `20600:5` is the days 20597, 20599 and 20600.
 */
function writeVisits(visits: KnownVisits | undefined): string {
  if (!visits) return '';
  const last = lastDayOf(visits);
  const bits = visits.days.slice(0, -1).reduce((all, day) => all | (1n << BigInt(last - day - 1)), 0n);
  return [last, bits ? bits.toString(16) : '', visits.metOn].join(':').replace(/:+$/, '');
}

function readVisits(text: string): KnownVisits {
  const [last, hex = '', metOn] = text.split(':');
  const bits = [...BigInt(`0x0${hex}`).toString(2), '1'];
  const days = bits.flatMap((bit, place) => (bit === '1' ? Number(last) - (bits.length - 1 - place) : []));
  return metOn ? { days, metOn: Number(metOn) } : { days };
}

/** Looks sites up in the text itself, so that a worker's first verdict waits for no table to be built. */
export function scoresIn(table: string): Scores {
  return {
    get(site) {
      const name = `\t${site}`;
      const end = table.endsWith(name) ? table.length - name.length : table.indexOf(`${name}\n`);
      const score = end < 0 ? '\t' : table[table.lastIndexOf('\n', end) + 1];
      return score === '\t' ? undefined : Number(score);
    },
  };
}

/** Each column is read when it is first asked for. */
export function readLearnedTable({ table, reliedOn }: StoredLearning): Learned {
  let local: Map<string, number> | undefined;
  let relaxed: Map<string, number> | undefined;
  let visits: Map<string, KnownVisits> | undefined;
  return {
    reliedOn,
    get local(): Map<string, number> {
      local ??= readColumn(table, /^(\d)\t\d?\t[\da-f:]*\t(.+)/gm, Number);
      return local;
    },
    get relaxed(): Map<string, number> {
      relaxed ??= readColumn(table, /^\d?\t(\d)\t[\da-f:]*\t(.+)/gm, Number);
      return relaxed;
    },
    get visits(): Map<string, KnownVisits> {
      visits ??= readColumn(table, /^\d?\t\d?\t(\d[\da-f:]*)\t(.+)/gm, readVisits);
      return visits;
    },
  };
}

/** `line` captures a cell and then the site. */
function readColumn<Cell>(table: string, line: RegExp, read: (text: string) => Cell): Map<string, Cell> {
  const column = new Map<string, Cell>();
  for (let match = line.exec(table); match; match = line.exec(table)) column.set(match[2], read(match[1]));
  return column;
}

function siteOf(line: string): string {
  return line.slice(line.lastIndexOf('\t') + 1);
}

/** Puts back lines that were taken from the table. */
export function withLines(learning: StoredLearning, lines: string[]): StoredLearning {
  const bySite = new Map([...lines, ...learning.table.split('\n')].map((line) => [siteOf(line), line]));
  bySite.delete('');
  const sorted = [...bySite.keys()].sort().map((site) => bySite.get(site));
  return { ...learning, table: sorted.join('\n') };
}

export function withoutSites(learning: StoredLearning, sites: ReadonlySet<string>): StoredLearning {
  const lines = learning.table.split('\n').filter((line) => !sites.has(siteOf(line)));
  return { ...learning, table: lines.join('\n'), reliedOn: learning.reliedOn.filter((site) => !sites.has(site)) };
}
