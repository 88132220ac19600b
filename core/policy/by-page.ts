import type { Verdict } from '../judgement.ts';
import type { PageFinding } from '../page/reading.ts';

export interface PageSetting {
  /** The address is doubted, and no witness has cleared it. */
  isDoubted: boolean;
  /** Another site, which is allowed, began this step: a shop's frame in which the bank checks a card. */
  isHandedOver: boolean;
}

/** What one finding is worth. */
export function verdictOnFinding(
  { sign, ask, strong }: PageFinding,
  { isDoubted, isHandedOver }: PageSetting,
): Verdict {
  if (sign === 'mailbox-lure' || sign === 'pasted-command') return strong ? 'block' : 'caution';
  if (sign === 'claim' && isHandedOver && !(strong && ask === 'password')) {
    // A bank's check on a payment shows the bank's name on its provider's domain, and asks for a code.
    return ask === null || ask === 'code' ? 'allow' : 'caution';
  }
  if (ask === null) return strong && isDoubted ? 'block' : 'allow';
  return strong || isDoubted ? 'block' : 'caution';
}
