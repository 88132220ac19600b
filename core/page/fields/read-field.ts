/** Reads a live or a parsed DOM alike, so it uses no global of the browser's. It never reads what a field holds. */
import { attributeOf, boxesAround, selectAll, unshadowed } from './unshadowed.ts';

/** What a page shows and says about one field for text. Plain JSON, of bounded size. */
export interface FieldFacts {
  /** An input's type, or `multiline` for a text area or an editable block. */
  type: string;
  /** A password field, or one whose style hides the characters. */
  masked: boolean;
  autocomplete: string;
  /** What the user is shown: its labels, placeholder and the like. */
  labels: string[];
  /** What the page's code calls it: its name and id. */
  names: string[];
  /** The short text before or above it, which may or may not be about it. */
  caption: string;
  /** The text around it. */
  context: string;
  /** How many fields for text stand together with it, itself included. */
  groupSize: number;
  maxLength: number;
}

interface Contents {
  text: string;
  fields: number;
  /** False when there was more than `MOST_NODES`. */
  isWhole: boolean;
}

export type ReadBoxes = Map<Element, Contents>;

/** Selects every element that `isField` may be true of. */
export const FIELD_SELECTOR = 'input, textarea, [contenteditable]';

const ELEMENT_NODE = 1;
const TEXT_NODE = 3;
/** A browser takes any other type for `text`. */
const NOT_TEXT =
  /^(hidden|checkbox|radio|submit|reset|button|image|file|range|color|date|datetime-local|month|week|time)$/;
const NO_PROSE = /^(head|script|style|noscript|template|select|svg)$/;
const LABELLING = ['placeholder', 'aria-label', 'data-placeholder', 'title'];
const MASKING_STYLE = /text-security\s*:\s*(disc|circle|square)|font-family\s*:[^;]*(security|password|dots|disc\b)/i;
const LEVELS_AROUND = 4;
const MOST_NODES = 500;
const MOST_LABELS = 3;
const MOST_SIBLINGS = 8;
const LONGEST_CAPTION = 80;
const LONGEST_NAME = 160;
const LONGEST_CONTEXT = 400;

export function isField(element: Element): boolean {
  const name = unshadowed(element, 'localName');
  if (name === 'input') return !NOT_TEXT.test(typeOf(element));
  return name === 'textarea' || /^(|true|plaintext-only)$/i.test(attributeOf(element, 'contenteditable') ?? 'no');
}

/** Whether a live field's computed style hides its characters, by a property or by a font of dots. */
export function isMaskingStyle(style: CSSStyleDeclaration): boolean {
  return MASKING_STYLE.test(
    `text-security:${style.getPropertyValue('-webkit-text-security')};font-family:${style.fontFamily}`,
  );
}

/** `looksMasked` is for a live page, whose style sheets can hide the characters too. Fields read together share `boxes`. */
export function readField(field: Element, looksMasked = false, boxes: ReadBoxes = new Map()): FieldFacts {
  const attribute = (name: string): string => tidy(attributeOf(field, name) ?? '');
  const around = surroundingsOf(field, boxes);
  const type = field.localName === 'input' ? typeOf(field) : 'multiline';
  const labels = labelsOf(field).map((label) => tidy(contentsOf(label).text));
  const ownBoxes = around.filter(({ fields }) => fields <= 1).map(({ box }) => box);
  return {
    type,
    masked: looksMasked || type === 'password' || MASKING_STYLE.test(attributeOf(field, 'style') ?? ''),
    autocomplete: attribute('autocomplete').toLowerCase(),
    labels: [...labels, ...LABELLING.map(attribute)].filter(Boolean),
    names: ['name', 'id'].map(attribute).filter(Boolean),
    caption: labels.some(Boolean) ? '' : captionOf([field, ...ownBoxes]),
    context: around.findLast(({ text }) => text.length <= LONGEST_CONTEXT)?.text ?? '',
    groupSize: Math.max(1, ...around.map(({ fields }) => fields)),
    maxLength: Number(attribute('maxlength')) || 0,
  };
}

/** What a button or link says. */
export function readControl(control: Element): string {
  const isInput = control.localName === 'input' && !isField(control);
  const said =
    (isInput ? attributeOf(control, 'value') : contentsOf(control).text) || attributeOf(control, 'aria-label');
  return tidy(said ?? attributeOf(control, 'title') ?? attributeOf(control, 'alt') ?? '');
}

