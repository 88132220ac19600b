import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { Exposure } from '../../../protocol/subscription-requests.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { dayOf, startOfDay } from '../profile/days.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { storedValue } from '../storage/stored-value.ts';

const KEPT_DAYS = 14;
const MAX_SITES = 1000;

/** `list` is set once a list has reported the site, until the user dismisses the notice. */
const SITE = v.object({ site: v.string(), day: v.number(), list: v.optional(v.string()) });
type Site = v.InferOutput<typeof SITE>;

/** A site is often reported only after it has taken its first passwords. */
export interface Exposures {
  /** The sites on which the user lately entered a secret. */
  watchedSites(): Promise<Set<string>>;
  /** Tells the user of those that a list now holds, once for each. */
  tell(sites: readonly string[], list: string): Promise<void>;
}

export function watchExposures({ events, packs, profile }: Services): Exposures {
  const stored = storedValue<Site[]>({ key: 'secret-sites', version: 1, schema: v.array(SITE), fallback: [] });
  const isRecent = ({ day }: Site): boolean => dayOf(Date.now()) - day < KEPT_DAYS;
  const recent = async (): Promise<Site[]> => (await stored.read()).filter(isRecent);

  async function keepOnly(isKept: (site: Site) => boolean): Promise<void> {
    if (!(await stored.read()).every(isKept)) await stored.update((all) => all.filter(isKept));
  }

  events.listen(async ({ kind, judgement: { site }, isPrivate }) => {
    if (kind !== 'secret-entered' || isPrivate || site === '') return;
    const day = dayOf(Date.now());
    await stored.update((all) => {
      const entry = { ...all.find((other) => other.site === site), site, day };
      return [...all.filter((other) => other.site !== site), entry].slice(-MAX_SITES);
    });
  });
  on('visitRemoved', async ({ allHistory, urls = [] }) => {
    if (allHistory) return stored.clear();
    const { hosting } = await packs.load('lists');
    const sites = new Set(urls.map((url) => parseUrl(url, hosting)?.site));
    await keepOnly(({ site }) => !sites.has(site));
  });
  profile.onChange((change) => (change === 'forgotten' ? stored.clear() : undefined));
  afterStartUp(() => keepOnly(isRecent));
  servePages({
    viewExposures: async () =>
      (await recent()).flatMap(({ site, day, list }): Exposure[] =>
        list === undefined ? [] : [{ site, list, enteredOn: startOfDay(day) }],
      ),
    dismissExposure: ({ site }) => keepOnly((other) => other.site !== site).then(() => null),
  });

  return {
    watchedSites: async () => new Set((await recent()).flatMap(({ site, list }) => (list === undefined ? site : []))),
    async tell(sites, list) {
      if (sites.length === 0) return;
      const now = await stored.update((all) => all.map((one) => (sites.includes(one.site) ? { ...one, list } : one)));
      // A notification would need a permission that warns.
      if (now.some(({ site }) => sites.includes(site)))
        await browser.tabs.create({ url: '/options.html#subscriptions' }).catch(logFault('telling of a listed site'));
    },
  };
}
