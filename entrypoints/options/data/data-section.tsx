import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { HistoryStatus, useHistoryProgress } from '../../../components/history-status.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { ask } from '../../../protocol/ask.ts';
import { Card } from '../controls/card.tsx';
import { ConfirmButton } from '../controls/confirm-button.tsx';
import type { SectionProps } from '../section-props.ts';
import { Backup } from './backup.tsx';
import { FaultLog } from './fault-log.tsx';

export function DataSection({ refresh }: SectionProps): VNode | null {
  const progress = useHistoryProgress();
  const refreshAll = (): Promise<unknown> => Promise.all([refresh(), progress.refresh()]);
  const learning = useAction(refreshAll);
  // The fault log and a restore's preview start afresh after a reset, which has outdated them.
  const [erasures, setErasures] = useState(0);
  const erasing = useAction(() => refreshAll().then(() => setErasures((count) => count + 1)));
  const state = progress.value?.state;
  // Drawing the rest first would move the buttons when the history's status arrives.
  if (!state && !progress.error) return null;
  return (
    <>
      <Card title={say('options_data_history')} lead={say('options_data_history_lead')}>
        <HistoryStatus progress={progress} />
        <div class="row">
          <button
            id="relearn"
            type="button"
            class="button small"
            disabled={state === 'building' || state === 'off'}
            onClick={() => learning.run(() => ask('relearnHistory', null))}
          >
            {say('options_data_relearn')}
          </button>
        </div>
        <Outcome error={learning.error} />
      </Card>
      <Backup key={erasures} onRestored={refreshAll} />
      <FaultLog key={`faults ${erasures}`} />
      <Card title={say('options_data_start_over')} lead={say('options_data_start_over_lead')}>
        <div class="row">
          <ConfirmButton
            id="reset"
            label={say('options_data_reset')}
            question={say('options_data_reset_question')}
            consequence={say('options_data_reset_consequence')}
            onConfirm={() => erasing.run(() => ask('resetSettings', null).then(() => say('options_data_reset_done')))}
          />
          <ConfirmButton
            id="forget"
            label={say('options_data_forget')}
            question={say('options_data_forget_question')}
            consequence={say('options_data_forget_consequence')}
            onConfirm={() =>
              erasing.run(() => ask('forgetEverything', null).then(() => say('options_data_forget_done')))
            }
          />
        </div>
        <Outcome {...erasing} />
      </Card>
    </>
  );
}
