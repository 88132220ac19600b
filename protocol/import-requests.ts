import type { ListProblem } from '../core/files/read-list.ts';
import type { MessageKey } from '../core/message-key.ts';
import type { EditableList } from './profile-requests.ts';

/** The largest list or ranking that a page can send. Check it before reading the file: a message holds only 64 MB. */
export const MAX_FILE_BYTES: number = 40 * 1024 * 1024;
/** A file with more entries than this becomes a block list of its own, which one step switches off or removes. */
export const MOST_BLOCKED_FROM_FILE = 1000;

/** Messages carry only JSON, so a file's bytes come in base64. */
export interface ListFile {
  list: EditableList;
  base64: string;
}

interface LeftOut {
  alreadyListed: number;
  /** The first 200 lines that give no entry. The others are imported all the same. */
  problems: ListProblem[];
  problemCount: number;
}

/** The entries that would be new, each in one group. Only the blocked list has `pages` or `trusted`. */
export interface ImportPreview extends LeftOut {
  /** The name of the file's format. Null for a plain list or table. */
  format: MessageKey | null;
  entries: string[];
  /** Single pages on trusted sites. */
  pages: string[];
  /** Trusted sites, or hosts of theirs, that would be blocked whole. */
  trusted: string[];
  /** How many would move here from the opposite list. */
  moved: number;
  /** The file is too large for the blocked list, and is for `addListFile`. Only its start has been read. */
  isListOfItsOwn: boolean;
}

export interface ImportReport extends LeftOut {
  added: number;
}

declare module './requests.ts' {
  interface Requests {
    /** Changes nothing. Refuses a file that could not be imported. */
    previewImport: (input: ListFile) => ImportPreview;
    /** Adds a file's entries to those already there. Those that the preview calls `trusted` need `withTrusted`. */
    importList: (input: ListFile & { withTrusted?: boolean }) => ImportReport;
  }
}
