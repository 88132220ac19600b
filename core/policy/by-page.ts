import type { Verdict } from '../judgement.ts';
import type { PageFinding, PageSign } from '../page/reading.ts';

export interface PageSetting {
  /** The address is doubted, and no witness has cleared it. */
  isDoubted: boolean;
  /** Another site, which is allowed, began this step: a shop's frame in which the bank checks a card. */
  isHandedOver: boolean;
}

/** These say only that a page's name and its address do not match. */
const NAMES_ONLY: readonly PageSign[] = ['claim', 'institution', 'nameless-kit'];

/** What one finding is worth. */
export function verdictOnFinding(
  { sign, ask, strong, mayBeHonest }: PageFinding,
  { isDoubted, isHandedOver }: PageSetting,
): Verdict {
  if (sign === 'claim' && ask === null) return strong && isDoubted && !isHandedOver ? 'block' : 'allow';
  // A bank's check on a payment shows the bank's name on its provider's domain, and asks for a code.
  if (isHandedOver && NAMES_ONLY.includes(sign) && !(strong && ask === 'password')) {
    return sign !== 'claim' || ask === 'code' ? 'allow' : 'caution';
  }
  if (strong) return 'block';
  // These two rest on a page's words, and a doubted address makes a help page or a webmail no more of a lure.
  const staysAQuestion = mayBeHonest || sign === 'mailbox-lure' || sign === 'pasted-command';
  return isDoubted && !staysAQuestion ? 'block' : 'caution';
}
