/** The one table of who is trusted, for what, and until when. Nothing else grants trust. */

export interface Terms {
  /** `name` is the site's name alone: its subdomains, paths and pages are still judged. */
  covers: 'entry' | 'site' | 'name' | 'host';
  /** While it is `listed`, while the site is in the `history`, for a `tab`'s stay, until the `browser` closes, or until `taken-back`. */
  lasts: 'listed' | 'history' | 'tab' | 'browser' | 'taken-back';
  /** A site whose `block` or `own-block` is waived stays doubted, so the guard asks its `question`. */
  waives: 'everything' | 'name' | 'doubt' | 'block' | 'own-block' | 'question' | 'nothing';
}

const LISTED: Terms = { covers: 'entry', lasts: 'listed', waives: 'everything' };
const IN_TAB: Terms = { covers: 'site', lasts: 'tab', waives: 'doubt' };

/** A source that shares its name with a layer is the reason for that layer's `allow`. */
const TABLE = {
  private: LISTED,
  managed: LISTED,
  'user-list': LISTED,
  global: LISTED,
  /** Under `paper`. */
  community: LISTED,
  /** A community's entry under `balanced`. Any member can plant one, so an imitated brand and the page still count. */
  pooled: { covers: 'site', lasts: 'listed', waives: 'doubt' },
  protected: LISTED,
  /** Regular use. Under `paper`, any score. */
  local: { covers: 'site', lasts: 'history', waives: 'everything' },
  /** Allowed in an earlier session, or known only by its age. */
  met: { covers: 'name', lasts: 'history', waives: 'name' },
  typed: IN_TAB,
  'search-result': IN_TAB,
  search: IN_TAB,
  /** "Continue anyway". */
  'went-on': { covers: 'host', lasts: 'browser', waives: 'block' },
  'went-on-always': { covers: 'host', lasts: 'taken-back', waives: 'block' },
  'went-past-own-block': { covers: 'host', lasts: 'browser', waives: 'own-block' },
  /** "Continue anyway" under `paper`, and in release 1.0: the paper's session whitelist. */
  session: { covers: 'site', lasts: 'history', waives: 'everything' },
  /** "Just this once". */
  once: { covers: 'site', lasts: 'tab', waives: 'question' },
  /** "Always". */
  vouched: { covers: 'site', lasts: 'taken-back', waives: 'question' },
  /** The guard's other answer, which takes the place of a `vouched`. */
  left: { covers: 'site', lasts: 'history', waives: 'nothing' },
} satisfies Record<string, Terms>;

export type TrustSource = keyof typeof TABLE;

export const TRUST: Record<TrustSource, Terms> = TABLE;

/** The local whitelist's score for `met`. The paper's scores below it mean regular use. */
export const MET_SCORE = 8;
