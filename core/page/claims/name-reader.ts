import type { BrandNames, BrandNamesEntry, NameKind } from '../../pack/brand-names.ts';
import type { Pack } from '../../pack/pack.ts';
import { foldedWordsOf } from '../../pack/page-words.ts';
import type { TargetIndex } from '../../pack/target-index.ts';
import { type Machine, NONE, ROOT } from '../../structures/machine.ts';
import { encode, HYPHEN, symbolOf } from '../../structures/symbols.ts';

export interface PageBrand {
  /** Null for a site of the user's own. */
  name: string | null;
  /** Its own, the main one first, and then those of the brand that it is part of. */
  domains: string[];
  /** The same for all brands that share an account. */
  family: string;
  tier: number;
  vendor?: BrandNamesEntry['vendor'];
  hasMembers: boolean;
}

export interface Mention {
  brand: PageBrand;
  kind: Exclude<NameKind, 'filler'>;
  /** The name, folded. */
  key: string;
  /** How many words that are neither names nor fillers come before it. */
  wordsBefore: number;
}

/** A short text, sorted into names of brands and other words. Fillers and numbers are left out. */
export interface Words {
  mentions: Mention[];
  otherWords: string[];
}

const LOWEST_TIER = 3;
/** In a shorter name, `l` for `i` makes somebody else's initials. */
const SHORTEST_DISGUISED = 5;
const PASSES_FOR: Record<string, string> = { i: 'l', l: 'i', 0: 'o', 1: 'l' };

/** Finds brands in a page's words with the packed machines: the page names, the user's own sites and the catalogue. */
export class NameReader {
  private readonly pack: Pack;
  private readonly brandNames: BrandNames;
  private readonly indexes: readonly TargetIndex[];

  constructor(pack: Pack, brandNames: BrandNames, indexes: readonly TargetIndex[]) {
    this.pack = pack;
    this.brandNames = brandNames;
    this.indexes = indexes;
  }

  read(text: string): Words {
    const { brandNames } = this;
    const words = foldedWordsOf(text, this.pack.confusables);
    const sorted: Words = { mentions: [], otherWords: [] };
    for (let at = 0; at < words.length; ) {
      let [hit, end] = longestName(brandNames.names, words, at);
      let kind = hit === NONE ? null : brandNames.kindAt(hit);
      let brand = kind === null || kind === 'filler' ? null : this.namedBrand(hit);
      for (const index of this.indexes) {
        const [found, foundEnd] = longestName(index.keywords, words, at);
        if (foundEnd <= end) continue;
        const keyword = index.keywords.valueAt(found);
        end = foundEnd;
        kind = index.isAmbiguous(keyword) ? 'common' : 'distinct';
        brand = this.targetBrand(index, keyword);
      }
      if (brand && kind && kind !== 'filler') {
        sorted.mentions.push({
          brand,
          kind,
          key: words.slice(at, end).join(''),
          wordsBefore: sorted.otherWords.length,
        });
      } else if (kind === null && !/^\d+$/.test(words[at])) sorted.otherWords.push(words[at]);
      at = Math.max(end, at + 1);
    }
    return sorted;
  }

  /** The brand that serves its own files from `domain`. */
  ownerOf(domain: string): PageBrand | null {
    const hit = findIn(this.brandNames.names, domain);
    if (hit !== NONE) return this.namedBrand(hit);
    const brands = this.indexes.flatMap((index) => {
      const found = findIn(index.keywords, domain.split('.')[0]);
      return found === NONE ? [] : this.targetBrand(index, index.keywords.valueAt(found));
    });
    return brands.find(({ domains }) => domains.includes(domain)) ?? null;
  }

  private targetBrand(index: TargetIndex, keyword: number): PageBrand {
    const { name, domains } = index.targetOf(keyword);
    const tier = index.tierOf(keyword);
    const hit = name === null ? NONE : findIn(this.brandNames.names, this.keyOf(name));
    if (hit !== NONE && this.brandNames.kindAt(hit) !== 'filler') return this.namedBrand(hit);
    return { name, domains, family: name ?? domains[0], tier, hasMembers: false };
  }

  private namedBrand(hit: number): PageBrand {
    const { brands } = this.pack;
    const { name, keyword = '', partOf, vendor, members = false, domains = [] } = this.brandNames.brandAt(hit);
    const found = findIn(brands.keywords, keyword);
    const number = found === NONE ? null : brands.keywords.valueAt(found);
    const whole = partOf === undefined ? null : this.read(partOf).mentions[0].brand;
    return {
      name,
      domains: [...(number === null ? [] : brands.targetOf(number).domains), ...domains, ...(whole?.domains ?? [])],
      family: partOf ?? name,
      tier: Math.min(number === null ? LOWEST_TIER : brands.tierOf(number), whole?.tier ?? LOWEST_TIER),
      vendor,
      hasMembers: members,
    };
  }

  private keyOf(text: string): string {
    return foldedWordsOf(text, this.pack.confusables).join('');
  }
}

function findIn(machine: Machine, key: string): number {
  return machine.find(encode(key), 0, key.length);
}

/** The longest keyword that whole words spell from `start`, and the word after it; `start` when there is none. */
function longestName(machine: Machine, words: readonly string[], start: number): [hit: number, end: number] {
  let longest: [number, number] = [NONE, start];
  let isDisguised = false;
  for (let at = start, state = ROOT; at < words.length; at++) {
    const word = words[at];
    const afterHyphen = at > start ? machine.child(state, HYPHEN) : NONE;
    if (afterHyphen !== NONE && machine.child(state, symbolOf(word.charCodeAt(0))) === NONE) state = afterHyphen;
    for (const letter of word) {
      let next = machine.child(state, symbolOf(letter.charCodeAt(0)));
      if (next === NONE && letter in PASSES_FOR) {
        next = machine.child(state, symbolOf(PASSES_FOR[letter].charCodeAt(0)));
        isDisguised = true;
      }
      if (next === NONE) return longest;
      state = next;
    }
    if (machine.endsKeyword(state) && (!isDisguised || machine.lengthOf(state) >= SHORTEST_DISGUISED)) {
      longest = [state, at + 1];
    }
  }
  return longest;
}

/** A site that is known only by its domain. */
export function unlistedBrand(domain: string): PageBrand {
  return { name: null, domains: [domain], family: domain, tier: LOWEST_TIER, hasMembers: false };
}
