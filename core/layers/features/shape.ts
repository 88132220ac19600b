import { bitLength } from '../../structures/bits.ts';
import { encode, FOREIGN, isDigit, isLetter } from '../../structures/symbols.ts';

const CONSONANT = 0;
const VOWEL = 1;
const DIGIT = 2;
const BREAK = 3;

/** Where counts are capped, so that each value is seen often enough to learn from. */
export const FEW = 3;
export const MANY = 8;
/** Up to here each length is a value of its own. */
const LONGEST_EXACT = 16;
const OUTLINE_RUNS = 10;
const RUN_BITS = 2;
const OUTLINE_MASK = (1 << (OUTLINE_RUNS * RUN_BITS)) - 1;

export function sizeOf(length: number): number {
  return length <= LONGEST_EXACT ? length : LONGEST_EXACT + bitLength(length - LONGEST_EXACT);
}

const VOWELS = encode('aeiouy');

/** Each symbol's class. Runs of classes tell words from keyboard noise in any language. */
const CLASS_OF: Uint8Array = Uint8Array.from({ length: FOREIGN + 1 }, (_, symbol) => {
  if (isLetter(symbol)) return VOWELS.includes(symbol) ? VOWEL : CONSONANT;
  return isDigit(symbol) ? DIGIT : BREAK;
});

/** Counts over one stretch of text, in a record that is used again. */
export class Shape {
  digits = 0;
  breaks = 0;
  vowels = 0;
  foreign = 0;
  longestConsonants = 0;
  /** How often letters and digits take turns. */
  turns = 0;
  /** The last runs of letters, digits and breaks. */
  outline = 0;

  measure(text: Uint8Array, start: number, end: number): void {
    this.digits = this.breaks = this.vowels = this.foreign = this.longestConsonants = this.turns = this.outline = 0;
    for (let at = start, consonants = 0, previous = CONSONANT; at < end; at++) {
      const own = CLASS_OF[text[at]];
      const run = own === CONSONANT ? VOWEL : own;
      consonants = own === CONSONANT ? consonants + 1 : 0;
      if (consonants > this.longestConsonants) this.longestConsonants = consonants;
      if (own === DIGIT) this.digits++;
      else if (own === VOWEL) this.vowels++;
      else if (text[at] === FOREIGN) this.foreign++;
      else if (own === BREAK) this.breaks++;
      if (run + previous === VOWEL + DIGIT && run !== BREAK) this.turns++;
      if (run !== previous) this.outline = ((this.outline << RUN_BITS) | run) & OUTLINE_MASK;
      previous = run;
    }
  }
}
