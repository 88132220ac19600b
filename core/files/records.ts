import { dsvFormat } from 'd3-dsv';
import type { Stage } from './decode-lines.ts';

/** A line, or several when a quoted cell spans them. */
export interface TextRecord {
  /** From 1. */
  line: number;
  text: string;
}

export const DELIMITERS: readonly string[] = ['\t', ';', ',', '|'];
const TABLE_FORMATS = Object.fromEntries(DELIMITERS.map((delimiter) => [delimiter, dsvFormat(delimiter)]));
const MAX_CELL_LINES = 50;
/** `#N/A` and its kin are a spreadsheet's values. A spreadsheet puts quotes round a comment that holds a comma. */
const COMMENT =
  /^\s*(#(?!N\/A|[A-Z/0]+[!?])|\/\/(?![\w-]+\.\S+$)|(!|--)\s|```\w*\s*$|;+ +[^\s,;"]+ [^\t,;"]*$|"#[^"]*"[\s,;]*$)/;
// biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z.
const EMPTY = /^(?!.*::)[\s,;|"[\]=_*:\x1a-]*$/;

/** Numbers the lines, joins those of one quoted cell, and drops comments, empty rows and ruled lines. */
export function createRecordReader(): Stage<readonly string[], TextRecord> {
  let count = 0;
  let held: TextRecord[] = [];

  function take(record: TextRecord, records: TextRecord[]): void {
    if (held.length === 0) {
      if (COMMENT.test(record.text)) return;
      if (endsInsideQuotes(record.text)) held.push(record);
      else if (!EMPTY.test(record.text)) records.push(record);
      return;
    }
    held.push(record);
    const closing = closingQuote(record.text, 0);
    if (closing < 0 ? held.length > MAX_CELL_LINES : !/^ *($|[\t,;|])/.test(record.text.slice(closing + 1))) {
      release(records);
    } else if (closing >= 0 && !endsInsideQuotes(record.text.slice(closing + 1))) {
      records.push({ line: held[0].line, text: held.map(({ text }) => text).join('\n') });
      held = [];
    }
  }

  /** The quote was a stray one, which must not swallow the lines after it. */
  function release(records: TextRecord[]): void {
    const [first, ...rest] = held;
    held = [];
    records.push(first);
    for (const record of rest) take(record, records);
  }

  return {
    push(lines: readonly string[]): TextRecord[] {
      const records: TextRecord[] = [];
      for (const text of lines) take({ line: ++count, text }, records);
      return records;
    },
    end(): TextRecord[] {
      const records: TextRecord[] = [];
      while (held.length > 0) release(records);
      return records;
    },
  };
}

/** People type spaces round a quoted cell, and those go. Other cells are not trimmed. */
export function splitCells(text: string, delimiter: string): string[] {
  return TABLE_FORMATS[delimiter].parseRows(text.replace(/(?:(?<! ) +)?("[^"]*") */g, '$1'))[0] ?? [''];
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function endsInsideQuotes(text: string): boolean {
  if (!text.includes('"')) return false;
  const opening = /(?:^|[\t,;|]) *"/g;
  while (opening.test(text)) {
    const closing = closingQuote(text, opening.lastIndex);
    if (closing < 0) return true;
    opening.lastIndex = closing + 1;
  }
  return false;
}
