import type { Judgement, Layer, Trick } from '../judgement.ts';
import type { Translate } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import { isSuspected } from '../trust/guard-answers.ts';
import { keyOf, type Say } from './evidence.ts';
import { claimedBrandOf, pageAdviceOf, pageHeadlineOf, pageLessonOf } from './page-reasons.ts';
import { quotable } from './printable.ts';
import { listKey, reasonsOf } from './reasons.ts';

/** A verdict in plain words. Whatever it quotes from the URL is printable and short. */
export interface Explanation {
  headline: string;
  /** Whole sentences, weightiest first. Never empty. */
  reasons: string[];
  /** How to spot this kind of trick next time. */
  lesson: string | null;
  /** What to do now, when there is anything to do. */
  advice: string | null;
}

/** The layers that allow a site for a reason of their own, whatever its address looks like. */
const HEADLINES: Partial<Record<Layer, MessageKey>> = {
  private: 'headline_private',
  session: 'headline_session',
  local: 'headline_local',
  community: 'headline_community',
  global: 'headline_global',
  protected: 'headline_protected',
  'search-result': 'headline_searched',
  search: 'headline_searched',
};

/** What a slip of the finger or of memory can produce. */
const SLIPS: readonly Trick[] = ['typosquatting', 'lookalike', 'wrong-tld'];

export function explainWith(judgement: Judgement, translate: Translate): Explanation {
  const say: Say = (key, ...values) => translate({ key, values });
  return {
    headline: alarmHeadlineOf(judgement, say) ?? pageHeadlineOf(judgement, say) ?? headlineOf(judgement, say),
    reasons: reasonsOf(judgement, say),
    lesson: pageLessonOf(judgement, say) ?? lessonOf(judgement, say),
    advice: pageAdviceOf(judgement, say) ?? adviceOf(judgement, say),
  };
}

/** Whether the user typed a near miss of a known site, which calls for a question and not for an alarm. */
export function isSlip(judgement: Judgement): boolean {
  const { typed, target, findings } = judgement;
  if (!typed || target === null || judgement.page || isListed(judgement)) return false;
  return findings.some((finding) => finding.target === target && SLIPS.includes(finding.trick));
}

function isListed({ layer }: Judgement): boolean {
  return layer === 'managed' || layer === 'user-list';
}

function alarmHeadlineOf({ password, answered }: Judgement, say: Say): string | null {
  return password && !answered ? say('headline_password_alarm', quotable(password.owner.name)) : null;
}

function headlineOf(judgement: Judgement, say: Say): string {
  const { verdict, layer, target, findings } = judgement;
  if (verdict === 'invalid') return say('headline_invalid');
  if (layer === 'subscribed') return say('headline_subscribed');
  if (isListed(judgement)) return say(listKey('headline', judgement));
  if (verdict === 'allow') return say(HEADLINES[layer] ?? 'headline_unremarkable');
  if (target !== null && isSlip(judgement)) return say('headline_did_you_mean', quotable(target));
  if (judgement.answered === 'always') return say('headline_trusted');
  if (verdict === 'caution' && !isSuspected(judgement)) return say('headline_caution');
  const claimed = claimedBrandOf(judgement);
  if (claimed !== null) return say('headline_imitation', quotable(claimed));
  const imitation = findings.find((finding) => finding.target === target && finding.strong);
  if (target === null || !imitation) return say('headline_suspect');
  return say('headline_imitation', quotable(imitation.brand ?? target));
}

function lessonOf(judgement: Judgement, say: Say): string | null {
  const { verdict, findings, sharedHost } = judgement;
  if (verdict === 'allow' || verdict === 'invalid' || isListed(judgement)) return null;
  if (judgement.layer === 'carrier') return null;
  if (findings[0]) return say(keyOf('lesson', findings[0].trick));
  return say(sharedHost ? 'lesson_shared_host' : 'lesson_phishing');
}

function adviceOf({ verdict, layer, target, answered }: Judgement, say: Say): string | null {
  if (verdict === 'invalid' || answered) return null;
  if (verdict === 'allow') return layer === 'model' ? say('advice_unremarkable') : null;
  if (layer === 'managed') return say('advice_managed');
  if (layer === 'user-list') return say('advice_user_blocked');
  if (verdict === 'caution') return say('advice_caution');
  return target === null ? say('advice_leave') : say('advice_go_to_target', quotable(target));
}
