import { browser } from 'wxt/browser';
import { isMaskingStyle } from '../../core/page/fields/read-field.ts';
import { unshadowed } from '../../core/page/fields/unshadowed.ts';
import type { LivePage } from '../../core/page/reader/walk-page.ts';

export interface WatchedPage extends LivePage {
  /** Looks up the focus, also inside closed shadow roots. True when it is on a field that has not had it before. */
  followFocus(): boolean;
}

export function watchPage(onShadowRoot: (root: ShadowRoot) => void): WatchedPage {
  const focusedHosts = new WeakSet<Element>();
  const focusedFields = new WeakSet<Element>();

  const page: WatchedPage = {
    focused: null,
    shadowOf(element, localName, isEmpty) {
      const root =
        element.shadowRoot ??
        (mayHideRoot(localName, isEmpty) || focusedHosts.has(element) ? closedRootOf(element) : null);
      if (root) onShadowRoot(root);
      return root;
    },
    looksMasked: (field) => isMaskingStyle(getComputedStyle(field)),
    floats: (box) => /fixed|absolute/.test(getComputedStyle(box).position),
    hasFramedField: false,
    isInUse: false,
    followFocus() {
      let element = unshadowed(document, 'activeElement');
      for (let inner = innerFocusOf(element); element && inner; inner = innerFocusOf(element)) {
        focusedHosts.add(element);
        element = inner;
      }
      if (!element || !takesText(element)) return false;
      page.focused = element;
      const isNew = !focusedFields.has(element);
      focusedFields.add(element);
      return isNew;
    },
  };
  return page;
}

function takesText(element: Element): boolean {
  const name = unshadowed(element, 'localName');
  return name === 'input' || name === 'textarea' || unshadowed(element as HTMLElement, 'isContentEditable');
}

function innerFocusOf(element: Element | null): Element | null {
  return element && !takesText(element) ? (closedRootOf(element)?.activeElement ?? null) : null;
}

/** Asking for a closed root is slow, so only the likely hosts are asked. */
function mayHideRoot(localName: string, isEmpty: boolean): boolean {
  return localName.includes('-') || (isEmpty && localName === 'div');
}

function closedRootOf(element: Element): ShadowRoot | null {
  if (import.meta.env.FIREFOX) return Reflect.get(Element.prototype, 'openOrClosedShadowRoot', element);
  return element instanceof HTMLElement ? browser.dom.openOrClosedShadowRoot(element) : null;
}
