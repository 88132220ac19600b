import type { Message } from '../../../core/message.ts';
import type { MessageKey } from '../../../core/message-key.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { parseRange } from '../../../core/trust/address-range.ts';
import { siteRulesOf, withoutWww } from '../../../core/trust/site-rules.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import type { Addition, EditableList } from '../../../protocol/profile-requests.ts';
import { addEntries, partsOfEntry } from './edit-lists.ts';
import type { ProfileState, Side } from './profile-state.ts';

type Hosting = Pack['hosting'];

const MOST_NAMED = 3;

/** Adds one canonical entry, and says what that did and what still stands against it. */
export async function addEntry(
  state: ProfileState,
  side: Side,
  { list, entry }: { list: EditableList; entry: string },
  hosting: Hosting,
): Promise<Addition> {
  const before = side.userLists.get();
  const grantsBefore = side.grants.all().length;
  const isNew = (await addEntries(state, side, { [list]: [entry] }, hosting)) > 0;
  if (list === 'protected') return { entry, isNew, notes: [], exceptions: [] };

  const blocks = list === 'blocked';
  const opposite = blocks ? 'allowed' : 'blocked';
  const parts = partsOfEntry(entry, hosting);
  const managed = state.managedLists()[opposite];
  const [wider] = isNew && parts ? entriesCovering(before[list], parts, blocks) : [];
  const notes = [
    before[opposite].includes(entry) && message(blocks ? 'list_added_unallowed' : 'list_added_unblocked'),
    side.grants.all().length < grantsBefore && message('list_added_revoked'),
    wider && parts && isWithin(wider, blocks, hosting)(entry) && message('list_added_covered', wider),
  ].filter((note) => typeof note === 'object' && note !== null);

  if (parts && entriesCovering(managed, parts, !blocks).length > 0)
    return { entry, isNew, notes, exceptions: [message('profile_site_managed', entry)] };
  const own = new Set([...side.userLists.get()[opposite], ...state.normal.userLists.get()[opposite]]);
  own.delete(entry);
  const narrower = [...managed, ...own].filter(isWithin(entry, blocks, hosting));
  const exceptions = narrower
    .slice(0, MOST_NAMED)
    .map((other) => message(blocks ? 'list_added_still_allowed' : 'list_added_still_blocked', other));
  if (narrower.length > MOST_NAMED)
    exceptions.push(message('options_list_more_problems', narrower.length - MOST_NAMED));
  return { entry, isNew, notes, exceptions };
}

function message(key: MessageKey, ...values: Message['values']): Message {
  return { key, values };
}

/** The entries that cover an address. Most are passed over by their text, since a list may hold 20,000. */
export function entriesCovering(entries: readonly string[], parts: UrlParts, blocks: boolean): string[] {
  return entries.filter(
    (entry) =>
      (parts.kind !== 'name' || parts.host.endsWith(hostOf(entry))) && siteRulesOf([entry], blocks).match(parts) > 0,
  );
}

/** Tells whether another entry lies inside `entry`, as `shop.example.com/cart` lies inside `example.com`. */
function isWithin(entry: string, blocks: boolean, hosting: Hosting): (other: string) => boolean {
  const [rules, range, host] = [siteRulesOf([entry], blocks), parseRange(entry), hostOf(entry)];
  return (other) => {
    // A range starts with the same address as the narrower ranges at its beginning.
    if (range ? (parseRange(other)?.hostBits ?? 0) > range.hostBits : !other.includes(host)) return false;
    const parts = partsOfEntry(other, hosting);
    return parts !== null && rules.match(parts) > 0;
  };
}

function hostOf(entry: string): string {
  return withoutWww(entry.split('/', 1)[0]);
}
