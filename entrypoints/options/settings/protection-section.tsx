import type { VNode } from 'preact';
import { Notice } from '../../../components/notice.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import type { SwitchName } from '../../../core/settings/switches.ts';
import { SWITCH_NAMES, SWITCHES } from '../../../core/settings/switches.ts';
import { PRESET_NAMES } from '../../../core/settings/thresholds.ts';
import { Card } from '../controls/card.tsx';
import { Locked } from '../controls/locked.tsx';
import { OptionCards } from '../controls/option-cards.tsx';
import { Switch } from '../controls/switch.tsx';
import { AlarmCard } from '../password-alarm/alarm-card.tsx';
import { type SectionProps, saveChange } from '../section-props.ts';
import { AttachmentsCard } from './attachments-card.tsx';

export function ProtectionSection({ view, refresh }: SectionProps): VNode {
  return (
    <>
      <Level view={view} refresh={refresh} />
      <AlarmCard view={view} refresh={refresh} />
      {(['warn', 'trust'] as const).map((group) => (
        <Card key={group} title={say(`options_layers_${group}`)}>
          {view.locked.layers && <Locked />}
          <div class="divided">
            {SWITCH_NAMES.filter((name) => SWITCHES[name].group === group).map((layer) => (
              <Layer key={layer} layer={layer} view={view} refresh={refresh} />
            ))}
          </div>
        </Card>
      ))}
      <AttachmentsCard />
    </>
  );
}

function Level({ view, refresh }: SectionProps): VNode {
  const action = useAction();
  const isPaper = view.settings.policy === 'paper';
  return (
    <Card title={say('options_level')}>
      <OptionCards
        name="preset"
        legend={say('options_level')}
        options={PRESET_NAMES.map((value) => ({
          value,
          label: say(`options_${value}`),
          lines: [say(`options_${value}_hint`)],
        }))}
        chosen={view.preset}
        isLocked={view.locked.preset}
        save={(preset) => saveChange({ preset }, refresh)}
      />
      {isPaper && (
        <Notice icon="caution" tone="caution">
          <p id="paper-on">{say('options_paper_on', { own: say('options_paper') })}</p>
        </Notice>
      )}
      {(isPaper || view.customised.length > 0) && !view.locked.preset && (
        <div class="row spread">
          <p class="hint">{say('options_customised')}</p>
          <button
            id="restore-preset"
            type="button"
            class="button small"
            onClick={() => action.run(() => saveChange({ preset: view.preset }, refresh))}
          >
            {say('options_restore_preset')}
          </button>
        </div>
      )}
      <Outcome error={action.error} />
    </Card>
  );
}

function Layer({ layer, view, refresh }: SectionProps & { layer: SwitchName }): VNode {
  return (
    <Switch
      id={`layer-${layer}`}
      label={say(SWITCHES[layer].label)}
      hint={say(`${SWITCHES[layer].label}_hint`)}
      isOn={view.settings.layers[layer]}
      disabled={view.locked.layers || (layer === 'page' && view.locked.page)}
      save={(isOn) => saveChange({ layers: { [layer]: isOn } }, refresh)}
    />
  );
}
