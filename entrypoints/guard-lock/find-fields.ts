import { browser } from 'wxt/browser';
import { isField, isMaskingStyle } from '../../core/page/fields/read-field.ts';

/** The element that an event is really for, also inside closed shadow roots, where the event names only the host. */
export function targetOf(event: Event): Element | null {
  const [first] = event.composedPath();
  if (!(first instanceof Element)) return null;
  return descend(first, (root) =>
    event instanceof MouseEvent ? root.elementFromPoint(event.clientX, event.clientY) : root.activeElement,
  );
}

export function focusedElement(): Element | null {
  return document.activeElement && descend(document.activeElement, (root) => root.activeElement);
}

/** The field that `element` is, or is a part of. */
export function fieldOf(element: Element | null): Element | null {
  const field = element?.closest('input, textarea, [contenteditable]');
  return field && isField(field) ? field : null;
}

/** The fields that an `input` event may be about. Autofill fills fields that do not have the focus. */
export function fieldsAt(element: Element): Element[] {
  return isField(element) ? [element] : fieldsIn(shadowOf(element));
}

export function fieldsIn(root: ParentNode | null): Element[] {
  return [...(root?.querySelectorAll('*') ?? [])].flatMap(fieldsAt);
}

export function hasValue(field: Element): field is HTMLInputElement | HTMLTextAreaElement {
  return field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement;
}

/** Whether its style or font hides the characters. */
export function looksMasked(field: Element): boolean {
  return isMaskingStyle(getComputedStyle(field));
}

function descend(element: Element, inner: (root: ShadowRoot) => Element | null): Element {
  const root = isField(element) ? null : shadowOf(element);
  const next = root && inner(root);
  return next && next.getRootNode() === root ? descend(next, inner) : element;
}

function shadowOf(element: Element): ShadowRoot | null {
  if (import.meta.env.FIREFOX) return Reflect.get(element, 'openOrClosedShadowRoot');
  return element instanceof HTMLElement ? browser.dom.openOrClosedShadowRoot(element) : null;
}
