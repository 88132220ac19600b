import { withSignIn } from '../../../core/password-alarm/accounts.ts';
import { beginningOf, fingerprintOf } from '../../../core/password-alarm/fingerprint.ts';
import { dayOf } from '../profile/days.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { originOf } from '../tabs.ts';
import type { AccountStore } from './account-store.ts';
import { ownerAt } from './owner-at.ts';

/** Keeps the fingerprint of a password that is submitted to its owner. */
export function serveLearning(services: Services, store: AccountStore): void {
  const { profile, judge } = services;
  let last: { tabId?: number; at: number; fingerprint: number } | undefined;

  serveContentScripts({
    // The page is usually gone by now, and its record with it, so this goes by the address that the browser gives.
    async learnPassword(input, { tab, url = '', origin }) {
      await profile.ready;
      const isOn = (): boolean => profile.settings().layers.passwordAlarm;
      const beginning = beginningOf(String(input?.beginning));
      // A sandboxed page has no origin: its own site does not trust it.
      if (!isOn() || !beginning || !tab || tab.incognito || !url.startsWith('https:') || origin !== originOf(url))
        return null;
      const owner = await ownerAt(services, url);
      if (!owner || (await judge.address(url, false)).verdict === 'block') return null;
      const fingerprint = await fingerprintOf(beginning, await store.salt());
      const isRetry = last && last.tabId === tab.id && last.at >= input.followsSince && last.at < input.at;
      const failed = isRetry ? last?.fingerprint : undefined;
      last = { tabId: tab.id, at: input.at, fingerprint };
      const signIn = { id: crypto.randomUUID(), owner, fingerprint, day: dayOf(Date.now()) };
      await store.update((accounts) => (isOn() ? withSignIn(accounts, signIn, failed) : []));
      return null;
    },
  });
}
