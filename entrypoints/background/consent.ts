import { type Browser, browser } from 'wxt/browser';
import { on } from './events.ts';
import { logFault } from './fault-log.ts';

/** Who turned the sending on. */
export type Orderer = 'user' | 'administrator';

/** Mozilla's names for what we may send. The browser, the version and the language are technical data. */
type DataKind = 'browsingActivity' | 'technicalAndInteraction';

type DataPermissions = Browser.permissions.Permissions & { data_collection?: string[] };

/**
 * Whether this kind of data may leave the machine now. Ask before every request: Firefox's user can withdraw
 * their consent at any time, outside our pages. Mozilla's policies waive that consent only for an add-on that an
 * enterprise policy installed, and we use the waiver only for what the administrator turned on.
 */
export async function maySend(orderedBy: Orderer, kind: DataKind = 'browsingActivity'): Promise<boolean> {
  if (!import.meta.env.FIREFOX) return true;
  try {
    if (covers(await browser.permissions.getAll(), kind)) return true;
    return orderedBy === 'administrator' && (await browser.management.getSelf()).installType === 'admin';
  } catch (error) {
    logFault('reading the consent to send')(error);
    return false;
  }
}

export function onConsentChange(listener: (isGiven: boolean) => void, kind: DataKind = 'browsingActivity'): void {
  if (!import.meta.env.FIREFOX) return;
  on('permissionAdded', (added) => covers(added, kind) && listener(true));
  on('permissionRemoved', (removed) => covers(removed, kind) && listener(false));
}

function covers(permissions: DataPermissions, kind: DataKind): boolean {
  return permissions.data_collection?.includes(kind) === true;
}
