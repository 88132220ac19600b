import { DomainMachine } from '../structures/domain-machine.ts';
import { writeDomainMachine } from '../structures/domain-machine-writer.ts';
import { NONE } from '../structures/machine.ts';
import { finish, isTimeToPause, type Steps } from '../structures/steps.ts';
import { SymbolText } from '../structures/symbols.ts';
import { TypoIndex } from '../structures/typo-index.ts';
import { writeTypoIndex } from '../structures/typo-index-writer.ts';
import { requireSection, type SectionSource } from './section-table.ts';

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
 * The list of domains and the index of their spellings would be a quarter of the download, and follow from the machine.
 *
 * @param tags Each domain, best first, with where it came from.
 */
export function* writeGlobalWhitelist(
  tags: ReadonlyMap<string, number>,
  otherDomains: readonly string[],
): Steps<Record<'domains' | 'famousSpellings', Uint8Array>> {
  const famous: string[] = [];
  for (const [domain, tag] of tags) {
    if (tag & FAMOUS && domain.indexOf('.') >= SHORTEST_FAMOUS_NAME) famous.push(domain);
  }
  yield;
  return {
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

  /** Every domain, with where it came from. */
  *list(): Steps<Map<string, number>> {
    const tags = new Map<string, number>();
    for (const [domain, tag] of this.domains.all()) {
      tags.set(domain, tag);
      if (isTimeToPause(tags.size)) yield;
    }
    return tags;
  }

  /** Of two domains that are equally near a misspelling, the index prefers the one that comes first here. */
  *writeSpellings(): Steps<Uint8Array> {
    const tags = yield* this.list();
    const ranked = new TextDecoder().decode(this.source('ranked')).match(/.+/g) ?? [];
    const best = [...tags.keys()].filter((domain) => tags.get(domain) === MAIN_BRAND_DOMAIN);
    const famous = [...tags.keys()].filter((domain) => (tags.get(domain) ?? 0) & FAMOUS);
    yield;
    return yield* writeTypoIndex(
      [...new Set([...best, ...famous, ...ranked, ...tags.keys()])].sort((a, b) => a.length - b.length),
    );
  }

  /** Where a domain came from; `NONE` when it is not listed. */
  tagOf(domain: string): number {
    this.query.load(domain, 0, domain.length);
    return this.domains.tagOf(this.query.symbols, 0, domain.length);
  }
}
