import { createEngine } from '../../../core/engine.ts';
import { readRankingInSteps, refuseIfPhishy } from '../../../core/files/read-ranking.ts';
import { unpack } from '../../../core/files/unpack.ts';
import { type Message, UserError } from '../../../core/message.ts';
import { addRanking } from '../../../core/pack/compile-pack.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import type { RankingStatus } from '../../../protocol/ranking-requests.ts';
import { logFault } from '../fault-log.ts';
import { inSlices, pauseBetweenSlices } from '../pack-store/in-slices.ts';
import type { PackStore } from '../services.ts';
import type { StoredValue } from '../storage/stored-value.ts';
import type { Ranking, RankingArchive, RankingState } from './ranking-store.ts';

type Progress = RankingStatus['progress'];
type Report = (fraction: number | null) => void;
export type Obtain = (signal: AbortSignal, report: Report) => Promise<Uint8Array>;

export interface UpdaterParts {
  packs: PackStore;
  state: StoredValue<RankingState>;
  archive: RankingArchive;
  /** Keeps the worker running until the job settles. */
  keepAwake(job: Promise<unknown>): void;
}

/** Changes the pack and the saved ranking together, one change at a time. */
export interface Updater {
  progress(): Progress;
  /** Resolves when the update has ended, well or badly. Throws at once while another is under way. */
  update(source: Ranking['source'], obtain: Obtain): Promise<void>;
  /** Tidies up after a worker that was stopped, and adds the saved ranking to a pack that lacks it. */
  recover(): Promise<void>;
  remove(): Promise<void>;
}

export function createUpdater({ packs, state, archive, keepAwake }: UpdaterParts): Updater {
  let stop = new AbortController();
  let progress: Progress = null;
  let isUpdating = false;

  const note = (change: Partial<RankingState>): Promise<unknown> => state.update((old) => ({ ...old, ...change }));

  const markOfPack = (): Promise<string> =>
    packs.load('lists').then(({ buildId, rankedCount, head }) => `${buildId} ${rankedCount} ${head.checksums.domains}`);

  function begin(step: NonNullable<Progress>['step']): Report {
    progress = { step, fraction: null };
    return (fraction) => {
      progress = { step, fraction };
    };
  }

  function run(job: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = stop;
    const done = navigator.locks.request('ranking', async () => {
      try {
        await job(signal);
      } catch (error) {
        const failure = signal.aborted ? null : reasonOf(error);
        await state
          .update((old) => ({ ...old, failure, phase: phaseAfterFailure(old.phase) }))
          .catch(logFault('updating the ranking'));
      }
    });
    keepAwake(done);
    return done;
  }

  async function compile({ domains }: Ranking, signal: AbortSignal): Promise<ArrayBuffer> {
    const report = begin('compiling');
    return inSlices(addRanking(await packs.bundled(), domains), signal, report);
  }

  /** Makes the pack agree with the saved ranking. */
  async function restore(signal: AbortSignal): Promise<void> {
    const saved = await archive.load();
    await packs.replace(saved && (await compile(saved, signal)));
    const packMark = await markOfPack();
    await state.update((old) => {
      const failure: Message | null = old.ranking && !saved ? { key: 'ranking_lost', values: [] } : old.failure;
      return { ...old, ranking: saved && summaryOf(saved), packMark, phase: 'idle', failure };
    });
  }

  async function update(source: Ranking['source'], obtain: Obtain, signal: AbortSignal): Promise<void> {
    const report = begin(source === 'download' ? 'downloading' : 'reading');
    await state.update((old) => ({ ...old, phase: old.phase === 'idle' ? 'preparing' : old.phase, failure: null }));
    const file = await obtain(signal, report);
    const domains = await domainsIn(file, await packs.bundled(), signal, begin('reading'));
    const ranking = { source, updatedAt: Date.now(), domains };
    const compiled = await compile(ranking, signal);
    await note({ phase: 'swapping' });
    try {
      await packs.replace(compiled);
      await archive.save(ranking);
    } catch (error) {
      await restore(signal).catch(logFault('updating the ranking'));
      throw error;
    }
    await note({ ranking: summaryOf(ranking), packMark: await markOfPack(), phase: 'idle' });
  }

  return {
    progress: () => progress,
    update(source, obtain) {
      if (isUpdating) throw new UserError('ranking_busy');
      isUpdating = true;
      begin(source === 'download' ? 'downloading' : 'reading');
      return run((signal) => update(source, obtain, signal)).finally(() => {
        isUpdating = false;
        progress = null;
      });
    },
    recover: () =>
      run(async (signal) => {
        const { phase, ranking, packMark, failure } = await state.read();
        const interrupted: Message = { key: 'ranking_interrupted', values: [] };
        if (phase !== 'idle') await note({ phase: phaseAfterFailure(phase), failure: failure ?? interrupted });
        if (phase === 'swapping' || (ranking && packMark !== (await markOfPack()))) await restore(signal);
      }).finally(() => {
        if (!isUpdating) progress = null;
      }),
    remove() {
      stop.abort();
      stop = new AbortController();
      return navigator.locks.request('ranking', async () => {
        const { ranking, phase } = await state.read();
        if (ranking || phase === 'swapping') {
          await note({ phase: 'swapping', ranking: null, monthly: false });
          await archive.clear();
          await packs.replace(null);
        } else {
          // Only a state that could not be read leaves anything here.
          await archive.clear().catch(logFault('updating the ranking'));
        }
        await state.clear();
      });
    },
  };
}

/** A file's domains, best first. Rejects with a `UserError` for one that is no ranking, or is a block list. */
export async function domainsIn(
  file: Uint8Array,
  pack: Pack,
  signal?: AbortSignal,
  report?: Report,
): Promise<string[]> {
  const text = await unpack(file, pauseBetweenSlices(signal, report));
  const domains = await inSlices(readRankingInSteps(text), signal, report);
  const engine = createEngine(pack);
  refuseIfPhishy(domains, (domain) => engine.judge(domain).verdict === 'block');
  return domains;
}

/** A swap that was cut short stays noted until the pack and the saved ranking agree again. */
function phaseAfterFailure(phase: RankingState['phase']): RankingState['phase'] {
  return phase === 'preparing' ? 'idle' : phase;
}

function summaryOf({ source, updatedAt, domains }: Ranking): RankingState['ranking'] {
  return { source, updatedAt, count: domains.length };
}

function reasonOf(error: unknown): Message {
  return error instanceof UserError ? error.reason : { key: 'ranking_failed', values: [String(error)] };
}
