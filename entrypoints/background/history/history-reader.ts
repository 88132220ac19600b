import type { HistoryProgress } from '../../../protocol/profile-requests.ts';
import { logFault } from '../fault-log.ts';
import { dayOf, startOfDay } from '../profile/days.ts';
import { CHECKPOINT, type Checkpoint } from '../profile/history-formats.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import type { PackStore, Profile } from '../services.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { storedValue } from '../storage/stored-value.ts';
import { applyHistory, endSessions, findTypedSites, nameThresholds } from './apply-history.ts';
import { dayCounter, daysToRead } from './count-day.ts';
import { hasVisitAt, newestVisit } from './read-history.ts';
import { readUsageTable, writeUsageTable } from './usage-table.ts';

/** Reads the history once for each day, run of the browser and set of thresholds, in steps that outlive the worker. */
export interface HistoryReader {
  /** Starts or resumes a reading if one is due, as it is when the latest history has been cleared. */
  catchUp(): void;
  /** Stops any reading and runs `task` alone. If one was under way, or `task` says so, a new one starts. */
  startAgain(task: () => Promise<boolean>): Promise<void>;
  progress(): Promise<HistoryProgress>;
}

/** The work that a stopped worker may lose. */
const URLS_BETWEEN_SAVES = 5000;

/** `setAlarm` arranges the next call of `catchUp`: soon while there is work left, else tomorrow. */
export function createHistoryReader(
  profile: Profile,
  state: ProfileState,
  packs: PackStore,
  setAlarm: (isDone: boolean) => Promise<void>,
): HistoryReader {
  const workerStart = Date.now();
  const stored = storedValue(CHECKPOINT);
  /** Ahead of storage, and the only copy when that is full. */
  let latest: Checkpoint | null = null;
  /** How far the reading has come since it was last saved. */
  let shownDays = 0;
  let waitingTasks = 0;

  function currentBasis(): string {
    const { thresholds, layers, policy } = state.inForce().settings;
    const { since } = state.exclusions.get();
    return [dayOf(Date.now()), nameThresholds(thresholds), since, layers.history, policy].join(' ');
  }

  function freshCheckpoint(old: Checkpoint | null): Checkpoint {
    const browserStart = old?.browserStart ?? workerStart;
    return { browserStart, basis: currentBasis(), state: 'building', daysRead: 0, usage: '' };
  }

  async function currentCheckpoint(): Promise<Checkpoint> {
    const checkpoint = (IN_PRIVATE_WORKER ? null : latest) ?? (await stored.read());
    const holds = checkpoint?.basis === currentBasis() && !(await wasCleared(checkpoint));
    return holds ? checkpoint : freshCheckpoint(checkpoint);
  }

  /**
   * Browsers name only the pages that lost all their visits, and Firefox is otherwise silent. But clearing the last
   * hour or week, if it touches anything that was read, also takes the newest visit that was read.
   */
  async function wasCleared({ newestVisit: time }: Checkpoint): Promise<boolean> {
    return time !== undefined && !(await hasVisitAt(time));
  }

  async function save(checkpoint: Checkpoint): Promise<void> {
    latest = checkpoint;
    await stored.write(checkpoint).catch(logFault('reading the history'));
  }

  /** Resolves with false when it had to give way. */
  async function read(checkpoint: Checkpoint): Promise<boolean> {
    const today = dayOf(Date.now());
    const sessionStart = Math.max(checkpoint.browserStart, startOfDay(today));
    const { thresholds, layers } = state.inForce().settings;
    if (!layers.history) {
      await endSessions(state, sessionStart, new Map());
      return true;
    }
    // Mistaking the defaults for these would learn what the user removed, or days that ended on a warning.
    await Promise.all([state.exclusions.require(), state.normal.blocks.require()]);
    const mustGiveWay = (): boolean => waitingTasks > 0 || checkpoint.basis !== currentBasis();
    const countDay = await dayCounter(profile, state, packs);
    const usage = readUsageTable(checkpoint.usage);
    let unsavedUrls = 0;
    for (let daysRead = checkpoint.daysRead + 1; daysRead <= daysToRead(thresholds); daysRead++) {
      unsavedUrls += await countDay(usage, today + 1 - daysRead);
      if (mustGiveWay()) return false;
      shownDays = daysRead;
      if (unsavedUrls < URLS_BETWEEN_SAVES) continue;
      unsavedUrls = 0;
      await save({ ...checkpoint, daysRead, usage: writeUsageTable(usage) });
    }
    const reading = { usage, today, thresholds, sessionStart };
    await findTypedSites(reading);
    if (mustGiveWay()) return false;
    await applyHistory(state, reading);
    return true;
  }

  async function readIfDue(): Promise<void> {
    await state.ready;
    const due = await currentCheckpoint();
    if (due.state !== 'building' || waitingTasks > 0) return;
    const checkpoint = { ...due, newestVisit: due.newestVisit ?? (await timeOfNewestVisit()) };
    shownDays = checkpoint.daysRead;
    await Promise.all([save(checkpoint), setAlarm(false)]);
    const outcome = await read(checkpoint).then(
      (isWhole) => (isWhole ? 'done' : null),
      (error) => logFault('reading the history')(error) ?? ('failed' as const),
    );
    if (!outcome) return catchUp();
    await Promise.all([save({ ...checkpoint, state: outcome, daysRead: 0, usage: '' }), setAlarm(true)]);
    shownDays = 0;
  }

  function catchUp(): void {
    if (!IN_PRIVATE_WORKER) navigator.locks.request('history', readIfDue).catch(logFault('reading the history'));
  }

  async function startAgain(task: () => Promise<boolean>): Promise<void> {
    waitingTasks++;
    await navigator.locks.request('history', async () => {
      await state.ready;
      const checkpoint = await currentCheckpoint();
      const isDue = await task().catch(() => true);
      // What an unfinished reading has counted may be just what was deleted.
      if (isDue || checkpoint.state === 'building') await save(freshCheckpoint(checkpoint));
      shownDays = 0;
      waitingTasks--;
    });
    catchUp();
  }

  async function progress(): Promise<HistoryProgress> {
    const { thresholds, layers } = state.inForce().settings;
    const checkpoint = await currentCheckpoint();
    const learned = state.learned().local.size;
    if (!layers.history) return { state: 'off', fraction: 0, learned };
    if (checkpoint.state !== 'building')
      return { state: checkpoint.state, fraction: Number(checkpoint.state === 'done'), learned };
    catchUp();
    const fraction = Math.min(1, Math.max(checkpoint.daysRead, shownDays) / daysToRead(thresholds));
    return { state: 'building', fraction, learned };
  }

  return { catchUp, startAgain, progress };
}

/** Firefox for Android has no history API, which the reading itself then reports. */
function timeOfNewestVisit(): Promise<number | undefined> {
  return newestVisit(0, Date.now()).then(
    (visit) => visit?.lastVisitTime,
    () => undefined,
  );
}
