import type { Trick } from '../../judgement.ts';
import type { FeatureList } from '../../model/feature-list.ts';
import { hasCountrySuffix } from '../../url/suffix-kinds.ts';
import type { UrlParts } from '../../url/url-parts.ts';
import type { DraftFinding, Scope } from '../draft-findings.ts';
import type { Scan } from '../scan.ts';
import * as family from './families.ts';
import { sizeOf } from './shape.ts';

/** The trained weights depend on the order of these two lists. */
const TRICKS: readonly Trick[] = [
  'ip-address',
  'user-info',
  'homograph',
  'lookalike',
  'wrong-tld',
  'combosquatting',
  'subdomain-spoofing',
  'directory-spoofing',
  'typosquatting',
  'near-spelling',
];
const SCOPES: readonly Scope[] = ['site', 'host', 'path'];

const MOST_FINDINGS = 4;
const MOST_LURES = 2;

/** What the other layers saw in one part of the URL. The model never saw the user's own sites, so it is not told of them. */
export function addFindingFeatures(features: FeatureList, scan: Scan, parts: UrlParts, scope: Scope): void {
  const { all, count } = scan.findings;
  let added = 0;
  for (let at = 0; at < count && added < MOST_FINDINGS; at++) {
    const finding = all[at];
    // Too few misspellings of uncatalogued sites are in the data to learn from.
    const isChanceNeighbour = finding.targets === null && finding.edits > 0;
    if (scan.scopeOf(finding) !== scope || finding.isPersonal || isChanceNeighbour) continue;
    if (isOwnName(finding) && hasCountrySuffix(parts)) features.add(family.OWN_COUNTRY_SITE, finding.tier);
    else addFinding(features, finding, scan.isTenant);
    added++;
  }
  if (added > 0) features.add(family.FINDING_COUNT, SCOPES.indexOf(scope), added);
}

/** A brand's own name, perhaps hyphenated. Under a country's suffix that is often a site of its own that the catalogue lacks. */
function isOwnName({ trick, isFolded, tier }: DraftFinding): boolean {
  return trick === 'wrong-tld' || (trick === 'typosquatting' && isFolded && tier > 1);
}

function addFinding(features: FeatureList, finding: DraftFinding, isTenant: boolean): void {
  const { tier, edges, edits, embedding, nameLength, strongLures, mildLures, isAmbiguous } = finding;
  const trick = TRICKS.indexOf(finding.trick);
  const brand = flagged(tier, isAmbiguous);
  const closeness = edits > 0 ? edits + 1 : finding.isFolded ? 1 : 0;
  const lures = Math.min(strongLures, MOST_LURES) * (MOST_LURES + 1) + Math.min(mildLures, MOST_LURES);
  if (finding.targets !== null) {
    const { spellings } = finding.targets;
    const from = spellings.startOf(finding.keyword, nameLength);
    features.addText(family.BRAND, spellings.texts, from, from + nameLength, edits > 0 ? 1 : 0);
  }
  features.add(family.TRICK, trick, brand, closeness);
  features.add(family.FINDING_FIT, closeness, sizeOf(nameLength), flagged(edges, finding.keepsInitial));
  features.add(family.FINDING_LURES, closeness, lures, flagged(edges, isAmbiguous));
  features.add(family.FINDING_EMBEDDING, embedding, brand, flagged(edges, edits > 0));
  features.add(family.FINDING_PLACE, flagged(trick, isTenant), brand, finding.onlyLuresBeside);
}

/** One number for a count and a flag. */
function flagged(count: number, flag: boolean): number {
  return (count << 1) | (flag ? 1 : 0);
}
