import type { Message } from '../core/message.ts';

/** The list that is offered in one click. Nothing is fetched until then. */
export const SUGGESTED_LIST = {
  name: 'phishing-filter',
  url: 'https://malware-filter.gitlab.io/malware-filter/phishing-filter.txt',
  homepage: 'https://gitlab.com/malware-filter/phishing-filter',
  licence: 'CC BY-SA 4.0',
} as const;

export interface SubscriptionView {
  id: number;
  /** Hostile text. */
  name: string;
  /** Null for a list from a file. */
  url: string | null;
  /** The administrator's, which the user cannot switch off or remove. */
  isManaged: boolean;
  isOn: boolean;
  isUpdating: boolean;
  count: number;
  /** Lines that give no entry, or that would block a well-known site whole. */
  skipped: number;
  /** When it was last known to be up to date; 0 until the first download. */
  freshAt: number;
  /** Why the last update failed. The entries from before it still block. */
  error: Message | null;
}

/** A site on which the user entered a secret, and which a list has since reported. */
export interface Exposure {
  site: string;
  list: string;
  /** The start of the day on which the secret was entered. */
  enteredOn: number;
}

/** A download goes on after its request is answered: ask `viewSubscriptions` until nothing `isUpdating`. */
declare module './requests.ts' {
  interface Requests {
    viewSubscriptions: (input: null) => SubscriptionView[];
    /** For an address that is subscribed to already, switches that list on. */
    subscribe: (input: { url: string }) => null;
    /** Resolves once the file's entries block. It replaces an earlier file of that name. */
    addListFile: (input: { name: string; base64: string }) => { name: string; count: number; skipped: number };
    updateSubscription: (input: { id: number }) => null;
    switchSubscription: (input: { id: number; isOn: boolean }) => null;
    removeSubscription: (input: { id: number }) => null;
    viewExposures: (input: null) => Exposure[];
    dismissExposure: (input: { site: string }) => null;
  }
}
