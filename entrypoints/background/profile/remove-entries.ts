import { UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { type Grant, isAnswer } from '../../../core/trust/grants.ts';
import { siteRulesOf } from '../../../core/trust/site-rules.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { Removal } from '../../../protocol/profile-requests.ts';
import type { InputOf } from '../../../protocol/requests.ts';
import { addEntries, merge } from './edit-lists.ts';
import type { Exclusions } from './history-formats.ts';
import { withLines, withoutSites } from './learned-table.ts';
import type { ProfileState } from './profile-state.ts';

type Hosting = Pack['hosting'];
type Row = InputOf<'removeFromList'>;

const MAX_EXCLUDED = 10_000;

/** Resolves with all that went, which `undoRemoval` puts back. */
export async function removeEntry(state: ProfileState, row: Row, hosting: Hosting): Promise<Removal> {
  const { list, entry, source } = row;
  if (source === 'managed') throw new UserError('profile_entry_locked');
  const side = state.sideOf(false);
  const before = await state.learning.require().catch(() => state.learning.get());
  const removal: Removal = { list, entry, source, grants: [], blocks: [], learnedLines: [], reliedOn: [] };

  if (source === 'blacklist') {
    removal.blocks = side.blocks.get().blacklist.filter(({ judgement }) => judgement.scope === entry);
    await side.dropFromBlacklist(({ judgement }) => judgement.scope === entry);
  } else if (source === 'went-on' || source === 'vouched') {
    const isMeant = (grant: Grant): boolean => grant.key === entry && isAnswer(grant) === (source === 'vouched');
    removal.grants = side.grants.all().filter(isMeant);
    await side.grants.remove(isMeant);
    if (side === state.normal) await dropEarnedTrust(state, entry, hosting);
  } else if (source === 'history') {
    await excludeSites(state, { [exclusionOf(row)]: [entry] });
  } else if (list !== 'learned') {
    await state.normal.userLists.commit((lists) => ({ ...lists, [list]: merge(lists[list], [], [entry]) }));
    if (list === 'allowed') await dropEarnedTrust(state, entry, hosting);
  }

  const after = state.learning.get();
  removal.learnedLines = merge(before.table.split('\n'), [], after.table.split('\n'));
  removal.reliedOn = merge(before.reliedOn, [], after.reliedOn);
  return removal;
}

export async function undoRemoval(state: ProfileState, removal: Removal, hosting: Hosting): Promise<void> {
  const { list, entry, source, grants, blocks, learnedLines, reliedOn } = removal;
  const side = state.sideOf(false);
  if (source === 'user') await addEntries(state, state.normal, { [list]: [entry] }, hosting);
  if (source === 'history') {
    const kind = exclusionOf(removal);
    await state.exclusions.commit((all) => ({ ...all, [kind]: merge(all[kind], [], [entry]) }));
  }
  await side.grants.restore(grants);
  if (blocks.length > 0) {
    await side.blocks.commit((all) => ({
      ...all,
      blacklist: [...all.blacklist.filter(({ judgement }) => judgement.scope !== entry), ...blocks],
    }));
  }
  if (learnedLines.length + reliedOn.length > 0) {
    await state.learning.commit((learning) => ({
      ...withLines(learning, learnedLines),
      reliedOn: merge(learning.reliedOn, reliedOn).sort(),
    }));
  }
}

function exclusionOf({ list }: Row): 'unlearned' | 'unprotected' {
  return list === 'learned' ? 'unlearned' : 'unprotected';
}

/** Takes sites off the lists that come from the history, and keeps them off. */
export async function excludeSites(
  state: ProfileState,
  { unlearned = [], unprotected = [] }: Partial<Exclusions>,
): Promise<void> {
  await state.exclusions.commit((all) => ({
    ...all,
    unlearned: merge(all.unlearned, unlearned).slice(-MAX_EXCLUDED),
    unprotected: merge(all.unprotected, unprotected).slice(-MAX_EXCLUDED),
  }));
  const sites = new Set(unlearned);
  await state.learning.commit((learning) =>
    withoutSites({ ...learning, reliedOn: merge(learning.reliedOn, [], unprotected) }, sites),
  );
  await state.normal.dropFromSession(({ site }) => sites.has(site));
}

/** What a site earned on the user's word goes with that word. The next reading of the history scores it afresh. */
async function dropEarnedTrust(state: ProfileState, entry: string, hosting: Hosting): Promise<void> {
  const rules = siteRulesOf([entry]);
  const ownSite = parseUrl(`https://${entry}`, hosting)?.site;
  const sites = [...state.learned().visits.keys()].filter((site) => {
    const parts = parseUrl(`https://${site}`, hosting);
    return site === ownSite || (parts !== null && rules.match(parts) > 0);
  });
  if (sites.length > 0) await state.learning.commit((learning) => withoutSites(learning, new Set(sites)));
}
