import { type DraftFinding, NOT_EMBEDDED, UNCATALOGUED, WITH_DOTS } from '../layers/draft-findings.ts';
import { BORROWED } from '../layers/skeleton.ts';
import { MILD_LURE, STRONG_LURE } from '../pack/vocabulary.ts';
import { hasCountrySuffix } from '../url/suffix-kinds.ts';
import type { UrlParts } from '../url/url-parts.ts';

/** What a finding says by itself. The model sees every finding too, and may make more of it. */

/** Too likely to be chance to be worth showing. */
export const FAINT = 0;
export const WEAK = 1;
/** Enough for `caution`. */
export const STRONG = 2;
/** Enough for `block`. */
export const GRAVE = 3;

/** The least score that each weight gives a URL. */
export const LEAST_SCORE: readonly number[] = [0, 0, 0.9, 0.9999];

export function weightOf(finding: DraftFinding, parts: UrlParts): number {
  if (finding.trick === 'ip-address') return STRONG;
  if (finding.trick === 'user-info') return GRAVE;
  if (finding.trick === 'directory-spoofing') return weighPath(finding, parts);
  if (finding.tier === UNCATALOGUED) return weighUncatalogued(finding);
  if (finding.trick === 'homograph') return weighHomograph(finding);
  if (finding.embedding !== NOT_EMBEDDED) return weighEmbeddedDomain(finding);
  if (finding.isWholeName && parts.hosting === null) return weighWholeName(finding, parts);
  return weighPartOfHost(finding, parts);
}

/** Pages about a brand are everywhere, so a path needs the brand's whole domain and then a lure. */
function weighPath(finding: DraftFinding, parts: UrlParts): number {
  const { embedding, strongLures, isAmbiguous, isLureNext, tier, start, edges } = finding;
  if (isAmbiguous && embedding === NOT_EMBEDDED) return FAINT;
  // A folder that is just a brand's name is ordinary on a bare server too: `/gitlab/`, `/auth/google/callback`.
  if (parts.kind === 'public-address') return embedding === NOT_EMBEDDED && (edges === 2 || tier > 1) ? WEAK : GRAVE;
  if (embedding === WITH_DOTS && isLureNext) return isAmbiguous || tier > 2 ? STRONG : GRAVE;
  if (embedding === WITH_DOTS && strongLures > 0 && tier === 1) return STRONG;
  // A tenant's first folder is the name of a project, and one named after a brand is mostly a copy of its pages.
  const isProjectName =
    parts.hosting !== null && parts.path.lastIndexOf('/', parts.tenantPathEnd + start) === parts.tenantPathEnd;
  if (isProjectName && tier === 1 && !isAmbiguous && edges > 0) return STRONG;
  return embedding === WITH_DOTS || strongLures > 0 ? WEAK : FAINT;
}

function weighUncatalogued(finding: DraftFinding): number {
  const { trick, disguise, nameLength, edits, embedding, strongLures, isAmbiguous, keepsInitial, keepsSuffix } =
    finding;
  // `müller.de` and `muller.de` may be honest neighbours; a Cyrillic letter in a Latin name is not.
  if (trick === 'homograph' && edits === 0) return disguise === BORROWED && nameLength >= 4 ? GRAVE : STRONG;
  if (embedding !== NOT_EMBEDDED) return embedding === WITH_DOTS && strongLures > 0 ? STRONG : WEAK;
  if (!keepsSuffix) return FAINT;
  return !isAmbiguous && keepsInitial ? STRONG : WEAK;
}

function weighHomograph(finding: DraftFinding): number {
  const { disguise, edits, edges, isAmbiguous, isWholeName, nameLength, strongLures } = finding;
  if (disguise === BORROWED && edges === 2) return edits <= 1 ? GRAVE : STRONG;
  if (edits === 0 && !isAmbiguous && nameLength >= 5 && (isWholeName || strongLures > 0)) return GRAVE;
  if (isWholeName && nameLength >= 5) return edits === 0 || finding.keepsSuffix ? STRONG : WEAK;
  return edges === 2 && edits === 0 ? WEAK : FAINT;
}

function weighEmbeddedDomain({
  embedding,
  edges,
  end,
  start,
  isAmbiguous,
  nameLength,
  strongLures,
}: DraftFinding): number {
  // Two letters after a hyphen are as likely a language or a word: `paypal-fr`, `visa-in`.
  const hasTellingSuffix = embedding === WITH_DOTS || end - start - nameLength > '-fr'.length;
  if (!isAmbiguous) return hasTellingSuffix || strongLures > 0 ? GRAVE : STRONG;
  if (!hasTellingSuffix || edges < 2) return WEAK;
  return strongLures > 0 || (embedding === WITH_DOTS && end - start - nameLength > '.fr'.length) ? GRAVE : STRONG;
}

