import { slicesOf } from '../files/bytes.ts';
import { createListReader, type ListRow } from '../files/list-rows.ts';
import { isCustomerHost, isFileService, isWidelyUsed } from '../files/page-entry.ts';
import { readBlock } from '../files/read-entry.ts';
import { UserError } from '../message.ts';
import { FAMOUS, MAIN_BRAND_DOMAIN } from '../pack/global-whitelist.ts';
import type { Pack } from '../pack/pack.ts';
import type { Steps } from '../structures/steps.ts';
import { parseRange } from '../trust/address-range.ts';
import { withoutWww } from '../trust/site-rules.ts';
import { parseUrl } from '../url/parse-url.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { heldPlacesOf } from './held-places.ts';
import {
  ADDRESSES,
  DIGITS,
  fingerprintOf,
  HOSTS,
  hashOf,
  hostOfSite,
  PAGES,
  RUN_SEPARATOR,
  type Run,
  SHARD_COUNT,
  SITES,
  shardOf,
  WIDTHS,
} from './list-table.ts';

export const MAX_SUBSCRIBED_ENTRIES = 1_000_000;
export const MAX_SUBSCRIBED_BYTES: number = 128 * 1024 * 1024;

const SLICE_BYTES = 16 * 1024;
const ROWS_A_STEP = 200;
const TITLE = /^[!#] *Title: *(\S.{0,59})/im;
/** Most lines of a large list are such a name, which is its own canonical form. */
const PLAIN_HOST = /^(?!www\.)(?=.{1,253}$)([a-z\d_-]{1,63}\.)+[a-z]{2,63}$/;
/** A well-known site's own services, which lists name by mistake when a scam is hosted or relayed there. */
const OWN_SERVICE =
  /^(accounts?|api|app|auth|cdn|docs|drive|files|forms|id|login|m|mail|my|online|outlook|pay|portal|secure|signin|sso|static|storage|support|web|webmail)$/;

export interface CompiledList {
  /** What the file calls itself. Hostile text. */
  title: string | null;
  count: number;
  /** Lines that give no entry, with those that would block a well-known site whole. */
  skipped: number;
  /** By place; empty where there is nothing. */
  shards: string[];
  /** See `heldPlacesOf`. */
  heldPlaces: string[];
  /** Those of the `watched` sites that the list holds, whole or in part. */
  found: string[];
}

/** Both throw a `UserError` for a file that cannot be read or is past the limits. */
export interface ListCompiler {
  push(bytes: Uint8Array): Steps<void>;
  end(): Steps<CompiledList>;
}

/** Compiles a block list of any format as its bytes arrive. */
export function createListCompiler(pack: Pack, seed: number, watched: ReadonlySet<string> = new Set()): ListCompiler {
  const { hosting, whitelist } = pack;
  const reader = createListReader('blocked');
  const runs = Array.from({ length: SHARD_COUNT }, (): number[][] => WIDTHS.map(() => []));
  const pageHosts = new Set<string>();
  const onWhitelist = new Map<string, Set<string>>();
  const found = new Set<string>();
  let title: string | null | undefined;
  let [size, entries, skipped] = [0, 0, 0];

  function put(run: Run, host: string, key: string): void {
    runs[shardOf(host, seed)][run].push(fingerprintOf(hashOf(key, seed), run));
  }

  /** Whether to block this host would take a site from the many who use it. */
  function isSpared(parts: UrlParts, host: string): boolean {
    const { icannStart, privateStart } = hosting.suffixes.find(host);
    if (icannStart === 0 || (privateStart === 0 && parts.hosting === null)) return true;
    if (!isWidelyUsed(parts, hosting) || isCustomerHost(parts)) return false;
    if (host.length <= parts.site.length || isFileService(parts) || hosting.patternsOf(parts.domain)) return true;
    const tag = whitelist.tagOf(parts.domain);
    return tag === MAIN_BRAND_DOMAIN || (tag & FAMOUS) > 0 || OWN_SERVICE.test(host.split('.', 1)[0]);
  }

  function add({ text, ending }: ListRow): boolean {
    const entry = PLAIN_HOST.test(text) ? text : readBlock(text + (ending ?? ''), hosting);
    if (parseRange(entry)) {
      put(HOSTS, ADDRESSES, entry);
      if (watched.has(entry)) found.add(entry);
      return true;
    }
    const carried = parseUrl(`https://${entry.replace(/[*^]$/, '')}`, hosting);
    if (!carried || carried.kind === 'private') return false;
    const isPage = entry.includes('/');
    const host = withoutWww(entry.split('/', 1)[0]);
    if (!isPage && isSpared(carried, host)) return false;
    put(isPage ? PAGES : HOSTS, host, isPage ? entry : host);
    if (isPage && !pageHosts.has(host)) put(PAGES, host, host);
    if (isPage) pageHosts.add(host);
    if (entry !== carried.site) put(SITES, hostOfSite(carried), carried.site);
    // Other tenants are held for judging in any case.
    const isLetOut = carried.hosting === null || carried.hosting === 'sign-in';
    if (isLetOut && whitelist.has(carried.domain))
      onWhitelist.set(carried.domain, (onWhitelist.get(carried.domain) ?? new Set<string>()).add(entry));
    // A stranger's page on a shared service says nothing of the page that the user was on.
    if (watched.has(carried.site) && (entry === carried.site || !isWidelyUsed(carried, hosting)))
      found.add(carried.site);
    return true;
  }

  function* take(rows: readonly ListRow[]): Steps<void> {
    for (const [done, row] of rows.entries()) {
      try {
        if (!row.skipped && add(row)) entries++;
        else skipped++;
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        skipped++;
      }
      if (done % ROWS_A_STEP === ROWS_A_STEP - 1) yield;
    }
    // Repeats are not known until the end, and a zone has two lines for each name.
    if (entries > 2 * MAX_SUBSCRIBED_ENTRIES) throw new UserError('list_too_long', MAX_SUBSCRIBED_ENTRIES);
    yield;
  }

  return {
    *push(bytes) {
      size += bytes.length;
      if (size > MAX_SUBSCRIBED_BYTES) throw new UserError('list_too_large', MAX_SUBSCRIBED_BYTES / 1024 / 1024);
      if (title === undefined)
        title = TITLE.exec(new TextDecoder().decode(bytes.subarray(0, 1024)))?.[1].trim() ?? null;
      for (const slice of slicesOf(bytes, SLICE_BYTES)) yield* take(reader.push(slice));
    },
    *end() {
      for (const rows of reader.end()) yield* take(rows);
      const shards: string[] = [];
      let count = -pageHosts.size;
      for (const shard of runs) {
        const texts = shard.map((fingerprints, run) => writeRun(fingerprints, WIDTHS[run]));
        count += texts[HOSTS].length / WIDTHS[HOSTS] + texts[PAGES].length / WIDTHS[PAGES];
        shards.push(texts.some(Boolean) ? texts.join(RUN_SEPARATOR) : '');
        yield;
      }
      if (count > MAX_SUBSCRIBED_ENTRIES) throw new UserError('list_too_long', MAX_SUBSCRIBED_ENTRIES);
      if (count === 0) throw new UserError('subscription_empty');
      return { title: title ?? null, count, skipped, shards, heldPlaces: heldPlacesOf(onWhitelist), found: [...found] };
    },
  };
}

/** Sorted, each once. */
function writeRun(fingerprints: readonly number[], width: number): string {
  const distinct = Float64Array.from(fingerprints)
    .sort()
    .filter((value, place, all) => value !== all[place - 1]);
  const codes = new Uint8Array(distinct.length * width);
  for (const [place, fingerprint] of distinct.entries()) {
    for (let at = width - 1, rest = fingerprint; at >= 0; at--, rest = Math.floor(rest / 64))
      codes[place * width + at] = DIGITS.charCodeAt(rest % 64);
  }
  return new TextDecoder().decode(codes);
}
