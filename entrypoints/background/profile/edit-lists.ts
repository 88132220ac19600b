import { readBlock, readEntry, readLink } from '../../../core/files/read-entry.ts';
import { UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { siteRulesOf } from '../../../core/trust/site-rules.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import type { EditableList } from '../../../protocol/profile-requests.ts';
import type { UserLists } from './formats.ts';
import type { ProfileState, Side } from './profile-state.ts';

type Hosting = Pack['hosting'];

export const MAX_ENTRIES: Record<EditableList, number> = { allowed: 20_000, blocked: 20_000, protected: 500 };

/** What `list` stores for the text that a person wrote. Throws a `UserError` that says why there is nothing. */
export function entryFor(
  list: EditableList,
  text: string,
  hosting: Hosting,
  isTrusted?: (parts: UrlParts) => boolean,
): string {
  if (list === 'blocked') return readBlock(text, hosting, isTrusted);
  return list === 'allowed' ? readLink(text, hosting, isTrusted) : protectedDomainOf(readEntry(text, hosting), hosting);
}

/**
 * Like `entryFor`, for a backup or a policy. It may name a site that has since been catalogued as a host of strangers:
 * a block on that holds, while trust stops at the service's own pages.
 */
export function keptEntryFor(list: EditableList, text: string, hosting: Hosting): string {
  try {
    return entryFor(list, text, hosting);
  } catch (error) {
    if (!(error instanceof UserError && error.reason.key === 'entry_whole_suffix')) throw error;
    const host = String(error.reason.values[0]);
    if (!parseUrl(`https://some-tenant.${host}`, hosting)?.hosting) throw error;
    return list === 'allowed' ? `www.${host}` : host;
  }
}

/** The first address that a canonical entry covers. A blocked path may end as a filter rule does. */
export function partsOfEntry(entry: string, hosting: Hosting): UrlParts | null {
  return parseUrl(`https://${entry.replace(/[*^]$/, '')}`, hosting);
}

/** Adds canonical entries in one write, and resolves with how many were new. */
export async function addEntries(
  state: ProfileState,
  side: Side,
  additions: Partial<UserLists>,
  hosting: Hosting,
): Promise<number> {
  if (additions.allowed?.length && state.managed().preventOverride) throw new UserError('profile_override_forbidden');
  let added = 0;
  await side.userLists.commit((lists) => {
    const next: UserLists = {
      allowed: merge(lists.allowed, additions.allowed, additions.blocked),
      blocked: merge(lists.blocked, additions.blocked, additions.allowed),
      protected: merge(lists.protected, additions.protected),
    };
    for (const list of Object.keys(next) as EditableList[]) {
      const most = MAX_ENTRIES[list];
      if (next[list].length > most) throw new UserError('profile_list_full', most);
      const before = new Set(lists[list]);
      added += next[list].filter((entry) => !before.has(entry)).length;
    }
    return next;
  });
  if (additions.blocked?.length) {
    const sides = side === state.normal ? [state.normal, state.private] : [side];
    await Promise.all(sides.map((one) => revokeGrants(one, additions.blocked ?? [], hosting)));
  }
  return added;
}

/** Blocking is the user's later word on a site whose warning they had passed, or that they had trusted. */
function revokeGrants(side: Side, blocked: string[], hosting: Hosting): Promise<void> {
  const rules = siteRulesOf(blocked, true);
  return side.grants.drop((grant) => {
    const parts = grant.source === 'left' ? null : parseUrl(`https://${grant.key}`, hosting);
    if (parts === null) return false;
    // Only the way past an earlier block of their own would hold against an entry for one page.
    const isOnHost = (entry: string): boolean => entry.startsWith(`${grant.key}/`);
    return rules.match(parts) > 0 || (grant.source === 'went-past-own-block' && blocked.some(isOnHost));
  });
}

export function merge(entries: string[], added: string[] = [], removed: string[] = []): string[] {
  const merged = new Set(entries);
  for (const entry of removed) merged.delete(entry);
  for (const entry of added) merged.add(entry);
  return [...merged];
}

/** The domain to protect for a canonical entry. Only a domain of its own has a name that others could imitate. */
function protectedDomainOf(entry: string, hosting: Hosting): string {
  const parts = parseUrl(`https://${entry}`, hosting);
  if (parts?.kind !== 'name') throw new UserError('profile_not_a_domain', entry);
  if (parts.hosting !== null) throw new UserError('profile_protected_tenant', entry);
  return parts.site;
}
