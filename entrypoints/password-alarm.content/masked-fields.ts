import { hasValue, looksMasked } from '../guard-lock/find-fields.ts';

/** A script that draws its own dots may leave the last character showing. */
const DOTS = /^[•●∙·⦁⚫*]{2,}.?$/u;
const NAMED_PASSWORD = /^(current-password|pass(w(or)?d)?|pwd)$/i;

/** A password field stays one when "show password" turns it into plain text. */
const known = new WeakSet<Element>();

export function isMasked(field: Element): boolean {
  if (known.has(field)) return true;
  const isHidden =
    (field instanceof HTMLInputElement && field.type === 'password') ||
    ['autocomplete', 'name', 'id'].some((name) => NAMED_PASSWORD.test(field.getAttribute(name) ?? '')) ||
    (hasValue(field) && DOTS.test(field.value)) ||
    looksMasked(field);
  if (isHidden) known.add(field);
  return isHidden;
}
