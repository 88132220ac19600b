import { DomainMachine } from '../structures/domain-machine.ts';
import { writeDomainMachine } from '../structures/domain-machine-writer.ts';
import { NONE } from '../structures/machine.ts';
import { finish, isTimeToPause, type Steps } from '../structures/steps.ts';
import { SymbolText } from '../structures/symbols.ts';
import { TypoIndex } from '../structures/typo-index.ts';
import { writeTypoIndex } from '../structures/typo-index-writer.ts';
import { requireSection, type SectionSource, type WhitelistSection } from './section-table.ts';

/** Where a whitelisted domain came from. */
export const MAIN_BRAND_DOMAIN = 0;
export const RANKED = 1;
export const DIRECTORY = 2;
/** Added to one of those for a site so well known that a misspelling of it means something. */
export const FAMOUS = 4;
/** A shorter name has too many honest neighbours. */
const SHORTEST_FAMOUS_NAME = 7;
const LONGEST_DOMAIN = 256;

/**
 * All but `spellings`, which follows from the list and would be a fifth of the download.
 *
 * @param tags Each domain, best first, with where it came from.
 */
export function* writeGlobalWhitelist(
  tags: ReadonlyMap<string, number>,
  otherDomains: readonly string[],
): Steps<Record<Exclude<WhitelistSection, 'spellings'>, Uint8Array>> {
  const byLength: string[][] = [];
  const famous: string[] = [];
  for (const [domain, tag] of tags) {
    byLength[domain.length] ??= [];
    byLength[domain.length].push(domain);
    if (tag & FAMOUS && domain.indexOf('.') >= SHORTEST_FAMOUS_NAME) famous.push(domain);
  }
  yield;
  return {
    domainList: new TextEncoder().encode(byLength.flat().join('\n')),
    domains: yield* writeDomainMachine(tags, otherDomains),
    famousSpellings: yield* writeTypoIndex(famous),
  };
}

export class GlobalWhitelist {
  private readonly source: SectionSource;
  private readonly query = new SymbolText(LONGEST_DOMAIN);
  private machine: DomainMachine | undefined;
  private allIndex: TypoIndex | undefined;
  private famousIndex: TypoIndex | undefined;

  constructor(source: SectionSource) {
    this.source = source;
  }

  get domains(): DomainMachine {
    this.machine ??= new DomainMachine(requireSection(this.source, 'domains'));
    return this.machine;
  }

  get spellings(): TypoIndex {
    this.allIndex ??= new TypoIndex(this.source('spellings') ?? finish(this.writeSpellings()));
    return this.allIndex;
  }

  get famousSpellings(): TypoIndex {
    this.famousIndex ??= new TypoIndex(requireSection(this.source, 'famousSpellings'));
    return this.famousIndex;
  }

  has(domain: string): boolean {
    return this.tagOf(domain) !== NONE;
  }

  /** Every domain, shortest first, with where it came from. */
  *list(): Steps<Map<string, number>> {
    const tags = new Map<string, number>();
    for (const domain of this.names()) {
      tags.set(domain, this.tagOf(domain));
      if (isTimeToPause(tags.size)) yield;
    }
    return tags;
  }

  writeSpellings(): Steps<Uint8Array> {
    return writeTypoIndex(this.names());
  }

  /** Where a domain came from; `NONE` when it is not listed. */
  tagOf(domain: string): number {
    this.query.load(domain, 0, domain.length);
    return this.domains.tagOf(this.query.symbols, 0, domain.length);
  }

  private names(): string[] {
    return new TextDecoder().decode(requireSection(this.source, 'domainList')).match(/.+/g) ?? [];
  }
}
