import type { Inspection } from '../../../core/judgement.ts';
import type { Message } from '../../../core/message.ts';
import type { MessageKey } from '../../../core/message-key.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import { termsOf } from '../../../core/trust/list-verdict.ts';

/** What to say beside each of an inspection's scores: why it did not block. Null where nothing needs saying. */
export function scoreNotes(
  { judgement, score, paperScore }: Inspection,
  { policy, thresholds, layers }: Settings,
): { score: Message | null; paperScore: Message | null } {
  const note = (key: MessageKey, ...values: number[]): Message => ({ key, values });
  const waives = termsOf({ ...judgement, typed: false })?.waives ?? 'nothing';

  function why(value: number | null, isInUse: boolean, threshold: number): Message | null {
    if (value === null || judgement.verdict === 'block') return null;
    if (!isInUse) return note('options_unused_by_method');
    if (!layers.model) return note('options_score_off');
    if (value < threshold) return note('options_score_below', threshold);
    if (waives !== 'nothing') return note('options_score_trusted');
    return note(judgement.doubtedPart ? 'options_score_needs_witness' : 'options_score_not_owners');
  }

  return {
    score: why(score, policy !== 'paper', thresholds.blockScore),
    paperScore: why(paperScore, policy === 'paper', thresholds.modelConfidence),
  };
}
