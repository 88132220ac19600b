import { formatRange, parseRange } from '../trust/address-range.ts';
import type { Subscribed } from '../trust/lists.ts';
import { matchPath, type PathFinder, parametersOf, withoutWww } from '../trust/site-rules.ts';
import type { UrlParts } from '../url/url-parts.ts';

/**
 * A subscribed list is kept as fingerprints of its entries, in shards. An entry lies in the shard of its host, so judging
 * `login.example.com` reads only the shards of that name and of `example.com`.
 *
 * A shard is text, because the browser's storage holds JSON. It has three sorted runs of fingerprints in base 64:
 *
 *     hosts   6 characters each   `example.com`, `203.0.113.7`, `203.0.113.0/24`
 *     pages   8 characters each   `example.com/a`, `example.com/a*`; and `example.com` for a host that has any
 *     sites   3 characters each   a site that has an entry within it, such as a subdomain or a page
 *
 * In a list of a million, about one host in twenty million shares a fingerprint with an entry. The hash is seeded for
 * each subscription, so nobody can register a name that collides with another site's. A list from a file cannot be
 * compiled again, so the hash and this layout must stay as they are.
 */

export const SHARD_COUNT = 512;
export const [HOSTS, PAGES, SITES] = [0, 1, 2] as const;
export type Run = typeof HOSTS | typeof PAGES | typeof SITES;
export const WIDTHS: readonly number[] = [6, 8, 3];
export const RUN_SEPARATOR = ' ';
/** In the order of their character codes, so that text sorts as the numbers do. */
export const DIGITS = '-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz';
/** Stands for the host of every IP address and range, which share one shard. */
export const ADDRESSES = '';
const LONGEST_NAME = 253;
const LONGEST_PATH = 2048;
const MOST_PARAMETERS = 24;

const DIGIT_VALUES = Uint8Array.from({ length: 128 }, (_, code) => DIGITS.indexOf(String.fromCharCode(code)));

export interface ListTable {
  name: string;
  seed: number;
  /** Undefined when the shard is empty or has not been read. */
  shard(place: number): string | undefined;
}

const firstStep = (state: number, code: number): number => Math.imul(state ^ code ^ (state >>> 15), 0x9e3779b1);
const secondStep = (state: number, code: number): number => Math.imul(state + code + (state >>> 13), 0x85ebca77);

