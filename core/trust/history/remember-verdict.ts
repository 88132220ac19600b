import type { Judgement } from '../../judgement.ts';
import { POLICY_TRAITS } from '../../settings/policy-traits.ts';
import type { PolicyName } from '../../settings/settings.ts';
import { isForbidden, termsOf } from '../list-verdict.ts';

/**
 * Why a site is in the paper's session whitelist.
 * - `went-on`: the user passed our warning, under `paper`.
 * - `allowed`: we allowed it. It counts as met once the session ends.
 * - `doubted`: it got `caution` or `block`. It earns nothing.
 */
export type SessionCause = 'went-on' | 'allowed' | 'doubted';

/** What a verdict says of its site for the session whitelist, if anything. Trust earns none, or it would outlive its source. */
export function sessionCauseOf(judgement: Judgement, policy: PolicyName): 'allowed' | 'doubted' | undefined {
  const { verdict, layer } = judgement;
  if (verdict === 'invalid' || layer === 'blacklist' || isForbidden(judgement)) return undefined;
  // A link that hides its destination has a one-time token for a site.
  if (layer === 'carrier') return undefined;
  if (verdict !== 'allow') return 'doubted';
  const lasts = termsOf(judgement)?.lasts;
  return lasts === undefined || (lasts === 'tab' && POLICY_TRAITS[policy].trustsOncePassed) ? 'allowed' : undefined;
}

/** Doubt lasts, so one clean URL cannot launder a site. */
export function replacesCause(cause: SessionCause, before: SessionCause | undefined): boolean {
  return before === undefined || (before === 'allowed' && cause === 'doubted');
}

/** Doubt that judging the history's addresses again would not bring back. */
export function isDoubtBeyondAddress({ verdict, layer }: Judgement): boolean {
  return verdict === 'caution' && (layer === 'page' || layer === 'session');
}
