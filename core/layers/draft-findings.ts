import type { Trick } from '../judgement.ts';
import type { TargetIndex } from '../pack/target-index.ts';
import { NONE } from '../structures/machine.ts';
import type { TypoIndex } from '../structures/typo-index.ts';
import { PLAIN } from './skeleton.ts';

/** The tier of a site that is whitelisted but in no catalogue. */
export const UNCATALOGUED = 4;

export const NOT_EMBEDDED = 0;
/** As in `netflix-com-billing.info`. */
export const WITH_HYPHENS = 1;
/** As in `paypal.com.example.net`. */
export const WITH_DOTS = 2;

/**
 * A finding while the scan runs: all that a layer saw, in a record that is used again for the next URL.
 * `explain/findings.ts` copies the weightiest ones into the judgement.
 */
export class DraftFinding {
  trick: Trick = 'ip-address';
  /** Which text `start` and `end` point into. */
  place: 'subject' | 'path' | 'userInfo' = 'subject';
  start = 0;
  end = 0;
  /** The index that `keyword` belongs to; null for an uncatalogued site. */
  targets: TargetIndex | null = null;
  /** For a misspelling of an uncatalogued site, the index that `keyword` belongs to. */
  sites: TypoIndex | null = null;
  /** A keyword's number, or an uncatalogued site's, or NONE when the text itself names the site. */
  keyword = NONE;
  tier = UNCATALOGUED;
  isPersonal = false;
  isAmbiguous = false;
  /** The length of the name that is imitated. */
  nameLength = 0;
  /** How many of its two ends are edges of words. */
  edges = 0;
  isWholeName = false;
  /** Whether the spelling differs by no more than look-alike, doubled or separated letters. */
  isFolded = false;
  edits = 0;
  /** Whether look-alike letters and then one edit past the initial lead to it, as in `rnicrosofl`. */
  isOneEditFolded = false;
  keepsInitial = false;
  keepsSuffix = false;
  /** Whether the name is a few initials and then a word of the trade, as in `pwcbank`. */
  isInitials = false;
  /** Whether it is a letter or two and then an ordinary word, as in `hicloud` or `ebooking`. */
  isPrefixedWord = false;
  disguise = PLAIN;
  embedding = NOT_EMBEDDED;
  strongLures = 0;
  mildLures = 0;
  /** When the rest of the site's name is all lures, the kind of the strongest; else 0. */
  onlyLuresBeside = 0;
  /** Whether those lures include a help desk's, such as `support`. */
  isHelpDesk = false;
  /** Whether the name is `www` and then this, as if a dot were missing. */
  followsWww = false;
  /** In a path: whether a lure comes next, as in `paypal.com/signin`. */
  isLureNext = false;
  /** Left for the policy to fill in. */
  weight = 0;
}

const BLANK = new DraftFinding();

export class DraftFindings {
  count = 0;
  /** Grows when a URL has more findings than any before it, so that padding crowds nothing out. */
  readonly all: DraftFinding[] = [];

  add(trick: Trick, place: DraftFinding['place'], start: number, end: number): DraftFinding {
    if (this.count === this.all.length) this.all.push(new DraftFinding());
    const finding = this.all[this.count++];
    finding.trick = trick;
    finding.place = place;
    finding.start = start;
    finding.end = end;
    finding.targets = BLANK.targets;
    finding.sites = BLANK.sites;
    finding.keyword = BLANK.keyword;
    finding.tier = BLANK.tier;
    finding.disguise = BLANK.disguise;
    finding.embedding = BLANK.embedding;
    finding.nameLength = end - start;
    finding.isPersonal = finding.isAmbiguous = finding.isWholeName = finding.isFolded = false;
    finding.keepsInitial =
      finding.keepsSuffix =
      finding.isInitials =
      finding.isPrefixedWord =
      finding.followsWww =
      finding.isLureNext =
        false;
    finding.isOneEditFolded = finding.isHelpDesk = false;
    finding.onlyLuresBeside = 0;
    finding.edges = finding.edits = finding.strongLures = finding.mildLures = finding.weight = 0;
    return finding;
  }

  /** Whether the keyword was already seen in the subject, over all but at most `slack` letters of `[start, end)`. */
  has(targets: TargetIndex, keyword: number, start: number, end: number, slack: number): boolean {
    for (let at = 0; at < this.count; at++) {
      const seen = this.all[at];
      const isSame = seen.targets === targets && seen.keyword === keyword && seen.place === 'subject';
      if (isSame && Math.max(0, seen.start - start) + Math.max(0, end - seen.end) <= slack) return true;
    }
    return false;
  }
}

/** What a finding lies in, and so condemns: a path, a subdomain's host, or by its name the whole site. */
export type Scope = 'path' | 'host' | 'site';