function weighWholeName(finding: DraftFinding, parts: UrlParts): number {
  const { trick, edits, tier, isAmbiguous, isFolded, nameLength, keepsInitial, keepsSuffix } = finding;
  // Brands own more country sites than any catalogue lists, so a wrong ending alone never blocks.
  if (trick === 'wrong-tld') return isAmbiguous || (tier > 1 && hasCountrySuffix(parts)) ? WEAK : STRONG;
  if (finding.isInitials && tier > 1) return keepsSuffix ? WEAK : FAINT;
  if (trick === 'lookalike' && nameLength === 5 && tier > 1) return keepsSuffix ? STRONG : WEAK;
  if (trick === 'lookalike' && nameLength >= 5) return keepsSuffix || (tier === 1 && !isAmbiguous) ? GRAVE : STRONG;
  if (finding.isOneEditFolded && edits > 1 && nameLength >= 7 && !isAmbiguous && (keepsSuffix || tier === 1)) {
    return keepsSuffix && tier === 1 ? GRAVE : STRONG;
  }
  if (edits > 1 && nameLength >= 10 && keepsInitial && !isAmbiguous && !hasCountrySuffix(parts)) return STRONG;
  if (edits > 1) return keepsSuffix && nameLength >= 8 ? WEAK : FAINT;
  // `netflux.io` is honest; one edit blocks only under a suffix of the brand's.
  const isTelling = nameLength >= 5 ? !finding.isPrefixedWord : isFolded && !isAmbiguous;
  if (tier === 1 && keepsSuffix && isTelling) return GRAVE;
  if (nameLength < 6 && tier < 3 && keepsSuffix && keepsInitial && !isAmbiguous) return STRONG;
  if (nameLength < 6) return isFolded || (keepsSuffix && nameLength === 5) ? WEAK : FAINT;
  return keepsSuffix || !isAmbiguous ? STRONG : WEAK;
}

function weighPartOfHost(finding: DraftFinding, parts: UrlParts): number {
  const { trick, edits, edges, tier, isAmbiguous, isFolded, nameLength, strongLures, mildLures } = finding;
  const isLured = strongLures + mildLures > 0;
  if (edits > 0) {
    const isTelling = edits === 1 && edges > 0 && finding.keepsInitial && (tier === 1 || (edges === 2 && !isAmbiguous));
    if (!isTelling) return FAINT;
    return strongLures > 0 && edges === 2 && tier === 1 && !isAmbiguous ? STRONG : WEAK;
  }
  if (tier === 1 && !isAmbiguous && finding.onlyLuresBeside === STRONG_LURE) return GRAVE;
  const isHelpDesk = finding.onlyLuresBeside === MILD_LURE && finding.isHelpDesk;
  if (tier === 1 && !isAmbiguous && isHelpDesk) return GRAVE;
  if (finding.followsWww && tier < 3) return tier === 1 && !isAmbiguous ? GRAVE : STRONG;
  if (isAmbiguous || nameLength < 5) {
    if (edges < 2) return isLured && tier === 1 ? WEAK : FAINT;
    if (isFolded) return tier === 1 ? WEAK : FAINT;
    return strongLures > 0 && tier === 1 ? STRONG : isLured || tier < 3 ? WEAK : FAINT;
  }
  if (isFolded && edges < 2) return edges === 1 || nameLength >= 8 ? WEAK : FAINT;
  if (strongLures > 0) return tier === 1 && (edges > 0 || strongLures > 1) ? GRAVE : STRONG;
  // Brands buy names such as `paypal-community.com` themselves, so these are doubted and no more.
  const isBought = trick === 'combosquatting' && parts.hosting === null && !hasCountrySuffix(parts);
  if (isBought && edges === 2 && nameLength >= 6) return STRONG;
  if (tier === 1 && finding.onlyLuresBeside === MILD_LURE) return STRONG;
  return trick === 'lookalike' && nameLength >= 6 ? STRONG : WEAK;
}

/** Orders findings: by weight, then by how exactly they match, how long the name is and how phished the brand. */
export function rankOf({ weight, tier, edits, isFolded, embedding, nameLength, place, trick }: DraftFinding): number {
  const namesTarget = trick === 'ip-address' ? 0 : tier === UNCATALOGUED ? 1 : 2;
  const closeness = 7 - 2 * edits - (isFolded ? 1 : 0);
  const length = Math.min(63, nameLength + embedding);
  return (
    (weight << 16) | (namesTarget << 14) | (place === 'path' ? 0 : 1 << 13) | ((closeness + length) << 3) | (4 - tier)
  );
}
