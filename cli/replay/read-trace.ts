import { quotable } from '../../core/explain/printable.ts';
import { WEB_SCHEME } from '../../core/files/address-text.ts';
import { createRecordReader, DELIMITERS, splitCells, type TextRecord } from '../../core/files/records.ts';
import type { Pack } from '../../core/pack/pack.ts';
import { parseUrl } from '../../core/url/parse-url.ts';
import type { UrlParts } from '../../core/url/url-parts.ts';
import { readLines } from '../read-lines.ts';
import { UsageError } from '../usage-error.ts';

/** All visits to one address share one of these, since a trace may hold millions. */
export interface TraceVisit {
  url: string;
  parts: UrlParts;
}

/** One day on which a user browsed. */
export interface TraceDay {
  day: number;
  visits: TraceVisit[];
}

/** One user's lines, in the file's order. */
interface UserLines {
  /** In milliseconds, with the clock read as it was written. */
  times: number[];
  visits: TraceVisit[];
  /** The different addresses and days so far. */
  seen: Set<TraceVisit | number>;
}

interface Layout {
  delimiter: string;
  columns: number[];
}

const MAX_VISITS = 5_000_000;
/** What is learned takes memory for each user's each address and day. These two keep a replay within a heap of 512 MB. */
const MAX_ADDRESSES_AND_DAYS = 300_000;
const MAX_CHARACTERS = 30_000_000;
const DAY_MS = 86_400_000;
const COLUMN_NAMES = [['user'], ['time'], ['host', 'url']];
/** A zone is passed over: a session is the user's own day. */
const TIME =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?)?$/;

/** Each user's days, in order. Throws a `UsageError` that names the first bad line. */
export async function readTrace(file: string, hosting: Pack['hosting']): Promise<TraceDay[][]> {
  const visitsByUser = new Map<string, UserLines>();
  const visitsByUrl = new Map<string, TraceVisit>();
  let layout: Layout | undefined;
  let [count, seenCount, characters] = [0, 0, 0];

  /** A piece of a line would keep its whole chunk of the file in memory. */
  function kept(text: string): string {
    characters += text.length;
    return structuredClone(text);
  }

  for await (const { line, text } of recordsIn(file)) {
    if (!layout) {
      layout = layoutOf(text);
      continue;
    }
    const fault = (cause: string): UsageError => new UsageError(`${file}, line ${line}: ${cause}.`);
    const cells = splitCells(text, layout.delimiter);
    const [user, written, address] = layout.columns.map((column) => cells[column]?.trim().normalize());
    if (!user || !written || !address) throw fault(`“${quotable(text)}” lacks a user, a time or a host`);
    if (user.includes('\ufffd')) throw fault('some letters cannot be read; save the file as UTF-8');
    const time = timeOf(written);
    if (time === null) throw fault(`“${quotable(written)}” is not a time like 2019-02-28T19:09:47`);
    const url = WEB_SCHEME.test(address) ? address : `https://${address}`;
    let visit = visitsByUrl.get(url);
    if (!visit) {
      const own = kept(url);
      const parts = parseUrl(own, hosting);
      if (!parts) throw fault(`“${quotable(address)}” is not a host or a URL`);
      visit = { url: own, parts };
      visitsByUrl.set(own, visit);
    }
    const lines = visitsByUser.get(user) ?? { times: [], visits: [], seen: new Set() };
    if (lines.times.length === 0) visitsByUser.set(kept(user), lines);
    lines.times.push(time);
    lines.visits.push(visit);
    const seenBefore = lines.seen.size;
    seenCount += lines.seen.add(visit).add(Math.floor(time / DAY_MS)).size - seenBefore;
    const past = (most: number, what: string): UsageError =>
      fault(`a trace may hold at most ${most.toLocaleString('en')} ${what}`);
    if (++count > MAX_VISITS) throw past(MAX_VISITS, 'visits');
    if (seenCount > MAX_ADDRESSES_AND_DAYS)
      throw past(MAX_ADDRESSES_AND_DAYS, 'different addresses and days, counted for each user');
    if (characters > MAX_CHARACTERS) throw past(MAX_CHARACTERS, 'characters of different addresses and users');
  }
  if (!layout) throw new UsageError(`${file} has no header line that names the columns user, time and host.`);
  return [...visitsByUser.values()].map(byDay);
}

async function* recordsIn(file: string): AsyncGenerator<TextRecord> {
  const reader = createRecordReader();
  for await (const line of readLines(file)) yield* reader.push([line]);
  yield* reader.end();
}

function layoutOf(header: string): Layout | undefined {
  return DELIMITERS.map((delimiter) => {
    const titles = splitCells(header, delimiter).map((title) => title.trim().toLowerCase());
    return { delimiter, columns: COLUMN_NAMES.map((names) => titles.findIndex((title) => names.includes(title))) };
  }).find(({ columns }) => !columns.includes(-1));
}

function timeOf(written: string): number | null {
  const fields = TIME.exec(written)?.slice(1);
  if (!fields) return null;
  const [year, month, day, hour, minute, second] = fields.map((field) => Number(field ?? 0));
  const date = new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : null;
}

function byDay({ times, visits }: UserLines): TraceDay[] {
  const days: TraceDay[] = [];
  for (const place of Uint32Array.from(times.keys()).sort((one, other) => times[one] - times[other])) {
    const day = Math.floor(times[place] / DAY_MS);
    if (days.at(-1)?.day !== day) days.push({ day, visits: [] });
    days.at(-1)?.visits.push(visits[place]);
  }
  return days;
}
