import * as v from 'valibot';
import type { EditableList } from '../../../protocol/profile-requests.ts';
import { memo } from '../memo.ts';
import { type Mirror, mirror } from '../storage/mirror.ts';
import type { StorageArea } from '../storage/storage-area.ts';
import { STRINGS, type UserLists } from './formats.ts';

/** Each list as one text with an entry to a line. The browser hands that over many times as fast as 20,000 strings. */
export type ListLines = Record<EditableList, string>;

/** The user's own lists. A verdict reads only `lines`, so that a start of the worker splits nothing. */
export interface UserListStore
  extends Pick<Mirror<UserLists>, 'load' | 'get' | 'require' | 'commit' | 'clear' | 'problem'> {
  lines(): ListLines;
}

const LONG_LIST = 500;

/** Version 1 kept an array. */
const LINES = v.union([
  v.string(),
  v.pipe(
    STRINGS,
    v.transform((entries) => entries.join('\n')),
  ),
]);

export function openUserLists(area: StorageArea, onChange: (before: ListLines) => Promise<void>): UserListStore {
  const schema = v.object({ allowed: LINES, blocked: LINES, protected: LINES });
  const fallback = { allowed: '', blocked: '', protected: '' };
  const stored = mirror<ListLines>({ key: 'profile.lists', version: 2, schema, fallback, area }, onChange);
  return {
    load: stored.load,
    clear: stored.clear,
    problem: stored.problem,
    lines: stored.get,
    get: memo(() => [stored.get()], split),
    require: () => stored.require().then(split),
    commit: (change) => stored.commit((lines) => joined(change(split(lines)))),
  };
}

/** Long lists that an earlier release stored would slow each start of the worker until their next edit. */
export async function storeAsLines(lists: UserListStore): Promise<void> {
  const { allowed, blocked } = await lists.require();
  if (allowed.length + blocked.length > LONG_LIST) await lists.commit((same) => same);
}

export function entriesIn(lines: string): string[] {
  return lines === '' ? [] : lines.split('\n');
}

function split(lines: ListLines): UserLists {
  return {
    allowed: entriesIn(lines.allowed),
    blocked: entriesIn(lines.blocked),
    protected: entriesIn(lines.protected),
  };
}

export function joined(lists: UserLists): ListLines {
  return {
    allowed: lists.allowed.join('\n'),
    blocked: lists.blocked.join('\n'),
    protected: lists.protected.join('\n'),
  };
}
