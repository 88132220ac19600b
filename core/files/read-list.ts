import { type Message, UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import type { Pack } from '../pack/pack.ts';
import type { Steps } from '../structures/steps.ts';
import type { ListKind } from './formats/rule.ts';
import { createListReader, type ListReader, listRowsIn } from './list-rows.ts';
import { readBlock, shorten } from './read-entry.ts';

export const MAX_LIST_BYTES: number = 20 * 1024 * 1024;
const MAX_LIST_ROWS = 200_000;

export interface ListProblem {
  /** From 1. */
  line: number;
  /** Hostile text, cut short. */
  text: string;
  reason: Message;
}

export interface ListContents {
  /** Undefined for a plain list or table. */
  format: MessageKey | undefined;
  /** Canonical, each once, in the file's order. */
  entries: string[];
  problems: ListProblem[];
}

/** The first `count` addresses that a file blocks, as it writes them. It pauses often, since a file may be large. */
export function* firstBlocksIn(bytes: Uint8Array, count: number): Steps<{ reader: ListReader; texts: string[] }> {
  const reader = createListReader('blocked');
  const texts = new Set<string>();
  for (const rows of listRowsIn(bytes, reader)) {
    for (const { text, skipped } of rows) if (!skipped && texts.size < count) texts.add(text);
    if (texts.size === count) break;
    yield;
  }
  return { reader, texts: [...texts] };
}

/**
 * Reads a file's entries for `list`, however it was saved. `entryOf` gives an address's canonical form, or throws a
 * `UserError`. So does this, for a file that is not text, is in a format that is not read, or is past the limits.
 */
export function readList(
  bytes: Uint8Array,
  hosting: Pack['hosting'],
  list: ListKind = 'blocked',
  entryOf: (text: string, isExport: boolean) => string = (text) => readBlock(text, hosting),
): ListContents {
  if (bytes.length > MAX_LIST_BYTES) throw new UserError('list_too_large', MAX_LIST_BYTES / 1024 / 1024);
  const reader = createListReader(list);
  const entries = new Set<string>();
  const problems: ListProblem[] = [];
  let count = 0;
  for (const rows of listRowsIn(bytes, reader)) {
    count += rows.length;
    if (count > MAX_LIST_ROWS) throw new UserError('list_too_long', MAX_LIST_ROWS);
    for (const { line, text, ending = '', skipped } of rows) {
      try {
        if (skipped) problems.push({ line, text: shorten(text), reason: { key: skipped, values: [] } });
        else entries.add(entryOf(text + ending, reader.isExport()));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        problems.push({ line, text: shorten(text), reason: error.reason });
      }
    }
  }
  return { format: reader.formatName(), entries: [...entries], problems };
}
