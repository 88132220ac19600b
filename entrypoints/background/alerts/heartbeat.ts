import * as v from 'valibot';
import type { Webhook } from '../../../core/settings/webhook.ts';
import { logFault } from '../fault-log.ts';
import type { StoredValue } from '../storage/stored-value.ts';
import type { Posted } from './post-alert.ts';

/** The last heartbeat that the receiver answered. */
export const LAST_HEARTBEAT = v.object({ at: v.number(), setup: v.string() });

export interface HeartbeatParts {
  last: StoredValue<v.InferOutput<typeof LAST_HEARTBEAT>>;
  /** Null when no heartbeat may be sent. `setup` changes with the version and the policy. */
  receiver(): Promise<{ webhook: Webhook; setup: string } | null>;
  post(webhook: Webhook): Promise<Posted>;
  /** Has this function called again at that time, even in a stopped worker. Null takes that back. */
  wakeAt(when: number | null): Promise<void>;
}

export const DAY_MS = 86_400_000;
export const RETRY_MS = 900_000;

/**
 * Sends a heartbeat once a day, and at once when the version or the policy has changed. Heartbeats stay out of the
 * alerts' queue: an old one is worthless, and a receiver that chokes on them must still get its alerts.
 */
export async function beatIfDue({ last, receiver, post, wakeAt }: HeartbeatParts): Promise<void> {
  const found = await receiver();
  if (!found) return wakeAt(null);
  const { at, setup } = await last.read();
  const now = Date.now();
  // A heartbeat in the future means that the clock was put back.
  if (setup === found.setup && at <= now && now < at + DAY_MS) return wakeAt(at + DAY_MS);
  // Set first, in case the worker is stopped before the answer.
  await wakeAt(now + RETRY_MS);
  const posted = await post(found.webhook);
  if (posted.outcome !== 'delivered') logFault('sending a heartbeat')(posted.cause);
  if (posted.outcome === 'failed') return;
  await last.write({ at: now, setup: found.setup });
  await wakeAt(now + DAY_MS);
}
