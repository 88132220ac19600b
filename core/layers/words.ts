import { INNOCENT, STRONG_LURE } from '../pack/vocabulary.ts';
import { type Machine, NONE, ROOT } from '../structures/machine.ts';
import { isDigit, isLetter, isSeparator } from '../structures/symbols.ts';

/** Shorter lures turn up inside other words, so they count only at an edge. */
const SHORTEST_FREE_LURE = 5;
const MOST_WORDS = 512;

/** The lures and innocent words in a text. */
export class Words {
  count = 0;
  readonly starts = new Int32Array(MOST_WORDS);
  readonly ends = new Int32Array(MOST_WORDS);
  readonly kinds = new Uint8Array(MOST_WORDS);
  private readonly vocabulary: Machine;

  constructor(vocabulary: Machine) {
    this.vocabulary = vocabulary;
  }

  read(text: Uint8Array, start: number, end: number): void {
    const { vocabulary } = this;
    this.count = 0;
    for (let to = start + 1, state = ROOT; to <= end; to++) {
      state = vocabulary.advance(state, text[to - 1]);
      const hit = vocabulary.firstHit(state);
      if (hit === NONE) continue;
      const from = to - vocabulary.lengthOf(hit);
      const kind = vocabulary.valueAt(hit);
      const isAtEdge = from === start || to === end || !isLetter(text[from - 1]) || !isLetter(text[to]);
      if (to - from < SHORTEST_FREE_LURE && kind !== INNOCENT && !isAtEdge) continue;
      // `2fa` turns up in one hash in a hundred.
      if (isDigit(text[from]) && !standsAlone(text, from, to, start, end)) continue;
      // A longer word swallows those inside it: `accounting` is no `account`.
      while (this.count > 0 && this.starts[this.count - 1] >= from) this.count--;
      // When padding fills the list, its last place still goes to a strong lure.
      if (this.count === MOST_WORDS && kind !== STRONG_LURE) continue;
      const place = Math.min(this.count, MOST_WORDS - 1);
      this.starts[place] = from;
      this.ends[place] = to;
      this.kinds[place] = kind;
      this.count = place + 1;
    }
  }

  isInsideInnocentWord(start: number, end: number): boolean {
    return this.isInside(true, start, end);
  }

  isInsideLure(start: number, end: number): boolean {
    return this.isInside(false, start, end);
  }

  private isInside(isInnocent: boolean, start: number, end: number): boolean {
    for (let at = 0; at < this.count; at++) {
      if ((this.kinds[at] === INNOCENT) === isInnocent && this.starts[at] <= start && this.ends[at] >= end) return true;
    }
    return false;
  }

  /** Whether a lure begins or ends at this place. */
  hasLureEdgeAt(place: number): boolean {
    for (let at = 0; at < this.count; at++) {
      if (this.kinds[at] !== INNOCENT && (this.starts[at] === place || this.ends[at] === place)) return true;
    }
    return false;
  }

  /** Where the lure that ends at `end` starts; `end` itself when there is none. */
  lureEndingAt(end: number): number {
    const last = this.count - 1;
    return last >= 0 && this.kinds[last] !== INNOCENT && this.ends[last] === end ? this.starts[last] : end;
  }

  /** Whether an innocent word is the last thing before `end`. */
  hasInnocentEndingAt(end: number): boolean {
    const last = this.count - 1;
    return last >= 0 && this.kinds[last] === INNOCENT && this.ends[last] === end;
  }

  /** How many lures of a kind begin in `[start, end)`. */
  luresIn(kind: number, start: number, end: number): number {
    let lures = 0;
    for (let at = 0; at < this.count; at++) {
      if (this.kinds[at] === kind && this.starts[at] >= start && this.starts[at] < end) lures++;
    }
    return lures;
  }

  /** Whether `[start, end)` holds no letter outside a lure. */
  isAllLures(text: Uint8Array, start: number, end: number): boolean {
    let place = start;
    for (let at = 0; at <= this.count; at++) {
      while (place < end && !isLetter(text[place])) place++;
      if (at === this.count || this.kinds[at] === INNOCENT) continue;
      if (this.starts[at] === place || this.starts[at] === place - 1) place = Math.max(place, this.ends[at]);
    }
    return place >= end;
  }

  /** How many lures of a kind lie outside `[start, end)`, at `from` or later. One may share a letter with it. */
  luresBeside(kind: number, start: number, end: number, from = 0): number {
    let lures = 0;
    for (let at = 0; at < this.count; at++) {
      if (this.kinds[at] !== kind || this.starts[at] < from) continue;
      if (this.ends[at] <= start + 1 || this.starts[at] >= end - 1) lures++;
    }
    return lures;
  }
}

function standsAlone(text: Uint8Array, from: number, to: number, start: number, end: number): boolean {
  return (from === start || isSeparator(text[from - 1])) && (to === end || isSeparator(text[to]));
}
