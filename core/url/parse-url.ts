import { destinationOf } from './carriers.ts';
import type { HostingIndex } from './hosting-index.ts';
import { canonicalAddress } from './ip-address.ts';
import { proxiedEndOf, proxiedUrlOf } from './library-proxy.ts';
import { isPrivateAddress, isPrivateName } from './private-hosts.ts';
import { hasAcademicSuffix } from './suffix-kinds.ts';
import { domainOver } from './suffix-list.ts';
import { applyHostingPatterns, LONGEST_TENANT_PATH } from './tenant.ts';
import { hostStartOf, toUrl } from './to-url.ts';
import type { UrlParts } from './url-parts.ts';

const MOST_CARRIERS = 8;
const SHORTEST_PROXIED_HOST = 'doi-org.'.length;

/** The parts of an http or https URL, else null. For a carrier's link, the parts of the site inside. */
export function parseUrl(text: string, hosting: HostingIndex): UrlParts | null {
  let parts = parseOutermost(text, hosting);
  for (let depth = 0; parts?.kind === 'name'; depth++) {
    // A home page has nowhere to name another site.
    if (parts.path.length === 1 && parts.host.length - parts.domain.length <= 'www.'.length) break;
    const carrier = hosting.carrierOf(parts);
    // The suffix list takes the names under `translate.goog` for tenants, which a block on it would not cover.
    if (carrier !== null && parts.hosting === 'other') setSite(parts, parts.domain);
    const carried = carrier === null ? behindLibraryProxy(parts, hosting) : destinationOf(carrier, parts);
    const inner = carried === null || depth === MOST_CARRIERS ? null : parseOutermost(carried, hosting);
    if (inner === null || !isOnTheInternet(inner, hosting)) {
      if (carrier !== null && (!carrier.hasOwnPages || depth === MOST_CARRIERS)) return hiddenLinkOf(parts);
      if (mayBeProxy(parts)) parts.proxiedEnd = proxiedEndOf(parts, hosting.resourceShape);
      break;
    }
    inner.wrapper = parts.wrapper ?? parts.domain;
    inner.outer = parts;
    parts = inner;
  }
  return parts;
}

/** Spares ordinary hosts the regular expressions. */
function mayBeProxy({ host, hosting, nameStart }: UrlParts): boolean {
  return (
    hosting === null &&
    nameStart >= SHORTEST_PROXIED_HOST &&
    (host.indexOf('.') < nameStart - 1 || host.lastIndexOf('-', nameStart) >= 0)
  );
}

function behindLibraryProxy(parts: UrlParts, hosting: HostingIndex): string | null {
  const url = mayBeProxy(parts) ? proxiedUrlOf(parts) : null;
  return url !== null && (hasAcademicSuffix(parts) || hosting.isWellKnown(parts.domain)) ? url : null;
}

/** Each such link is a site of its own, as a shortener's is, so that it neither takes nor spoils its carrier's name. */
function hiddenLinkOf(outer: UrlParts): UrlParts {
  const { host, path, pathEnd } = outer;
  const link: UrlParts = { ...outer, site: host, nameStart: 0, nameEnd: 0, hosting: 'carrier', outer };
  if (pathEnd === 1) return { ...link, nameEnd: host.indexOf('.') };
  return { ...link, site: (host + path.slice(0, pathEnd)).slice(0, LONGEST_TENANT_PATH), tenantPathEnd: pathEnd };
}

function isOnTheInternet({ kind, host }: UrlParts, { suffixes }: HostingIndex): boolean {
  return kind === 'public-address' || (kind === 'name' && suffixes.find(host).isIcann);
}

function parseOutermost(text: string, hosting: HostingIndex): UrlParts | null {
  const url = toUrl(text);
  if (url === null) return null;
  const { href } = url;
  const hostStart = hostStartOf(href);
  const name = withoutTrailingDots(url.hostname);
  if (hostStart === 0 || name === '') return null;
  const pathStart = href.indexOf('/', hostStart);
  const userInfoEnd = pathStart - hostStart === name.length ? -1 : href.indexOf('@', hostStart);
  const isRoot = pathStart === href.length - 1;
  const path = isRoot ? '/' : unescapeNeedless(href.slice(pathStart));
  const address = canonicalAddress(name);
  const host = address ?? name;
  const parts: UrlParts = {
    host,
    kind: address === null ? 'name' : isPrivateAddress(address) ? 'private' : 'public-address',
    userInfo: userInfoEnd >= 0 && userInfoEnd < pathStart ? unescapeAll(href.slice(hostStart, userInfoEnd)) : '',
    path,
    pathEnd: isRoot ? 1 : endOfPath(path),
    domain: host,
    suffixStart: host.length,
    suffixKinds: 0,
    site: host,
    nameStart: 0,
    nameEnd: 0,
    tenantPathEnd: 0,
    hosting: null,
    wrapper: null,
    outer: null,
    proxiedEnd: 0,
  };
  if (parts.kind === 'name') findSite(parts, hosting);
  return parts;
}

function findSite(parts: UrlParts, hosting: HostingIndex): void {
  const { host } = parts;
  const { icannStart, icannKinds, privateStart } = hosting.suffixes.find(host);
  if (isPrivateName(host, host.slice(icannStart))) {
    parts.kind = 'private';
    return;
  }
  const domain = domainOver(host, icannStart);
  parts.domain = domain ?? host;
  parts.suffixStart = domain ? icannStart : host.indexOf('.') + 1;
  parts.suffixKinds = icannKinds;
  const isOwnHost = privateStart === 'www.'.length && host.startsWith('www.');
  const listedTenant = privateStart < 0 || isOwnHost ? null : domainOver(host, privateStart);
  setSite(parts, listedTenant ?? parts.domain);
  const patterns = hosting.patternsOf(parts.domain);
  if (patterns !== null && applyHostingPatterns(parts, patterns)) {
    if (parts.hosting === null) setSite(parts, parts.domain);
  } else if (listedTenant !== null) {
    parts.hosting = 'other';
  }
}

function setSite(parts: UrlParts, site: string): void {
  parts.site = site;
  parts.nameStart = parts.host.length - site.length;
  parts.nameEnd = site.length === parts.domain.length ? parts.suffixStart - 1 : parts.nameStart + site.indexOf('.');
}

function withoutTrailingDots(host: string): string {
  let end = host.length;
  while (host.charCodeAt(end - 1) === 0x2e) end--;
  return end === host.length ? host : host.slice(0, end);
}

function endOfPath(path: string): number {
  const query = path.indexOf('?');
  const fragment = path.indexOf('#');
  return Math.min(query < 0 ? path.length : query, fragment < 0 ? path.length : fragment);
}

/** `%70aypal` reaches the same page as `paypal`. Escapes of other characters carry meaning, and stay. */
function unescapeNeedless(path: string): string {
  if (!path.includes('%')) return path;
  return path.replace(/%(?:2[de]|3\d|[46][1-9a-f]|[57][\da]|5f|7e)/gi, decodeURIComponent);
}

function unescapeAll(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return unescapeNeedless(text);
  }
}
