import punycode from 'punycode/punycode.js';
import { readPasted } from '../../../core/files/read-pasted.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { type Grant, isAnswer } from '../../../core/trust/grants.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { EntrySource, ListName, ListPage, ListRow } from '../../../protocol/profile-requests.ts';
import type { InputOf } from '../../../protocol/requests.ts';
import { entriesCovering } from './add-entry.ts';
import type { ProfileState } from './profile-state.ts';

const MAX_PAGE = 500;

export function viewList(state: ProfileState, query: InputOf<'viewList'>, hosting: Pack['hosting']): ListPage {
  const { list, search, offset, limit } = query;
  const rows = rowsOf(state, list);
  const matching = search.trim() === '' ? rows : rows.filter(finderFor(query, rows, hosting));
  const start = Math.max(0, offset);
  return {
    rows: matching.slice(start, start + Math.min(limit, MAX_PAGE)),
    matching: matching.length,
    total: rows.length,
  };
}

/** Finds the entries that hold the text. A pasted link also finds the entries that cover it. */
function finderFor(
  { list, search }: InputOf<'viewList'>,
  rows: ListRow[],
  hosting: Pack['hosting'],
): (row: ListRow) => boolean {
  const text = search
    .trim()
    .toLowerCase()
    .replace(/^(https?:\/\/)?(www\.)?|\/$/g, '');
  const parts = parseUrl(readPasted(search) ?? search, hosting);
  const entries = rows.map(({ entry }) => entry);
  const covering = new Set(parts && entriesCovering(entries, parts, list === 'blocked'));
  return ({ entry }) => covering.has(entry) || spellingsOf(entry).some((spelling) => spelling.includes(text));
}

/** The user's own entries come first, and the newest of them at the top, where they look for what they just added. */
function rowsOf(state: ProfileState, list: ListName): ListRow[] {
  const { local, reliedOn } = state.learned();
  const fromHistory = (site: string): ListRow => ({ ...row(site, 'history'), score: local.get(site) ?? null });
  if (list === 'learned') {
    return [...local].sort(([, score], [, other]) => score - other).map(([site]) => fromHistory(site));
  }
  const side = state.sideOf(false);
  const gathered = {
    allowed: () => side.grants.all().flatMap(rowsOfGrant).reverse(),
    blocked: () =>
      side.blocks
        .get()
        .blacklist.map((block) => ({ ...row(block.judgement.scope, 'blacklist'), block }))
        .reverse(),
    protected: () => reliedOn.map(fromHistory),
  };
  return [
    ...state.normal.userLists
      .get()
      [list].map((entry) => row(entry, 'user'))
      .reverse(),
    ...state.managedLists()[list].map((entry) => row(entry, 'managed')),
    ...gathered[list](),
  ];
}

function rowsOfGrant(grant: Grant): ListRow[] {
  const { waives, lasts } = TRUST[grant.source];
  return waives === 'nothing' ? [] : [{ ...row(grant.key, isAnswer(grant) ? 'vouched' : 'went-on'), lasts }];
}

function row(entry: string, source: EntrySource): ListRow {
  return { entry, source, locked: source === 'managed', score: null, block: null };
}

function spellingsOf(entry: string): string[] {
  const lowerCase = entry.toLowerCase();
  try {
    return lowerCase.includes('xn--') ? [lowerCase, punycode.toUnicode(lowerCase)] : [lowerCase];
  } catch {
    return [lowerCase];
  }
}
