import type { SearchPlacement } from '../judgement.ts';
import type { Settings } from '../settings/settings.ts';
import type { Thresholds } from '../settings/thresholds.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { Visit } from '../visit.ts';
import type { Decision } from './decision.ts';

function ranksWell({ rank, total }: SearchPlacement, { searchRank, searchCount }: Thresholds): boolean {
  return rank !== null && rank <= searchRank && (total === null || total >= searchCount);
}

/** Allows a top result that the user clicked. */
export function settleBySearchResult(decision: Decision, { searchResult }: Visit, settings: Settings): boolean {
  if (!searchResult || !settings.layers.searchResults || !ranksWell(searchResult, settings.thresholds)) return false;
  decision.search = searchResult;
  return decision.settle('allow', 'search-result');
}

/**
 * Allows a doubted site that the opt-in search knows well, or asks for that search if it has not answered yet.
 * Returns an answer that was too poor. That is no evidence of phishing: a new or small site gets one too.
 */
export function clearDoubtBySearch(
  decision: Decision,
  parts: UrlParts,
  { searchAnswer }: Visit,
  { thresholds }: Settings,
): SearchPlacement | null {
  // Only a domain is ever sent, and a tenant by path or an address has none.
  if (parts.kind !== 'name' || parts.tenantPathEnd > 0) return null;
  decision.wantsSearch = !searchAnswer;
  if (!searchAnswer || !ranksWell(searchAnswer, thresholds)) return searchAnswer ?? null;
  decision.search = searchAnswer;
  decision.settle('allow', 'search');
  return null;
}
