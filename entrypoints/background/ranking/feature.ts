import { browser } from 'wxt/browser';
import { decodeBase64 } from '../../../core/files/bytes.ts';
import { UserError } from '../../../core/message.ts';
import type { RankingStatus } from '../../../protocol/ranking-requests.ts';
import { on } from '../events.ts';
import { inSlices } from '../pack-store/in-slices.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { downloadTranco, refuseIfTooLarge } from './download.ts';
import { createRankingArchive, createRankingState } from './ranking-store.ts';
import { createUpdater } from './updater.ts';

const ALARM = 'ranking';
const DAY_MINUTES = 24 * 60;
const MONTH_MS = 30 * DAY_MINUTES * 60_000;
const HEARTBEAT_MS = 10_000;

/** "Popular sites": adds Tranco, or a ranking that the user brings, to the global whitelist. */
export function startRanking({ packs, profile }: Services): void {
  const state = createRankingState();
  const updater = createUpdater({ packs, state, archive: createRankingArchive(), keepAwake });

  async function status(): Promise<RankingStatus> {
    // Read first: once it is null, the state that is read next is the update's outcome.
    const progress = updater.progress();
    const { ranking, monthly, failure } = await state.read();
    const trustedCount = await packs.load('lists').then(({ domainCount }) => domainCount);
    return { ranking, trustedCount, monthly, progress, failure: progress ? null : (state.problem() ?? failure) };
  }

  // Chromium's private worker shares the state but has an empty IndexedDB of its own, so it must not act on either.
  if (IN_PRIVATE_WORKER) {
    const refuse = (): never => {
      throw new UserError('ranking_private');
    };
    servePages({
      rankingStatus: status,
      downloadRanking: refuse,
      importRanking: refuse,
      setRankingMonthly: refuse,
      removeRanking: refuse,
    });
    return;
  }

  /** The alarm rings daily, so a download that failed is tried again the next day. */
  async function schedule(): Promise<void> {
    if (!(await state.read()).monthly || (await browser.alarms.get(ALARM))) return;
    await browser.alarms.create(ALARM, { delayInMinutes: 10, periodInMinutes: DAY_MINUTES });
  }

  async function downloadIfDue(): Promise<void> {
    const { monthly, ranking } = await state.read();
    if (!monthly) await browser.alarms.clear(ALARM);
    const isDue = monthly && (!ranking || Math.abs(Date.now() - ranking.updatedAt) >= MONTH_MS);
    if (isDue && !updater.progress()) void updater.update('download', downloadTranco);
  }

  async function remove(): Promise<void> {
    await updater.remove();
    await browser.alarms.clear(ALARM);
  }

  servePages({
    rankingStatus: status,
    downloadRanking() {
      void updater.update('download', downloadTranco);
      return status();
    },
    async importRanking({ base64 }) {
      await profile.ready;
      // A file of the user's own could whitelist anything.
      if (profile.managed().preventOverride) throw new UserError('ranking_locked');
      refuseIfTooLarge((base64.length * 3) / 4 - 2);
      void updater.update('file', (signal, report) => inSlices(decodeBase64(base64), signal, report));
      return status();
    },
    async setRankingMonthly({ monthly }) {
      await state.update((old) => ({ ...old, monthly: monthly === true }));
      await downloadIfDue();
      await schedule();
      return status();
    },
    removeRanking: () => remove().then(status),
  });
  on('alarm', ({ name }) => {
    if (name === ALARM) void recovered.then(downloadIfDue);
  });
  profile.onChange((change) => (change === 'forgotten' ? remove() : undefined));
  // A damaged pack is replaced by the bundled one, which lacks the ranking.
  packs.onChange(() => void updater.recover());
  const recovered = updater.recover();
  afterStartUp(schedule);
}

/** A browser stops a worker that has made no call to its API for 30 seconds. */
function keepAwake(job: Promise<unknown>): void {
  const heartbeat = setInterval(() => void browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
  void job.finally(() => clearInterval(heartbeat));
}
