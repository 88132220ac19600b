import { parse } from 'tldts';
import { toUrl } from '../url/to-url.ts';
import { looksLikeAddress, unwrapAddress, WEB_SCHEME } from './address-text.ts';

/** Far longer than any sentence round a link. A longer text can only be one long URL. */
const LONGEST_PROSE = 10_000;
const MARKDOWN_LINK = /\[[^[\]]*\]\(([^\s()]+(?:\([^\s()]*\)[^\s()]*)*)(?: "[^"]*")?\)/;
/** How Outlook (`words<link>`) and Slack (`<link|words>`) write a link as text. */
const ANGLED_LINK = /^[^\s<]*<(https?:\/\/[^\s<>|]+)(\|[^<>]*)?>$/i;
/** What stands before a link with no space between: a label, an emoji, Chinese or Japanese words, or a second scheme. */
const LEAD_IN = /^((url|link|href)[:=]["']?|([^ -~]+|https?:\/\/)(?=https?:\/\/))/i;
const OPENERS = /^(?:[({<"'`*_“”„‘’«»‹「『（【《]|\[(?![\da-f:.]*:[\da-f:.]*\]))+/i;
const CLOSER = /[)\]}>"'`*_“”‘’«»›」』）】》.,;:!?。，、…]/;
const OTHER_SCHEME = /^[a-z][a-z\d+-]*:(?!\d+([/?#]|$))\S/i;
const OWN_NETWORK = /^(localhost|[\w-]+(\.[\w-]+)*:\d+)([/?#]|$)/i;

/**
 * The one address in what a person pasted: alone, defanged, in quotes, brackets or Markdown, or in a sentence. Null when
 * there is none or more than one. A browser would take such text for a machine on the local network, which is allowed.
 */
export function readPasted(pasted: string): string | null {
  const text = unwrapAddress(ANGLED_LINK.exec(pasted.trim())?.[1] ?? pasted);
  if (text.length > LONGEST_PROSE || !/\s|\]\(/.test(text)) return addressOf(text);
  const markdown = MARKDOWN_LINK.exec(text);
  const words = (markdown ? text.replace(markdown[0], () => ` ${markdown[1]} `) : text).split(/\s+/);
  const found = new Set(words.map(unwrapped).filter(looksLikeAddress));
  // A path, a query or user-info may hold spaces.
  const isOneUrl = WEB_SCHEME.test(text) && !LEAD_IN.test(text) && found.size <= 1 && !/[\r\n]/.test(text);
  return (isOneUrl && understood(text)) || (found.size === 1 ? understood([...found][0]) : null);
}

/** Punctuation at the end of a whole URL belongs to its path, unless it closes something. */
function addressOf(word: string): string | null {
  return (!OPENERS.test(word) && !LEAD_IN.test(word) && understood(word)) || understood(unwrapped(word));
}

function unwrapped(word: string): string {
  const opened = word.replace(OPENERS, '').replace(LEAD_IN, '');
  let end = opened.length;
  while (end > 0 && CLOSER.test(opened[end - 1]) && !closesOwnBracket(opened, end)) end--;
  return unwrapAddress(opened.slice(0, end));
}

/** As in `wiki/Java_(island)` or `[::1]`. */
function closesOwnBracket(text: string, end: number): boolean {
  const opener = { ')': '(', ']': '[' }[text[end - 1]];
  return opener !== undefined && text.lastIndexOf(opener, end) > text.lastIndexOf(text[end - 1], end - 2);
}

function understood(text: string): string | null {
  const hasWebScheme = WEB_SCHEME.test(text);
  if (!hasWebScheme && OTHER_SCHEME.test(text)) return text;
  const host = toUrl(text)?.hostname.replace(/\.+$/, '');
  if (!host) return null;
  const { isIcann, isIp } = parse(host, { extractHostname: false, validateHostname: false });
  if ((isIcann && host.includes('.')) || (isIp && hasWebScheme) || host.startsWith('[')) return text;
  // Any other name would count as private, so it must be spelt as plainly as a private name is.
  const isPlain = /^[\w.-]+$/.test(host) && !/(^|\.)xn--[^.]*$/.test(host);
  return isPlain && (hasWebScheme || OWN_NETWORK.test(text) || looksLikeAddress(text)) ? text : null;
}
