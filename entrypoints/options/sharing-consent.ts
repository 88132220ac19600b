import { type Browser, browser } from 'wxt/browser';
import { UserError } from '../../core/message.ts';

/**
 * Firefox has its own consent for sending site names anywhere. It shows the question only straight from a click,
 * so call this before awaiting anything else.
 */
export async function requireSharingConsent(...also: 'technicalAndInteraction'[]): Promise<void> {
  if (!import.meta.env.FIREFOX) return;
  const request = { data_collection: ['browsingActivity', ...also] } as Browser.permissions.Permissions;
  if (!(await browser.permissions.request(request))) throw new UserError('options_no_consent');
}
