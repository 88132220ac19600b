/** The one reader, for a live page and for saved HTML. It uses no global of the browser's. */
import { FACT_LIMITS, isBare, type PageFacts, type PageField, type ScriptAddress } from '../facts.ts';
import { isField, type ReadBoxes, readControl, readField, readProse } from '../fields/read-field.ts';
import { attributeOf, boxesAround, select, selectAll, unshadowed } from '../fields/unshadowed.ts';
import { windowsAround } from './read-windows.ts';
import { type LivePage, walkEnds } from './walk-page.ts';

const SITE_NAME = /^(og:site_name|application-name|apple-mobile-web-app-title)$/i;
const HEAD_TAGS =
  'meta[property$="name" i], meta[name*="app" i], meta[name$="name" i], link[rel="canonical" i], link[rel*="icon" i], link[rel*="stylesheet" i]';
const PASSWORD = 'input[type="password" i]';
const BUTTON_TYPE = /^(submit|button)$/i;
const COPYRIGHT = /[©ⓒ]|(\(c\)|copyright)\W{0,3}\d{4}/gi;
const BEFORE_COPYRIGHT = 40;
const CLOSING_TEXT = 2000;
const HEADING_NODES = 20;
/** Of a page with more, such as a table of inputs, only the first are looked at. */
const MOST_TAGS = 200;
const LEVELS_TO_FORM = 40;
const LEVELS_TO_CONTROL = 3;
const MOST_SCRIPTS = 8;
const LONGEST_SCRIPT = 20_000;
const MOST_WINDOW_STARTS = 3;
/** It ends before any key, as in `https://api.telegram.org/bot123:key`. */
const ADDRESS_IN_SCRIPT = /https:\/\/[\w.-]{4,60}(\/[a-z][\w.-]{0,25}){0,3}\/?/gi;
const SECRET_IN_SCRIPT = /pass|pwd|senha|clave|contrase|phrase|cvv|otp/i;

export function readFacts(document: Document, live?: LivePage): PageFacts {
  const facts: PageFacts = {
    title: tidy(select(document, 'title')?.textContent),
    siteNames: [],
    headings: [],
    leadLines: [],
    images: [],
    copyrights: [],
    text: '',
    isWhole: true,
    icons: [],
    styles: [],
    canonical: '',
    links: [],
    buttons: [],
    fields: [],
    scriptAddresses: [],
    windows: [],
    showsCode: false,
    isIntrusive: Boolean(unshadowed(document, 'fullscreenElement')),
    hasHiddenCopy: false,
  };
  const walk = walkEnds(document, select(document, PASSWORD) !== null, live);
  const lead = walk.lead.filter((node) => !isInControl(node));
  facts.leadLines = lead.flatMap(({ nodeValue }) => tidy(nodeValue) || []).slice(0, FACT_LIMITS.leadLines);
  const head = select(document, 'head');
  for (const element of firstOf(head ? [head] : [], HEAD_TAGS)) noteHeadElement(facts, element);
  for (const element of walk.elements) noteElement(facts, element, lead);
  const text = walk.lines.join('\n');
  const isShort = text.length <= FACT_LIMITS.text;
  facts.text = isShort ? text : text.slice(0, FACT_LIMITS.text - CLOSING_TEXT) + text.slice(-CLOSING_TEXT);
  facts.isWhole = walk.isWhole && isShort;
  facts.copyrights = copyrightsIn(text);
  const roots = [document, ...walk.shadowRoots];
  const fields = fieldsIn(roots, facts.isWhole, live);
  const boxes: ReadBoxes = new Map();
  facts.fields = fields.map(
    (field): PageField => ({ ...readField(field, live?.looksMasked(field), boxes), action: actionOf(field) }),
  );
  const masked = fields.filter((field, at) => facts.fields[at].masked || field === live?.focused);
  const frames = live?.hasFramedField === false ? [] : firstOf(roots, 'iframe').slice(-MOST_WINDOW_STARTS);
  facts.windows = windowsAround(
    [...(masked.length > 0 ? masked : fields).slice(0, MOST_WINDOW_STARTS), ...frames],
    live,
  );
  if (isBare(facts)) facts.scriptAddresses = scriptAddressesIn(document);
  return facts;
}

function isInControl(node: Node): boolean {
  return boxesAround(node, LEVELS_TO_CONTROL).some(
    (box) => /^(a|button)$/.test(unshadowed(box, 'localName')) || attributeOf(box, 'role') === 'button',
  );
}

/** From scripts in the page itself. A script's file is never fetched. */
function scriptAddressesIn(document: Document): ScriptAddress[] {
  const scripts = firstOf([document], 'script:not([src], [type*="json" i])').map(
    ({ firstChild }) => firstChild?.nodeValue,
  );
  const handlers = firstOf([document], '[onclick]').map((element) => attributeOf(element, 'onclick'));
  const found = [...scripts.slice(-MOST_SCRIPTS).reverse(), ...handlers.slice(0, MOST_SCRIPTS)].flatMap((script) => {
    const source = script?.slice(0, LONGEST_SCRIPT) ?? '';
    const handlesSecret = SECRET_IN_SCRIPT.test(source);
    return [...new Set(source.match(ADDRESS_IN_SCRIPT))].map((address) => ({ address, handlesSecret }));
  });
  return found.slice(0, FACT_LIMITS.scriptAddresses);
}

