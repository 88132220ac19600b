import type { Inspection } from '../core/engine.ts';
import type { Judgement } from '../core/judgement.ts';

export type Protection =
  { state: 'on' } | { state: 'paused'; until: number } | { state: 'off'; cause: 'no-permission' | 'no-pack' | 'fault' };

/** How long "Continue anyway" lasts, and whether the user may choose `always` instead. */
export interface GoingOn {
  span: 'session' | 'private' | 'always';
  mayLast: boolean;
}

export interface WarningView {
  judgement: Judgement;
  mayGoOn: boolean;
  goingOn: GoingOn;
  supportContact: string | null;
}

/** Every request about a warning judges its URL afresh. */
declare module './requests.ts' {
  interface Requests {
    protection: (input: null) => Protection;
    /** Null when the tab shows no web page. On a warning page, the judgement of the blocked URL. */
    judgeTab: (input: { tabId: number }) => Judgement | null;
    inspectUrl: (input: { url: string; typed: boolean }) => Inspection;
    describeWarning: (input: { url: string }) => WarningView;
    /** Resolves once the host is let through. The tab then moves there, or back to the frame; after a form it stays. */
    goOn: (input: { url: string; always?: boolean }) => null;
    /** From the warning in a frame, which is opened in a tab of its own. */
    reviewFrame: (input: null) => null;
    /** Leaves the warning for good: to the frame's page, back in history, or to a new-tab page when there is none. */
    goBack: (input: { url: string }) => null;
    /** From Chromium's gate page, which loads only when the worker was bypassed. Gives the address to move to, or null when the worker moves the tab. */
    passGate: (input: { url: string }) => { next: string | null };
    /** From a content script: the user is about to follow a link, which wakes the worker and may skip Chromium's gate. */
    expectLink: (input: { url: string }) => null;
  }
}
