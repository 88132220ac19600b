import { type Message, UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import type { ManagedPolicy } from '../../../core/settings/managed-policy.ts';
import { listAddressOf } from '../../../core/subscriptions/update-rules.ts';
import type { EditableList } from '../../../protocol/profile-requests.ts';
import { keptEntryFor } from './edit-lists.ts';
import type { UserLists } from './formats.ts';

export interface ManagedLists extends UserLists {
  /** Why entries were left out. */
  problems: Message[];
}

/** The administrator's lists in canonical form. One bad entry does not spoil the rest. */
export function managedListsOf(policy: ManagedPolicy, hosting: Pack['hosting']): ManagedLists {
  const problems: Message[] = [];

  function noteProblem(read: () => unknown): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.reason);
    }
  }

  const readAll = (list: EditableList, texts: string[]): string[] => {
    const entries = new Set<string>();
    for (const text of texts) noteProblem(() => entries.add(keptEntryFor(list, text, hosting)));
    return [...entries];
  };

  for (const address of policy.blockLists) noteProblem(() => listAddressOf(address));
  return {
    allowed: readAll('allowed', policy.allowedSites),
    blocked: readAll('blocked', policy.blockedSites),
    protected: readAll('protected', policy.protectedDomains),
    problems,
  };
}