function noteElement(facts: PageFacts, element: Element, lead: readonly Node[]): void {
  switch (element.localName) {
    case 'a':
      if (facts.links.length < FACT_LIMITS.links) facts.links.push(addressIn(element, 'href'));
      break;
    case 'h1':
    case 'h2':
    case 'h3':
      if (facts.headings.length < FACT_LIMITS.headings) facts.headings.push(tidy(readProse(element, HEADING_NODES)));
      break;
    case 'img':
    case 'svg':
      if (facts.images.length < FACT_LIMITS.images) {
        const label = tidy(
          element.getAttribute('alt') || element.getAttribute('aria-label') || drawingTitleOf(element),
        );
        const address = addressIn(element, 'src');
        if (label || address) facts.images.push({ label, address, leads: lead.includes(element) });
      }
      break;
    case 'meta':
    case 'link':
      noteHeadElement(facts, element);
      break;
    case 'pre':
    case 'code':
      facts.showsCode = true;
      break;
    case 'audio':
      facts.isIntrusive ||= element.hasAttribute('autoplay') || element.hasAttribute('loop');
      break;
    case 'input':
    case 'button':
      if (element.localName === 'input' && !BUTTON_TYPE.test(element.getAttribute('type') ?? '')) break;
      if (facts.buttons.length < FACT_LIMITS.buttons) facts.buttons.push(readControl(element));
  }
}

function drawingTitleOf({ firstElementChild: child }: Element): string | null {
  return child && unshadowed(child, 'localName') === 'title' ? child.textContent : null;
}

function noteHeadElement(facts: PageFacts, element: Element): void {
  const { siteNames, icons, styles } = facts;
  if (element.localName === 'meta') {
    const isSiteName = SITE_NAME.test(element.getAttribute('property') ?? element.getAttribute('name') ?? '');
    if (isSiteName && siteNames.length < FACT_LIMITS.siteNames) siteNames.push(tidy(element.getAttribute('content')));
    return;
  }
  const relation = element.getAttribute('rel') ?? '';
  if (/canonical/i.test(relation)) facts.canonical = addressIn(element, 'href');
  else if (/icon/i.test(relation) && icons.length < FACT_LIMITS.icons) icons.push(addressIn(element, 'href'));
  else if (/stylesheet/i.test(relation) && styles.length < FACT_LIMITS.styles) styles.push(addressIn(element, 'href'));
}

/** The last ones, as a footer comes after any pictures' credits. */
function copyrightsIn(text: string): string[] {
  const starts: number[] = [];
  for (const { index } of text.matchAll(COPYRIGHT)) {
    if (starts.length === 0 || index > starts[starts.length - 1] + BEFORE_COPYRIGHT) starts.push(index);
  }
  return starts.slice(-FACT_LIMITS.copyrights).map((index) => {
    const start = Math.max(index - BEFORE_COPYRIGHT, text.lastIndexOf('\n', index) + 1);
    return text.slice(start, start + FACT_LIMITS.phrase);
  });
}

/** Passwords and the field in use come first, so that no number of other fields can crowd them out. */
function fieldsIn(roots: ParentNode[], isWhole: boolean, live?: LivePage): Element[] {
  // On a long page, a box for an e-mail address is a newsletter's.
  const all = firstOf(
    roots,
    `input:not([type="hidden" i], [type="search" i]${isWhole ? '' : ', [type="email" i]'}), textarea`,
  );
  const passwords = all.length < MOST_TAGS ? all.filter((field) => field.matches(PASSWORD)) : firstOf(roots, PASSWORD);
  const candidates = [...(live?.focused ? [live.focused] : []), ...passwords.slice(0, FACT_LIMITS.fields / 2), ...all];
  return [...new Set(candidates)].filter(isField).slice(0, FACT_LIMITS.fields);
}

/** A field may name a form elsewhere in the page, and a form's button may name another address. */
function actionOf(field: Element): string {
  const isForm = (box: Element): boolean => unshadowed(box, 'localName') === 'form';
  const form =
    (field.localName === 'input' && (field as HTMLInputElement).form) ||
    boxesAround(field, LEVELS_TO_FORM).find(isForm);
  if (!form) return '';
  const button = select(form, 'button:not([type="button" i], [type="reset" i]), input[type="submit" i]');
  return withoutQuery(button?.getAttribute('formaction') ?? attributeOf(form, 'action'));
}

function firstOf(roots: ParentNode[], selector: string): Element[] {
  const found: Element[] = [];
  for (const root of roots) {
    const all = selectAll(root, selector);
    for (let at = 0; at < all.length && found.length < MOST_TAGS; at++) found.push(all[at]);
  }
  return found;
}

function addressIn(element: Element, attribute: string): string {
  return withoutQuery(element.getAttribute(attribute));
}

function withoutQuery(address: string | null): string {
  const [start] = (address ?? '').slice(0, FACT_LIMITS.phrase).trim().split(/[?#]/, 1);
  return start.startsWith('data:') ? '' : start;
}

function tidy(text: string | null | undefined): string {
  return (text ?? '').slice(0, FACT_LIMITS.text).replace(/\s+/g, ' ').trim().slice(0, FACT_LIMITS.phrase);
}
