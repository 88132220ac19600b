import * as v from 'valibot';
import { type Message, UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { settingChanges } from '../../../core/settings/change-choices.ts';
import { rangeFault, thresholdsFault } from '../../../core/settings/check-thresholds.ts';
import { type Choices, settingsInForce } from '../../../core/settings/choices.ts';
import { UNMANAGED } from '../../../core/settings/managed-policy.ts';
import { THRESHOLD_NAMES } from '../../../core/settings/thresholds.ts';
import { type Grant, isAnswer } from '../../../core/trust/grants.ts';
import { siteRulesOf } from '../../../core/trust/site-rules.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { EditableList } from '../../../protocol/profile-requests.ts';
import { backUp, type RestorePlan } from './backup-parts.ts';
import { addEntries, keptEntryFor, MAX_ENTRIES, partsOfEntry } from './edit-lists.ts';
import { CHOICES, GRANTS, STRINGS, type UserLists } from './formats.ts';
import type { Exclusions } from './history-formats.ts';
import type { ProfileState } from './profile-state.ts';
import { excludeSites } from './remove-entries.ts';

type Hosting = Pack['hosting'];
type Excluded = Pick<Exclusions, 'unlearned' | 'unprotected'>;

const LOCKED: Message[] = [{ key: 'backup_left_out_locked', values: [] }];

/** The profile's parts of a backup. The lists come first, since theirs is the write most likely to find storage full. */
export function backUpProfile(state: ProfileState, loadHosting: () => Promise<Hosting>): void {
  backUp('lists', {
    schema: v.object({ allowed: STRINGS, blocked: STRINGS, protected: STRINGS }),
    save: state.normal.userLists.require,
    plan: async (lists) => planLists(state, lists, await loadHosting()),
  });
  backUp('trust', {
    schema: GRANTS.schema,
    save: async () => (await state.normal.grants.require()).filter(isLastingTrust),
    plan: async (grants) => planTrust(state, grants.filter(isLastingTrust), await loadHosting()),
  });
  backUp<Excluded>('notLearned', {
    schema: v.object({ unlearned: STRINGS, unprotected: STRINGS }),
    save: () => state.exclusions.require().then(({ unlearned, unprotected }) => ({ unlearned, unprotected })),
    plan: (excluded) => planExclusions(state, excluded),
  });
  backUp('settings', {
    schema: CHOICES.schema,
    save: state.choices.require,
    plan: (choices) => planSettings(state, choices),
  });
}

function isLastingTrust({ source }: Grant): boolean {
  const { lasts, waives } = TRUST[source];
  return (lasts === 'taken-back' || lasts === 'history') && waives !== 'nothing';
}

/** Tells whether one of `entries` covers an entry. */
function coveredBy(entries: string[], blocks: boolean, hosting: Hosting): (entry: string) => boolean {
  const [exact, rules] = [new Set(entries), siteRulesOf(entries, blocks)];
  return (entry) => {
    if (exact.size === 0 || exact.has(entry)) return exact.has(entry);
    const parts = partsOfEntry(entry, hosting);
    return parts !== null && rules.match(parts) > 0;
  };
}

function without<Item>(items: Item[], unwanted: Item[]): Item[] {
  const unwantedSet = new Set(unwanted);
  return items.filter((item) => !unwantedSet.has(item));
}

async function planLists(state: ProfileState, saved: UserLists, hosting: Hosting): Promise<RestorePlan> {
  const now = await state.normal.userLists.require();
  const canonical = (list: EditableList): string[] => [
    ...new Set(saved[list].map((text) => keptEntryFor(list, text, hosting))),
  ];
  const blocked = canonical('blocked');
  const wanted = without(canonical('allowed'), [...now.allowed, ...blocked]);
  const isLocked = state.managed().preventOverride;
  const all: UserLists = {
    allowed: isLocked ? [] : wanted,
    blocked: without(blocked, now.blocked),
    protected: without(canonical('protected'), now.protected),
  };
  const names = Object.keys(all) as EditableList[];
  const full = names.find((list) => now[list].length + all[list].length > MAX_ENTRIES[list]);
  if (full) throw new UserError('profile_list_full', MAX_ENTRIES[full]);

  const trusted = state.normal.grants.all().filter(isLastingTrust);
  const nowBlocked = all.allowed.filter(coveredBy(now.blocked, true, hosting));
  const nowAllowed = all.blocked.filter(coveredBy([...now.allowed, ...trusted.map(({ key }) => key)], false, hosting));
  const agreed = { ...all, allowed: without(all.allowed, nowBlocked), blocked: without(all.blocked, nowAllowed) };
  return {
    additions: names.map((list) => ({ label: `options_list_${list}`, entries: agreed[list] })),
    nowBlocked,
    nowAllowed,
    leftOut: isLocked && wanted.length > 0 ? LOCKED : [],
    apply: async (overrule) => void (await addEntries(state, state.normal, overrule ? all : agreed, hosting)),
  };
}

async function planTrust(state: ProfileState, saved: Grant[], hosting: Hosting): Promise<RestorePlan> {
  const damaged = saved.findIndex(({ key }) => parseUrl(`https://${key}`, hosting) === null);
  if (damaged >= 0) throw new UserError('profile_backup_damaged', `trust.${damaged}.key`);
  const now = new Set((await state.normal.grants.require()).map(({ source, key }) => `${source} ${key}`));
  const all = saved.filter(({ source, key }) => !now.has(`${source} ${key}`));
  if (state.managed().preventOverride) return { leftOut: all.length > 0 ? LOCKED : [], apply: async () => {} };
  const isBlocked = coveredBy(state.normal.userLists.get().blocked, true, hosting);
  const contradicted = all.filter((grant) => isBlocked(grant.key) || (isAnswer(grant) && now.has(`left ${grant.key}`)));
  const agreed = without(all, contradicted);
  return {
    additions: [{ label: 'backup_trusted', entries: [...new Set(agreed.map(({ key }) => key))] }],
    nowBlocked: contradicted.map(({ key }) => key),
    apply: (overrule) => state.normal.grants.restore(overrule ? all : agreed),
  };
}

async function planExclusions(state: ProfileState, saved: Excluded): Promise<RestorePlan> {
  const now = await state.exclusions.require();
  const unlearned = without(saved.unlearned, now.unlearned);
  const unprotected = without(saved.unprotected, now.unprotected);
  const entries = [...new Set([...unlearned, ...unprotected])];
  return {
    additions: [{ label: 'backup_not_learned', entries }],
    apply: async () => void (entries.length > 0 && (await excludeSites(state, { unlearned, unprotected }))),
  };
}

async function planSettings(state: ProfileState, choices: Choices): Promise<RestorePlan> {
  const outOfRange = THRESHOLD_NAMES.find(
    (name) => name in choices.thresholds && rangeFault(name, choices.thresholds[name]),
  );
  if (outOfRange) throw new UserError('profile_backup_damaged', `settings.thresholds.${outOfRange}`);
  // The preset's values make room for the user's own, as they do after a release has retuned it. So a fault that is
  // left lies between two values of the file.
  const unmanaged = settingsInForce(choices, UNMANAGED);
  const fault = thresholdsFault({ ...unmanaged.settings.thresholds, ...choices.thresholds });
  if (fault) throw fault;
  const [now, next] = [await state.choices.require(), choices].map((each) => settingsInForce(each, state.managed()));
  return {
    settings: settingChanges(now, next),
    leftOut: settingChanges(next, unmanaged).length > 0 ? LOCKED : [],
    apply: () => state.choices.commit(() => choices),
  };
}
