import { UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import type { Pack } from '../pack/pack.ts';
import { formatRange, parseRange } from '../trust/address-range.ts';
import { withoutWww } from '../trust/site-rules.ts';
import { parseUrl } from '../url/parse-url.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { isWholeSuffix } from '../url/whole-suffix.ts';
import { unwrapAddress, WEB_SCHEME } from './address-text.ts';
import {
  documentOf,
  isCustomerHost,
  isFileService,
  isWidelyUsed,
  pageEntryOf,
  withoutFinalSlashes,
} from './page-entry.ts';

const MAX_ENTRY_LENGTH = 2048;
const QUOTED_LENGTH = 100;
const HOST_NAME = /^(?=.{1,253}$)([\w-]{1,63}\.)+[a-z][a-z\d-]{1,62}$/;
/** Digits and dots, or hex and colons: meant as an IP address or range, whether or not it is a valid one. */
const NUMERIC = /^(\d+(\.[\d*]+)+|\[?[\da-f]*:[\da-f]*:[\da-f:.]*\]?)(\/\d*|-[\d.]+)?$/i;

/** Tells the sites that this user trusts, beyond those that everybody does. */
export type IsTrusted = (parts: UrlParts) => boolean;

/**
 * The canonical form of an entry that names a site, with its host in punycode. Throws a `UserError` that says why there
 * is none.
 *
 *     https://login.example.com/a    example.com          a URL means its site
 *     https://gofile.io/d/a1         gofile.io/d/a1       but on a file service, that file
 *     WWW.Example.com.               example.com
 *     login.example.com:8443         login.example.com
 *     example.com/a/                 example.com/a        with no scheme, a path means that path
 *     203.0.113.7/24                 203.0.113.0/24
 */
export function readEntry(written: string, hosting: Pack['hosting']): string {
  return readPlace(addressIn(written), hosting, (parts) => isFileService(parts) || isCustomerHost(parts), false);
}

/**
 * Like `readEntry`, for a link that is put on an allowed or blocked list, where too wide an entry does harm. A URL on a
 * well-known, shared or trusted site means that page, and a path keeps its query.
 *
 *     https://github.com/a/b         github.com/a/b
 *     example.com/open?id=7          example.com/open?id=7
 */
export function readLink(written: string, hosting: Pack['hosting'], isTrusted?: IsTrusted): string {
  return readPlace(addressIn(written), hosting, (parts) => isWidelyUsed(parts, hosting) || !!isTrusted?.(parts), true);
}

/**
 * Like `readLink`. A blocked path may also end as a filter rule does, and then matches in any case.
 *
 *     example.com/Pay*               example.com/pay*     any address that starts so
 *     example.com/Pay^               example.com/pay^     that path, those below it, and any query
 */
export function readBlock(written: string, hosting: Pack['hosting'], isTrusted?: IsTrusted): string {
  const text = addressIn(written);
  const ending = /[*^]$/.exec(text)?.[0];
  if (!ending || isUrl(text) || !text.includes('/')) return readLink(text, hosting, isTrusted);
  const start = text.slice(0, -1);
  const parts = partsOf(`https://${start.replace(/^\*?\./, '')}`, start, hosting);
  const [path, place] = [withoutFinalSlashes(parts.path), withoutWww(parts.host)];
  if (path === '') return readEntry(parts.host, hosting);
  const document = documentOf(place + parts.path.slice(0, parts.pathEnd));
  const isWhole = document !== undefined || path !== parts.path;
  return checked((document ?? place + path).toLowerCase() + (isWhole ? '^' : ending), text);
}

function addressIn(written: string): string {
  const text = unwrapAddress(written).replace(/\/\*$/, '');
  if (text === '') throw new UserError('entry_empty');
  return text;
}

function readPlace(text: string, hosting: Pack['hosting'], meansPage: IsTrusted, keepsQuery: boolean): string {
  if (!isUrl(text)) {
    const entry = checked(entryOfName(text, hosting), text);
    if (!keepsQuery || !text.includes('?')) return entry;
    const parts = partsOf(`https://${text.replace(/^\*?\./, '')}`, text, hosting);
    const isTenant = parts.tenantPathEnd > 0 && entry === parts.site && parts.hosting !== 'carrier';
    return isTenant ? entry : entryOfPage(parts, text, hosting);
  }
  const parts = partsOf(text.startsWith('//') ? `https:${text}` : text, text, hosting);
  // A carrier's links may all have one path, and differ only in their query.
  const isCarriedInQuery = parts.hosting === 'carrier' && parts.path[parts.pathEnd] === '?';
  const isPage = (parts.tenantPathEnd === 0 || isCarriedInQuery) && meansPage(parts);
  return isPage ? entryOfPage(parts, text, hosting) : checked(siteOf(parts, text, hosting), text);
}

function entryOfPage(parts: UrlParts, text: string, hosting: Pack['hosting']): string {
  if (text.includes('\ufffd')) refuse('entry_bad_encoding', text);
  const page = pageEntryOf(parts) ?? refuse('entry_page_in_fragment', text);
  return page.includes('/') ? checked(page, text) : entryOfName(parts.host, hosting);
}

function isUrl(text: string): boolean {
  return WEB_SCHEME.test(text) || text.startsWith('//');
}

function checked(entry: string, text: string): string {
  if (entry.length > MAX_ENTRY_LENGTH) throw new UserError('entry_too_long', shorten(text), MAX_ENTRY_LENGTH);
  return entry.endsWith('/*') ? refuse('entry_wildcard', text) : entry;
}

/** Enough of a line to find it by. */
export function shorten(text: string): string {
  return text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text;
}

function siteOf(parts: UrlParts, text: string, hosting: Pack['hosting']): string {
  if (parts.tenantPathEnd > 0) return /\s/.test(text) ? refuse('entry_not_a_site', text) : parts.site;
  const range = parseRange(parts.host);
  if (range) return formatRange(range);
  return hostEntry(isShared(parts.site, hosting) ? parts.host : parts.site, hosting);
}

function entryOfName(text: string, hosting: Pack['hosting']): string {
  if (NUMERIC.test(text)) return formatRange(parseRange(text.replace(/\/$/, '')) ?? refuse('entry_bad_address', text));
  if (/^([a-z][a-z\d+.-]*:\/\/|[a-z]+:(?!\d))/i.test(text)) refuse('entry_not_web', text);
  const name = text.replace(/^(\*\.|\.)/, '');
  const authority = name.split(/[/?#]/, 1)[0];
  if (/\s/.test(name)) refuse('entry_not_a_site', text);
  if (authority.includes('@')) refuse('entry_email', text);
  if (authority.includes('*')) refuse('entry_wildcard', text);

  const parts = partsOf(`https://${name}`, text, hosting);
  const range = parseRange(parts.host);
  // A URL's host may spell an address as `1.5` or `0x7f`, but in a list that is a slip.
  if (range && !parseRange(authority.replace(/\.?(:\d+)?$/, ''))) refuse('entry_not_a_site', text);
  const path = withoutFinalSlashes(parts.path.slice(0, parts.pathEnd));
  if (parts.tenantPathEnd > 0 && path.length <= parts.tenantPathEnd) return parts.site;
  // Stored as it is, `203.0.113.7:80/8` would be read back as a range.
  if (range && path !== '' && NUMERIC.test(parts.host + path)) refuse('entry_bad_address', text);
  if (path !== '') return withoutWww(parts.host) + path;
  return range ? formatRange(range) : hostEntry(parts.host, hosting);
}

function partsOf(url: string, text: string, hosting: Pack['hosting']): UrlParts {
  const parts = parseUrl(url, hosting);
  if (text.includes('\ufffd') && (!parts || parts.tenantPathEnd > 0 || !WEB_SCHEME.test(text))) {
    refuse('entry_bad_encoding', text);
  }
  if (parts && (HOST_NAME.test(parts.host) || parseRange(parts.host))) return parts;
  if (parts && !parts.host.includes('.') && isWholeSuffix(parts.host, hosting))
    refuse('entry_whole_suffix', parts.host);
  return refuse('entry_not_a_site', text);
}

/** `www.` stays only where the rest is a whole suffix: `www.weebly.com` is that service's own site. */
function hostEntry(host: string, hosting: Pack['hosting']): string {
  if (isShared(host, hosting)) refuse('entry_whole_suffix', host);
  const rest = host.slice('www.'.length);
  return host.startsWith('www.') && rest.includes('.') && !isShared(rest, hosting) ? hostEntry(rest, hosting) : host;
}

/** A tenant is a site even where the names below it belong to others, as with `app.azurewebsites.net`. */
function isShared(host: string, hosting: Pack['hosting']): boolean {
  return isWholeSuffix(host, hosting) && !parseUrl(host, hosting)?.hosting;
}

function refuse(key: MessageKey, text: string): never {
  throw new UserError(key, shorten(text));
}
