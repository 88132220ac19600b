import { readEntry } from '../../../core/files/read-entry.ts';
import { readPasted } from '../../../core/files/read-pasted.ts';
import { writeList } from '../../../core/files/write-list.ts';
import { UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { changeChoices } from '../../../core/settings/change-choices.ts';
import { DEFAULT_CHOICES } from '../../../core/settings/choices.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { SettingsView, SiteChoice } from '../../../protocol/profile-requests.ts';
import type { InputOf } from '../../../protocol/requests.ts';
import { servePages } from '../serve-requests.ts';
import type { PackStore, Profile } from '../services.ts';
import { addEntry } from './add-entry.ts';
import { backUpProfile } from './back-up-profile.ts';
import { previewRestore, restoreBackup, writeBackup } from './backup.ts';
import { entryFor } from './edit-lists.ts';
import { forgetEverything } from './forget.ts';
import { fileBytesOf, serveListImport, trustedSites } from './import-list.ts';
import { pause } from './pause.ts';
import type { ProfileState } from './profile-state.ts';
import { removeEntry, undoRemoval } from './remove-entries.ts';
import { viewList } from './view-lists.ts';

/** `followHistory` drops the blocks whose history was cleared. */
export function serveProfile(
  profile: Profile,
  state: ProfileState,
  packs: PackStore,
  followHistory: () => Promise<void>,
): void {
  function whenReady<Input, Output>(
    handle: (input: Input) => Output | Promise<Output>,
  ): (input: Input) => Promise<Output> {
    return (input) => state.ready.then(() => handle(input));
  }

  async function currentHosting(): Promise<Pack['hosting']> {
    return (await packs.load('lists')).hosting;
  }

  function viewSettings(): SettingsView {
    return { ...state.inForce(), preventOverride: state.managed().preventOverride, problems: state.problems() };
  }

  async function listSite(list: 'allowed' | 'blocked', { url, isPrivate }: InputOf<'blockSite'>): Promise<SiteChoice> {
    const hosting = await currentHosting();
    const parts = parseUrl(url, hosting);
    if (!parts) throw new UserError('profile_not_a_site');
    const { managedAllowed, managedBlocked } = profile.lists(isPrivate);
    if ((list === 'allowed' ? managedBlocked : managedAllowed).match(parts) > 0) {
      throw new UserError('profile_site_managed', parts.site);
    }
    const entry = readEntry(url, hosting);
    const side = state.sideOf(isPrivate);
    return { ...(await addEntry(state, side, { list, entry }, hosting)), lasting: side === state.normal };
  }

  serveListImport(profile, state, packs);
  backUpProfile(state, currentHosting);
  servePages({
    viewSettings: whenReady(viewSettings),
    changeSettings: whenReady(async (change) => {
      await state.choices.commit((choices) => changeChoices(choices, change, state.managed()));
      return viewSettings();
    }),
    resetSettings: whenReady(async () => {
      await state.choices.commit(() => DEFAULT_CHOICES);
      return viewSettings();
    }),

    viewList: whenReady(async (query) => {
      await followHistory();
      return viewList(state, query, await currentHosting());
    }),
    addToList: whenReady(async ({ list, text }) => {
      const pack = await packs.load('all');
      const entry = entryFor(list, readPasted(text) ?? text, pack.hosting, trustedSites(profile, pack));
      return addEntry(state, state.normal, { list, entry }, pack.hosting);
    }),
    removeFromList: whenReady(async (row) => removeEntry(state, row, await currentHosting())),
    undoRemoval: whenReady(async (removal) => undoRemoval(state, removal, await currentHosting()).then(() => null)),
    exportList: whenReady(async ({ list }) => {
      if (list !== 'learned') return { text: writeList((await state.normal.userLists.require())[list]) };
      await state.learning.require();
      return { text: writeList(state.learned().local.keys()) };
    }),
    exportBackup: whenReady(writeBackup),
    previewRestore: whenReady(async ({ base64 }) => previewRestore(await fileBytesOf(base64))),
    restoreBackup: whenReady(async ({ base64, overrule = false }) =>
      restoreBackup(await fileBytesOf(base64), overrule),
    ),

    recentBlocks: whenReady(async ({ isPrivate }) => {
      await followHistory();
      return state.sideOf(isPrivate).blocks.get().recent.toReversed();
    }),
    alwaysAllowSite: whenReady((tab) => listSite('allowed', tab)),
    blockSite: whenReady((tab) => listSite('blocked', tab)),
    pause: whenReady(async ({ minutes }) => ({ until: await pause(state, minutes) })),
    resume: whenReady(() => state.pause.clear().then(() => null)),

    forgetEverything: whenReady(() => forgetEverything(state).then(() => null)),
  });
}