/** The text in `root`, hidden text too, without scripts and without what is written in fields. */
export function readProse(root: Node, mostNodes: number): string {
  return contentsOf(root, mostNodes).text;
}

function typeOf(input: Element): string {
  return tidy(input.getAttribute('type') || 'text').toLowerCase();
}

function tidy(text: string): string {
  return text.slice(0, LONGEST_NAME).trim();
}

function contentsOf(root: Node | undefined, mostNodes = MOST_NODES): Contents {
  let text = '';
  let fields = 0;
  const waiting: Node[] = root ? [root] : [];
  for (let seen = 0; waiting.length > 0 && seen < mostNodes; seen++) {
    const node = waiting.pop() as Node;
    const next = node === root ? null : unshadowed(node, 'nextSibling');
    if (next) waiting.push(next);
    const type = unshadowed(node, 'nodeType');
    if (type === TEXT_NODE) text += ` ${node.nodeValue?.slice(0, mostNodes)}`;
    else if (type === ELEMENT_NODE && isField(node as Element)) fields++;
    else if (!NO_PROSE.test(nameOf(node))) {
      const child = unshadowed(node, 'firstChild');
      if (child) waiting.push(child);
    }
  }
  return { text: text.replace(/\s+/g, ' ').trim(), fields, isWhole: waiting.length === 0 };
}

/** Empty for a node that is no element. */
function nameOf(node: Node): string {
  return unshadowed(node as Element, 'localName') ?? '';
}

/** The boxes around a field, innermost first, as long as they are small. */
function surroundingsOf(field: Element, boxes: ReadBoxes): (Contents & { box: Element })[] {
  const around: (Contents & { box: Element })[] = [];
  for (const box of boxesAround(field, LEVELS_AROUND)) {
    const contents = boxes.get(box) ?? contentsOf(box);
    boxes.set(box, contents);
    if (!contents.isWhole) break;
    around.push({ ...contents, box });
    if (nameOf(box) === 'body') break;
  }
  return around;
}

function labelsOf(field: Element): Element[] {
  const root = unshadowed(field, 'getRootNode').call(field) as Document | ShadowRoot;
  const ids = (attributeOf(field, 'aria-labelledby') ?? '').split(' ', MOST_LABELS).filter(Boolean);
  // Where an id repeats, its later labels are meant for other fields.
  const own = nameOf(field) === 'form' ? null : ((field as HTMLInputElement).labels?.[0] ?? parsedLabelOf(field, root));
  const labels = [own, ...ids.map((id) => elementById(root, id))];
  return [...new Set(labels.flatMap((label) => label ?? []))].slice(0, MOST_LABELS);
}

function elementById(root: Document | ShadowRoot, id: string): Element | null {
  return unshadowed(root, 'getElementById')?.call(root, id) ?? null;
}

/** A parsed DOM has no `labels`. */
function parsedLabelOf(field: Element, root: Document | ShadowRoot): Element | null {
  if ('labels' in field) return null;
  const isNamed = field.id && elementById(root, field.id) === field;
  const named = isNamed && [...selectAll(root, 'label')].find((label) => label.getAttribute('for') === field.id);
  return named || field.closest('label:not([for])');
}

/** `boxes` are the field and the boxes that hold no other, innermost first. */
function captionOf(boxes: Element[]): string {
  const caption = boxes.map(textBefore).find((text) => text !== '') ?? headingAbove(boxes[boxes.length - 1]);
  return caption.length <= LONGEST_CAPTION ? caption : '';
}

/** Null when another field comes first. */
function textBefore(box: Element): string | null {
  let before = unshadowed(box, 'previousSibling');
  for (let seen = 0; before && seen < MOST_SIBLINGS; seen++, before = unshadowed(before, 'previousSibling')) {
    if (nameOf(before) === 'a') continue;
    const { text, fields } = contentsOf(before);
    if (fields > 0) return null;
    if (text) return text;
  }
  return '';
}

/** In a row of fields under a row of captions, the caption in the same column. */
function headingAbove(cell: Element): string {
  const row = unshadowed(cell, 'parentElement');
  const headings = row && unshadowed(row, 'previousElementSibling');
  if (!headings || unshadowed(headings, 'childElementCount') !== unshadowed(row, 'childElementCount')) return '';
  const { fields, isWhole } = contentsOf(headings);
  if (fields > 0 || !isWhole) return '';
  return contentsOf(unshadowed(headings, 'children')[Array.from(unshadowed(row, 'children')).indexOf(cell)]).text;
}
