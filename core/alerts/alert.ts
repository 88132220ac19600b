import * as v from 'valibot';
import { addressIn, withSharedAddresses } from './shared-address.ts';

const TEXT = v.nullable(v.string());

/** Something that the organisation is told, as it waits in the queue. What does not apply is null or empty. */
export const ALERT = v.object({
  /** The same on every try, so that a receiver can drop a repeat. */
  id: v.string(),
  at: v.number(),
  event: v.picklist(['block', 'went-on', 'guard-asked', 'guard-answer', 'report']),
  choice: v.nullable(v.picklist(['trust', 'once', 'leave', 'mistake', 'phishing'])),
  logOnly: v.boolean(),
  address: TEXT,
  site: TEXT,
  verdict: TEXT,
  layer: TEXT,
  target: TEXT,
  tricks: v.array(v.string()),
  score: v.nullable(v.number()),
  reasons: v.array(v.string()),
  /** A user's report, in their words. */
  message: TEXT,
});

export type Alert = v.InferOutput<typeof ALERT>;
export type Stamp = Pick<Alert, 'id' | 'at' | 'logOnly'>;
export type AlertFacts = Omit<Alert, keyof Stamp>;

export const NO_VERDICT = {
  site: null,
  verdict: null,
  layer: null,
  target: null,
  tricks: [],
  score: null,
  reasons: [],
};

/** A report holds only what the user left in its text, so that what they deleted is not sent in another field. */
export function reportFacts(choice: 'mistake' | 'phishing', text: string): AlertFacts {
  return { event: 'report', choice, address: addressIn(text), ...NO_VERDICT, message: withSharedAddresses(text) };
}

/** The event, except that a password alarm is set apart from the other questions. */
export function kindOf({ event, layer }: Pick<Alert, 'event' | 'layer'>): Alert['event'] | 'password-alarm' {
  return event === 'guard-asked' && layer === 'password-alarm' ? layer : event;
}

/** The user did this. A page can cause the other alerts at will, so those must never crowd these out. */
export function isByUser(alert: Pick<Alert, 'event' | 'layer'>): boolean {
  return kindOf(alert) !== 'block' && kindOf(alert) !== 'guard-asked';
}
