import { SWITCH_NAMES, type Switches } from './switches.ts';
import { PRESETS, type Thresholds } from './thresholds.ts';

export const POLICY_NAMES = ['balanced', 'paper'] as const;
export type PolicyName = (typeof POLICY_NAMES)[number];

/** What the engine needs to know of the user's choices. */
export interface Settings {
  policy: PolicyName;
  thresholds: Thresholds;
  layers: Switches;
}

export const DEFAULT_SETTINGS: Settings = {
  policy: 'balanced',
  thresholds: PRESETS.balanced,
  // The password alarm reads what is typed, so it waits for the user to choose it.
  layers: Object.fromEntries(SWITCH_NAMES.map((name) => [name, name !== 'passwordAlarm'])) as Switches,
};
