import type { ButtonHTMLAttributes, VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Notice } from '../../components/notice.tsx';
import { Outcome } from '../../components/outcome.tsx';
import { say } from '../../components/say.ts';
import { useAction } from '../../components/use-action.ts';
import { fileNameOf } from '../../core/explain/address-pieces.ts';
import type { GuardChoice } from '../../core/trust/guard-answers.ts';
import { ask } from '../../protocol/ask.ts';
import type { QuestionView } from '../../protocol/guard-requests.ts';
import { useSettled } from './use-settled.ts';

interface AnswersProps {
  id: string;
  view: QuestionView;
}

/** The props of a button that gives an answer. */
type Answering = (
  choice: GuardChoice | null,
  toTarget?: boolean,
) => { type: 'button'; disabled: boolean; onClick(event: Event): void };

function useAnswering(id: string): { answering: Answering; isSettled: boolean; error: string | null } {
  const action = useAction();
  const isSettled = useSettled();
  const answering: Answering = (choice, toTarget = false) => ({
    type: 'button',
    disabled: !isSettled,
    onClick: (event) => void (event.isTrusted && action.run(() => ask('answerQuestion', { id, choice, toTarget }))),
  });
  return { answering, isSettled, error: action.error };
}

/** For a site that is only unfamiliar: going on is one click. */
export function CalmAnswers({ id, view }: AnswersProps): VNode {
  const { answering, error } = useAnswering(id);
  const { mayGoOn, mayTrust } = view;
  return (
    <>
      <div class="row choices">
        {mayGoOn && (
          <button id="once" class="button primary" {...answering('once')}>
            {say('guard_once')}
          </button>
        )}
        {mayTrust && (
          <button id="trust" class="button" {...answering('trust')}>
            {say('guard_trust')}
          </button>
        )}
        <button id="leave" class={mayGoOn ? 'button' : 'button primary'} {...answering('leave')}>
          {say('guard_leave')}
        </button>
        <button id="stay" class="button quiet" {...answering(null)}>
          {say('guard_stay')}
        </button>
      </div>
      <Outcome error={error} />
      <p class="hint">{mayGoOn ? rememberedHint(view) : say('guard_may_not_trust')}</p>
    </>
  );
}

/** For a suspected site: leaving is the main button, and going on takes a second step. */
export function WaryAnswers({ id, view }: AnswersProps): VNode {
  const { answering, isSettled, error } = useAnswering(id);
  const [goingOn, setGoingOn] = useState<'once' | 'trust' | null>(null);
  const { target, password } = view.judgement;
  const opening = (choice: 'once' | 'trust'): ButtonHTMLAttributes<HTMLButtonElement> => ({
    disabled: !isSettled,
    'aria-expanded': goingOn === choice,
    onClick: () => setGoingOn(choice),
  });
  return (
    <>
      <div class="row choices">
        {target && (
          <button id="go-to-target" class="button primary" {...answering('leave', true)}>
            {say('warning_go_to', target)}
          </button>
        )}
        <button id="leave" class={target ? 'button' : 'button primary'} {...answering('leave')}>
          {say('guard_leave')}
        </button>
        <button id="stay" class="button" {...answering(null)}>
          {say('guard_stay')}
        </button>
        {view.mayGoOn && (
          <button id="go-on" type="button" class="button quiet" {...opening('once')}>
            {say('warning_go_on')}
          </button>
        )}
        {password && view.mayTrust && (
          <button id="used-here-too" type="button" class="button quiet" {...opening('trust')}>
            {say('alarm_used_here_too')}
          </button>
        )}
      </div>
      <Outcome error={error} />
      {goingOn && <SecondStep key={goingOn} id={id} view={view} isLasting={goingOn === 'trust'} />}
      {!view.mayGoOn && <p class="hint">{say('guard_may_not_trust')}</p>}
    </>
  );
}

/** Its button rests at first, as the others do, so that a double click cannot take both steps. */
function SecondStep({ id, view, isLasting }: AnswersProps & { isLasting: boolean }): VNode {
  const { answering, error } = useAnswering(id);
  const [always, setAlways] = useState(isLasting);
  return (
    <div id="second-step" ref={(step) => step?.scrollIntoView({ block: 'nearest' })}>
      <Notice icon="caution" tone="danger">
        <div class="stack tight">
          <p role="alert">{say('guard_second_step', view.judgement.site || fileNameOf(view.judgement))}</p>
          <div class="row spread">
            {view.mayTrust && (
              <label class="row">
                <input id="always" type="checkbox" checked={always} onChange={() => setAlways(!always)} />
                {say(view.judgement.password ? 'alarm_used_here_too' : 'guard_always')}
              </label>
            )}
            <button id="unlock" class="button" {...answering(always ? 'trust' : 'once')}>
              {say('guard_unlock')}
            </button>
          </div>
          {always && <p class="hint">{rememberedHint(view)}</p>}
          <Outcome error={error} />
        </div>
      </Notice>
    </div>
  );
}

function rememberedHint({ lasting, judgement }: QuestionView): string {
  if (judgement.password) return say('alarm_remembered', judgement.site);
  return say(lasting ? 'guard_remembered' : 'guard_remembered_privately', judgement.site);
}
