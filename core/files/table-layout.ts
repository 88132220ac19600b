import { parse } from 'tldts';
import { unwrapAddress } from './address-text.ts';
import { addressesInLine, delimiterOf, holdsAddress } from './find-addresses.ts';
import { DELIMITERS, splitCells } from './records.ts';

export interface Table {
  delimiter: string;
  /** In lower case; empty when there is no header row. */
  headings: string[];
  width: number;
  /** The column of addresses. */
  column: number;
}

export interface Layout {
  /** How many records at the top are a title or header. */
  skip: number;
  /** The header row, which files that were joined together repeat. */
  header: string | null;
  /** Null for a plain list. */
  table: Table | null;
}

const ADDRESS_HEADING =
  /^((full|web|phish(ing)?|blocked|allowed)[ _-]?)?(ur[li]|link|domain|host|(web)?site|address|origin|entry|indicator|ioc|ip)(e?s)?([ _-]?(name|address|url|value))?:?$/;

/** Works out from a file's first records where its title and header end and which column holds the addresses. */
export function layoutOf(sample: readonly string[]): Layout {
  const firstData = sample.findIndex((text) => addressesInLine(text).some(holdsAddress));
  const top = firstData < 0 ? sample : sample.slice(0, firstData);
  let skip = top.findLastIndex(isHeader) + 1;
  if (skip === 0 && firstData > 0) while (skip < firstData && isTitle(top[skip])) skip++;
  const header = top[skip - 1] ?? null;
  const rows = sample.slice(skip);
  const isOneColumn = header !== null && ADDRESS_HEADING.test(headingOf(header));
  const tables = isOneColumn ? [] : DELIMITERS.flatMap((delimiter) => tableOf(rows, header, delimiter) ?? []);
  return { skip, header, table: tables.find(({ headings }) => headings.length > 0) ?? tables[0] ?? null };
}

function tableOf(texts: readonly string[], header: string | null, delimiter: string): Table | null {
  const rows = texts.map((text) => splitCells(text, delimiter));
  const names = header === null ? [] : splitCells(header, delimiter).map(headingOf);
  const hasHeader = names.length > 1 && rows.some((cells) => cells.length === names.length);
  const isNamed = names.length > 1 && names.some((name) => ADDRESS_HEADING.test(name));
  const headings = hasHeader || isNamed ? names : [];
  const width = headings.length || Math.min(...rows.map((cells) => cells.length).filter((length) => length > 1));
  if (headings.length === 0 && !isEvenlySplit(texts, rows, delimiter, width)) return null;

  const counts = Array.from(
    { length: Math.min(width, 200) },
    (_, column) => rows.filter((cells) => holdsAddress(cells[column] ?? '')).length,
  );
  const most = Math.max(...counts);
  const columns = [...counts.keys()].filter((column) => counts[column] > most / 2);
  if (columns.length === 0) return null;
  // Rows of nothing but addresses are a list typed several to a line.
  if (headings.length === 0 && columns.length === width && rows.some((cells) => cells.length !== width)) return null;
  // A feed's named column may hold mostly hashes, beside a full one of links to reports.
  const named = [most / 2, 0].map((least) =>
    addressColumnAmong(headings.map((heading, column) => (counts[column] > least ? heading : ''))),
  );
  return { delimiter, headings, width, column: named.find((column) => column >= 0) ?? columns[0] };
}

/** The place of the heading or key that names an address, or -1. A URL says more than its host. */
export function addressColumnAmong(headings: readonly string[]): number {
  const names = headings.map((heading) => heading.toLowerCase());
  const named = [...names.keys()].filter((place) => ADDRESS_HEADING.test(names[place]));
  return named.find((place) => /ur[li]/.test(names[place])) ?? named[0] ?? -1;
}

/** With no header, a delimiter must be in nearly every row, and not merely happen to be in a few URLs. */
function isEvenlySplit(texts: readonly string[], rows: string[][], delimiter: string, width: number): boolean {
  if (rows.length < 2 || rows.filter((cells) => cells.length > 1).length < rows.length * 0.8) return false;
  if (texts.some((text) => delimiterOf(text.trim()) === delimiter)) return !texts.some(isHostsLine);
  // What is left could be URLs alone. Further cells are then words, numbers or dates, never pieces of a query.
  return (
    rows.length > 2 &&
    rows.every((cells) => cells.length === width && !/[=&]/.test(cells.slice(1).join())) &&
    !rows.every(([first]) => /[?@]/.test(first))
  );
}

function isHostsLine(text: string): boolean {
  return /^(0\.0\.0\.0|127\.0\.0\.1)\s/.test(text);
}

function headingOf(cell: string): string {
  return unwrapAddress(cell).toLowerCase();
}

export function isHeader(text: string): boolean {
  return text.split(/[\t,;|]/).some((cell) => ADDRESS_HEADING.test(headingOf(cell)));
}

/** Words are a title. A slip in the first entry, such as `example,com` or `com`, is not. */
function isTitle(text: string): boolean {
  const words = headingOf(text).split(/\s+/);
  if (words.length > 2) return true;
  const last = words.join(',').split(/[,;|]/).at(-1) ?? '';
  const endsInSuffix = parse(`a.${last}`).isIcann === true && last.length < 4;
  return !endsInSuffix && !/[^\d\s]\.\S|:\/|^[\d.:]+$/.test(text);
}
