import type { SearchPlacement } from './judgement.ts';
import type { PageFinding } from './page/reading.ts';

/**
 * The step that led to a page, where an allowed page began it.
 * - `same-site`: from a page of the same site.
 * - `return`: from a payment or identity provider.
 * - `handed-over`: another site framed it, or posted a form to it.
 */
export type Arrival = 'same-site' | 'return' | 'handed-over';

/** How the user came to a URL. */
export interface Visit {
  /** When unsure, false: a clicked link is judged more strictly. */
  typed: boolean;
  /** A posted form or a frame, and so perhaps the middle of a sign-in or a payment. */
  midFlow?: boolean;
  /** The link was an organic result of the user's own search. The policy applies the rank and count limits. */
  searchResult?: SearchPlacement;
  /** What the opt-in search said of `Judgement.searchQuery`. Absent means unknown. */
  searchAnswer?: SearchPlacement;
  /** For the page check: `Judgement.page` of the page before, if that was on the same site. */
  earlierPage?: PageFinding[];
}

export const CLICKED: Visit = { typed: false };
export const IN_FRAME: Visit = { typed: false, midFlow: true };
