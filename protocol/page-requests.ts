import type { PageFacts, PageField } from '../core/page/facts.ts';

/** What the injected reader offers the background, in the isolated world. */
export interface PageReader {
  /** Reads the page and reports it, even if nothing has changed. Only the first call passes over a mere article. */
  restart(): void;
  /** Counts the fields of a frame as the page's own. */
  adopt(fields: PageField[]): void;
  /** Empties the clipboard, if the page has written to it. */
  clearCopy(): Promise<void>;
}

/** The event by which the script in the page's own world asks the reader about a copy. Its `detail` is the text. */
export const SCRIPTED_COPY = 'phishmatch-copy';

export interface PageAnswer {
  /** No more reports are wanted. */
  isOver: boolean;
  /** The reader is to let a hidden copy through, as the user or their administrator has chosen. */
  mayCopy?: boolean;
}

declare global {
  var phishMatchReader: PageReader | undefined;
}

declare module './requests.ts' {
  interface Requests {
    /** From the content script: the user has entered something in a field for a secret. */
    noteSecret: (input: null) => null;
    /** From the content script, whenever the facts have changed. */
    reportPage: (input: { facts: PageFacts }) => PageAnswer;
  }
}
