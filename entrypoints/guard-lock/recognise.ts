import words from '../../assets/catalogues/field-words.json' with { type: 'json' };
import { kindOfField } from '../../core/page/fields/field-kind.ts';
import { createFindWords } from '../../core/page/fields/field-words.ts';
import type { FieldKind } from '../../core/page/fields/kinds.ts';
import { readField } from '../../core/page/fields/read-field.ts';
import { unshadowed } from '../../core/page/fields/unshadowed.ts';
import { looksMasked } from './find-fields.ts';

export const findWords = createFindWords(words);
/** A password field stays one when "show password" turns it into plain text. */
const known = new WeakMap<Element, FieldKind>();

/** Read at each event, so it does not matter when the field was added or what it was before. */
export function kindOf(field: Element | null): FieldKind | null {
  if (!field) return null;
  const kind =
    known.get(field) ?? kindOfField(readField(field, looksMasked(field)), findWords, unshadowed(document, 'title'));
  if (kind) known.set(field, kind);
  return kind;
}
