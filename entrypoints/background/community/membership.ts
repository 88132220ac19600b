import * as v from 'valibot';
import type { CommunityServer } from '../../../core/settings/community-server.ts';
import type { StoredFormat } from '../storage/stored-value.ts';
import { MESSAGE } from '../storage/stored-value.ts';

const SERVER = v.object({ url: v.string(), token: v.string() });

/** A random id at one server, and when to call on that server next. */
const SEAT = v.object({ server: SERVER, id: v.string(), dueAt: v.number(), failures: v.number() });

const MEMBER = v.object({
  ...SEAT.entries,
  error: v.nullable(MESSAGE),
  /** The sites that were last uploaded. Releases before 1.2 did not keep them. */
  shared: v.optional(v.array(v.string())),
  lastSync: v.nullable(v.object({ at: v.number(), sent: v.number(), members: v.number() })),
});

const MEMBERSHIP = v.object({
  /** The user's own choice. It outlasts a policy that overrules it. */
  chosen: v.nullable(SERVER),
  member: v.nullable(MEMBER),
  /** Members that are still to be deleted. */
  departures: v.array(SEAT),
});

export type Seat = v.InferOutput<typeof SEAT>;
export type Member = v.InferOutput<typeof MEMBER>;
export type Membership = v.InferOutput<typeof MEMBERSHIP>;

export const MEMBERSHIP_FORMAT: StoredFormat<Membership> = {
  key: 'community-membership',
  version: 1,
  schema: MEMBERSHIP,
  fallback: { chosen: null, member: null, departures: [] },
};

/** Makes this browser a member of `server` alone, or of none. Gives `state` itself when that is so already. */
export function moveTo(state: Membership, server: CommunityServer | null): Membership {
  const { member } = state;
  if (member && member.server.url === server?.url) {
    return member.server.token === server.token ? state : { ...state, member: { ...member, server, dueAt: 0 } };
  }
  if (!member && !server) return state;
  const left = member ? [{ server: member.server, id: member.id, dueAt: 0, failures: 0 }] : [];
  // Taking back an id that the server still holds keeps one person from counting twice.
  const held = state.departures.find((departure) => departure.server.url === server?.url);
  return {
    ...state,
    member: server && {
      server,
      id: held?.id ?? crypto.randomUUID(),
      dueAt: 0,
      failures: 0,
      error: null,
      lastSync: null,
    },
    departures: [...state.departures.filter((departure) => departure !== held), ...left],
  };
}

const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

export const SYNC_INTERVAL_MS = 7 * DAY_MS;

/** Takes more than 90 days to reach, by when the server has expired the member by itself. */
export const MAX_DEPARTURE_FAILURES = 140;

/** Waits about a minute, then twice as long each time, up to a day. Chance keeps an office from retrying as one. */
export function afterFailure<Due extends Seat>(seat: Due, now: number): Due {
  const wait = Math.min(MINUTE_MS * 2 ** seat.failures, DAY_MS) * (1 + Math.random() / 4);
  return { ...seat, failures: seat.failures + 1, dueAt: now + Math.round(wait) };
}

/** A time further off than any that we set means that the clock was put back. */
export function isDue({ dueAt }: Seat, now: number): boolean {
  return dueAt <= now || dueAt > now + SYNC_INTERVAL_MS + DAY_MS;
}

export function nextDueAt({ member, departures }: Membership): number | null {
  const seats = member ? [member, ...departures] : departures;
  return seats.length > 0 ? Math.min(...seats.map(({ dueAt }) => dueAt)) : null;
}
