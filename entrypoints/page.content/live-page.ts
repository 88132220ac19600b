import { browser } from 'wxt/browser';
import { isMaskingStyle } from '../../core/page/fields/read-field.ts';
import { select, selectAll, unshadowed } from '../../core/page/fields/unshadowed.ts';
import type { LivePage } from '../../core/page/reader/walk-page.ts';

export interface WatchedPage extends LivePage {
  /** Looks up the focus, also inside closed shadow roots. True when it is on a field that has not had it before. */
  followFocus(): boolean;
}

const TEXT_BOX = 'input:is(:not([type]), [type="text" i], [type="tel" i], [type="number" i]), textarea';
/** A sign-in, a false alarm and a page with a code are all smaller than this. */
const ELEMENTS_OF_AN_ARTICLE = 400;
const LINKS_OF_AN_ARTICLE = 25;
/** Such as a box for searching and one for a comment. */
const MOST_STRAY_FIELDS = 3;

/** Whether the page is large and asks for nothing, as an article or a shop's shelf does. The browser does the looking. */
export function looksLikeArticle(): boolean {
  const byTag = (tag: string): HTMLCollection => Document.prototype.getElementsByTagName.call(document, tag);
  return (
    byTag('*').item(ELEMENTS_OF_AN_ARTICLE) !== null &&
    byTag('a').item(LINKS_OF_AN_ARTICLE) !== null &&
    select(document, 'input[type="password" i], audio[autoplay], audio[loop]') === null &&
    selectAll(document, TEXT_BOX).length <= MOST_STRAY_FIELDS
  );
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
