import { checksumOf, headOf, type Sections, sealHead, unseal } from '../../../core/pack/envelope.ts';
import { type Pack, packOver } from '../../../core/pack/pack.ts';
import { inSlices } from './in-slices.ts';
import { FOR_LISTS } from './stages.ts';

/** A pack as records of a database: its head, and each section under its name. */

export interface PackDatabase {
  /** A missing record comes back empty. */
  read(names: readonly string[]): Promise<Uint8Array[]>;
  /** Replaces every record, in one transaction. */
  write(records: Sections): Promise<void>;
}

export interface StoredPack {
  pack: Pack;
  has(names: readonly string[]): boolean;
  /** Reads those that are not there yet. Rejects when one is missing or damaged. */
  load(names: readonly string[]): Promise<void>;
}

const HEAD = 'head';

export async function storePack(database: PackDatabase, pack: Pack): Promise<void> {
  const sections = pack.sections().set('spellings', await inSlices(pack.whitelist.writeSpellings()));
  await database.write(new Map([[HEAD, new Uint8Array(sealHead(headOf(pack, sections)))], ...sections]));
}

/** Undefined when the database has no pack in sections. Rejects when it has a damaged one. */
export async function openStoredPack(database: PackDatabase): Promise<StoredPack | undefined> {
  const [record, ...first] = await database.read([HEAD, ...FOR_LISTS]);
  if (record.length === 0) return undefined;
  const { head } = unseal(record.slice().buffer);
  const sections = new Map<string, Uint8Array>();
  const reads = new Map<string, Promise<void>>();

  function accept(names: readonly string[], values: Uint8Array[]): void {
    for (const [at, name] of names.entries()) {
      if (checksumOf(values[at]) !== head.checksums[name])
        throw new Error(`The stored pack's ${name} section is damaged.`);
      sections.set(name, values[at]);
    }
  }

  accept(FOR_LISTS, first);
  return {
    pack: packOver(head, (name) => sections.get(name)),
    has: (names) => names.every((name) => sections.has(name)),
    async load(names) {
      const unread = names.filter((name) => !sections.has(name) && !reads.has(name));
      if (unread.length > 0) {
        const read = database.read(unread).then((values) => accept(unread, values));
        for (const name of unread) reads.set(name, read);
      }
      await Promise.all(names.map((name) => reads.get(name)));
    },
  };
}
