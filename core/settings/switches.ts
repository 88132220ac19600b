import type { HintedKey } from '../message-key.ts';

export interface Switch {
  label: HintedKey;
  /** Its card on the options page. */
  group: 'warn' | 'trust' | 'alarm';
}

/** What the user can turn on and off. Each one's type, stored form and control follow from its entry. */
export const SWITCHES = {
  brands: { label: 'options_layer_brands', group: 'warn' },
  typos: { label: 'options_layer_typos', group: 'warn' },
  homograph: { label: 'options_layer_homograph', group: 'warn' },
  ipAddress: { label: 'options_layer_ip_address', group: 'warn' },
  model: { label: 'options_layer_model', group: 'warn' },
  page: { label: 'options_layer_page', group: 'warn' },
  personalTargets: { label: 'options_layer_personal_targets', group: 'warn' },
  blacklist: { label: 'options_layer_blacklist', group: 'warn' },
  guard: { label: 'options_layer_guard', group: 'warn' },
  global: { label: 'options_layer_global', group: 'trust' },
  history: { label: 'options_layer_history', group: 'trust' },
  community: { label: 'options_layer_community', group: 'trust' },
  searchResults: { label: 'options_layer_search_results', group: 'trust' },
  context: { label: 'options_layer_context', group: 'trust' },
  passwordAlarm: { label: 'options_layer_password_alarm', group: 'alarm' },
} satisfies Record<string, Switch>;

export type SwitchName = keyof typeof SWITCHES;
export type Switches = Record<SwitchName, boolean>;

export const SWITCH_NAMES = Object.keys(SWITCHES) as SwitchName[];
