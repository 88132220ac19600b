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

/** Turns the model's doubt into a verdict when the opt-in search has answered, and otherwise asks for it. */
export function settleDoubtBySearch(decision: Decision, parts: UrlParts, visit: Visit, settings: Settings): void {
  // Only a domain is ever sent, and a tenant by path or an address has none.
  if (parts.kind !== 'name' || parts.tenantPathEnd > 0) return;
  decision.wantsSearch = !visit.searchAnswer;
  if (!visit.searchAnswer) return;
  const isKnown = ranksWell(visit.searchAnswer, settings.thresholds);
  // A new or small site is missing from the results however honest it is, so only the paper's policy blocks it.
  if (!isKnown && settings.policy !== 'paper') return;
  decision.search = visit.searchAnswer;
  decision.settle(isKnown ? 'allow' : 'block', 'search');
}
