import { PaperModel } from '../model/paper-model.ts';
import { Scorer } from '../model/scorer.ts';
import { Machine } from '../structures/machine.ts';
import { BrandNames } from './brand-names.ts';
import { Confusables } from './confusables.ts';
import { TargetIndex } from './target-index.ts';

/**
 * The sections that a ranking does not change, each with how it opens as the `Pack`'s property of that name. To add one,
 * add a line here and its writer in `compile-pack.ts`.
 */
export const KNOWLEDGE = {
  brands: (bytes: Uint8Array) => new TargetIndex(bytes),
  vocabulary: (bytes: Uint8Array) => new Machine(bytes),
  confusables: (bytes: Uint8Array) => new Confusables(bytes),
  scorer: (bytes: Uint8Array) => new Scorer(bytes),
  paperModel: (bytes: Uint8Array) => new PaperModel(bytes),
  brandNames: (bytes: Uint8Array) => new BrandNames(bytes),
  ownerNames: (bytes: Uint8Array) => new BrandNames(bytes),
  /** JSON in UTF-8. */
  pageCatalogue: (bytes: Uint8Array) => bytes,
};

export type KnowledgeSection = keyof typeof KNOWLEDGE | 'hosting';
export type WhitelistSection = 'domains' | 'ranked' | 'spellings' | 'famousSpellings';
export type SectionName = KnowledgeSection | WhitelistSection;

/** Undefined for a section that the pack does not have, or that has not been read. */
export type SectionSource = (name: SectionName) => Uint8Array | undefined;

export function requireSection(source: SectionSource, name: SectionName): Uint8Array {
  const bytes = source(name);
  if (!bytes) throw new Error(`The pack has no ${name} section.`);
  return bytes;
}
