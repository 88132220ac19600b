import { popcount } from './bits.ts';
import {
  BITMAP,
  ENDS_KEYWORD,
  FAIL_HITS,
  FAIL_SHIFT,
  INDIRECT,
  LEAF,
  LENGTH_BITS,
  LOW_COUNT_SHIFT,
  Machine,
  ROOT,
  SHALLOW_DEPTH,
  SYMBOL_MASK,
} from './machine.ts';
import { joinSections, SectionReader } from './sections.ts';
import { isTimeToPause, type Steps, sortInSteps } from './steps.ts';
import { ALPHABET_SIZE, symbolOf } from './symbols.ts';

const KEYWORD = /^[a-z0-9.-]{1,63}$/;
const MAX_WORDS = 2 ** (32 - FAIL_SHIFT);

export function isKeyword(text: string): boolean {
  return KEYWORD.test(text);
}

/** Builds the machine of `machine.ts`. Each keyword has a value of up to 26 bits, signed. */
export function* writeMachine(values: ReadonlyMap<string, number>): Steps<Uint8Array> {
  const packed = yield* layOutTrie(yield* sortInSteps(values.keys()), values);
  yield* linkFailStates(packed);
  return packed;
}

/** The shallow states first, and then depth first, so that the letters of one keyword lie together in memory. */
function* layOutTrie(keywords: readonly string[], values: ReadonlyMap<string, number>): Steps<Uint8Array> {
  const words = new Int32Array(keywords.reduce((sum, keyword) => sum + keyword.length + 8, 1));
  const bitmaps = new BitmapTable();
  let free = 1;
  // A task is a state, its depth, and the range of the sorted keywords that pass through it.
  const tasks = [[ROOT, 0, 0, keywords.length]];
  let shallowEnd = 1;
  const nextTask = (): number[] | undefined => (tasks[0]?.[1] < SHALLOW_DEPTH ? tasks.shift() : tasks.pop());
  for (let done = 0, task = nextTask(); task; task = nextTask(), done++) {
    let [state, depth, first, last] = task;
    if (state !== ROOT) {
      if (last - first === 1 && keywords[first].length === depth) {
        words[state] = LEAF | ENDS_KEYWORD;
        words[state + 1] = outputOf(keywords[first], values);
        continue;
      }
      words[state] = INDIRECT;
      words[state + 1] = free;
    }
    for (; ; depth++) {
      if (first < last && keywords[first].length === depth) {
        words[state] |= ENDS_KEYWORD;
        words[free++] = outputOf(keywords[first++], values);
      }
      if (first === last || depth < SHALLOW_DEPTH || keywords[first][depth] !== keywords[last - 1][depth]) break;
      words[state] |= symbolOf(keywords[first].charCodeAt(depth));
      state = free++;
    }
    words[state] |= first === last ? LEAF : BITMAP;
    if (first === last) continue;
    const body = free++;
    const symbols: number[] = [];
    for (let start = first, end = first; start < last; start = end, free += 2) {
      const charCode = keywords[start].charCodeAt(depth);
      while (end < last && keywords[end].charCodeAt(depth) === charCode) end++;
      symbols.push(symbolOf(charCode));
      tasks.push([free, depth + 1, start, end]);
    }
    words[body] = bitmaps.numberOf(symbols);
    if (depth < SHALLOW_DEPTH) shallowEnd = free;
    if (done % 64 === 0) yield;
  }
  if (free > MAX_WORDS) throw new Error('Too many keywords for one machine.');
  return joinSections(words.subarray(0, free), Int32Array.from(bitmaps.words), Int32Array.of(shallowEnd));
}

function outputOf(keyword: string, values: ReadonlyMap<string, number>): number {
  if (!isKeyword(keyword)) throw new Error(`"${keyword}" is not 1 to 63 of a-z, 0-9, "." and "-".`);
  return ((values.get(keyword) ?? 0) << LENGTH_BITS) | keyword.length;
}

class BitmapTable {
  readonly words: number[] = [];
  private readonly numbers = new Map<string, number>();

  numberOf(symbols: readonly number[]): number {
    const key = String.fromCharCode(...symbols);
    const known = this.numbers.get(key);
    if (known !== undefined) return known;
    const bits = [0, 0];
    for (const symbol of symbols) bits[symbol >> 5] |= 1 << (symbol & 31);
    this.numbers.set(key, this.words.length);
    return this.words.push(bits[0], bits[1] | (popcount(bits[0]) << LOW_COUNT_SHIFT)) - 2;
  }
}

/** Breadth first, because a state's fail state is always shallower. */
function* linkFailStates(packed: Uint8Array): Steps<void> {
  const machine = new Machine(packed);
  const words = new SectionReader(packed).integers();
  const queue = new Int32Array(words.length);
  for (let head = 0, tail = 1; head < tail; head++) {
    const state = queue[head];
    const own = words[state] & SYMBOL_MASK;
    const last = own === BITMAP ? ALPHABET_SIZE - 1 : Math.min(own, ALPHABET_SIZE - 1);
    for (let symbol = own === BITMAP ? 0 : own; symbol <= last; symbol++) {
      const child = machine.child(state, symbol);
      if (child < 0) continue;
      const fail = state === ROOT ? ROOT : machine.advance(words[state] >>> FAIL_SHIFT, symbol);
      words[child] |= (fail << FAIL_SHIFT) | (words[fail] & (ENDS_KEYWORD | FAIL_HITS) ? FAIL_HITS : 0);
      queue[tail++] = child;
    }
    if (isTimeToPause(head)) yield;
  }
}
