import * as v from 'valibot';
import { type Alert, isByUser, kindOf } from './alert.ts';

/** The alerts of the last hour. `subject` is what makes two of them the same. */
export const RECENT_ALERTS = v.array(v.object({ event: v.string(), subject: v.string(), at: v.number() }));
export type RecentAlerts = v.InferOutput<typeof RECENT_ALERTS>;

/** For each event by itself, so that a flood of one cannot silence another. */
export const MOST_AN_HOUR = 60;
export const REPEAT_MS = 600_000;
const HOUR_MS = 3_600_000;

export interface Admission {
  outcome: 'admitted' | 'repeat' | 'too-many';
  recent: RecentAlerts;
}

/** A reload, a frame, or in log-only mode each page of a site, is the same block again. A user's choice never is. */
export function admit(before: RecentAlerts, alert: Alert, subject: string): Admission {
  const { at } = alert;
  const event = kindOf(alert);
  const recent = before.filter((earlier) => earlier.at <= at && at - earlier.at < HOUR_MS);
  const alike = recent.filter((earlier) => earlier.event === event);
  const isRepeat = alike.some((earlier) => earlier.subject === subject && at - earlier.at < REPEAT_MS);
  if (isRepeat && !isByUser(alert)) return { outcome: 'repeat', recent };
  if (alike.length >= MOST_AN_HOUR) return { outcome: 'too-many', recent };
  return { outcome: 'admitted', recent: [...recent, { event, subject, at }] };
}
