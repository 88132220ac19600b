import { UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import { isTimeToPause, type Steps } from '../structures/steps.ts';
import { type AddressRow, createTableReader, SLICE_BYTES } from './address-rows.ts';
import { looksLikeAddress } from './address-text.ts';
import { joinBytes, slicesOf } from './bytes.ts';
import { createLineDecoder, decodeText, type Stage } from './decode-lines.ts';
import { readJsonList } from './formats/json-list.ts';
import { type Format, isRemark, recognise, SYNTAXES } from './formats/recognise.ts';
import { HOSTS, sinkholeAmong } from './formats/resolver-rules.ts';
import {
  block,
  type ListKind,
  listNamed,
  MAX_HELD_RULES,
  type Rule,
  type RuleAtLine,
  readFields,
  type Syntax,
  skip,
} from './formats/rule.ts';
import { isHeader } from './table-layout.ts';

/** An address that a file gives for the list in question, or else a line that is `skipped`, and why. */
export type ListRow = Pick<RuleAtLine, 'line' | 'text' | 'ending' | 'skipped'>;

export interface ListReader {
  push(bytes: Uint8Array): ListRow[];
  /** The rows that were held back, in small batches. A batch may be empty, to let the caller pause. */
  end(): Generator<ListRow[]>;
  /** Undefined for a plain list or table. */
  formatName(): MessageKey | undefined;
  /** Whether PhishMatch wrote the file. */
  isExport(): boolean;
}

type LineStage = Stage<readonly string[], RuleAtLine>;

const SAMPLE_RULES = 100;
const BATCH_ROWS = 1000;
const MAX_SAMPLE_LINES = 5000;
const MAX_SAMPLED_LENGTH = 4096;
const MEGABYTE = 1024 * 1024;
/** JSON is held as text until it ends. */
const MAX_JSON_BYTES = 128 * MEGABYTE;
const MEANT_FOR: Record<ListKind, MessageKey> = {
  allowed: 'list_line_for_allowed',
  blocked: 'list_line_for_blocked',
  protected: 'list_line_for_protected',
};
/** A line such as `whitelist:` or `[allow]`. */
const SECTION = /^(?:\[([\w -]+)\]|([\w -]+):)$/;

/**
 * Recognises a list's format and reads it by that format's rules, for the list that is `wanted`. Null is for judging:
 * what a format blocks, and every row of a table however it is labelled. Throws a `UserError` for a format that is not read.
 */
export function createListReader(wanted: ListKind | null): ListReader {
  const decoder = createLineDecoder();
  let format: Format | undefined;
  let stage: LineStage | undefined;
  let sample: string[] = [];
  const chunks: Uint8Array[] = [];
  let size = 0;

  function read(lines: string[], isLast: boolean): RuleAtLine[] {
    if (format) return stage?.push(lines) ?? [];
    sample = sample.concat(lines);
    const top = topOf(sample, isLast);
    if (!top) return [];
    format = recognise(top);
    if (format === 'json') return [];
    chunks.length = 0;
    stage = typeof format === 'string' ? plainStage(format, wanted !== null) : syntaxStage(format, top);
    return stage.push(format === 'plain' ? withHeaderUncommented(sample.splice(0)) : sample.splice(0));
  }

  function* heldRules(): Generator<unknown, RuleAtLine[]> {
    const rules = stage ? stage.end() : yield* readJsonList(decodeText(yield* joinBytes(chunks.splice(0))));
    if (format !== 'plain') yield* markCancelled(rules);
    return rules;
  }

  function rowOf({ line, text, ending, list, skipped }: RuleAtLine): ListRow {
    const reason = skipped ?? (list && list !== (wanted ?? 'blocked') ? MEANT_FOR[list] : undefined);
    return reason ? { line, text, skipped: reason } : { line, text, ending };
  }

  return {
    formatName: () => (typeof format === 'object' ? format.name : format === 'json' ? 'list_format_json' : undefined),
    isExport: () => format === 'export',
    push(bytes) {
      size += bytes.length;
      if (!stage) chunks.push(bytes);
      if (!stage && size > MAX_JSON_BYTES) throw new UserError('list_too_large', MAX_JSON_BYTES / MEGABYTE);
      return format === 'json' ? [] : read(decoder.push(bytes), false).map(rowOf);
    },
    *end() {
      yield read(decoder.end(), true).map(rowOf);
      const steps = heldRules();
      let step = steps.next();
      for (; !step.done; step = steps.next()) yield [];
      for (let at = 0; at < step.value.length; at += BATCH_ROWS) yield step.value.slice(at, at + BATCH_ROWS).map(rowOf);
    },
  };
}

/** Reads a whole file in small batches, so that the caller can pause or stop early. */
export function* listRowsIn(bytes: Uint8Array, reader: ListReader): Generator<ListRow[]> {
  for (const slice of slicesOf(bytes, SLICE_BYTES)) yield reader.push(slice);
  yield* reader.end();
}

/** The lines that tell the format, the same however the file arrives. Null while there are too few. */
function topOf(lines: readonly string[], isLast: boolean): string[] | null {
  const top: string[] = [];
  let rules = 0;
  for (const line of lines) {
    top.push(line.slice(0, MAX_SAMPLED_LENGTH).trim());
    if (!isRemark(top[top.length - 1])) rules++;
    if (rules === SAMPLE_RULES || top.length === MAX_SAMPLE_LINES) return top;
  }
  return isLast ? top : null;
}

/** URLhaus and its kin put the table's header in their last comment. */
function withHeaderUncommented(lines: string[]): string[] {
  const firstData = lines.findIndex((line) => !isRemark(line.trim()));
  const place = lines.slice(0, Math.max(firstData, 0)).findLastIndex((line) => /\w/.test(line));
  const header = lines[place]?.replace(/^\s*#+\s*/, '') ?? '';
  const cells = header.split(/[\t,;]/);
  const isHeading = (cell: string): boolean => /^"?[\w-]+"?$/.test(cell.trim());
  const isOfTable = cells.length > 2 && cells.every(isHeading) && /[\t,;]/.test(lines[firstData]);
  return isOfTable && isHeader(header) ? lines.with(place, header) : lines;
}

/** A line that is unmistakably a rule means the same in any file. */
function readStrayRule(line: string): Rule[] | null {
  const syntax = SYNTAXES.find(({ owns }) => owns(line));
  return syntax ? syntax.createReader()(line) : null;
}

function syntaxStage(syntax: Syntax, top: readonly string[]): LineStage {
  const readSample = syntax.createReader();
  const sinkhole = sinkholeAmong(top.flatMap((text) => readSample(text) ?? []));
  const readLine = syntax.createReader();
  const held: RuleAtLine[] = [];
  let line = 0;

  function rulesIn(written: string): Rule[] {
    // A spreadsheet quotes a line that holds a comma or a quote.
    const text = written.trim().replace(/^"(.*)"$/, (_, cell: string) => cell.replaceAll('""', '"'));
    // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with Ctrl-Z.
    if (/^(#|\x1a?$)/.test(text)) return [];
    const rules = readLine(text) ?? readStrayRule(text);
    if (rules) return rules;
    return syntax === HOSTS && !/\s/.test(text) && looksLikeAddress(text)
      ? [{ text }]
      : [skip(text, 'list_line_unknown')];
  }

  return {
    push(lines) {
      for (const text of lines) {
        line++;
        for (const rule of rulesIn(text)) {
          const { text, list, skipped, cancels, ending } =
            sinkhole && rule.target === sinkhole ? block(rule.text) : rule;
          held.push({ line, text, list, skipped, cancels, ending });
        }
      }
      if (held.length > MAX_HELD_RULES) throw new UserError('list_too_long', MAX_HELD_RULES);
      // In every other format, a later line can take a block back.
      return syntax === HOSTS ? held.splice(0) : [];
    },
    end: () => held,
  };
}

function plainStage(format: 'plain' | 'export', heedsLabels: boolean): LineStage {
  const isRule = (text: string): boolean => format === 'plain' && SYNTAXES.some(({ owns }) => owns(text));
  const table = createTableReader(isRule);
  const sections: { line: number; list: ListKind | undefined }[] = [];
  let section: ListKind | undefined;
  let count = 0;

  function rulesOf({ line, text, cells, headings }: AddressRow): RuleAtLine[] {
    while (sections.length > 0 && sections[0].line <= line) section = sections.shift()?.list;
    if (heedsLabels && listOfSection(text)) return [];
    const { list = section, skipped } = readFields(headings, cells);
    if (skipped) return [{ line, text, skipped }];
    return ((isRule(text) && readStrayRule(text)) || [{ text, list: heedsLabels ? list : undefined }]).map((rule) => ({
      ...rule,
      line,
    }));
  }

  return {
    push(lines) {
      for (const text of lines) {
        count++;
        if (heedsLabels && SECTION.test(text.trim())) sections.push({ line: count, list: listOfSection(text.trim()) });
      }
      return table.push(lines).flatMap(rulesOf);
    },
    end: () => table.end().flatMap(rulesOf),
  };
}

function listOfSection(text: string): ListKind | undefined {
  const found = SECTION.exec(text);
  return found ? listNamed(found[1] ?? found[2]) : undefined;
}

function* markCancelled(rules: readonly RuleAtLine[]): Steps<void> {
  const keyOf = ({ text }: Rule): string => text.toLowerCase().replace(/^(\*|www)\./, '');
  const cancelled = new Set(rules.filter(({ cancels }) => cancels).map(keyOf));
  if (cancelled.size === 0) return;
  for (const [done, rule] of rules.entries()) {
    if (rule.list === 'blocked' && cancelled.has(keyOf(rule))) rule.skipped = 'list_line_cancelled';
    if (isTimeToPause(done)) yield;
  }
}
