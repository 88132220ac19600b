import type { ManagedPolicy } from './managed-policy.ts';
import { pinThresholds } from './pin-thresholds.ts';
import type { PolicyName, Settings } from './settings.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import type { SwitchName } from './switches.ts';
import type { PresetName, Thresholds } from './thresholds.ts';
import { PRESETS, THRESHOLD_NAMES } from './thresholds.ts';

/** The preset and the user's departures from it. Only this is stored, so a later release can retune the presets. */
export interface Choices {
  preset: PresetName;
  policy: PolicyName;
  thresholds: Partial<Thresholds>;
  layers: Partial<Record<SwitchName, boolean>>;
}

export const DEFAULT_CHOICES: Choices = { preset: 'balanced', policy: 'balanced', thresholds: {}, layers: {} };

export interface Locks {
  preset: boolean;
  policy: boolean;
  thresholds: (keyof Thresholds)[];
  layers: boolean;
  /** The page check's switch alone. */
  page: boolean;
  /** The password alarm's switch alone. */
  passwordAlarm: boolean;
}

export interface SettingsInForce {
  settings: Settings;
  preset: PresetName;
  /** The thresholds that the user has moved away from the preset. */
  customised: (keyof Thresholds)[];
  locked: Locks;
}

/** The user's choices under the administrator's. Locked choices are passed over, and return when the lock goes. */
export function settingsInForce(choices: Choices, managed: ManagedPolicy): SettingsInForce {
  const locked = locksOf(managed);
  const own = managed.preventOverride ? DEFAULT_CHOICES : choices;
  const preset = managed.preset ?? own.preset;
  const customised = THRESHOLD_NAMES.filter((name) => name in own.thresholds && !locked.thresholds.includes(name));
  const departures = Object.fromEntries(customised.map((name) => [name, own.thresholds[name]]));
  const thresholds = pinThresholds(pinThresholds(PRESETS[preset], departures), managed.thresholds);
  const layers = {
    ...DEFAULT_SETTINGS.layers,
    ...own.layers,
    ...(managed.disablePageCheck && { page: false }),
    ...(managed.passwordAlarm !== null && { passwordAlarm: managed.passwordAlarm }),
  };
  return { settings: { policy: own.policy, thresholds, layers }, preset, customised, locked };
}

function locksOf({ preset, thresholds, preventOverride, disablePageCheck, passwordAlarm }: ManagedPolicy): Locks {
  const presetIsFixed = preventOverride || preset !== null;
  return {
    preset: presetIsFixed,
    policy: preventOverride,
    // A fixed preset would mean nothing if its thresholds could still be moved.
    thresholds: THRESHOLD_NAMES.filter((name) => presetIsFixed || thresholds[name] !== undefined),
    layers: preventOverride,
    page: disablePageCheck,
    passwordAlarm: passwordAlarm !== null,
  };
}
