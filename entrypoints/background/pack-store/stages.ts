import type { Pack } from '../../../core/pack/pack.ts';
import type { SectionName } from '../../../core/pack/section-table.ts';
import { POLICY_TRAITS } from '../../../core/settings/policy-traits.ts';
import type { Settings } from '../../../core/settings/settings.ts';

/** How much of the pack a task needs. Each stage includes those before it. Most starts of the worker end at the first. */
export type Stage = 'lists' | 'address' | 'page' | 'all';

export const FOR_LISTS: readonly SectionName[] = ['hosting', 'domains'];
const FOR_ADDRESS: readonly SectionName[] = ['vocabulary', 'confusables', 'brands', 'famousSpellings', 'scorer'];
/** Only the paper's policy and a ranking use these. */
const SELDOM_USED: readonly string[] = ['paperModel', 'spellings', 'ranked'] satisfies SectionName[];

/** The sections to read beyond those for the lists, which an open pack has. */
export function sectionsOf(stage: Stage, { head }: Pack): readonly string[] {
  if (stage === 'lists') return [];
  if (stage === 'address') return FOR_ADDRESS;
  return Object.keys(head.checksums).filter((name) => stage === 'all' || !SELDOM_USED.includes(name));
}

export function addressStageOf({ policy }: Settings): Stage {
  return POLICY_TRAITS[policy].needsWholePack ? 'all' : 'address';
}
