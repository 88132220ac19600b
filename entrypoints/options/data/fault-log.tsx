import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { ask } from '../../../protocol/ask.ts';
import { Card } from '../controls/card.tsx';

export function FaultLog(): VNode {
  const { value, error, refresh } = useAnswer('viewFaults', null);
  const action = useAction(refresh);
  const text = value?.text;
  // What was copied is then no longer the log.
  useEffect(action.dismiss, [text]);
  return (
    <Card title={say('options_faults')} lead={say('options_faults_lead')}>
      {text === '' && <p class="hint">{say('options_faults_none')}</p>}
      {text && (
        <>
          <pre id="faults" class="fault-log" dir="ltr">
            {text}
          </pre>
          <div class="row">
            <button
              id="copy-faults"
              type="button"
              class="button small"
              onClick={() =>
                action.run(() => navigator.clipboard.writeText(text).then(() => say('options_faults_copied')))
              }
            >
              {say('options_faults_copy')}
            </button>
            <button
              id="clear-faults"
              type="button"
              class="button small"
              onClick={() => action.run(() => ask('clearFaults', null))}
            >
              {say('options_faults_clear')}
            </button>
          </div>
        </>
      )}
      <Outcome done={action.done} error={action.error ?? error} />
    </Card>
  );
}
