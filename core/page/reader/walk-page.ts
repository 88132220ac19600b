import { FACT_LIMITS } from '../facts.ts';
import { isField } from '../fields/read-field.ts';
import { unshadowed } from '../fields/unshadowed.ts';

/** What only a browser knows of a page. */
export interface LivePage {
  /** The element that last had the focus, wherever it lies. */
  focused: Element | null;
  /** Open or closed. */
  shadowOf(element: Element, localName: string, isEmpty: boolean): ShadowRoot | null;
  looksMasked(field: Element): boolean;
  /** Whether a box is taken out of the page's flow, to lie over it. */
  floats(box: Element): boolean;
  /** One of the page's frames has a field. */
  hasFramedField: boolean;
}

export interface Walk {
  /** Those that facts come from, in the page's order. */
  elements: Element[];
  lines: string[];
  /** The first text nodes and pictures, up to the first field. */
  lead: Node[];
  shadowRoots: ShadowRoot[];
  /** False when the middle of the page was passed over. */
  isWhole: boolean;
}

interface Way {
  down: 'firstChild' | 'lastChild';
  onward: 'nextSibling' | 'previousSibling';
  /** In nodes. */
  effort: number;
}

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
const OPENING: Way = { down: 'firstChild', onward: 'nextSibling', effort: 1700 };
const CLOSING: Way = { down: 'lastChild', onward: 'previousSibling', effort: 600 };
/** Most pages have no password field, and the rest are worth more time. */
const FOR_A_PASSWORD = 2;
/** Text counts as effort too, so a walk goes far only through a page that says little, as a sign-in does. */
const LINE_EFFORT = 3;
const LETTER_EFFORT = 0.35;
const MOST_LEADING = 12;
const MOST_SHADOW_ROOTS = 50;
const EDITABLE = /^(|true|plaintext-only)$/;
const NOTED = new Set(['a', 'h1', 'h2', 'h3', 'img', 'svg', 'button', 'input', 'meta', 'link', 'pre', 'code', 'audio']);
/** Nothing in these is the page's own prose. A text area holds what the user wrote. */
const UNREAD = new Set([
  'head',
  'title',
  'script',
  'style',
  'noscript',
  'template',
  'select',
  'svg',
  'textarea',
  'iframe',
]);

/** A page says who it is at its start and at its end, so a long one is read only there. */
export function walkEnds(document: Document, hasPassword: boolean, live?: LivePage): Walk {
  const wayOf = (way: Way): Way => (hasPassword ? { ...way, effort: way.effort * FOR_A_PASSWORD } : way);
  const opening = walk(document, wayOf(OPENING), null, live);
  if (opening.isWhole) return opening;
  const closing = walk(document, wayOf(CLOSING), opening.last, live);
  return {
    elements: [...opening.elements, ...closing.elements.reverse()],
    lines: [...opening.lines, ...closing.lines.reverse()],
    lead: opening.lead,
    shadowRoots: [...opening.shadowRoots, ...closing.shadowRoots],
    isWhole: closing.isWhole,
  };
}

function walk(
  document: Document,
  { down, onward, effort }: Way,
  end: Node | null,
  live?: LivePage,
): Walk & { last: Node | null } {
  const elements: Element[] = [];
  const lines: string[] = [];
  const lead: Node[] = [];
  const shadowRoots: ShadowRoot[] = [];
  const waiting: (Node | null)[] =
    unshadowed(document, 'designMode') === 'on' ? [] : [unshadowed(document, 'documentElement')];
  let isLeading = end === null;
  let last: Node | null = null;
  for (let left = effort; waiting.length > 0 && left > 0; ) {
    const node = waiting.pop();
    if (!node) continue;
    if (node === end) return { elements, lines, lead, shadowRoots, last, isWhole: true };
    left--;
    last = node;
    const name: unknown = (node as Element).localName;
    // Only a form can hide its properties, and the plain way to read them is faster.
    const read = name === 'form' || typeof name === 'object' ? unshadowed : plainly;
    waiting.push(read(node, onward));
    const nodeType = read(node, 'nodeType');
    if (nodeType === TEXT_NODE) {
      const line = node.nodeValue?.trim();
      if (!line) continue;
      const tidied = line.slice(0, FACT_LIMITS.text).replace(/\s+/g, ' ');
      lines.push(tidied);
      left -= LINE_EFFORT + tidied.length * LETTER_EFFORT;
      if (isLeading) isLeading = lead.push(node) < MOST_LEADING;
    } else if (nodeType === ELEMENT_NODE) {
      const element = node as HTMLElement;
      const localName = read(element, 'localName');
      if (NOTED.has(localName)) elements.push(element);
      if (isLeading && (localName === 'img' || localName === 'svg')) isLeading = lead.push(node) < MOST_LEADING;
      else if (isLeading && localName === 'input') isLeading = !isField(element);
      if (UNREAD.has(localName) || EDITABLE.test(read(element, 'contentEditable') ?? 'false')) continue;
      // A live page is read again when it shows what it hid.
      if (live && read(element, 'hidden')) continue;
      const child = read(element, down);
      waiting.push(child);
      const shadow =
        localName !== 'form' &&
        shadowRoots.length < MOST_SHADOW_ROOTS &&
        live?.shadowOf(element, localName, child === null);
      if (!shadow) continue;
      shadowRoots.push(shadow);
      waiting.push(shadow[down]);
    }
  }
  return { elements, lines, lead, shadowRoots, last, isWhole: waiting.every((node) => !node) };
}

function plainly<Owner extends object, Key extends keyof Owner>(owner: Owner, key: Key): Owner[Key] {
  return owner[key];
}
