import { UserError } from '../../../core/message.ts';
import type { CommunityServer } from '../../../core/settings/community-server.ts';
import type { ManagedPolicy } from '../../../core/settings/managed-policy.ts';
import { sharedPart } from '../../../core/trust/community/member-list.ts';
import type { CommunityStatus } from '../../../protocol/community-requests.ts';
import type { Orderer } from '../consent.ts';
import type { Profile } from '../services.ts';
import type { StoredValue } from '../storage/stored-value.ts';
import type { Client } from './client.ts';
import {
  afterFailure,
  isDue,
  MAX_DEPARTURE_FAILURES,
  type Member,
  type Membership,
  moveTo,
  nextDueAt,
  type Seat,
  SYNC_INTERVAL_MS,
} from './membership.ts';

export interface CommunityParts {
  profile: Pick<Profile, 'ready' | 'lists' | 'relaxedList' | 'setCommunityList'>;
  stored: StoredValue<Membership>;
  client: Client;
  /** The real policy and never a stand-in for a slow one, which would read as an order to leave. */
  policy(): Promise<ManagedPolicy>;
  maySend(orderedBy: Orderer): Promise<boolean>;
  /** Asks for `catchUp` to be called then, or never. */
  wakeAt(time: number | null): Promise<void>;
}

export interface Community {
  status(): Promise<CommunityStatus>;
  preview(): Promise<Record<string, number>>;
  /** Follows the policy, and makes the calls that are due. Costs no write and no request when nothing is. */
  catchUp(): Promise<void>;
  syncNow(): Promise<void>;
  join(server: CommunityServer): Promise<void>;
  leave(): Promise<void>;
  /** Gives up the membership without a request. The next `catchUp` tells the server. */
  forget(): Promise<void>;
}

export function createCommunity({ profile, stored, client, policy, maySend, wakeAt }: CommunityParts): Community {
  // Calls take turns, so that an upload never overtakes the deletion that follows it.

  async function preview(): Promise<Record<string, number>> {
    await profile.ready;
    return sharedPart(profile.relaxedList());
  }

  async function hasConsent(): Promise<boolean> {
    return maySend((await policy()).community ? 'administrator' : 'user');
  }

  async function dropList(): Promise<void> {
    await profile.ready;
    if (profile.lists(false).community.size > 0) await profile.setCommunityList(new Map());
  }

  async function followPolicy(): Promise<Membership> {
    const managed = await policy();
    const follow = (state: Membership): Membership => moveTo(state, locks(managed) ? managed.community : state.chosen);
    const state = await stored.read();
    return follow(state) === state ? state : stored.update(follow);
  }

  async function sync(due: Member): Promise<void> {
    let member = due;
    const isCurrent = (state: Membership): boolean => state.member?.id === member.id;
    let outcome: Member;
    try {
      // Nothing from history goes to an address until it has answered as a community server.
      if (!member.lastSync) await client.download(member.server);
      const domains = await preview();
      if (!(await hasConsent())) return;
      member = { ...member, shared: Object.keys(domains) };
      await client.upload(member.server, member.id, domains);
      const { members, scores } = await client.download(member.server);
      if (isCurrent(await stored.read())) await profile.setCommunityList(scores);
      const lastSync = { at: Date.now(), sent: Object.keys(domains).length, members };
      outcome = { ...member, lastSync, dueAt: lastSync.at + SYNC_INTERVAL_MS, failures: 0, error: null };
    } catch (error) {
      const { reason } = error instanceof UserError ? error : new UserError('request_failed', String(error));
      outcome = { ...afterFailure(member, Date.now()), error: reason };
    }
    await stored.update((state) => (isCurrent(state) ? { ...state, member: outcome } : state));
  }

  async function depart(seat: Seat): Promise<void> {
    const retries = await client.remove(seat.server, seat.id).then(
      () => [],
      () => (seat.failures < MAX_DEPARTURE_FAILURES ? [afterFailure(seat, Date.now())] : []),
    );
    await stored.update((state) => ({
      ...state,
      departures: state.departures.flatMap((departure) => (departure.id === seat.id ? retries : [departure])),
    }));
  }

  /** A policy joins a new install before its history is read. That empty list is not left standing for a week. */
  async function hasFirstList({ lastSync, failures }: Member): Promise<boolean> {
    return lastSync?.sent === 0 && failures === 0 && Object.keys(await preview()).length > 0;
  }

  /** A site that has left the list, as when its history was cleared, leaves this record now and the server next. */
  async function withdrawSites(state: Membership): Promise<Membership> {
    const { member } = state;
    if (!member || (!member.shared && !member.lastSync?.sent)) return state;
    const domains = await preview();
    const shared = member.shared?.filter((site) => Object.hasOwn(domains, site)) ?? [];
    if (shared.length === member.shared?.length) return state;
    return stored.update((now) => ({ ...now, member: now.member && { ...now.member, shared, dueAt: 0 } }));
  }

  async function settle(force: boolean): Promise<void> {
    const { member, departures } = await withdrawSites(await followPolicy());
    if (!member?.lastSync && !stored.problem()) await dropList();
    const isActive = member !== null && (await hasConsent());
    if (isActive && (force || isDue(member, Date.now()) || (await hasFirstList(member)))) await sync(member);
    // A deletion tells nothing of browsing, and whoever withdrew their consent wants it most.
    for (const seat of departures) if (force || isDue(seat, Date.now())) await depart(seat);
    const state = await stored.read();
    await wakeAt(nextDueAt(isActive ? state : { ...state, member: null }));
  }

  async function refuseWhenLocked(): Promise<void> {
    if (locks(await policy())) throw new UserError('community_locked');
  }

  async function forget(): Promise<void> {
    const { chosen, member } = await stored.require();
    if (chosen || member) await stored.update((state) => moveTo({ ...state, chosen: null }, null));
  }

  const syncNow = (): Promise<void> => navigator.locks.request('community', () => settle(true));

  return {
    preview,
    forget,
    syncNow,
    catchUp: () => navigator.locks.request('community', () => settle(false)),
    async join(server) {
      await refuseWhenLocked();
      if (!(await hasConsent())) throw new UserError('options_no_consent');
      // A wrong address or token is refused before anything is stored.
      await client.download(server);
      await stored.update((state) => ({ ...state, chosen: server }));
      await syncNow();
    },
    async leave() {
      await refuseWhenLocked();
      await forget();
      await dropList();
      await syncNow();
    },
    async status() {
      const [{ member, departures }, managed] = await Promise.all([stored.read(), policy(), profile.ready]);
      const halt = member && !(await hasConsent()) ? new UserError('community_no_consent').reason : null;
      return {
        server: member?.server.url ?? managed.community?.url ?? null,
        locked: locks(managed),
        syncedAt: member?.lastSync?.at ?? null,
        nextSyncAt: member && !halt ? Math.max(member.dueAt, Date.now()) : null,
        error: stored.problem() ?? halt ?? member?.error ?? null,
        members: member?.lastSync?.members ?? 0,
        domains: [...profile.lists(false).community].sort(([, a], [, b]) => a - b).map(([domain]) => domain),
        leaving: departures.map(({ server }) => server.url),
      };
    },
  };
}

/** A server of the user's own could whitelist anything, so `preventOverride` rules that out too. */
function locks({ community, preventOverride }: ManagedPolicy): boolean {
  return community !== null || preventOverride;
}
