import type { Judgement } from '../core/judgement.ts';
import type { AskKind } from '../core/page/fields/kinds.ts';
import type { GuardChoice } from '../core/trust/guard-answers.ts';

/** A `watched` frame would be locked but for log-only mode: it reports an attempt and stops nothing. */
export type Standing = 'open' | 'watched' | 'locked';

/** The background's message to a tab's armed frames, when their standing may have changed. */
export const RECHECK = 'recheck-guard';

export interface QuestionView {
  judgement: Judgement;
  kind: AskKind;
  /** The host of the page around it, when the doubted site is in a frame. */
  framedBy: string | null;
  /** The history shows no earlier visit to the site. */
  isFirstVisit: boolean;
  leftBefore: boolean;
  /** Whether the user may go on just this once, and whether for good. */
  mayGoOn: boolean;
  mayTrust: boolean;
  /** False in a private window, where the answer ends with private browsing. */
  lasting: boolean;
  supportContact: string | null;
}

/** The guard's page is `guard-question.html?<the question's id>`. */
declare module './requests.ts' {
  interface Requests {
    /** From an armed frame. With an `attempt`, a locked one also brings up the question. */
    checkFrame: (input: { attempt: AskKind | null }) => Standing;
    /** From an armed frame: arms whichever other frames of its tab are doubted. */
    armFrames: (input: null) => null;
    /** From a document whose loading the browser does not report: a `blob:` one, or a blank window. */
    announceDocument: (input: null) => null;
    describeQuestion: (input: { id: string }) => QuestionView;
    /**
     * Resolves once the answer is stored; the background then closes the page. Null closes it with no answer.
     * `toTarget` leaves for the imitated site.
     */
    answerQuestion: (input: { id: string; choice: GuardChoice | null; toTarget?: boolean }) => null;
  }
}
