import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { type Message, UserError } from '../../../core/message.ts';
import { listAddressOf, waitAfter } from '../../../core/subscriptions/update-rules.ts';
import type { SubscriptionView } from '../../../protocol/subscription-requests.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { backUp } from '../profile/backup-parts.ts';
import { fileBytesOf } from '../profile/import-list.ts';
import type { Subscription } from '../profile/subscribed-lists.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { watchExposures } from './exposures.ts';
import { createUpdater } from './updater.ts';

const ALARM = 'subscriptions';
/** While storage is full, a list's next time cannot be noted and stays in the past. */
const SHORTEST_WAIT_MS = 60_000;
/** A table cannot be turned back into its file, so a backup only names those. */
const SAVED = v.object({
  lists: v.array(v.object({ url: v.string(), isOn: v.boolean() })),
  files: v.array(v.string()),
});

/** Keeps the user's and the administrator's block lists fresh, and lets the options page change them. */
export function startSubscriptions(services: Services): void {
  const { profile, packs } = services;
  const { records } = profile.subscribed;
  const updater = createUpdater(profile.subscribed, packs, watchExposures(services));
  const downloaded = (): Subscription[] => records.get().filter(({ isOn, url }) => isOn && url !== null);

  /** An alarm may not outlast the browser, so each start of the worker sets it again. */
  async function setAlarm(): Promise<void> {
    const next = Math.min(...downloaded().map(({ nextAt }) => nextAt));
    if (next < Infinity) await browser.alarms.create(ALARM, { when: Math.max(next, Date.now() + SHORTEST_WAIT_MS) });
  }

  function startUpdate(id: number): void {
    updater.update(id).then(setAlarm).catch(logFault('updating a block list'));
  }

  async function updateDue(): Promise<void> {
    await profile.ready;
    // A time further ahead than any wait means that the clock was set back.
    const isDue = ({ nextAt }: Subscription): boolean => nextAt <= Date.now() || nextAt > Date.now() + waitAfter(0, 1);
    const due = downloaded().filter(isDue);
    for (const { id } of due) startUpdate(id);
    if (due.length === 0) await setAlarm();
  }

  async function followPolicy(): Promise<void> {
    await profile.ready;
    const wanted = profile.managed().blockLists.flatMap((written) => tryAddress(written) ?? []);
    for (const { id, url, isManaged } of records.get()) {
      if (isManaged && !wanted.some(({ href }) => href === url)) await updater.remove(id);
    }
    for (const url of wanted) {
      const known = records.get().find((list) => list.url === url.href);
      if (!known) await updater.add(url, true);
      else if (!known.isOn) await updater.amend(known.id, { isOn: true });
    }
    await updateDue();
  }

  /** A list that the user had chosen stays theirs when the policy no longer names it. */
  function isLocked({ url }: Subscription): boolean {
    return profile.managed().blockLists.some((written) => tryAddress(written)?.href === url);
  }

  async function requireUnlocked(id: number): Promise<void> {
    await profile.ready;
    if (records.get().some((list) => list.id === id && isLocked(list))) throw new UserError('profile_entry_locked');
  }

  async function subscribe(written: string): Promise<void> {
    await profile.ready;
    const id = await updater.add(listAddressOf(written), false);
    await updater.amend(id, { isOn: true });
    startUpdate(id);
  }

  function viewOf(list: Subscription): SubscriptionView {
    const { id, name, url, isOn, count, skipped, freshAt, error } = list;
    return {
      id,
      name,
      url,
      isOn,
      count,
      skipped,
      freshAt,
      error,
      isManaged: isLocked(list),
      isUpdating: updater.isUpdating(id),
    };
  }

  servePages({
    viewSubscriptions: () => profile.ready.then(() => records.get().map(viewOf)),
    subscribe: ({ url }) => subscribe(url).then(() => null),
    async addListFile(file) {
      await profile.ready;
      const { name, count, skipped } = await updater.addFile(file.name, await fileBytesOf(file.base64));
      return { name, count, skipped };
    },
    updateSubscription: ({ id }) => profile.ready.then(() => startUpdate(id)).then(() => null),
    async switchSubscription({ id, isOn }) {
      await requireUnlocked(id);
      await updater.amend(id, { isOn: isOn === true });
      await updateDue();
      return null;
    },
    removeSubscription: ({ id }) =>
      requireUnlocked(id)
        .then(() => updater.remove(id))
        .then(() => null),
  });

  backUp('subscriptions', {
    schema: SAVED,
    async save() {
      const own = (await records.require()).filter(({ isManaged }) => !isManaged);
      return {
        lists: own.flatMap(({ url, isOn }) => (url === null ? [] : { url, isOn })),
        files: own.flatMap(({ url, name }) => (url === null ? name : [])),
      };
    },
    leftOut: ({ files }) => files.map(fileLeftOut),
    async plan({ lists, files }) {
      const known = await records.require();
      const missing = lists
        .map(({ url, isOn }) => ({ url: listAddressOf(url), isOn }))
        .filter(({ url, isOn }) => !known.some((list) => list.url === url.href && (list.isOn || !isOn)));
      return {
        changes: missing.map(({ url }) => ({ key: 'backup_subscribes', values: [url.href] })),
        leftOut: files.filter((name) => !known.some((list) => list.name === name)).map(fileLeftOut),
        async apply() {
          for (const { url, isOn } of missing) await updater.amend(await updater.add(url, false), { isOn });
          await updateDue();
        },
      };
    },
  });

  // Chromium's private worker reads the same tables, and leaves their upkeep to the normal one.
  if (IN_PRIVATE_WORKER) return;
  const keepUp = (): Promise<void> => navigator.locks.request('list-policy', followPolicy);
  on('alarm', ({ name }) => (name === ALARM ? updateDue() : undefined));
  profile.onChange(async (change) => {
    if (change === 'policy') await keepUp();
    if (change !== 'forgotten') return;
    for (const list of records.get()) if (!isLocked(list)) await updater.remove(list.id);
    if (records.get().length === 0) await records.clear();
  });
  afterStartUp(keepUp);
}

function fileLeftOut(name: string): Message {
  return { key: 'backup_left_out_file', values: [name] };
}

/** The policy's own check names an address that cannot be used. */
function tryAddress(written: string): URL | null {
  try {
    return listAddressOf(written);
  } catch {
    return null;
  }
}