function mixed(state: number): number {
  const once = Math.imul(state ^ (state >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/** 48 bits from the two halves of the hash's state. */
function hashFrom(first: number, second: number): number {
  return (mixed(first ^ mixed(second)) >>> 8) * 2 ** 24 + (mixed(second + mixed(first)) >>> 8);
}

export function hashOf(text: string, seed: number): number {
  let [first, second] = [seed, ~seed];
  for (let at = 0; at < text.length; at++) {
    first = firstStep(first, text.charCodeAt(at));
    second = secondStep(second, text.charCodeAt(at));
  }
  return hashFrom(first, second);
}

/** The shard takes a hash's last bits, and a fingerprint its first. */
export function shardOf(host: string, seed: number): number {
  return hashOf(host, seed) % SHARD_COUNT;
}

export function fingerprintOf(hash: number, run: Run): number {
  return Math.floor(hash / 64 ** (WIDTHS[PAGES] - WIDTHS[run]));
}

/** The host of a site, which for a tenant by path is less than the site. */
export function hostOfSite({ site }: UrlParts): string {
  return withoutWww(site.split('/', 1)[0]);
}

/** The names whose entries cover an address, from its own host up to its site. */
function namesOver(parts: UrlParts): string[] {
  // No entry is longer than a name in the DNS, so what lies further left cannot matter.
  const names = [withoutWww(parts.host).slice(-LONGEST_NAME - 1)];
  const siteHost = hostOfSite(parts);
  for (let name = names[0]; parts.kind === 'name' && name.length > siteHost.length && name.includes('.'); ) {
    name = name.slice(name.indexOf('.') + 1);
    names.push(name);
  }
  return names;
}

/** The shards that judging an address reads, with those of the links that carry it. */
export function shardsFor(parts: UrlParts | null, seed: number): number[] {
  if (parts === null || parts.kind === 'private') return [];
  const hosts = parts.kind === 'name' ? namesOver(parts) : [ADDRESSES, parts.host];
  return [...hosts.map((host) => shardOf(host, seed)), ...shardsFor(parts.outer, seed)];
}

function runOf(table: ListTable, host: string, run: Run): string {
  return table.shard(shardOf(host, table.seed))?.split(RUN_SEPARATOR)[run] ?? '';
}

function holds(fingerprints: string, run: Run, hash: number): boolean {
  const [width, wanted] = [WIDTHS[run], fingerprintOf(hash, run)];
  for (let low = 0, high = Math.floor(fingerprints.length / width); low < high; ) {
    const middle = (low + high) >>> 1;
    let found = 0;
    for (let at = middle * width; at < (middle + 1) * width; at++)
      found = found * 64 + DIGIT_VALUES[fingerprints.charCodeAt(at)];
    if (found === wanted) return true;
    if (found < wanted) low = middle + 1;
    else high = middle;
  }
  return false;
}

function holdsHost(table: ListTable, parts: UrlParts, sparesSite: boolean): boolean {
  const { seed } = table;
  const address = parts.kind === 'name' ? null : parseRange(parts.host);
  if (address) {
    const ranges = runOf(table, ADDRESSES, HOSTS);
    const widest = parts.host.includes(':') ? 128 : 32;
    for (let hostBits = 0; hostBits < widest && ranges !== '' && !sparesSite; hostBits++) {
      const range = formatRange({ network: address.network >> BigInt(hostBits), hostBits });
      if (holds(ranges, HOSTS, hashOf(range, seed))) return true;
    }
    return false;
  }
  // An entry for a service's host does not cover its tenants.
  const names = parts.tenantPathEnd > 0 ? [] : namesOver(parts).slice(0, sparesSite ? -1 : undefined);
  return names.some((name) => holds(runOf(table, name, HOSTS), HOSTS, hashOf(name, seed)));
}

function holdsPage(table: ListTable, parts: UrlParts): boolean {
  const { seed } = table;
  const host = withoutWww(parts.host);
  const pages = runOf(table, host, PAGES);
  const isEntry = (text: string): boolean => holds(pages, PAGES, hashOf(text, seed));
  if (pages === '' || !isEntry(host)) return false;
  if (parts.tenantPathEnd > 0 && (isEntry(parts.site) || isEntry(`${parts.site.toLowerCase()}^`))) return true;

  /** Each start of the text is tried, so the hash's state after each character is worked out once. */
  const find: PathFinder = (text) => {
    const [firsts, seconds] = [[seed], [~seed]];
    for (let at = 0; at < text.length; at++) {
      firsts.push(firstStep(firsts[at], text.charCodeAt(at)));
      seconds.push(secondStep(seconds[at], text.charCodeAt(at)));
    }
    return (end, ending) => {
      const code = ending.charCodeAt(0);
      const first = ending ? firstStep(firsts[end], code) : firsts[end];
      return holds(pages, PAGES, hashFrom(first, ending ? secondStep(seconds[end], code) : seconds[end]));
    };
  };
  return matchPath(parts, LONGEST_PATH, find, true) > 0 || holdsQuery(parts, isEntry);
}

/** An entry's parameters must follow one another as in the address, which may have others before or after them. */
function holdsQuery({ host, path, pathEnd }: UrlParts, isEntry: (text: string) => boolean): boolean {
  if (path[pathEnd] !== '?') return false;
  const page = withoutWww(host) + (path.slice(0, pathEnd).replace(/\/$/, '') || '/');
  const parameters = parametersOf(path.slice(pathEnd, LONGEST_PATH).split('#', 1)[0]).slice(0, MOST_PARAMETERS);
  return parameters.some((_, start) =>
    parameters
      .slice(start)
      .some((_, more) => isEntry(`${page}?${parameters.slice(start, start + more + 1).join('&')}`)),
  );
}

/** The lists together. The first that holds an address is the one that is named. */
export function subscribedTo(tables: readonly ListTable[]): Subscribed {
  return {
    listOf: (parts, sparesSite) =>
      tables.find((table) => holdsHost(table, parts, sparesSite) || holdsPage(table, parts))?.name,
    holdsPartOf: (parts) =>
      tables.some((table) => holds(runOf(table, hostOfSite(parts), SITES), SITES, hashOf(parts.site, table.seed))),
  };
}
