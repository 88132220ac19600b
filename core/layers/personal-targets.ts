import type { Brand } from '../pack/catalogue.ts';
import type { Pack } from '../pack/pack.ts';
import { TargetIndex } from '../pack/target-index.ts';
import { writeTargetIndex } from '../pack/target-index-writer.ts';
import { DomainMachine } from '../structures/domain-machine.ts';
import { writeDomainMachine } from '../structures/domain-machine-writer.ts';
import { NONE } from '../structures/machine.ts';
import { isKeyword } from '../structures/machine-writer.ts';
import { joinSections, SectionReader } from '../structures/sections.ts';
import { finish } from '../structures/steps.ts';
import { encode } from '../structures/symbols.ts';
import { parseUrl } from '../url/parse-url.ts';
import type { Targets } from './scan.ts';
import { skeletonOf } from './skeleton.ts';

/** A shorter name is likely to be a word, or someone else's initials too. */
const SHORTEST_DISTINCTIVE = 6;

/** Packs the user's own sites as brands. Empty when none is left once the catalogue's are taken out. */
export function writePersonalTargets(protectedDomains: readonly string[], pack: Pack): Uint8Array {
  const brands = new Map<string, Brand>();
  for (const entry of protectedDomains) {
    const parts = parseUrl(entry, pack.hosting);
    if (parts?.kind !== 'name' || parts.tenantPathEnd > 0) continue;
    const keyword = skeletonOf(parts.site, pack.confusables).text.split('.')[0];
    if (!isKeyword(keyword) || isCatalogued(parts.site, keyword, pack)) continue;
    const ambiguous = keyword.length < SHORTEST_DISTINCTIVE || isEverydayName(keyword, pack) ? [keyword] : [];
    const brand = brands.get(keyword) ?? { name: '', domains: [], keywords: [keyword], ambiguous, tier: 1 };
    brand.domains.push(parts.site);
    brands.set(keyword, brand);
  }
  if (brands.size === 0) return new Uint8Array();
  // An international site is compared as it looks.
  const sites = [...brands.values()].flatMap((brand) => brand.domains);
  const domains = sites.map((site) => skeletonOf(site, pack.confusables).text).filter((domain) => isKeyword(domain));
  return joinSections(
    writeTargetIndex([...brands.values()]),
    finish(writeDomainMachine(new Map(domains.map((domain) => [domain, 0])))),
  );
}

export function personalTargetsIn(packed: Uint8Array): Targets | null {
  if (packed.length === 0) return null;
  const sections = new SectionReader(packed);
  return { index: new TargetIndex(sections.bytes()), domains: new DomainMachine(sections.bytes()), isPersonal: true };
}

function isCatalogued(site: string, keyword: string, { brands }: Pack): boolean {
  const hit = brands.keywords.find(encode(keyword), 0, keyword.length);
  return hit !== NONE && brands.targetOf(brands.keywords.valueAt(hit)).domains.includes(site);
}

function isEverydayName(keyword: string, { whitelist, vocabulary }: Pack): boolean {
  const symbols = encode(keyword);
  const hit = whitelist.domains.names.find(symbols, 0, symbols.length);
  return (hit !== NONE && whitelist.domains.isCommon(hit)) || vocabulary.find(symbols, 0, symbols.length) !== NONE;
}
