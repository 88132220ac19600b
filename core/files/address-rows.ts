import { slicesOf } from './bytes.ts';
import { createLineDecoder, type Stage } from './decode-lines.ts';
import { addressesInCell, addressesInLine, hasPath } from './find-addresses.ts';
import { createRecordReader, splitCells, type TextRecord } from './records.ts';
import { type Layout, layoutOf, type Table } from './table-layout.ts';

/** An address as a file gives it, or text that stands where one should be. */
export interface AddressRow {
  /** From 1. */
  line: number;
  text: string;
  /** The whole row, in a table; else empty. */
  cells: readonly string[];
  /** The table's headings in lower case, if it has any. */
  headings: readonly string[];
}

const SAMPLE_RECORDS = 100;
export const SLICE_BYTES: number = 64 * 1024;

/** Reads the lines of a plain list or a table. A line or cell that `isRule` comes back whole, for its own format to read. */
export function createTableReader(
  isRule: (text: string) => boolean = () => false,
): Stage<readonly string[], AddressRow> {
  const records = createRecordReader();
  let layout: Layout | undefined;
  let sample: TextRecord[] = [];

  function read(batch: TextRecord[], isLast: boolean): AddressRow[] {
    if (layout) return rowsOf(batch, layout, isRule);
    sample = sample.concat(batch);
    if (sample.length < SAMPLE_RECORDS && !isLast) return [];
    layout = layoutOf(sample.slice(0, SAMPLE_RECORDS).map(({ text }) => text));
    return rowsOf(sample.splice(0).slice(layout.skip), layout, isRule);
  }

  return { push: (lines) => read(records.push(lines), false), end: () => read(records.end(), true) };
}

/** For rankings and labelled URLs, in which every row counts. `createListReader` also knows the formats of blocklists. */
export function createAddressReader(): Stage<Uint8Array, AddressRow> {
  const lines = createLineDecoder();
  const table = createTableReader();
  return {
    push: (bytes) => table.push(lines.push(bytes)),
    end: () => [...table.push(lines.end()), ...table.end()],
  };
}

/** Reads a whole file a slice at a time, so that the caller can pause or stop early. */
export function* addressRowsIn(bytes: Uint8Array): Generator<AddressRow[]> {
  const reader = createAddressReader();
  for (const slice of slicesOf(bytes, SLICE_BYTES)) yield reader.push(slice);
  yield reader.end();
}

function rowsOf(
  records: readonly TextRecord[],
  { header, table }: Layout,
  isRule: (text: string) => boolean,
): AddressRow[] {
  const rows: AddressRow[] = [];
  const headings = table?.headings ?? [];
  for (const { line, text } of records) {
    if (header !== null && text.trim() === header.trim()) continue;
    const cells = table ? splitCells(text, table.delimiter) : [];
    const cell = table && cells.length > 1 ? addressCell(cells, table) : null;
    const whole = (cell ?? text).trim();
    if (whole === '' || isRule(whole)) {
      rows.push({ line, text: whole || text.trim(), cells, headings });
      continue;
    }
    for (const found of cell === null ? addressesInLine(text) : addressesInCell(cell)) {
      // A cell of several lines is as many entries.
      for (const [offset, part] of found.split('\n').entries()) {
        if (offset === 0 || part.trim() !== '') rows.push({ line: line + offset, text: part.trim(), cells, headings });
      }
    }
  }
  return rows;
}

/** In a row that is too wide, the surplus belongs to a URL that was written without quotes. */
function addressCell(cells: readonly string[], { column, width, delimiter }: Table): string {
  const cell = cells[column] ?? '';
  if (cells.length <= width || delimiter === '\t' || !hasPath(cell)) return cell;
  const pieces = cells.slice(column, column + 1 + cells.length - width);
  const isProse = cells.slice(column + 1).some((next) => next.startsWith(' '));
  return isProse || pieces.at(-1) === '' ? cell : pieces.join(delimiter);
}
