import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import { readSettledManaged } from '../managed/managed-source.ts';

/** Opens the welcome page once, at install. */
export function startWelcome(): void {
  on('installed', async ({ reason }) => {
    if (reason !== 'install' || browser.extension.inIncognitoContext) return;
    if (!(await readSettledManaged()).policy.skipWelcome) await browser.tabs.create({ url: '/welcome.html' });
  });
}
