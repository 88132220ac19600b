import type { DocumentRecord } from '../records/tab-records.ts';

/** What differs between the browsers. Each implementation also holds navigations until they have their ruling. */
export interface Gate {
  /** Whether the gate is in place. Resolves once that is known. */
  isWorking(): Promise<boolean>;
  /** Shows the warning in place of a page or frame that has loaded. */
  replaceWithWarning(record: DocumentRecord): Promise<void>;
  /** Moves a tab from its warning to `url`, leaving no warning in its history and sending no `SameSite=Strict` cookie. */
  leaveWarning(url: string, tabId: number, isSandboxed: boolean): Promise<void>;
}

/** A request is held no longer, and a later verdict is the backstop's. Above the opt-in search plus a slow start. */
export const HOLD_DEADLINE_MS = 6000;

export const WEB_URLS = ['http://*/*', 'https://*/*'];
