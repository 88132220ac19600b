import type { FieldKind } from './kinds.ts';

export type Topic =
  | FieldKind
  /** What other fields ask for: a name, an e-mail address, a town. */
  | 'ordinary'
  /** Makes a name no secret's, whatever else it says: "password hint", "promo code", "card expiry". */
  | 'harmless'
  /** A picture of letters to copy, which is often called a code too. */
  | 'captcha'
  /** The bare word for a code, which counts where the text around says that one was `sent`. */
  | 'anyCode'
  | 'sent'
  /** The caption of a button that connects a wallet. */
  | 'wallet'
  /** "Seed" or "Private key", which is a wallet's only on a page that speaks of `crypto`. */
  | 'maybePhrase'
  | 'crypto'
  /** "Word 7". Twelve numbered boxes take a wallet's phrase, unless they are a `quiz`. */
  | 'word'
  | 'quiz'
  /** The steps of running a command: open `run`, a `terminal` or the `explorer`, `copy`, `paste` and press `enter`. */
  | 'enter'
  | 'explorer'
  | 'run'
  | 'terminal'
  | 'copy'
  | 'paste'
  /** Why one should: to prove that one is `human`, to open a file that was `shared`, or on another `pretext`. */
  | 'human'
  | 'shared'
  | 'pretext'
  /** What a warning about a scam says, and the scam does not. */
  | 'notice';

/**
 * The shape of `assets/catalogues/field-words.json`. A topic's phrases are separated by commas. They match whole words,
 * with or without the spaces between. `*` lets a word go on at that end, `#` is a number, and a leading `=` asks for
 * the whole text. Scripts that are written without spaces, or that join articles to words, match anywhere.
 */
export interface FieldWords<Name extends string = Topic> {
  languages: Record<string, Partial<Record<Name, string>>>;
}

/** Where in `plainWords` a topic's phrases end, in any language. */
export type FindWords<Name extends string = Topic> = (topic: Name, words: string) => number[];

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Arabic}\p{sc=Hebrew}]/u;
/** Accents, Arabic vowel signs, and the invisible characters that pages put in words to fool filters. */
const UNREAD = /[\u0300-\u036f]|[\u064b-\u0655]|[\u0640\p{Cf}]/gu;
const VARIANTS: Record<string, string> = { ı: 'i', ł: 'l', đ: 'd', ß: 'ss', ς: 'σ', ی: 'ي', ک: 'ك' };
const VARIANT = new RegExp(`[${Object.keys(VARIANTS).join('')}]`, 'g');

/** `cardNumber_1` becomes ` card number 1 `, with a space at each end. */
export function plainWords(text: string): string {
  return ` ${fold(text)} `.replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ');
}

/** A topic is compiled when it is first needed. */
export function createFindWords<Name extends string = Topic>({
  languages,
}: FieldWords<NoInfer<Name>>): FindWords<Name> {
  const patterns = new Map<Name, RegExp>();
  return (topic, words) => {
    const pattern = patterns.get(topic) ?? compile(Object.values(languages).flatMap((topics) => topics[topic] ?? []));
    patterns.set(topic, pattern);
    return Array.from(words.matchAll(pattern), ({ 0: phrase, index }) => index + phrase.length);
  };
}

function compile(lists: string[]): RegExp {
  const phrases = fold(lists.join())
    .replace(/[^\p{L}\p{M}\p{N},*#=]+/gu, ' ')
    .split(',');
  return new RegExp([...new Set(phrases.map((phrase) => patternOf(phrase.trim())))].join('|'), 'g');
}

function patternOf(phrase: string): string {
  const body = phrase
    .replace(/^[=*]|\*$/g, '')
    .replaceAll(' ', ' ?')
    .replaceAll('*', '[^ ]*')
    .replaceAll('#', '\\d+');
  if (phrase.startsWith('=')) return `^ ${body}( \\d+)? $`;
  if (UNSPACED.test(phrase)) return body;
  return `${phrase.startsWith('*') ? '' : ' '}${body}${phrase.endsWith('*') ? '' : '(?= )'}`;
}

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(UNREAD, '')
    .normalize('NFC')
    .replace(/[a-z](?=[A-Z\d])|[A-Z](?=[A-Z][a-z]{2}|\d)/g, '$& ')
    .toLowerCase()
    .replace(VARIANT, (letter) => VARIANTS[letter]);
}
