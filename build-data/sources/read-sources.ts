import { readFile } from 'node:fs/promises';
import type { PaperWeights } from '../../core/model/paper-model.ts';
import type { Brand, LureWords } from '../../core/pack/catalogue.ts';
import type { PackSources } from '../../core/pack/compile-pack.ts';
import type { CarrierCatalogue } from '../../core/url/carriers.ts';
import type { HostingCatalogue } from '../../core/url/hosting-catalogue.ts';
import type { LibraryCatalogue } from '../../core/url/library-proxy.ts';
import { readDirectory } from '../directory/read-directory.ts';
import { readConfusables } from './confusables.ts';
import { readDictionary } from './dictionary.ts';
import { innocentWordsOf } from './innocent-words.ts';
import { readBrandNames, readPageCatalogue } from './page-names.ts';
import { assetPath, readJsonAsset } from './read-asset.ts';
import { readSuffixRules } from './suffix-rules.ts';

export const SCORER_FILE = 'scorer.bin';
export const PAPER_MODEL_FILE = 'paper-model.json';

export async function readSources(): Promise<PackSources> {
  return {
    ...(await readCatalogues()),
    scorerWeights: await readFile(assetPath(`model/${SCORER_FILE}`)),
    paperWeights: await readJsonAsset<PaperWeights>(`model/${PAPER_MODEL_FILE}`),
  };
}

/** All but the weights, which is what training starts from. */
export async function readCatalogues(): Promise<Omit<PackSources, 'scorerWeights' | 'paperWeights'>> {
  const dictionary = await readDictionary();
  const brands = withMainNames(await readJsonAsset<Brand[]>('catalogues/brands.json'), dictionary);
  const lures = await readJsonAsset<LureWords>('catalogues/lure-words.json');
  return {
    directory: await readDirectory(),
    famous: await readJsonAsset<string[]>('catalogues/well-known.json'),
    brands,
    suffixes: readSuffixRules(),
    hosting: await readJsonAsset<HostingCatalogue>('catalogues/hosting.json'),
    carriers: await readJsonAsset<CarrierCatalogue>('catalogues/carriers.json'),
    library: await readJsonAsset<LibraryCatalogue>('catalogues/library-resources.json'),
    suffixKinds: await readJsonAsset('catalogues/suffix-kinds.json'),
    addressPatterns: await readJsonAsset('catalogues/address-patterns.json'),
    brandNames: await readBrandNames(brands, dictionary),
    pageCatalogue: await readPageCatalogue(),
    lures,
    innocentWords: innocentWordsOf(dictionary, brands, lures),
    confusables: await readConfusables(),
  };
}

/** The name in a brand's main domain stands for the brand, whether or not the catalogue spells it out. */
function withMainNames(brands: readonly Brand[], dictionary: ReadonlyMap<string, number>): Brand[] {
  const taken = new Set(brands.flatMap((brand) => brand.keywords));
  return brands.map((brand) => {
    const name = brand.domains[0].split('.')[0];
    if (taken.has(name) || name.length < 6) return brand;
    const ambiguous = [
      ...(brand.ambiguous ?? []),
      ...(dictionary.has(name) || brand.ambiguous?.includes(name.replaceAll('-', '')) ? [name] : []),
    ];
    return { ...brand, keywords: [...brand.keywords, name], ambiguous };
  });
}
