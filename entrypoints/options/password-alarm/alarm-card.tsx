import type { VNode } from 'preact';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { quotable } from '../../../core/explain/printable.ts';
import { ask } from '../../../protocol/ask.ts';
import type { AccountRow } from '../../../protocol/password-alarm-requests.ts';
import { language } from '../../../protocol/translate.ts';
import { Card } from '../controls/card.tsx';
import { Locked } from '../controls/locked.tsx';
import { Switch } from '../controls/switch.tsx';
import type { SectionProps } from '../section-props.ts';

export function AlarmCard({ view, refresh }: SectionProps): VNode {
  const isOn = view.settings.layers.passwordAlarm;
  const isLocked = view.locked.layers || view.locked.passwordAlarm;
  return (
    <Card title={say('alarm_card')}>
      {isLocked && <Locked />}
      <Switch
        id="layer-passwordAlarm"
        label={say('options_layer_password_alarm')}
        hint={say('options_layer_password_alarm_hint')}
        isOn={isOn}
        disabled={isLocked}
        save={(passwordAlarm) => ask('changeSettings', { layers: { passwordAlarm } }).finally(refresh)}
      />
      {isOn && <Accounts />}
    </Card>
  );
}

function Accounts(): VNode {
  const { value: accounts, error, refresh } = useAnswer('viewAccounts', null);
  const action = useAction(refresh);
  return (
    <div class="stack tight">
      <h3>{say('alarm_accounts')}</h3>
      {accounts && <p class="hint">{say(accounts.length > 0 ? 'alarm_accounts_kept' : 'alarm_accounts_none')}</p>}
      <ul id="alarm-accounts" class="entries plain-list">
        {accounts?.map((account) => (
          <Row
            key={account.id}
            account={account}
            onRemove={() => action.run(() => ask('removeAccount', { id: account.id }))}
          />
        ))}
      </ul>
      <Outcome error={action.error ?? error} />
    </div>
  );
}

function Row({ account, onRemove }: { account: AccountRow; onRemove(): void }): VNode {
  const { owner, usedAt, sharedWith, isLikelyMistyped } = account;
  const name = quotable(owner.name);
  const used = say('alarm_used_on', new Date(usedAt).toLocaleDateString(language(), { dateStyle: 'medium' }));
  const sites = sharedWith.map((site) => quotable(site)).join(', ');
  return (
    <li data-owner={owner.domain}>
      <div>
        <div class="row">
          <bdi>{name}</bdi>
          <span class="hint">{used}</span>
          {isLikelyMistyped && <span class="hint">{say('alarm_mistyped')}</span>}
        </div>
        {sites && <p class="hint">{say('alarm_shared_with', sites)}</p>}
      </div>
      <button type="button" class="button quiet small" aria-label={say('options_list_remove', name)} onClick={onRemove}>
        {say('options_remove')}
      </button>
    </li>
  );
}
