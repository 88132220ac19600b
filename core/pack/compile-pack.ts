import { getDomain } from 'tldts';
import { type PaperWeights, writePaperModel } from '../model/paper-model.ts';
import { isKeyword } from '../structures/machine-writer.ts';
import { joinSections } from '../structures/sections.ts';
import { finish, isTimeToPause, type Steps } from '../structures/steps.ts';
import { type HostingSources, writeHostingIndex } from '../url/hosting-index-writer.ts';
import type { BrandNamesSources } from './brand-names.ts';
import { writeBrandNames } from './brand-names-writer.ts';
import type { Brand, LureWords } from './catalogue.ts';
import { writeConfusables } from './confusables.ts';
import { checksumOf, seal } from './envelope.ts';
import { DIRECTORY, FAMOUS, MAIN_BRAND_DOMAIN, RANKED, writeGlobalWhitelist } from './global-whitelist.ts';
import type { Pack } from './pack.ts';
import type { KnowledgeSection } from './section-table.ts';
import { writeTargetIndex } from './target-index-writer.ts';
import { writeVocabulary } from './vocabulary.ts';

export { finish };

/** As in the paper: so many ranked domains are whitelisted, and so many decide which brands are common. */
export const WHITELISTED_RANKS = 50_000;
const COUNTED_RANKS = 100_000;
/** About how many domains there are to each step of the compiler. Only progress bars rely on it. */
const DOMAINS_A_STEP = 110;

export interface PackSources extends HostingSources {
  directory: readonly string[];
  /** The best-known sites of the directory. */
  famous: readonly string[];
  brands: readonly Brand[];
  brandNames: BrandNamesSources;
  /** Plain JSON. */
  pageCatalogue: unknown;
  lures: LureWords;
  /** Ordinary words that hold or resemble a brand's keyword or a lure. */
  innocentWords: readonly string[];
  /** Letters outside ASCII, with the ASCII that each resembles. */
  confusables: ReadonlyMap<string, string>;
  /** As `writeScorer` made them. */
  scorerWeights: Uint8Array;
  paperWeights: PaperWeights;
}

export function compilePack(sources: PackSources): ArrayBuffer {
  const tags = new Map(sources.brands.map(({ domains }) => [domains[0], MAIN_BRAND_DOMAIN]));
  for (const domain of sources.famous) if (!tags.has(domain)) tags.set(domain, DIRECTORY | FAMOUS);
  for (const domain of [...sources.brands.flatMap(({ domains }) => domains), ...sources.directory]) {
    if (!tags.has(domain) && isRegistrable(domain)) tags.set(domain, DIRECTORY);
  }
  const knowledge: Record<KnowledgeSection, Uint8Array> = {
    hosting: writeHostingIndex(sources),
    brands: writeTargetIndex(sources.brands),
    vocabulary: writeVocabulary(sources.lures, sources.innocentWords),
    confusables: writeConfusables(sources.confusables),
    scorer: sources.scorerWeights,
    paperModel: writePaperModel(sources.paperWeights),
    brandNames: writeBrandNames(sources.brandNames, sources.brands, sources.confusables),
    ownerNames: writeBrandNames({ ...sources.brandNames, brands: sources.brandNames.owners }, [], sources.confusables),
    pageCatalogue: new TextEncoder().encode(JSON.stringify(sources.pageCatalogue)),
  };
  const sections = new Map(Object.entries({ ...finish(writeGlobalWhitelist(tags, [])), ...knowledge }));
  const buildId = checksumOf(joinSections(...sections.values()));
  return seal({ buildId, rankedCount: 0, domainCount: tags.size }, sections);
}

/** `base` with a ranking's top domains whitelisted too. Yields the share done, every few milliseconds. */
export function* addRanking(base: Pack, rankedDomains: readonly string[]): Generator<number, ArrayBuffer> {
  const expectedSteps = (base.domainCount + Math.min(rankedDomains.length, WHITELISTED_RANKS)) / DOMAINS_A_STEP;
  const steps = compileWithRanking(base, rankedDomains);
  for (let done = 0; ; done++) {
    const step = steps.next();
    if (step.done) return step.value;
    yield Math.min(done / expectedSteps, 0.99);
  }
}

function* compileWithRanking(base: Pack, rankedDomains: readonly string[]): Steps<ArrayBuffer> {
  const known = yield* base.whitelist.list();
  const tags = new Map<string, number>();
  for (const [domain, tag] of known) if (tag === MAIN_BRAND_DOMAIN || tag & FAMOUS) tags.set(domain, tag);
  const ranked: string[] = [];
  let done = 0;
  for (const domain of rankedDomains.slice(0, WHITELISTED_RANKS)) {
    if (isRegistrable(domain)) {
      ranked.push(domain);
      tags.set(domain, known.get(domain) ?? RANKED);
    }
    if (isTimeToPause(done++)) yield;
  }
  for (const [domain, tag] of known) {
    // An earlier ranking's domains make way for this one's.
    if (tag === DIRECTORY) tags.set(domain, tag);
    if (isTimeToPause(done++)) yield;
  }
  const whitelist = yield* writeGlobalWhitelist(tags, rankedDomains.slice(WHITELISTED_RANKS, COUNTED_RANKS));
  yield;
  const sections = new Map([...base.sections(), ...Object.entries(whitelist)]);
  sections.set('ranked', new TextEncoder().encode(ranked.join('\n'))).delete('spellings');
  return seal({ buildId: base.buildId, rankedCount: ranked.length, domainCount: tags.size }, sections);
}

/** A listed tenant or subdomain must not vouch for the domain above it, so it is left out. */
function isRegistrable(domain: string): boolean {
  return domain.length <= 100 && domain.split('.').every(isKeyword) && getDomain(domain) === domain;
}
