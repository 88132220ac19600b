import type { Judgement } from '../core/judgement.ts';
import type { Organisation } from '../core/settings/organisation.ts';

export type ReportKind = 'mistake' | 'phishing';

/** The most that the webhook takes, in UTF-16 units. */
export const LONGEST_REPORT = 4000;

/** What the administrator's policy means for the user. The webhook's address is a secret, and never handed to a page. */
export interface OrganisationView {
  /** A webhook gets the warnings and answers of windows that are not private. */
  isTold: boolean;
  /** There is a webhook, but Firefox's user has not agreed to send it anything. */
  needsConsent: boolean;
  logOnly: boolean;
  supportContact: string | null;
  organisation: Organisation | null;
}

/** The report page is `report.html#kind=…&draft=…`, so nothing is stored for it. */
declare module './requests.ts' {
  interface Requests {
    viewOrganisation: (input: null) => OrganisationView;
    /** The popup has allowed a blocked site, which is one more way of going on. */
    noteAllowed: (input: { judgement: Judgement; isPrivate: boolean }) => null;
    /** Resolves once the report is in the webhook's queue. Refused in a private window. */
    sendReport: (input: { kind: ReportKind; text: string }) => null;
  }
}
