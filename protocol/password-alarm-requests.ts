import type { Account } from '../core/password-alarm/accounts.ts';
import type { Compared } from '../core/password-alarm/places.ts';

/** An account without its fingerprint, which no page is ever given. */
export interface AccountRow extends Pick<Account, 'id' | 'owner' | 'sharedWith'> {
  /** The start of the day when it was last used. */
  usedAt: number;
  isLikelyMistyped: boolean;
}

export interface SubmittedPassword {
  beginning: string;
  /** When the user submitted it. */
  at: number;
  /** A password that was submitted after this time, in this tab, was followed straight away by this one. */
  followsSince: number;
}

declare module './requests.ts' {
  interface Requests {
    /** From a page in which an entry begins. It also wakes the worker, which is then ready for `compareEntry`. */
    prepareForEntry: (input: null) => Compared | 'off';
    /** Gives whether to lock the document. */
    compareEntry: (input: { beginning: string; isMasked: boolean }) => boolean;
    /** From a locked document. Gives whether it stays locked; an attempt to type brings the question up again. */
    checkAlarm: (input: { isAttempt: boolean }) => boolean;
    /** From any https page. The worker keeps nothing unless the page is an owner's sign-in. */
    learnPassword: (input: SubmittedPassword) => null;
    viewAccounts: (input: null) => AccountRow[];
    removeAccount: (input: { id: string }) => null;
    /** Whether the popup should offer the alarm, or say that a policy has turned it on. True once for each. */
    takeAlarmOffer: (input: null) => boolean;
  }
}
