import type { Judgement } from '../judgement.ts';
import { type Terms, TRUST, type TrustSource } from './sources.ts';

/** The terms of the trust that shaped a verdict, if any did. */
export function termsOf({ verdict, layer, typed, trust }: Judgement): Terms | undefined {
  if (trust) return TRUST[trust];
  if (verdict !== 'allow') return undefined;
  if (layer in TRUST) return TRUST[layer as TrustSource];
  return typed ? TRUST.typed : undefined;
}

/** Trusted outright, so neither the rest of the URL, the way there nor the page could change the verdict. */
export function isWhitelisted(judgement: Judgement): boolean {
  return termsOf(judgement)?.waives === 'everything';
}

/** Doubted in place of a block, because the user went on past its warning. */
export function hasGoneOn(judgement: Judgement): boolean {
  const waives = termsOf(judgement)?.waives;
  return waives === 'block' || waives === 'own-block';
}

/** Blocked by a list that the user or their administrator wrote or subscribed to. */
export function isForbidden({ verdict, layer }: Judgement): boolean {
  return verdict === 'block' && (layer === 'managed' || layer === 'user-list' || layer === 'subscribed');
}
