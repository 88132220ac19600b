import { ANY, type HostingPattern, isWildcard, TENANT } from './hosting-pattern.ts';
import type { UrlParts } from './url-parts.ts';

/** No service hands out a longer name, and a site is a storage key. */
export const LONGEST_TENANT_PATH = 400;

/**
 * Narrows `parts` to the tenant that the first fitting pattern names, or widens it to the service for an exception.
 * Returns whether any pattern fitted.
 */
export function applyHostingPatterns(parts: UrlParts, patterns: readonly HostingPattern[]): boolean {
  const labels = parts.host.split('.');
  for (const pattern of patterns) {
    const skipped = labels.length - pattern.labels.length;
    if (skipped < 0 || !pattern.labels.every((label, at) => fits(label, labels[skipped + at]))) continue;
    const fitted = pattern.segments.length > 0 ? claimPath(parts, pattern, labels) : claimHost(parts, pattern, labels);
    if (fitted) return true;
  }
  return false;
}

function fits(wanted: string, actual: string): boolean {
  return wanted === actual || (isWildcard(wanted) && actual.startsWith(wanted.slice(0, -1)));
}

function claimHost(parts: UrlParts, pattern: HostingPattern, labels: readonly string[]): boolean {
  if (pattern.hosting === null) return true;
  const tenant = labels.length - pattern.labels.length + pattern.labels.indexOf(TENANT);
  if (tenant === 0 && labels[0] === 'www' && !pattern.labels.some((label) => label.endsWith(ANY))) return true;
  const site = labels.slice(tenant).join('.');
  // The suffix list may know of a level below the catalogue's.
  if (site.length > parts.site.length) {
    parts.site = site;
    parts.nameStart = parts.host.length - site.length;
    parts.nameEnd = parts.nameStart + labels[tenant].length;
  }
  parts.hosting = pattern.hosting;
  return true;
}

function claimPath(parts: UrlParts, pattern: HostingPattern, labels: readonly string[]): boolean {
  const skipped = labels.length - pattern.labels.length;
  if (skipped > (labels[0] === 'www' ? 1 : 0)) return false;
  // Servers take `//view` for `/view`, so empty segments must not hide a tenant.
  const segment = /\/+([^/?#]+)/y;
  const actual: string[] = [];
  let tenantEnd = 0;
  for (const wanted of pattern.segments) {
    const inQuery = wanted === TENANT && pattern.parameter ? tenantInQuery(parts, pattern.parameter) : '';
    const found = inQuery || segment.exec(parts.path)?.[1];
    if (found === undefined || !fits(wanted, found.toLowerCase())) return false;
    if (tenantEnd === 0) actual.push(isWildcard(wanted) ? found : wanted);
    if (wanted.endsWith(TENANT)) tenantEnd = segment.lastIndex;
  }
  if (pattern.hosting === null) return true;
  parts.site = [labels.slice(skipped).join('.'), ...actual].join('/').slice(0, LONGEST_TENANT_PATH);
  parts.nameStart = parts.nameEnd = 0;
  parts.tenantPathEnd = tenantEnd;
  parts.hosting = pattern.hosting;
  return true;
}

/** Every value is kept, so that a second one cannot borrow the trust of the first. */
function tenantInQuery({ path, pathEnd }: UrlParts, parameter: string): string {
  const query = [...new URLSearchParams(path.slice(pathEnd).split('#', 1)[0])];
  const values = query.filter(([name]) => name.toLowerCase() === parameter).map(([, value]) => value);
  return encodeURIComponent(values.join('~'));
}
