import { ask } from '../../protocol/ask.ts';
import type { SettingsChange, SettingsView } from '../../protocol/profile-requests.ts';

export interface SectionProps {
  view: SettingsView;
  /** Reads `view` again. */
  refresh(): Promise<void>;
}

export async function saveChange(change: SettingsChange, refresh: SectionProps['refresh']): Promise<void> {
  await ask('changeSettings', change);
  await refresh();
}
