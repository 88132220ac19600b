import type { Address, Clue, Judgement, Span } from '../judgement.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { isForbidden } from './list-verdict.ts';
import type { BlacklistEntry, Lists } from './lists.ts';

/** A broken-into site gets cleaned, and one that is still bad is simply blocked again. */
const BLOCK_LIFE_MS = 7 * 86_400_000;
const LONGEST_SCOPE = 512;
/** Any part of a URL can be padded. */
const LONGEST_TEXT = 1024;

function pathScopeOf({ host, path, pathEnd }: UrlParts): string {
  return (host + path.slice(0, pathEnd)).slice(0, LONGEST_SCOPE);
}

/** The judgement of the remembered block whose scope covers the URL. */
export function findBlock(blacklist: Lists['blacklist'], parts: UrlParts): Judgement | undefined {
  if (blacklist.size === 0) return undefined;
  return (blacklist.get(parts.site) ?? blacklist.get(parts.host) ?? blacklist.get(pathScopeOf(parts)))?.judgement;
}

export function hasExpired({ blockedAt }: BlacklistEntry, now: number): boolean {
  return now - blockedAt >= BLOCK_LIFE_MS;
}

/**
 * A list's block is not copied, lest it outlive its source. Nor is one that would condemn a page for its link's extras.
 * A page that was blocked for what it showed is read again: a copy at `/?p=991` shares its path with the home page.
 */
export function entersBlacklist(judgement: Judgement): boolean {
  const { verdict, layer, scope, site, address, findings } = judgement;
  if (verdict !== 'block' || layer === 'blacklist' || layer === 'page' || isForbidden(judgement) || address === null)
    return false;
  if (scope === site || !scope.includes('/')) return scope.length < LONGEST_TEXT;
  const pathEnd = pathEndOf(address);
  const isBare = address.userInfo === '' && pathEnd === address.path.length;
  return isBare || findings.some(({ span, strong }) => strong && span.part === 'path' && span.end <= pathEnd);
}

/** What is kept of a block: nothing from its query or fragment, which may name the user or hold a secret. */
export function asRemembered(judgement: Judgement): Judgement {
  const short: Judgement = JSON.parse(JSON.stringify(judgement, cutShort));
  if (short.address === null) return short;
  const { asciiHost: host, userInfo } = short.address;
  const pathEnd = pathEndOf(short.address);
  const path = short.address.path.slice(0, pathEnd);
  const isBait = short.findings.some(({ span }) => span.part === 'userInfo');
  const address = { ...short.address, path, userInfo: isBait ? userInfo : '' };
  const isKept = (span: Span | null): boolean => span === null || span.end <= address[span.part].length;
  const quotesKeptText = ({ span, quotes }: Clue): boolean =>
    span?.part !== 'path' || quotes.every((quote) => path.toLowerCase().includes(quote.toLowerCase()));
  return {
    ...short,
    url: `${/^http:/i.test(short.url) ? 'http' : 'https'}://${host}${path}`,
    address,
    findings: short.findings.filter(({ span }) => isKept(span)),
    clues: short.clues.filter((clue) => isKept(clue.span) && quotesKeptText(clue)),
  };
}

/** The verdict on a URL that `earlier` covers. Its address, and all that points into it, are the present URL's. */
export function recalled(judgement: Judgement, earlier: Judgement): Judgement {
  const isSameHost = earlier.address?.asciiHost === judgement.address?.asciiHost;
  return {
    ...earlier,
    ...judgement,
    scope: earlier.scope,
    target: judgement.target ?? earlier.target,
    // A slip of the finger is still one when its warning is reloaded.
    typed: judgement.typed || (earlier.typed && isSameHost),
  };
}

function pathEndOf({ path }: Address): number {
  return path.search(/[?#]|$/);
}

function cutShort(_: string, value: unknown): unknown {
  return typeof value === 'string' ? value.slice(0, LONGEST_TEXT) : value;
}
