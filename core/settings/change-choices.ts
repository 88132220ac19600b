import { type Message, UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import { thresholdsFault } from './check-thresholds.ts';
import { type Choices, DEFAULT_CHOICES, type SettingsInForce, settingsInForce } from './choices.ts';
import type { ManagedPolicy } from './managed-policy.ts';
import { DEFAULT_SETTINGS, POLICY_NAMES } from './settings.ts';
import { SWITCH_NAMES, SWITCHES } from './switches.ts';
import { PRESETS, THRESHOLD_NAMES, THRESHOLDS, type ThresholdName } from './thresholds.ts';

/**
 * The choices after a change. A preset undoes all fine-tuning: the user's own thresholds, and the method. Throws a
 * `UserError` that says what is wrong.
 */
export function changeChoices(choices: Choices, change: Partial<Choices>, managed: ManagedPolicy): Choices {
  refuseUnknown(change);
  refuseLocked(choices, change, managed);
  const { preset = choices.preset, policy = (change.preset ? DEFAULT_CHOICES : choices).policy } = change;
  const base: Choices = { ...choices, preset, policy, thresholds: change.preset ? {} : choices.thresholds };
  const fault = thresholdsFault({ ...settingsInForce(base, managed).settings.thresholds, ...change.thresholds });
  if (fault) throw fault;
  return {
    ...base,
    thresholds: departures({ ...base.thresholds, ...change.thresholds }, PRESETS[preset]),
    layers: departures({ ...base.layers, ...change.layers }, DEFAULT_SETTINGS.layers),
  };
}

function refuseUnknown({ preset, policy, thresholds = {}, layers = {} }: Partial<Choices>): void {
  const namesAndKnown: [unknown[], readonly unknown[]][] = [
    [[preset], Object.keys(PRESETS)],
    [[policy], POLICY_NAMES],
    [Object.keys(thresholds), THRESHOLD_NAMES],
    [Object.keys(layers), SWITCH_NAMES],
    [Object.values(layers), [true, false]],
  ];
  for (const [names, known] of namesAndKnown) {
    const unknown = names.find((name) => name !== undefined && !known.includes(name));
    if (unknown !== undefined) throw new UserError('settings_unknown', String(unknown));
  }
}

function refuseLocked(choices: Choices, change: Partial<Choices>, managed: ManagedPolicy): void {
  const { locked } = settingsInForce(choices, managed);
  const touchesLocked =
    (locked.preset && change.preset) ||
    (locked.policy && change.policy) ||
    (locked.page && change.layers?.page !== undefined) ||
    (locked.passwordAlarm && change.layers?.passwordAlarm !== undefined) ||
    (locked.layers && change.layers) ||
    locked.thresholds.some((name) => change.thresholds?.[name] !== undefined);
  if (touchesLocked) throw new UserError('settings_locked');
}

function departures<Values extends object>(values: Partial<Values>, defaults: Values): Partial<Values> {
  const changed = Object.entries(values).filter(([name, value]) => value !== defaults[name as keyof Values]);
  return Object.fromEntries(changed) as Partial<Values>;
}

/** A setting's label, with its old and new value. A value that is no number is the key of its name. */
export interface SettingChange {
  label: Message;
  from: number | MessageKey;
  to: number | MessageKey;
}

/** The settings in which two states differ, but for thresholds that only follow their preset. */
export function settingChanges(before: SettingsInForce, after: SettingsInForce): SettingChange[] {
  const isTuned = (name: ThresholdName): boolean =>
    [before, after].some(({ settings, preset }) => settings.thresholds[name] !== PRESETS[preset][name]);
  const valuesOf = ({ settings, preset }: SettingsInForce): [MessageKey, number | MessageKey][] => [
    ['options_level', `options_${preset}`],
    ['options_method', settings.policy === 'paper' ? 'options_paper' : 'options_weighed'],
    ...THRESHOLD_NAMES.filter(isTuned).map((name): [MessageKey, number] => [
      THRESHOLDS[name].label,
      settings.thresholds[name],
    ]),
    ...SWITCH_NAMES.map((name): [MessageKey, MessageKey] => [SWITCHES[name].label, onOrOff(settings.layers[name])]),
  ];
  const earlier = new Map(valuesOf(before));
  return valuesOf(after)
    .map(([key, to]) => ({ label: { key, values: [] }, from: earlier.get(key) ?? to, to }))
    .filter(({ from, to }) => from !== to);
}

export function onOrOff(isOn: boolean): MessageKey {
  return isOn ? 'options_on' : 'options_off';
}
