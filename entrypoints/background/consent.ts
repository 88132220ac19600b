import { type Browser, browser } from 'wxt/browser';
import { on } from './events.ts';
import { logFault } from './fault-log.ts';

/** Who turned the sending on. */
export type Orderer = 'user' | 'administrator';

type DataPermissions = Browser.permissions.Permissions & { data_collection?: string[] };

/**
 * Whether anything about browsing may leave the machine now. Ask before every request: Firefox's user can withdraw
 * their consent at any time, outside our pages. Mozilla's policies waive that consent only for an add-on that an
 * enterprise policy installed, and we use the waiver only for what the administrator turned on.
 */
export async function maySend(orderedBy: Orderer): Promise<boolean> {
  if (!import.meta.env.FIREFOX) return true;
  try {
    if (coversBrowsing(await browser.permissions.getAll())) return true;
    return orderedBy === 'administrator' && (await browser.management.getSelf()).installType === 'admin';
  } catch (error) {
    logFault('reading the consent to send')(error);
    return false;
  }
}

export function onConsentChange(listener: (isGiven: boolean) => void): void {
  if (!import.meta.env.FIREFOX) return;
  on('permissionAdded', (added) => coversBrowsing(added) && listener(true));
  on('permissionRemoved', (removed) => coversBrowsing(removed) && listener(false));
}

function coversBrowsing(permissions: DataPermissions): boolean {
  return permissions.data_collection?.includes('browsingActivity') === true;
}
