import type { AddressPatterns } from '../url/address-patterns.ts';
import type { UrlParts } from '../url/url-parts.ts';

const END = String.raw`(?![\w-])`;
const TAG = String.raw`(?:(?=[a-z]*\d)[a-z\d]{2,16}|[a-f]{4,8})`;
/** A sticky pattern is tried at one place, and testing it allocates nothing. */
const sticky = (source: string): RegExp => new RegExp(source, 'iy');

/** `gentle-otter-8fa8de`, `bold-sun-42`. */
const RANDOM_WORDS = sticky(`[a-z]+-[a-z]+(?:-${TAG}){1,2}${END}`);
/** A hash, a UUID, a content id, a machine's address, or the name that a new project starts with. */
const IDENTIFIER = sticky(
  `(?:${[
    String.raw`(?:[a-z]+-)?[\da-f]{8}[\da-f-]{8,}`,
    String.raw`(?=(?:[a-z_-]*\d){3})[a-z\d_]{32}[\w-]*`,
    String.raw`(?:[a-z\d]+-)?\d{1,3}(?:-\d{1,3}){3}`,
    `(?:my-?|new-?|untitled-?)?(?:site|website|app|project|store|blog|business)(?:-?${TAG})*`,
  ].join('|')})${END}`,
);

/** The owner's words, up to what the service added. */
const BEFORE_TAG = sticky(String.raw`[\w-]+?(?=(?:-${TAG}){1,3}${END})`);
/** A build's hash, or random words, in front of a tenant's name. */
const MADE_UP_LABEL = sticky(String.raw`(?:[\da-f]{8,}|(?:hello-world-|worker-)?[a-z]+-[a-z]+-${TAG})\.`);

/** Tells what a tenant chose from what its service made up, since only the first can be held against it. */
export class TenantNames {
  private readonly naming: ReadonlySet<string>;
  private readonly tagging: ReadonlySet<string>;
  private readonly verbatim: ReadonlySet<string>;
  private readonly mailNamed: ReadonlySet<string>;
  private readonly madeUpNames: ReadonlyMap<string, RegExp>;
  private readonly madeUpPaths: ReadonlyMap<string, RegExp>;
  private readonly beforeTags: ReadonlyMap<string, RegExp>;
  private readonly drawnName: RegExp;

  constructor(patterns: AddressPatterns) {
    const byService = (sources: Record<string, string>): Map<string, RegExp> =>
      new Map(Object.entries(sources).map(([service, source]) => [service, sticky(source)]));
    this.naming = new Set(patterns.namingServices);
    this.tagging = new Set(patterns.taggingServices);
    this.verbatim = new Set(patterns.verbatimServices);
    this.mailNamed = new Set(patterns.mailNamedServices);
    this.madeUpNames = byService(patterns.madeUpNames);
    this.madeUpPaths = byService(patterns.madeUpPaths);
    this.beforeTags = byService(patterns.beforeTags);
    this.drawnName = new RegExp(String.raw`(?:^|\.)(?:${patterns.drawnNames.join('|')})$`);
  }

  /** Whether the tenant had no say in its name. */
  isNamedByService({ hosting, domain }: UrlParts): boolean {
    return hosting === 'ipfs' || (hosting !== null && this.naming.has(domain));
  }

  /** Whether a lure in the tenant's name may well be the service's doing. */
  mayHoldChanceLure(parts: UrlParts): boolean {
    return this.isNamedByService(parts) || this.drawnName.test(parts.host);
  }

  /** Whether the tenant's name has the shape of one that its service makes up. */
  hasMadeUpName(parts: UrlParts): boolean {
    if (parts.hosting === null) return false;
    const { domain, path } = parts;
    if (lengthInName(this.madeUpNames.get(domain), parts) > 0) return true;
    if (this.verbatim.has(domain)) return false;
    return (
      this.isNamedByService(parts) ||
      lengthInName(IDENTIFIER, parts) > 0 ||
      (!this.tagging.has(domain) && lengthInName(RANDOM_WORDS, parts) > 0) ||
      matchEnd(this.madeUpPaths.get(domain), path, 0) > 0 ||
      (this.mailNamed.has(domain) && this.hasMadeUpSubdomain(parts))
    );
  }

  hasMadeUpSubdomain({ hosting, host, nameStart }: UrlParts): boolean {
    const start = host.startsWith('www.') ? 'www.'.length : 0;
    return hosting !== null && nameStart > start && matchEnd(MADE_UP_LABEL, host, start) === nameStart;
  }

  /** How many letters of a tenant's name come before the service's tag; 0 when it has none. */
  lengthBeforeTag(parts: UrlParts): number {
    if (parts.hosting === null || this.verbatim.has(parts.domain)) return 0;
    return lengthInName(this.beforeTags.get(parts.domain), parts) || lengthInName(BEFORE_TAG, parts);
  }
}

/** How many letters a pattern matches from the start of the tenant's name. */
function lengthInName(pattern: RegExp | undefined, { host, path, nameStart, tenantPathEnd }: UrlParts): number {
  const start = tenantPathEnd > 0 ? path.lastIndexOf('/', tenantPathEnd - 1) + 1 : nameStart;
  return Math.max(0, matchEnd(pattern, tenantPathEnd > 0 ? path : host, start) - start);
}

/** Where a sticky pattern's match from `start` ends; 0 when there is none. */
function matchEnd(pattern: RegExp | undefined, text: string, start: number): number {
  if (pattern === undefined) return 0;
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : 0;
}
