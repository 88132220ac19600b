/** Finds boxes that may be drawn to look like a browser's window. */
import { FACT_LIMITS, type PageWindow } from '../facts.ts';
import { isField } from '../fields/read-field.ts';
import { attributeOf, boxesAround, unshadowed } from '../fields/unshadowed.ts';
import type { LivePage } from './walk-page.ts';

const TEXT_NODE = 3;
const MOST_LEVELS = 16;
/** A window's title, its buttons and its address come first in it. */
const TOP_LINES = 8;
const TOP_NODES = 80;
/** A line that is only an address, perhaps after a padlock or "Secure |". A label such as "Server:" rules it out. */
const ADDRESS =
  /^(?:[^\p{L}\d]*|[^:|]{0,40}\|\s*)(?:https:\/\/)?((?:[a-z\d-]+\.)+[a-z]{2,}(?:\/[^\s?#]*)?)(?:[?#]\S*)?$/iu;
const FLOATING = /position\s*:\s*(fixed|absolute)/i;
/** An address in these is a link to follow or a text to copy. */
const NO_BAR = /^(a|code|pre|script|style|select|textarea|noscript|template|head)$/;

/** `starts` are the fields and frames that such a window would hold. */
export function windowsAround(starts: readonly Element[], live?: LivePage): PageWindow[] {
  const windows: PageWindow[] = [];
  const seen = new Set<Element>();
  for (const start of starts) {
    const boxes = boxesAround(start, MOST_LEVELS);
    for (const [level, box] of boxes.entries()) {
      if (seen.has(box)) break;
      seen.add(box);
      const lines = topLinesOf(box);
      const at = lines.findIndex((line, index) => ADDRESS.test(line) && !lines[index - 1]?.endsWith(':'));
      if (at < 0) continue;
      // The path is often in a paler span of its own.
      const path = lines[at + 1]?.match(/^\/[^\s?#]*/)?.[0] ?? '';
      const floats = (each: Element): boolean => live?.floats(each) ?? FLOATING.test(attributeOf(each, 'style') ?? '');
      windows.push({
        address: `${ADDRESS.exec(lines[at])?.[1]}${path}`.slice(0, FACT_LIMITS.phrase),
        top: lines
          .map((line) => line.split('?', 1)[0])
          .join('\n')
          .slice(0, FACT_LIMITS.phrase),
        floats: boxes.slice(level).some(floats),
      });
      break;
    }
  }
  return windows.slice(0, FACT_LIMITS.windows);
}

/** The lines above the first field or frame. */
function topLinesOf(box: Element): string[] {
  const lines: string[] = [];
  const waiting = [unshadowed(box, 'firstChild')];
  for (let left = TOP_NODES; waiting.length > 0 && left > 0 && lines.length < TOP_LINES; left--) {
    const node = waiting.pop();
    if (!node) continue;
    waiting.push(unshadowed(node, 'nextSibling'));
    if (unshadowed(node, 'nodeType') === TEXT_NODE) {
      const line = node.nodeValue?.trim();
      if (line) lines.push(line.slice(0, FACT_LIMITS.text));
      continue;
    }
    const element = node as Element;
    const name = unshadowed(element, 'localName');
    if (!name || NO_BAR.test(name)) continue;
    if (name === 'iframe') break;
    if (isField(element)) {
      // A bar may be a box that takes no typing. Its address is the page's, and nothing that the user wrote.
      const written = attributeOf(element, 'readonly') ?? attributeOf(element, 'disabled');
      const value = attributeOf(element, 'value') ?? '';
      if (written === null || !value.startsWith('https://')) break;
      lines.push(value.slice(0, FACT_LIMITS.text));
    } else waiting.push(unshadowed(element, 'firstChild'));
  }
  return lines;
}
