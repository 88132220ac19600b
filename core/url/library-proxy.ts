import { undash } from './destinations.ts';
import { hasAcademicSuffix } from './suffix-kinds.ts';
import type { UrlParts } from './url-parts.ts';

/** A library's proxy puts a journal's host, dotted or dashed, in front of its own: `www-jstor-org.ezproxy.lib.example.edu`. */

/** What libraries subscribe to. */
export interface LibraryCatalogue {
  /** The name in a publisher's or a database's domain, after any label that must come before it. */
  names: string[];
  /** Labels that may stand before a name. */
  subdomains: string[];
}

const BEFORE_PROXY_LABEL = /^(.+?)\.[^.]*(?:proxy|webvpn|remotexs)[^.]*\./;
/** Some proxies put a number before the host, and a port or an `s` for https after it. */
const DASHED_HOST = /^(?:\d+-)?([a-z][a-z\d-]*-(?:com|org|net|gov|edu))(?:-(?:s|ssl|\d+))?\./;
const ENDING = '(?:(?:com?|org|net|gov|edu|ac)[.-][a-z]{2}|com|org|net|gov|edu|info|[a-z]{2})';

/** Fits the start of a host that spells a catalogued resource, up to the dot after it. */
export function resourceShapeOf({ names, subdomains }: LibraryCatalogue): RegExp {
  const anyOf = (words: string[]): string => words.join('|').replace(/[.-]/g, '[.-]+');
  const before = `(?:(?:${anyOf(subdomains)}|www\\d?|[a-z]{1,2}|\\d+)[.-]){0,4}`;
  return new RegExp(`^${before}(?:${anyOf(names)})[.-]${ENDING}(?:-(?:s|ssl|\\d+))?\\.`);
}

/** The URL behind a host that calls itself a proxy, or null. Anyone can do that, so the caller must know the domain. */
export function proxiedUrlOf({ host, nameStart, path }: UrlParts): string | null {
  const subdomain = host.slice(0, nameStart);
  const before = BEFORE_PROXY_LABEL.exec(subdomain)?.[1];
  return before === undefined ? null : undash(DASHED_HOST.exec(subdomain)?.[1] ?? before) + path;
}

/** Where the proxied host ends in a host that is not believed, or 0. Nobody is lured with a journal's name. */
export function proxiedEndOf(parts: UrlParts, resourceShape: RegExp): number {
  const subdomain = parts.host.slice(0, parts.nameStart);
  const found = resourceShape.exec(subdomain) ?? (hasAcademicSuffix(parts) ? DASHED_HOST.exec(subdomain) : null);
  return found?.[0].length ?? 0;
}
