/** The paper's 38-letter alphabet, as small numbers. Every packed structure works on these. */

export const ALPHABET = '-.0123456789abcdefghijklmnopqrstuvwxyz';

export const HYPHEN = 0;
export const DOT = 1;
const FIRST_DIGIT = 2;
export const FIRST_LETTER = 12;
export const ALPHABET_SIZE = 38;
/** Any other ASCII character. It separates words and is in no keyword. */
export const OTHER = 38;
/** A letter outside ASCII that resembles none inside it. It is in no keyword either. */
export const FOREIGN = 39;

const SYMBOL_OF_ASCII = new Uint8Array(128).fill(OTHER);
for (let symbol = 0; symbol < ALPHABET_SIZE; symbol++) {
  SYMBOL_OF_ASCII[ALPHABET.charCodeAt(symbol)] = symbol;
  SYMBOL_OF_ASCII[ALPHABET.toUpperCase().charCodeAt(symbol)] = symbol;
}

export function symbolOf(charCode: number): number {
  return charCode < 128 ? SYMBOL_OF_ASCII[charCode] : FOREIGN;
}

export function isLetter(symbol: number): boolean {
  return symbol >= FIRST_LETTER && symbol < ALPHABET_SIZE;
}

export function isDigit(symbol: number): boolean {
  return symbol >= FIRST_DIGIT && symbol < FIRST_LETTER;
}

export function isSeparator(symbol: number): boolean {
  return symbol <= DOT || symbol === OTHER;
}

export function encode(text: string): Uint8Array {
  const symbols = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) symbols[at] = symbolOf(text.charCodeAt(at));
  return symbols;
}

export function decode(symbols: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at++) text += ALPHABET[symbols[at]] ?? '_';
  return text;
}

/** A reusable buffer of symbols. It grows only for text longer than any it has held. */
export class SymbolText {
  symbols: Uint8Array;
  length = 0;

  constructor(capacity: number) {
    this.symbols = new Uint8Array(capacity);
  }

  load(text: string, start: number, end: number): void {
    if (end - start > this.symbols.length) this.symbols = new Uint8Array(end - start);
    const { symbols } = this;
    for (let at = start; at < end; at++) symbols[at - start] = symbolOf(text.charCodeAt(at));
    this.length = end - start;
  }
}
