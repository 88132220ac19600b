import { Machine, NONE, ROOT } from './machine.ts';
import { SectionReader } from './sections.ts';
import { StringTable } from './string-table.ts';
import { ALPHABET, DOT, HYPHEN, isSeparator } from './symbols.ts';

/**
 * The machine over brands and domains. `domain-machine-writer.ts` builds it.
 *
 * Only names (`paypal`) are in the automaton. Every domain shares one suffix trie, which is walked as a side trip
 * when a dot follows a name. The automaton keeps its own state meanwhile, so a name that starts inside a suffix is
 * still found, which the paper's concatenated tries lose.
 *
 *     a name's value:  | entry, or with MANY where its entries start | MANY | COMMON |
 *     an entry:        | suffix number | tag: 3 bits |
 *
 * A name's entries come best first and end with NONE.
 */
export const COMMON = 1;
export const MANY = 2;
export const ENTRY_SHIFT = 2;
export const TAG_BITS = 3;

export interface DomainMatches {
  /** `hit` identifies the name to `isCommon` and `bestSuffix`. */
  name(start: number, end: number, hit: number): void;
  domain(start: number, end: number): void;
}

export class DomainMachine {
  readonly names: Machine;
  private readonly suffixes: Machine;
  private readonly entries: Int32Array;
  private readonly suffixTexts: StringTable;

  constructor(packed: Uint8Array) {
    const sections = new SectionReader(packed);
    this.names = new Machine(sections.bytes());
    this.suffixes = new Machine(sections.bytes());
    this.entries = sections.integers();
    this.suffixTexts = new StringTable(sections.bytes());
  }

  /** Reports every name and every domain that occurs in `text[start, end)`. */
  scan(text: Uint8Array, start: number, end: number, matches: DomainMatches): void {
    const { names } = this;
    let state = ROOT;
    for (let at = start + 1; at <= end; at++) {
      state = names.advance(state, text[at - 1]);
      const first = names.firstHit(state);
      for (let hit = first; hit !== NONE; hit = names.nextHit(hit)) matches.name(at - names.lengthOf(hit), at, hit);
      if (at < end && text[at] === DOT && first !== NONE) this.scanSuffixes(text, at, end, first, matches);
    }
  }

  /** The side trip from a dot. All the names that end there share it. */
  private scanSuffixes(text: Uint8Array, dot: number, end: number, first: number, matches: DomainMatches): void {
    const { names, suffixes } = this;
    for (let to = dot + 1, suffix = ROOT; to < end; ) {
      suffix = suffixes.child(suffix, text[to++]);
      if (suffix === NONE) return;
      if (!suffixes.endsKeyword(suffix)) continue;
      for (let hit = first; hit !== NONE; hit = names.nextHit(hit)) {
        if (this.tagUnder(hit, suffix) !== NONE) matches.domain(dot - names.lengthOf(hit), to);
      }
    }
  }

  /** The tag of the domain that is exactly `text[start, end)`, or NONE. */
  tagOf(text: Uint8Array, start: number, end: number): number {
    let dot = start;
    while (dot < end && text[dot] !== DOT) dot++;
    return this.tagWithSuffix(this.names.find(text, start, dot), text, dot + 1, end);
  }

  /** The tag of the name `hit` under the suffix `text[start, end)`, or NONE. */
  tagWithSuffix(hit: number, text: Uint8Array, start: number, end: number): number {
    const suffix = hit === NONE ? NONE : this.suffixes.find(text, start, end);
    return suffix === NONE ? NONE : this.tagUnder(hit, suffix);
  }

  /** The end of the longest domain that starts at `start` and ends a word, with hyphens allowed for dots; or NONE. */
  embeddedEnd(text: Uint8Array, start: number, end: number): number {
    let longest = NONE;
    for (let at = start, name = ROOT; at < end && name !== NONE; name = this.names.child(name, text[at++])) {
      if (text[at] > DOT || !this.names.endsKeyword(name)) continue;
      for (let to = at + 1, suffix = ROOT; to < end; ) {
        suffix = this.suffixes.child(suffix, text[to] === HYPHEN ? DOT : text[to]);
        if (suffix === NONE) break;
        to++;
        if ((to === end || isSeparator(text[to])) && this.tagUnder(name, suffix) !== NONE) longest = to;
      }
    }
    return longest;
  }

  /** Every domain with its tag: names in alphabetical order, and the domains of one name best first. */
  *all(): Generator<[domain: string, tag: number]> {
    const { names } = this;
    const open: [state: number, name: string][] = [[ROOT, '']];
    for (let next = open.pop(); next; next = open.pop()) {
      const [state, name] = next;
      for (let symbol = ALPHABET.length - 1; symbol >= 0; symbol--) {
        const child = names.child(state, symbol);
        if (child !== NONE) open.push([child, name + ALPHABET[symbol]]);
      }
      if (!names.endsKeyword(state)) continue;
      const value = names.valueAt(state);
      const at = value >> ENTRY_SHIFT;
      for (const entry of value & MANY ? this.entries.subarray(at, this.entries.indexOf(NONE, at)) : [at])
        yield [`${name}.${this.suffixTexts.at(entry >> TAG_BITS)}`, entry & ((1 << TAG_BITS) - 1)];
    }
  }

  /** The paper's common brand: part of more than 20 other names. */
  isCommon(hit: number): boolean {
    return (this.names.valueAt(hit) & COMMON) !== 0;
  }

  /** The suffix of the name's best-known domain. */
  bestSuffix(hit: number): string {
    const value = this.names.valueAt(hit);
    const entry = value & MANY ? this.entries[value >> ENTRY_SHIFT] : value >> ENTRY_SHIFT;
    return this.suffixTexts.at(entry >> TAG_BITS);
  }

  private tagUnder(hit: number, suffixState: number): number {
    if (!this.suffixes.endsKeyword(suffixState)) return NONE;
    const suffix = this.suffixes.valueAt(suffixState);
    const value = this.names.valueAt(hit);
    let at = value >> ENTRY_SHIFT;
    for (let entry = value & MANY ? this.entries[at] : at; entry !== NONE; entry = this.entries[++at]) {
      if (entry >> TAG_BITS === suffix) return entry & ((1 << TAG_BITS) - 1);
      if (!(value & MANY)) break;
    }
    return NONE;
  }
}
