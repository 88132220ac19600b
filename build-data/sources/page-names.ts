import deviceCodePages from '../../assets/catalogues/device-code-pages.json' with { type: 'json' };
import signs from '../../assets/catalogues/page-signs.json' with { type: 'json' };
import providers from '../../assets/catalogues/providers.json' with { type: 'json' };
import type { BrandNamesSources } from '../../core/pack/brand-names.ts';
import type { Brand } from '../../core/pack/catalogue.ts';
import type { PageCatalogueSources } from '../../core/page/catalogue.ts';
import { readOwnerNames } from './owner-names.ts';
import { readJsonAsset } from './read-asset.ts';

/** Films mention brands too, so a word must be this frequent in their subtitles to count as an ordinary one. */
const LEAST_COUNT = 100;

/** What pages call the brands. Both catalogues are model-labelled. */
export async function readBrandNames(
  brands: readonly Brand[],
  dictionary: ReadonlyMap<string, number>,
): Promise<BrandNamesSources> {
  const fillers = await readJsonAsset<Record<string, string>>('catalogues/page-fillers.json');
  return {
    brands: await readJsonAsset('catalogues/brand-names.json'),
    owners: await readOwnerNames(dictionary),
    fillers: Object.values(fillers).flatMap((words) => words.split(' ')),
    ordinaryWords: brands
      .map(({ name }) => name.toLowerCase())
      .filter((name) => (dictionary.get(name) ?? 0) >= LEAST_COUNT),
  };
}

export async function readPageCatalogue(): Promise<PageCatalogueSources> {
  return {
    signs,
    fieldWords: await readJsonAsset('catalogues/field-words.json'),
    pageWords: await readJsonAsset('catalogues/page-words.json'),
    deviceCodePages,
    providers: Object.values(providers).flat(),
  };
}
