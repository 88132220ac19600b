import { randomInt } from 'node:crypto';
import { basename } from 'node:path';
import { english } from '../core/english.ts';
import { printable, quotable } from '../core/explain/printable.ts';
import { createListReader, type ListReader, type ListRow } from '../core/files/list-rows.ts';
import type { Pack } from '../core/pack/pack.ts';
import { finish } from '../core/structures/steps.ts';
import { createListCompiler } from '../core/subscriptions/compile-list.ts';
import { type ListTable, subscribedTo } from '../core/subscriptions/list-table.ts';
import { FRESH_PROFILE, type Lists } from '../core/trust/lists.ts';
import { readBytes } from './read-lines.ts';
import { inputError } from './usage-error.ts';

/** Streams the addresses that a list gives, as the options page reads it. `complain` hears of the lines that give none. */
export async function* addressesInList(
  file: string,
  complain: (text: string) => Promise<unknown>,
): AsyncGenerator<ListRow[]> {
  for await (const rows of rowsIn(file, createListReader(null))) {
    await complain(rows.map((row) => complaintAboutRule(file, row)).join(''));
    yield rows.filter(({ skipped }) => !skipped);
  }
}

/** A fresh profile that subscribes to these block lists. Rejects with an error that names the file and the cause. */
export async function loadBlockLists(files: readonly string[], pack: Pack): Promise<Lists> {
  const tables: ListTable[] = [];
  for (const file of files) {
    const seed = randomInt(2 ** 31);
    const compiler = createListCompiler(pack, seed);
    try {
      for await (const chunk of readBytes(file)) finish(compiler.push(chunk));
      const { title, shards } = finish(compiler.end());
      tables.push({ name: title ?? basename(file), seed, shard: (place) => shards[place] });
    } catch (error) {
      throw inputError(file, error);
    }
  }
  return tables.length > 0 ? { ...FRESH_PROFILE, subscribed: subscribedTo(tables) } : FRESH_PROFILE;
}

async function* rowsIn(file: string, reader: ListReader): AsyncGenerator<ListRow[]> {
  try {
    for await (const chunk of readBytes(file)) yield reader.push(chunk);
    yield* reader.end();
  } catch (error) {
    throw inputError(file, error);
  }
}

function complaintAboutRule(file: string, { line, text, skipped }: ListRow): string {
  if (!skipped) return '';
  const cause = english({ key: skipped, values: [] });
  return `phishmatch: ${printable(file)}, line ${line}: “${quotable(text)}” is skipped. ${cause}\n`;
}
