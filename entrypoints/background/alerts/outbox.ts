import type { Alert } from '../../../core/alerts/alert.ts';
import {
  type AlertQueue,
  afterDelivery,
  afterFailure,
  dropping,
  FIRST_WAIT_MS,
  isDue,
  KEPT_MS,
  withAlert,
} from '../../../core/alerts/alert-queue.ts';
import { type Admission, admit, type RecentAlerts } from '../../../core/alerts/alert-rate.ts';
import type { Webhook } from '../../../core/settings/webhook.ts';
import { logFault } from '../fault-log.ts';
import type { StoredValue } from '../storage/stored-value.ts';
import type { Posted } from './post-alert.ts';

export interface OutboxParts {
  queue: StoredValue<AlertQueue>;
  recent: StoredValue<RecentAlerts>;
  /** Null when nothing may be sent. */
  webhook(): Promise<Webhook | null>;
  post(webhook: Webhook, alert: Alert, dropped: number): Promise<Posted>;
  /** Has `flush` called at that time, even in a stopped worker. Null takes that back. */
  wakeAt(when: number | null): Promise<void>;
}

export interface Outbox {
  /** Resolves once the alert is stored, and never waits for the receiver. */
  add(alert: Alert, subject: string): Promise<Admission['outcome']>;
  /** Sends what is due, one alert at a time. Never rejects. */
  flush(): Promise<void>;
  /** Like `flush`, without waiting out a back-off: the policy may name another receiver now. */
  flushNow(): Promise<void>;
  /** Drops what waits. The receiver hears how many that were. */
  forget(): Promise<void>;
}

/** Slack takes one message a second. */
const GAP_MS = 1000;

export function createOutbox({ queue, recent, webhook, post, wakeAt }: OutboxParts): Outbox {
  let gap = Promise.resolve();

  async function add(alert: Alert, subject: string): Promise<Admission['outcome']> {
    let outcome = 'admitted' as Admission['outcome'];
    await recent.update((before) => {
      const admission = admit(before, alert, subject);
      outcome = admission.outcome;
      return admission.recent;
    });
    if (outcome === 'too-many') await queue.update((now) => ({ ...now, dropped: now.dropped + 1 }));
    if (outcome !== 'admitted') return outcome;
    await queue.update((now) => withAlert(now, alert));
    void flush();
    return outcome;
  }

  async function sendAll(isForced: boolean): Promise<void> {
    while ((await queue.read()).alerts.length > 0) {
      await gap;
      // Asked before each alert, so that a withdrawn policy or consent stops the very next one.
      const receiver = await webhook();
      if (!receiver) {
        await queue.clear();
        break;
      }
      const waiting = await queue.update((now) => dropping(now, ({ at }) => Date.now() - at > KEPT_MS));
      if (!isForced && !isDue(waiting, Date.now())) return wakeAt(waiting.retryAt);
      const [alert] = waiting.alerts;
      const retryAt = alert && (await send(receiver, alert, waiting.dropped));
      if (retryAt) return wakeAt(retryAt);
    }
    await wakeAt(null);
  }

  /** Gives the time of the next try when this one failed. */
  async function send(receiver: Webhook, alert: Alert, dropped: number): Promise<number | null> {
    // In case the worker is stopped before the answer.
    await wakeAt(Date.now() + FIRST_WAIT_MS);
    const posted = await post(receiver, alert, dropped);
    gap = new Promise((resolve) => setTimeout(resolve, GAP_MS));
    if (posted.outcome !== 'delivered') logFault('sending an alert')(posted.cause);
    const { retryAt } = await queue.update((now) => {
      if (posted.outcome === 'failed') return afterFailure(now, Date.now(), posted.askedMs, Math.random());
      if (posted.outcome === 'refused') return dropping(now, ({ id }) => id === alert.id);
      return afterDelivery(now, alert, dropped);
    });
    return posted.outcome === 'failed' ? retryAt : null;
  }

  const run = (isForced: boolean): Promise<void> =>
    navigator.locks.request('alerts', () => sendAll(isForced)).catch(logFault('sending alerts'));
  const flush = (): Promise<void> => run(false);

  async function forget(): Promise<void> {
    await recent.clear();
    if ((await queue.read()).alerts.length > 0) await queue.update((now) => dropping(now, () => true));
  }

  return { add, flush, flushNow: () => run(true), forget };
}
