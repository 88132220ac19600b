import punycode from 'punycode/punycode.js';
import type { Confusables } from '../pack/confusables.ts';

/** An international host as it looks. Making one allocates, which is fine for so rare a case. */
export interface Skeleton {
  unicode: string;
  /** One ASCII character for each look-alike, and UNREADABLE for each letter that resembles none. */
  text: string;
  /** For each place in `text`, and for its end, the place in `unicode`. */
  origins: number[];
  /** For each place in `text`: PLAIN, ACCENTED or BORROWED. */
  disguises: number[];
}

export const PLAIN = 0;
/** A Latin letter that some language really writes. */
const ACCENTED = 1;
/** A letter of another script, or a phonetic sign. */
export const BORROWED = 2;

const UNREADABLE = '\ufffd';
const WRITTEN_LATIN = /[\u00c0-\u017f\u01a0\u01a1\u01af\u01b0\u0218-\u021b\u1ea0-\u1ef9]/;
/** A letter of these scripts may pass for a Latin one even if no table says so. */
const LATIN_LIKE = /[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Armenian}]/u;
/** Below this share of readable letters a label is plainly foreign, and imitates nothing. */
const READABLE_SHARE = 0.75;
/** Endings under which a name wholly in another script is expected. */
const NATIVE_ENDING = /\.(am|bg|by|cn|ge|gr|il|ir|jp|kg|kr|kz|mk|mn|rs|ru|su|th|tj|tw|ua|uz|xn--[^.]+)$/;

export function toUnicodeHost(host: string): string {
  if (!host.includes('xn--')) return host;
  return host.split('.').map(toUnicodeLabel).join('.');
}

function toUnicodeLabel(label: string): string {
  try {
    return label.length > 63 ? label : punycode.toUnicode(label);
  } catch {
    return label;
  }
}

/** The skeleton has the same labels as the host, in the same order. */
export function skeletonOf(host: string, confusables: Confusables): Skeleton {
  const skeleton: Skeleton = { unicode: toUnicodeHost(host), text: '', origins: [], disguises: [] };
  let origin = 0;
  for (const label of skeleton.unicode.split(/(\.)/)) {
    const letters = [...label];
    const readings = letters.map((letter) => (letter < '\x80' ? letter : confusables.readingOf(letter)));
    const isNative = NATIVE_ENDING.test(host) && !/\p{Script=Latin}/u.test(label);
    const isReadable = !isNative && readings.filter((each) => each !== null).length >= READABLE_SHARE * letters.length;
    for (const [at, letter] of letters.entries()) {
      const reading = letter < '\x80' ? letter : ((isReadable ? readings[at] : null) ?? UNREADABLE);
      const isDisguise = letter >= '\x80' && isReadable && (readings[at] !== null || LATIN_LIKE.test(letter));
      const disguise = !isDisguise ? PLAIN : WRITTEN_LATIN.test(letter) ? ACCENTED : BORROWED;
      skeleton.text += reading;
      for (const _ of reading) {
        skeleton.origins.push(origin);
        skeleton.disguises.push(disguise);
      }
      // A lone combining mark adds no letter, but it does disguise the one before it.
      if (reading === '' && skeleton.disguises.length > 0) skeleton.disguises[skeleton.disguises.length - 1] = BORROWED;
      origin += letter.length;
    }
  }
  skeleton.origins.push(origin);
  return skeleton;
}
