import { browser } from 'wxt/browser';
import { on } from '../events.ts';
import { dayOf, startOfDay } from '../profile/days.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import { servePages } from '../serve-requests.ts';
import type { PackStore, Profile } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { forgetBrowsing, forgetDeleted } from './forget-deleted.ts';
import { createHistoryReader, type HistoryReader } from './history-reader.ts';

const ALARM = 'history.learn';
const RESUME_DELAY_MS = 60_000;
/** Lets a page that was loading at midnight reach the history first. */
const ROLLOVER_DELAY_MS = 60_000;
const LOOK_EVERY_MS = 10_000;

/** Keeps the learned lists in step with the history. Chromium's private worker only reads them. */
export function startLearner(profile: Profile, state: ProfileState, packs: PackStore): void {
  const reader = createHistoryReader(profile, state, packs, (isDone) => {
    const now = Date.now();
    const when = isDone ? startOfDay(dayOf(now) + 1) + ROLLOVER_DELAY_MS : now + RESUME_DELAY_MS;
    return browser.alarms.create(ALARM, { when });
  });

  if (!IN_PRIVATE_WORKER) {
    // The worker starts with the browser, so this also ends the last session.
    afterStartUp(reader.catchUp);
    on('alarm', ({ name }) => name === ALARM && reader.catchUp());
    profile.onChange((change) => {
      if (change === 'settings' || change === 'forgotten') reader.catchUp();
    });
    followDeletions(state, packs, reader);
    if (import.meta.env.FIREFOX) lookForClearing(reader);
  }

  servePages({
    historyProgress: () => state.ready.then(reader.progress),
    async relearnHistory() {
      await state.ready;
      await state.exclusions.commit((exclusions) => ({ ...exclusions, since: 0 }));
      await reader.startAgain(async () => true);
      return reader.progress();
    },
  });
}

function followDeletions(state: ProfileState, packs: PackStore, reader: HistoryReader): void {
  let deleted: string[] = [];
  on('visitRemoved', ({ allHistory, urls = [] }) => {
    if (allHistory) return void reader.startAgain(() => forgetBrowsing(state).then(() => true));
    // Chromium's way of saying that visits were deleted from pages which have others.
    if (urls.length === 0) return void reader.startAgain(async () => true);
    // Firefox tells of each page by itself, so those that come while one is handled are taken together.
    const isWaiting = deleted.length > 0;
    deleted = deleted.concat(urls);
    if (isWaiting) return;
    void reader.startAgain(async () => {
      const batch = deleted;
      deleted = [];
      return forgetDeleted(state, batch, (await packs.load('lists')).hosting);
    });
  });
}

/** Firefox may clear visits without an event, so while the user browses we look for ourselves. */
function lookForClearing(reader: HistoryReader): void {
  let lookedAt = Date.now();
  on('committed', () => {
    if (Date.now() - lookedAt < LOOK_EVERY_MS) return;
    lookedAt = Date.now();
    reader.catchUp();
  });
}
