import { boxesAround, unshadowed } from '../../core/page/fields/unshadowed.ts';

const MOST_NODES = 100_000;
/** In pixels. */
const SMALLEST_LEGIBLE = 5;
const LEVELS_TO_CLIP = 4;
const LEVELS_TO_SCROLL = 30;
const TRANSPARENT = /^rgba\(.*, 0\)$/;

/** The page's text and the contents of its boxes, as far as a person can see them. It stays in this process. */
export function shownText(isLeftOut: (node: Node) => boolean): string {
  const roots: Node[] = [unshadowed(document, 'documentElement')];
  let text = '';
  let left = MOST_NODES;
  for (const root of roots) {
    const walker = Document.prototype.createTreeWalker.call(
      document,
      root,
      NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT,
    );
    for (let node = walker.nextNode(); node && left-- > 0; node = walker.nextNode()) {
      // Highlighted code cuts a word such as a host into spans, which must join up again. Other elements part words.
      if (isBreak(node) || isBreak(unshadowed(node, 'previousSibling'))) text += ' ';
      if (node instanceof Text) {
        const box = node.parentElement;
        if (!node.data.trim()) text += ' ';
        else if (box && !isLeftOut(node) && isLegible(box)) text += node.data;
      } else if (node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement) {
        if (!isLeftOut(node) && isLegible(node)) text += ` ${node.value} `;
      } else if (node instanceof Element) {
        const shadow = unshadowed(node, 'shadowRoot');
        if (shadow) roots.push(shadow);
      }
    }
  }
  return text;
}

function isBreak(node: Node | null): boolean {
  return node instanceof Element && !/^(span|code|b|i|em|strong|a|mark|var|wbr)$/.test(unshadowed(node, 'localName'));
}

function isLegible(element: Element): boolean {
  const { checkVisibility, getBoundingClientRect } = Element.prototype;
  if (!checkVisibility.call(element, { opacityProperty: true, visibilityProperty: true })) return false;
  const { fontSize, color } = getComputedStyle(element);
  if (Number.parseFloat(fontSize) < SMALLEST_LEGIBLE || TRANSPARENT.test(color)) return false;
  const { right, bottom } = getBoundingClientRect.call(element);
  // Text that a box has scrolled away is off the page too, but was not put there.
  if ((right + scrollX <= 0 || bottom + scrollY <= 0) && !isScrolledAway(element)) return false;
  let box: Element | null = element;
  for (let level = 0; box && level < LEVELS_TO_CLIP; level++, box = unshadowed(box, 'parentElement')) {
    const { width, height } = getBoundingClientRect.call(box);
    if (Math.min(width, height) < SMALLEST_LEGIBLE && getComputedStyle(box).overflow !== 'visible') return false;
  }
  return true;
}

function isScrolledAway(element: Element): boolean {
  const isScrolled = (box: Element): boolean => unshadowed(box, 'scrollTop') > 0 || unshadowed(box, 'scrollLeft') !== 0;
  return boxesAround(element, LEVELS_TO_SCROLL).some((box) => box !== document.scrollingElement && isScrolled(box));
}
