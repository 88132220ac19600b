import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { type Message, UserError } from '../../../core/message.ts';
import { WHITELISTED_RANKS } from '../../../core/pack/compile-pack.ts';
import type { RankingStatus } from '../../../protocol/ranking-requests.ts';
import { download, keepAwake } from '../download.ts';
import { on } from '../events.ts';
import { backUp } from '../profile/backup-parts.ts';
import { fileBytesOf } from '../profile/import-list.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { createRankingArchive, createRankingState } from './ranking-store.ts';
import { createUpdater, domainsIn, type Obtain } from './updater.ts';

const ALARM = 'ranking';
const DAY_MINUTES = 24 * 60;
const MONTH_MS = 30 * DAY_MINUTES * 60_000;
const TRANCO = new URL('https://tranco-list.eu/top-1m.csv.zip');
const SAVED = v.object({ source: v.nullable(v.picklist(['download', 'file'])), monthly: v.boolean() });
const RANKING_LEFT_OUT: Message = { key: 'backup_left_out_ranking', values: [] };
const PREVIEWED_DOMAINS = 200;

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

  backUp('ranking', {
    schema: SAVED,
    save: () => state.require().then(({ ranking, monthly }) => ({ source: ranking?.source ?? null, monthly })),
    leftOut: ({ source }) => (source === 'file' ? [RANKING_LEFT_OUT] : []),
    async plan({ source, monthly }) {
      const now = await state.require();
      const [downloads, repeats] = [source === 'download' && !now.ranking, monthly && !now.monthly];
      const isLeftOut = !now.ranking && source === 'file';
      if (IN_PRIVATE_WORKER)
        return { leftOut: isLeftOut || downloads || repeats ? [RANKING_LEFT_OUT] : [], apply: async () => {} };
      return {
        changes: downloads || repeats ? [{ key: 'backup_downloads_ranking', values: [TRANCO.host] }] : [],
        leftOut: isLeftOut ? [RANKING_LEFT_OUT] : [],
        async apply() {
          if (downloads && !updater.progress()) void updater.update('download', downloadTranco);
          if (repeats) await state.update((old) => ({ ...old, monthly })).then(schedule);
        },
      };
    },
  });

  // Chromium's private worker shares the state but has an empty IndexedDB of its own, so it must not act on either.
  if (IN_PRIVATE_WORKER) {
    const refuse = (): never => {
      throw new UserError('ranking_private');
    };
    servePages({
      rankingStatus: status,
      downloadRanking: refuse,
      previewRanking: refuse,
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
    async previewRanking({ base64 }) {
      const bundled = await packs.bundled();
      const domains = await domainsIn(await fileBytesOf(base64), bundled);
      const added = domains.slice(0, WHITELISTED_RANKS).filter((domain) => !bundled.whitelist.has(domain));
      return { addedCount: added.length, firstAdded: added.slice(0, PREVIEWED_DOMAINS) };
    },
    async importRanking({ base64 }) {
      await profile.ready;
      // A file of the user's own could whitelist anything.
      if (profile.managed().preventOverride) throw new UserError('ranking_locked');
      void updater.update('file', () => fileBytesOf(base64));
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

const downloadTranco: Obtain = async (signal, report) => (await download(TRANCO, { signal, report })).bytes;
