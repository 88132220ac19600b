import { browser } from 'wxt/browser';
import type { BlacklistEntry } from '../../../core/trust/lists.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { dayOf, visitKey } from '../profile/days.ts';
import type { ProfileState } from '../profile/profile-state.ts';
import type { PackStore, Profile } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { urlWarnedOf } from '../warning-url.ts';
import { hasVisitAt, newestVisit } from './read-history.ts';

const HOUR_MS = 3_600_000;

/**
 * Drops the blocks from a stretch of history that was cleared. A blocked address may never have entered the history,
 * and browsers do not say which stretch went, so a block goes unless a visit from the hour after it is left.
 * Returns what to await before showing the blocks.
 */
export function forgetBlocksWithHistory(profile: Profile, state: ProfileState, packs: PackStore): () => Promise<void> {
  // Firefox for Android has no history API.
  if (IN_PRIVATE_WORKER || !browser.history) return async () => undefined;
  const { blocks } = state.normal;
  const inTurn = (task: () => Promise<void>): Promise<void> =>
    navigator.locks.request('forget-blocks', () => state.ready.then(task)).catch(logFault('forgetting blocks'));

  /** Only visits before `until` count, and none does for a block on one of `sites`. */
  async function forget(sites: ReadonlySet<string>, until: number): Promise<void> {
    const gone: BlacklistEntry[] = [];
    for (const entry of [...blocks.get().blacklist, ...blocks.get().recent]) {
      const { judgement, blockedAt } = entry;
      if (blockedAt > until) continue;
      const visit = await newestVisit(blockedAt, Math.min(blockedAt + HOUR_MS, until));
      if (!visit || sites.has(judgement.site)) gone.push(entry);
    }
    if (gone.length === 0) return;
    const times = new Set(gone.map(({ blockedAt }) => blockedAt));
    const goneSites = new Set(gone.map(({ judgement }) => judgement.site));
    const keys = new Set(gone.map(({ judgement, blockedAt }) => visitKey(dayOf(blockedAt), judgement.site)));
    const isKept = ({ blockedAt }: BlacklistEntry): boolean => !times.has(blockedAt);
    await blocks.note((current) => ({
      ...current,
      blacklist: current.blacklist.filter(isKept),
      recent: current.recent.filter(isKept),
      warned: current.warned.filter((key) => !keys.has(key)),
      doubted: current.doubted.filter((key) => !keys.has(key)),
    }));
    await state.normal.dropFromSession(({ site }) => goneSites.has(site));
  }

  let deleted: string[] | null = null;
  on('visitRemoved', ({ allHistory, urls = [] }) => {
    if (allHistory) return;
    // Firefox tells of each page by itself, so those that come while one is handled are taken together.
    const isWaiting = deleted !== null;
    deleted = (deleted ?? []).concat(urls);
    if (isWaiting) return;
    const until = Date.now();
    void inTurn(async () => {
      const batch = deleted ?? [];
      deleted = null;
      const { hosting } = await packs.load('lists');
      await forget(new Set(batch.flatMap((url) => parseUrl(urlWarnedOf(url) ?? url, hosting)?.site ?? [])), until);
    });
  });

  if (!import.meta.env.FIREFOX) return () => inTurn(async () => undefined);

  // Firefox sends no event when every cleared page has older visits too. So after each block we note the time of the
  // newest visit, the witness. When that visit is gone, the history around the block was cleared.
  let witnessedAt = Date.now();

  async function checkWitness(): Promise<void> {
    const { witness, recent } = blocks.get();
    const isLost = witness !== undefined && !(await hasVisitAt(witness));
    const witnessed = recent.findLast(({ blockedAt }) => blockedAt <= witnessedAt)?.blockedAt ?? 0;
    // Blocks made after the witness was noted are left alone: they may have come after the clearing.
    if (isLost) await forget(new Set(), Math.max(witness, witnessed));
    const newest = recent.at(-1)?.blockedAt ?? 0;
    if (!isLost && newest <= witnessedAt) return;
    const next = newest > witnessedAt ? (await newestVisit(0, Date.now()))?.lastVisitTime : undefined;
    witnessedAt = Math.max(witnessedAt, newest);
    await blocks.note((current) => ({ ...current, witness: next }));
  }

  profile.onChange((change) => (change === 'blacklist' ? void inTurn(checkWitness) : undefined));
  afterStartUp(() => inTurn(checkWitness));
  return () => inTurn(checkWitness);
}
