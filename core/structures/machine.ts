import { popcount } from './bits.ts';
import { SectionReader } from './sections.ts';
import { FOREIGN } from './symbols.ts';

/**
 * The paper's Aho-Corasick machine: a lex trie of bitmap-lex states. `machine-writer.ts` builds it.
 *
 * A state is the index of its header word:
 *
 *     31           9    8          7            6       5    0
 *     | fail state | INDIRECT | FAIL_HITS | ENDS_KEYWORD | symbol |
 *
 * `symbol` is that of the only transition, or LEAF, or BITMAP. The state's body is in the next word, or, for
 * INDIRECT, where the next word points:
 *
 *     [output]            if ENDS_KEYWORD: value << 6 | keyword length
 *     child's header      if there is one transition, so that a chain costs one word a letter
 *     bitmap's number     if BITMAP, and after it the children in symbol order, two words each
 *
 * The bitmap table holds each distinct bitmap once, in two words: symbols 0-31, then the rest with the
 * count of the first word's bits above them.
 *
 * A scan spends most of its steps in the shallow states, those at most two letters from the root. They come first in
 * memory, and each has a row of shortcuts: the next state for every symbol, with the fail transitions already taken.
 */
export const SYMBOL_MASK = 63;
export const LEAF = 62;
export const BITMAP = 63;
export const ENDS_KEYWORD = 1 << 6;
/** Some state down the fail chain ends a keyword. */
export const FAIL_HITS = 1 << 7;
export const INDIRECT = 1 << 8;
export const FAIL_SHIFT = 9;
export const LENGTH_BITS = 6;
export const LOW_COUNT_SHIFT = 16;

export const SHALLOW_DEPTH = 2;
const ROW_LENGTH = FOREIGN + 1;

export const ROOT = 0;
export const NONE = -1;

/**
 * To find every keyword in a text:
 *
 *     state = machine.advance(state, symbol);
 *     for (let hit = machine.firstHit(state); hit !== NONE; hit = machine.nextHit(hit)) ...
 */
export class Machine {
  private readonly words: Int32Array;
  private readonly bitmaps: Int32Array;
  private readonly shallowEnd: number;
  /** The next state plus one. Each is worked out when first needed, so that opening a machine costs nothing. */
  private shortcuts: Int32Array | null = null;

  constructor(packed: Uint8Array) {
    const sections = new SectionReader(packed);
    this.words = sections.integers();
    this.bitmaps = sections.integers();
    this.shallowEnd = sections.integers()[0];
  }

  /** The goto function. */
  child(state: number, symbol: number): number {
    const { words } = this;
    const header = words[state];
    const own = header & SYMBOL_MASK;
    if (own !== symbol && own !== BITMAP) return NONE;
    const body = (header & INDIRECT ? words[state + 1] : state + 1) + (header & ENDS_KEYWORD ? 1 : 0);
    if (own === symbol) return body;
    const bitmap = words[body];
    const isHigh = symbol >> 5;
    const bits = this.bitmaps[bitmap + isHigh];
    const bit = 1 << (symbol & 31);
    if ((bits & bit) === 0) return NONE;
    return body + 1 + 2 * (popcount(bits & ~-bit) + (isHigh ? bits >> LOW_COUNT_SHIFT : 0));
  }

  /** The goto function, taking fail transitions until one fits. */
  advance(from: number, symbol: number): number {
    let state = from;
    for (; state >= this.shallowEnd; state = this.words[state] >>> FAIL_SHIFT) {
      const next = this.child(state, symbol);
      if (next !== NONE) return next;
    }
    // Shallow states lie at least two words apart.
    const place = (state >> 1) * ROW_LENGTH + symbol;
    const known = this.shortcuts === null ? 0 : this.shortcuts[place];
    return known === 0 ? this.addShortcut(place, state, symbol) : known - 1;
  }

  private addShortcut(place: number, from: number, symbol: number): number {
    let state = from;
    while (state !== ROOT && this.child(state, symbol) === NONE) state = this.words[state] >>> FAIL_SHIFT;
    const next = Math.max(ROOT, this.child(state, symbol));
    this.shortcuts ??= new Int32Array(((this.shallowEnd >> 1) + 1) * ROW_LENGTH);
    this.shortcuts[place] = next + 1;
    return next;
  }

  /** The state of the longest keyword that ends here, or NONE. */
  firstHit(state: number): number {
    return this.endsKeyword(state) ? state : this.nextHit(state);
  }

  /** The state of the next shorter keyword, or NONE. */
  nextHit(hit: number): number {
    const { words } = this;
    for (let header = words[hit]; header & FAIL_HITS; ) {
      const state = header >>> FAIL_SHIFT;
      header = words[state];
      if (header & ENDS_KEYWORD) return state;
    }
    return NONE;
  }

  /** The state of the keyword that is exactly `text[start, end)`, or NONE. */
  find(text: Uint8Array, start: number, end: number): number {
    let state = ROOT;
    for (let at = start; at < end && state !== NONE; at++) state = this.child(state, text[at]);
    return state !== NONE && this.endsKeyword(state) ? state : NONE;
  }

  endsKeyword(state: number): boolean {
    return (this.words[state] & ENDS_KEYWORD) !== 0;
  }

  lengthOf(hit: number): number {
    return this.words[this.outputOf(hit)] & ((1 << LENGTH_BITS) - 1);
  }

  valueAt(hit: number): number {
    return this.words[this.outputOf(hit)] >> LENGTH_BITS;
  }

  /** For writers whose values depend on a scan of the finished machine. */
  addFlag(hit: number, flag: number): void {
    this.words[this.outputOf(hit)] |= flag << LENGTH_BITS;
  }

  private outputOf(hit: number): number {
    return this.words[hit] & INDIRECT ? this.words[hit + 1] : hit + 1;
  }
}
