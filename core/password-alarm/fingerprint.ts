/** A fingerprint is 16 bits of a salted, slow hash of a password's first six characters. */

export const BEGINNING_LENGTH = 6;
/** The fingerprint of a shorter password would say too much about all of it. */
const SHORTEST_PASSWORD = 8;
/** The hash must be done well within the time between two keys. */
const ITERATIONS = 20_000;
const BITS = 16;

/** The first six characters, or null if there are fewer. An accent counts with its letter, however it was typed. */
export function beginningOf(text: string): string | null {
  const characters = [...text.slice(0, 8 * BEGINNING_LENGTH).normalize()];
  return characters.length < BEGINNING_LENGTH ? null : characters.slice(0, BEGINNING_LENGTH).join('');
}

/** Digits alone are a PIN, a code or a card's number, and there are too few of those to hide among. */
export function mayBeLearned(password: string): boolean {
  return [...password].length >= SHORTEST_PASSWORD && !/^[\d\s-]+$/.test(password);
}

export async function fingerprintOf(beginning: string, salt: string): Promise<number> {
  const utf8 = new TextEncoder();
  const key = await crypto.subtle.importKey('raw', utf8.encode(beginning), 'PBKDF2', false, ['deriveBits']);
  const recipe = { name: 'PBKDF2', hash: 'SHA-256', salt: utf8.encode(salt), iterations: ITERATIONS };
  return new DataView(await crypto.subtle.deriveBits(recipe, key, BITS)).getUint16(0);
}
