import type { VNode } from 'preact';
import { say } from '../../../components/say.ts';
import type { Thresholds } from '../../../core/settings/thresholds.ts';
import { THRESHOLDS } from '../../../core/settings/thresholds.ts';
import { NumberSetting, type NumberSettingProps } from '../controls/number-setting.tsx';
import { type SectionProps, saveChange } from '../section-props.ts';
import { nearestPlace, type Point, sayRates } from './rates.ts';

interface ThresholdProps extends SectionProps {
  name: keyof Thresholds;
  /** Measured rates. They give the threshold a slider, which stops at each of them. */
  points?: Point[];
}

export function Threshold({ name, points, view, refresh }: ThresholdProps): VNode {
  const range = THRESHOLDS[name].range;
  const label = say(THRESHOLDS[name].label);
  const isLocked = view.locked.thresholds.includes(name);
  // Each score that has rates belongs to one method.
  const isInUse = (name === 'modelConfidence') === (view.settings.policy === 'paper');
  const stops = points?.filter(({ threshold }) => threshold >= range.min && threshold <= range.max);

  const slider: NumberSettingProps['slider'] =
    stops &&
    ((shown, preview, commit) => (
      <>
        <input
          id={`${name}-slider`}
          type="range"
          max={stops.length - 1}
          value={nearestPlace(stops, shown)}
          disabled={isLocked}
          aria-label={label}
          aria-valuetext={`${shown}. ${sayRates(stops, shown)}`}
          onInput={({ currentTarget }) => preview(stops[currentTarget.valueAsNumber].threshold)}
          onChange={({ currentTarget }) => commit(stops[currentTarget.valueAsNumber].threshold)}
        />
        <p id={`${name}-rates`} class="rates">
          {isInUse ? sayRates(stops, shown) : say('options_unused_by_method')}
        </p>
      </>
    ));

  return (
    <NumberSetting
      id={name}
      label={label}
      hint={say(`${THRESHOLDS[name].label}_hint`)}
      value={view.settings.thresholds[name]}
      range={range}
      isLocked={isLocked}
      save={(value) => saveChange({ thresholds: { [name]: value } }, refresh)}
      slider={slider}
    />
  );
}
