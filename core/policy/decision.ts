import type { Judgement, Layer, SearchPlacement, Verdict } from '../judgement.ts';
import type { DraftFinding, Scope } from '../layers/draft-findings.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { Visit } from '../visit.ts';

/** Verdicts by level, so that the sterner of two is the greater. */
export const VERDICTS = ['allow', 'caution', 'block'] as const;
export const [ALLOW, CAUTION, BLOCK]: number[] = [...VERDICTS.keys()];

export function widerOf(one: Scope, other: Scope): Scope {
  return one === 'site' || other === 'path' ? one : other;
}

/** A policy's answer, in a record that is used again for the next URL. */
export class Decision {
  verdict: Verdict = 'allow';
  layer: Layer = 'model';
  /** Whether the layers ran, so that the scan holds this URL's findings. */
  isScanned = false;
  /** The finding that weighs most. */
  lead: DraftFinding | null = null;
  /** The model's log-odds of phishing; NaN unless it ran. */
  logit = Number.NaN;
  /** The narrowest part of the address that a block condemns. */
  scope: Scope = 'site';
  doubtedPart: Judgement['doubtedPart'] = undefined;
  search: SearchPlacement | null = null;
  wantsSearch = false;

  reset(): void {
    this.isScanned = this.wantsSearch = false;
    this.scope = 'site';
    this.lead = this.search = null;
    this.logit = Number.NaN;
  }

  /** Returns true, so that a step can settle the matter and say so at once. */
  settle(verdict: Verdict, layer: Layer): true {
    this.verdict = verdict;
    this.layer = layer;
    this.doubtedPart = undefined;
    return true;
  }
}

/** Decides a URL that no list has settled. */
export interface Policy {
  /** @param hasMet Whether the site was let through in an earlier session. */
  decide(decision: Decision, parts: UrlParts, visit: Visit, hasMet: boolean): void;
}
