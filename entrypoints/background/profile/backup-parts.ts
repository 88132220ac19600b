import type * as v from 'valibot';
import type { Message } from '../../../core/message.ts';
import type { RestorePreview } from '../../../protocol/profile-requests.ts';

/** What restoring one part would do. Nothing has changed until `apply` is called. */
export interface RestorePlan extends Partial<RestorePreview> {
  /** `overrule`: the backup wins where it contradicts the user's present lists. */
  apply(overrule: boolean): Promise<void>;
}

/** The choices that one feature keeps in a backup. */
export interface BackupPart<Data> {
  schema: v.GenericSchema<unknown, Data>;
  /** Rejects when storage cannot be read: a backup of the defaults would look whole. */
  save(): Promise<Data>;
  /** What the user chose but `data` does not hold, such as a key. */
  leftOut?(data: Data): Message[];
  /** Throws a `UserError` when `data` cannot be restored. */
  plan(data: Data): Promise<RestorePlan>;
}

/** By their keys in the file, in the order in which they are restored. */
export const BACKUP_PARTS: Map<string, BackupPart<unknown>> = new Map();

/** Each feature that keeps a choice of the user's calls this as it starts. */
export function backUp<Data>(name: string, part: BackupPart<Data>): void {
  BACKUP_PARTS.set(name, part);
}
