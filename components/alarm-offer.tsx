import type { VNode } from 'preact';
import { ask } from '../protocol/ask.ts';
import { Outcome } from './outcome.tsx';
import { say } from './say.ts';
import { useAction } from './use-action.ts';
import { useAnswer } from './use-answer.ts';

/** Offers the password alarm in one click. If the organisation has turned it on, says so instead. */
export function AlarmOffer(): VNode | null {
  const { value: view, refresh } = useAnswer('viewSettings', null);
  const action = useAction(refresh);
  if (!view) return null;
  const isOn = view.settings.layers.passwordAlarm;
  const isLocked = view.locked.layers || view.locked.passwordAlarm;
  if (isLocked && !isOn) return null;
  const turnOn = (): Promise<unknown> => ask('changeSettings', { layers: { passwordAlarm: true } });
  return (
    <section id="alarm-offer" class="card stack">
      <div>
        <h2>{say('options_layer_password_alarm')}</h2>
        <p class="hint">{say('options_layer_password_alarm_hint')}</p>
      </div>
      {!isOn && (
        <div class="row">
          <button id="turn-alarm-on" type="button" class="button primary small" onClick={() => action.run(turnOn)}>
            {say('alarm_turn_on')}
          </button>
        </div>
      )}
      <Outcome done={isOn ? say(isLocked ? 'alarm_on_by_policy' : 'alarm_is_on') : null} error={action.error} />
    </section>
  );
}
