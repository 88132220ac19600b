/** The password alarm learns how important passwords begin, and stops one that is typed on another site. */
import * as v from 'valibot';
import { withSharing } from '../../../core/password-alarm/accounts.ts';
import { startOfDay } from '../profile/days.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { storedValue } from '../storage/stored-value.ts';
import { openAccountStore } from './account-store.ts';
import { serveComparing } from './compare.ts';
import { followSwitch } from './follow-switch.ts';
import { serveLearning } from './learn.ts';

export function startPasswordAlarm(services: Services): void {
  const { profile, events } = services;
  const store = openAccountStore();
  const shown = storedValue({ key: 'password-alarm.shown', version: 1, schema: v.array(v.string()), fallback: [] });

  followSwitch(profile, store);
  serveLearning(services, store);
  serveComparing(services, store);

  events.listen(async (event) => {
    const { password, site } = event.judgement;
    if (password && event.kind === 'guard-answer' && event.choice === 'trust' && !event.isPrivate)
      await store.update((accounts) => withSharing(accounts, password.accountId, site));
  });

  servePages({
    viewAccounts: async () =>
      (await store.read()).accounts
        .toSorted((a, b) => a.owner.name.localeCompare(b.owner.name) || b.day - a.day)
        .map(({ id, owner, sharedWith, day, state }) => ({
          id,
          owner,
          sharedWith,
          usedAt: startOfDay(day),
          isLikelyMistyped: state === 'retried',
        })),
    async removeAccount({ id }) {
      await store.update((accounts) => accounts.filter((account) => account.id !== id));
      return null;
    },
    async takeAlarmOffer() {
      const [seen] = await Promise.all([shown.read(), profile.ready]);
      const { passwordAlarm, preventOverride } = profile.managed();
      const notice = passwordAlarm ? 'policy' : passwordAlarm === null && !preventOverride ? 'offer' : null;
      if (!notice || seen.includes(notice)) return false;
      await shown.write([...seen, notice]);
      return notice === 'policy' || !profile.settings().layers.passwordAlarm;
    },
  });
}
