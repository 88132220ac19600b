import type { Judgement, Layer, SearchPlacement, Verdict } from '../judgement.ts';
import type { Scope, Sighting } from '../layers/sightings.ts';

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
  lead: Sighting | null = null;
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

  /** Blocks a blacklisted site. The scan explains that only if it would have blocked too. */
  keepBlocked(): void {
    this.isScanned &&= this.verdict === 'block';
    this.wantsSearch = false;
    this.search = null;
    this.settle('block', 'blacklist');
  }

  /** Returns true, so that a step can settle the matter and say so at once. */
  settle(verdict: Verdict, layer: Layer): true {
    this.verdict = verdict;
    this.layer = layer;
    this.doubtedPart = undefined;
    return true;
  }
}
