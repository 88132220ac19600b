import { Machine } from '../structures/machine.ts';
import { SectionReader } from '../structures/sections.ts';
import { StringTable } from '../structures/string-table.ts';

/** What `brand-names.json` says of a brand, under its name in `brands.json`. */
export interface BrandNamesEntry {
  /** What its pages call it, in any script, where nobody else is called so. */
  names?: string[];
  /** Those that are also ordinary words, or other people's names. */
  common?: string[];
  /** Its products that customers run on their own domains. */
  software?: string[];
  /** Sentences that only its own sign-in page has. */
  slogans?: string[];
  /** The brand whose account signs in to this one. */
  partOf?: string;
  /** Its own sign-in appears on its customers' domains: anywhere for `software`, and at their `mail` for a mail host. */
  vendor?: 'software' | 'mail';
  /** Independent members, such as savings banks, bear its name on domains of their own under a country's suffix. */
  members?: boolean;
  /** Domains beyond those of `brands.json`. For a brand that is not there, all of them, the main one first. */
  domains?: string[];
}

export interface BrandNamesSources {
  brands: Record<string, BrandNamesEntry>;
  /** The directory's lesser owners, which get a machine of their own. */
  owners: Record<string, BrandNamesEntry>;
  /** Words that stand beside a name without changing whose page it is: `sign in`, `account`, `Inc`. */
  fillers: string[];
  /** The keywords and names of `brands.json` that are English words. */
  ordinaryWords: string[];
}

export const NAME_KINDS = ['distinct', 'common', 'software', 'slogan', 'domain', 'filler'] as const;
export type NameKind = (typeof NAME_KINDS)[number];

export interface NamedBrand extends Pick<BrandNamesEntry, 'partOf' | 'vendor' | 'members' | 'domains'> {
  name: string;
  /** Leads to the rest of what the brand machine knows. Absent for a brand that only pages are checked for. */
  keyword?: string;
}

export const KIND_BITS = 3;

/** The names that the brand machine lacks or reads otherwise. A value is `| brand number | kind: 3 bits |`. */
export class BrandNames {
  readonly names: Machine;
  private readonly brands: StringTable;

  constructor(packed: Uint8Array) {
    const sections = new SectionReader(packed);
    this.names = new Machine(sections.bytes());
    this.brands = new StringTable(sections.bytes());
  }

  kindAt(hit: number): NameKind {
    return NAME_KINDS[this.names.valueAt(hit) & ((1 << KIND_BITS) - 1)];
  }

  brandAt(hit: number): NamedBrand {
    return JSON.parse(this.brands.at(this.names.valueAt(hit) >> KIND_BITS));
  }
}
