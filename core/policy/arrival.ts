import type { Judgement } from '../judgement.ts';
import { isWhitelisted } from '../trust/list-verdict.ts';
import type { Arrival } from '../visit.ts';

/** The step from one document to the next. */
export interface Step {
  /** The verdict on the page that was left, or that holds the frame. */
  from: Judgement;
  /** How that page had itself arrived. */
  after?: Arrival;
  /** A posted form or a frame. */
  isMidFlow: boolean;
  /** The sites whose last page in this tab was allowed. */
  allowedSites: readonly string[];
}

/** What the step says for the address that it led to. Nothing, unless an allowed page began it. */
export function arrivalOf({ site }: Judgement, { from, after, isMidFlow, allowedSites }: Step): Arrival | undefined {
  if (from.verdict !== 'allow') return undefined;
  // A bank's check on a payment may take several pages.
  if (from.site === site) return after === 'handed-over' ? after : 'same-site';
  // Known providers are trusted outright. A small one is known by the form that the shop posted to it.
  const isFromProvider = isWhitelisted(from) || after === 'handed-over';
  if (isFromProvider && allowedSites.includes(site)) return 'return';
  return isMidFlow ? 'handed-over' : undefined;
}
