import { parametersOf, withoutWww } from '../trust/site-rules.ts';
import type { HostingIndex } from '../url/hosting-index.ts';
import type { UrlParts } from '../url/url-parts.ts';
import SHARED from './shared-services.json' with { type: 'json' };

/** Services whose path names a document. What follows the name, and the query, only choose a view of it. */
const DOCUMENT =
  /^(docs\.google\.com\/(a\/[^/]+\/)?[a-z]+\/(u\/\d+\/)?d\/(e\/)?[\w-]{2,}|drive\.google\.com\/(file\/d|drive\/folders)\/[\w-]+|script\.google\.com\/macros\/s\/[\w-]+|dropbox\.com\/(scl\/f[io]|sh?)\/\w+|forms\.(office\.com|cloud\.microsoft)\/[re]\/\w+)(?=\/|$)/;

/** A file or paste service on which all users share a host, and which the hosting catalogue does not divide into tenants. */
export function isFileService({ domain }: UrlParts): boolean {
  return SHARED['by-path'].includes(domain);
}

/** A customer's own host at a well-known service, such as `contoso.sharepoint.com`. */
export function isCustomerHost({ host }: UrlParts): boolean {
  return SHARED['by-subdomain'].some((service) => withoutWww(host).endsWith(`.${service}`));
}

/** Whether a site is well known or shared by strangers, so that one link on it says nothing of the rest. */
export function isWidelyUsed(parts: UrlParts, hosting: HostingIndex): boolean {
  if (parts.kind !== 'name') return false;
  if (parts.hosting === 'carrier' || isFileService(parts) || isCustomerHost(parts)) return true;
  return parts.hosting === null && (hosting.isWellKnown(parts.site) || hosting.patternsOf(parts.domain) !== null);
}

/** The document that `host/path` is a view of, if it is one. */
export function documentOf(place: string): string | undefined {
  return DOCUMENT.exec(place)?.[0];
}

/**
 * The entry for one page: its host and path, and its query where that may tell it from the site's other pages. Just
 * the host for a home page. Null when only the fragment names the page, which no request carries.
 */
export function pageEntryOf({ host, path, pathEnd }: UrlParts): string | null {
  const place = withoutWww(host) + withoutFinalSlashes(path.slice(0, pathEnd));
  const document = documentOf(place);
  if (document) return document;
  const [query, ...fragments] = path.slice(pathEnd).split('#');
  const isHome = !place.includes('/');
  const parameters = parametersOf(query);
  if (parameters.length > 0) return `${place}${isHome ? '/' : ''}?${parameters.join('&')}`;
  const fragment = fragments.join('#');
  return /^!|\//.test(fragment) || (isHome && fragment !== '') ? null : place;
}

export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === '/') end--;
  return path.slice(0, end);
}
