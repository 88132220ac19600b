import type { UrlParts } from '../url/url-parts.ts';
import { parseRange } from './address-range.ts';
import type { SiteRules } from './lists.ts';

/** Above the length of any host, so that a path is more specific than every host and range. */
const PATH_RANK = 256;
/** A judgement's scope is cut at a little over this length, so a path that long may end inside a segment. */
const CUT_LENGTH = 500;
/** What `^` stands for in a filter rule: the address's end, or anything but a letter, a digit and `_-.%`. */
const SEPARATOR = /^[^\w.%-]?$/;
/** Parameters that say how a link travelled. The same page opens without them. */
const TRACKING = /^(utm_\w+|usp|fbclid|gclid|dclid|msclkid|yclid|igshid|igsh|mc_[ce]id|_ga|_gl)(=|$)/;

/** Given a text, says whether its first `end` characters, followed by `ending`, are an entry. */
export type PathFinder = (text: string) => (end: number, ending: '' | '*' | '^') => boolean;

/**
 * Rules from canonical entries. A host covers its subdomains, but no tenant of a service that it runs, other than a
 * sign-in provider's. In a list that `blocks`, the ending that a service's tenants share covers them all.
 * A path covers what lies below it, on that host with or without `www.`. A path with a query covers that very path,
 * when the URL has all of those parameters.
 */
export function siteRulesOf(entries: Iterable<string>, blocks = false): SiteRules {
  const names = new Set<string>();
  const networksByHostBits = new Map<number, Set<bigint>>();
  const longestPathByHost = new Map<string, number>();
  const queriesByPath = new Map<string, string[]>();
  for (const entry of entries) {
    const range = parseRange(entry);
    if (range) {
      const networks = networksByHostBits.get(range.hostBits) ?? new Set();
      networksByHostBits.set(range.hostBits, networks.add(range.network));
      continue;
    }
    const mark = blocks && /[*^]$/.test(entry) ? -1 : entry.indexOf('?');
    if (mark >= 0) {
      const page = entry.slice(0, mark).replace(/\/$/, '');
      const queries = queriesByPath.get(page) ?? [];
      queries.push(entry.slice(mark));
      queriesByPath.set(page, queries);
      continue;
    }
    names.add(entry);
    const slash = entry.indexOf('/');
    if (slash < 0) continue;
    const host = entry.slice(0, slash);
    longestPathByHost.set(host, Math.max(entry.length - slash, longestPathByHost.get(host) ?? 0));
  }

  function matchQuery({ host, path, pathEnd }: UrlParts): number {
    if (queriesByPath.size === 0 || path[pathEnd] !== '?') return 0;
    let end = pathEnd;
    while (path[end - 1] === '/') end--;
    const queries = queriesByPath.get(withoutWww(host) + path.slice(0, end));
    if (!queries) return 0;
    const given = new URLSearchParams(path.slice(pathEnd).split('#', 1)[0]);
    const isGiven = (query: string): boolean =>
      [...new URLSearchParams(query)].every(([name, value]) => given.has(name, value));
    return queries.some(isGiven) ? PATH_RANK + end + 1 : 0;
  }

  const find: PathFinder = (text) => (end, ending) => names.has(text.slice(0, end) + ending);

  function matchListedPath(parts: UrlParts): number {
    const longest = longestPathByHost.size === 0 ? undefined : longestPathByHost.get(withoutWww(parts.host));
    return longest ? matchPath(parts, longest, find, blocks) : 0;
  }

  function matchHost({ host, site, domain, hosting, nameEnd, tenantPathEnd }: UrlParts): number {
    if (names.size === 0) return 0;
    if (tenantPathEnd > 0) return names.has(site) ? PATH_RANK + tenantPathEnd : 0;
    const tenantsEnding = blocks && hosting !== null ? host.length - nameEnd - 1 : site.length;
    const shortest = hosting === 'sign-in' ? domain.length : tenantsEnding;
    for (let start = 0; host.length - start >= shortest; ) {
      if (names.has(host.slice(start))) return host.length - start;
      start = host.indexOf('.', start) + 1;
      if (start === 0) break;
    }
    // A shared service's own site is stored with `www.`, since its bare name is a whole suffix.
    return names.has(`www.${site}`) ? site.length : 0;
  }

  function matchAddress({ host, kind }: UrlParts): number {
    const address = kind === 'name' || networksByHostBits.size === 0 ? null : parseRange(host);
    if (!address) return 0;
    let best = 0;
    for (const [hostBits, networks] of networksByHostBits) {
      if (networks.has(address.network >> BigInt(hostBits))) best = Math.max(best, 129 - hostBits);
    }
    return best;
  }

  return {
    match: (parts: UrlParts): number =>
      matchQuery(parts) || matchListedPath(parts) || matchHost(parts) || matchAddress(parts),
  };
}

/**
 * The rank of the longest entry for a URL's path, of at most `longest` characters; 0 when there is none. With
 * `hasFilters`, entries that end in `*` or `^` count too. Those are in lower case, and may reach into the query.
 */
export function matchPath(parts: UrlParts, longest: number, find: PathFinder, hasFilters: boolean): number {
  const { path, pathEnd, tenantPathEnd } = parts;
  const host = withoutWww(parts.host);
  const text = host + path.slice(0, longest);
  const [isEntry, isFilter] = [find(text), find(text.toLowerCase())];
  for (let end = text.length - host.length; end >= Math.max(tenantPathEnd, 1); end--) {
    const length = host.length + end;
    const endsSegment = end === pathEnd || (end < pathEnd && (path[end] === '/' || length >= CUT_LENGTH));
    if (endsSegment && isEntry(length, '')) return PATH_RANK + end;
    if (!hasFilters) continue;
    if (isFilter(length, '*') || (SEPARATOR.test(path.charAt(end)) && isFilter(length, '^'))) return PATH_RANK + end;
  }
  return 0;
}

const SCANS_BEFORE_INDEXING = 64;

/**
 * `siteRulesOf` for entries that stand one to a line. Indexing 20,000 takes a hundred times as long as a search of
 * their text, and most starts of the worker see only a few domains. Every entry that can match holds the URL's domain.
 */
export function siteRulesIn(lines: string, blocks = false): SiteRules {
  const rulesByDomain = new Map<string, SiteRules>();
  let whole = lines === '' ? siteRulesOf([]) : undefined;

  function rulesFor({ domain, host }: UrlParts): SiteRules {
    if (rulesByDomain.size === SCANS_BEFORE_INDEXING || parseRange(host)) {
      whole = siteRulesOf(lines.split('\n'), blocks);
      return whole;
    }
    const rules = rulesByDomain.get(domain) ?? siteRulesOf(linesWith(withoutWww(domain), lines), blocks);
    rulesByDomain.set(domain, rules);
    return rules;
  }

  return { match: (parts: UrlParts): number => (whole ?? rulesFor(parts)).match(parts) };
}

function* linesWith(part: string, lines: string): Generator<string> {
  for (let at = lines.indexOf(part); at >= 0; ) {
    const end = lines.indexOf('\n', at);
    yield lines.slice(lines.lastIndexOf('\n', at) + 1, end < 0 ? undefined : end);
    at = end < 0 ? end : lines.indexOf(part, end);
  }
}

/** The parameters of a query that may tell one page from another. */
export function parametersOf(query: string): string[] {
  return query
    .slice(1)
    .split('&')
    .filter((parameter) => parameter !== '' && !TRACKING.test(parameter));
}

/** The host under which a path is stored. */
export function withoutWww(host: string): string {
  return host.replace(/^(www\.)+(?=.*\.)/, '');
}
