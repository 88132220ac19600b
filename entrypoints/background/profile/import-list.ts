import { createEngine } from '../../../core/engine.ts';
import { decodeBase64 } from '../../../core/files/bytes.ts';
import { isWidelyUsed } from '../../../core/files/page-entry.ts';
import { shorten } from '../../../core/files/read-entry.ts';
import { firstBlocksIn, readList } from '../../../core/files/read-list.ts';
import { UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { finish } from '../../../core/structures/steps.ts';
import { isWhitelisted } from '../../../core/trust/list-verdict.ts';
import { FRESH_PROFILE } from '../../../core/trust/lists.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import { CLICKED } from '../../../core/visit.ts';
import {
  type ImportPreview,
  type ListFile,
  MAX_FILE_BYTES,
  MOST_BLOCKED_FROM_FILE,
} from '../../../protocol/import-requests.ts';
import { MAX_IMPORT_BYTES } from '../../../protocol/profile-requests.ts';
import { inSlices } from '../pack-store/in-slices.ts';
import { servePages } from '../serve-requests.ts';
import type { PackStore, Profile } from '../services.ts';
import { addEntries, entryFor, keptEntryFor, MAX_ENTRIES } from './edit-lists.ts';
import type { ProfileState } from './profile-state.ts';

const MAX_NAMED_PROBLEMS = 200;

export function bytesOf(base64: string): Uint8Array {
  if (base64.length > 4 * Math.ceil(MAX_IMPORT_BYTES / 3)) {
    throw new UserError('profile_file_too_large', MAX_IMPORT_BYTES / 1024 / 1024);
  }
  return finish(decodeBase64(base64));
}

/** Like `bytesOf`, for a file that may be large enough to hold up a navigation. */
export async function fileBytesOf(base64: string): Promise<Uint8Array> {
  if (base64.length > 4 * Math.ceil(MAX_FILE_BYTES / 3))
    throw new UserError('profile_file_too_large', MAX_FILE_BYTES / 1024 / 1024);
  return inSlices(decodeBase64(base64));
}

/** Tells the sites that the user would miss: popular ones, shared services, and those that their own lists trust. */
export function trustedSites(profile: Profile, pack: Pack): (parts: UrlParts) => boolean {
  // The default settings, since a site is no less needed while a list is switched off.
  const engine = createEngine(pack, { protectedDomains: profile.protectedDomains() });
  const { userBlocked, managedBlocked, subscribed } = FRESH_PROFILE;
  const lists = { ...profile.lists(false), userBlocked, managedBlocked, subscribed };
  return (parts) => {
    const { kind, host, site } = parts;
    if (kind !== 'name') return false;
    if (isWidelyUsed(parts, pack.hosting)) return true;
    return isWhitelisted(engine.judge(`https://${site.includes('/') ? site : host}/`, CLICKED, lists));
  };
}

export function serveListImport(profile: Profile, state: ProfileState, packs: PackStore): void {
  async function previewEntries({ list, base64 }: ListFile): Promise<ImportPreview> {
    await state.ready;
    const pack = await packs.load('all');
    const isTrusted = trustedSites(profile, pack);
    const { format, entries, problems } = readList(bytesOf(base64), pack.hosting, list, (text, isExport) =>
      isExport ? keptEntryFor(list, text, pack.hosting) : entryFor(list, text, pack.hosting, isTrusted),
    );
    const lists = state.normal.userLists.get();
    const listed = new Set(lists[list]);
    const fresh = entries.filter((entry) => !listed.has(entry));
    if (listed.size + fresh.length > MAX_ENTRIES[list]) throw new UserError('profile_list_full', MAX_ENTRIES[list]);
    const opposite = new Set(list === 'protected' ? [] : lists[list === 'blocked' ? 'allowed' : 'blocked']);
    const preview: ImportPreview = {
      format: format ?? null,
      entries: [],
      pages: [],
      trusted: [],
      moved: fresh.filter((entry) => opposite.has(entry)).length,
      alreadyListed: entries.length - fresh.length,
      problems: problems.slice(0, MAX_NAMED_PROBLEMS),
      problemCount: problems.length,
      isListOfItsOwn: false,
    };
    for (const entry of fresh) {
      const parts = list === 'blocked' ? parseUrl(`https://${entry}`, pack.hosting) : null;
      if (!parts || !isTrusted(parts)) preview.entries.push(entry);
      else preview[isPage(entry, parts) ? 'pages' : 'trusted'].push(entry);
    }
    return preview;
  }

  servePages({
    previewImport: async (file) => (await previewLargeFile(file)) ?? previewEntries(file),
    async importList({ withTrusted, ...file }) {
      const { entries, pages, trusted, alreadyListed, problems, problemCount } = await previewEntries(file);
      const additions = { [file.list]: [...entries, ...pages, ...(withTrusted ? trusted : [])] };
      const added = await addEntries(state, state.normal, additions, (await packs.load('lists')).hosting);
      return { added, alreadyListed, problems, problemCount };
    },
  });
}

/** Null unless the file is to become a list of its own. An export of the blocked list goes back into that list. */
async function previewLargeFile({ list, base64 }: ListFile): Promise<ImportPreview | null> {
  if (list !== 'blocked') return null;
  const { reader, texts } = await inSlices(firstBlocksIn(await fileBytesOf(base64), MOST_BLOCKED_FROM_FILE + 1));
  if (texts.length <= MOST_BLOCKED_FROM_FILE || reader.isExport()) return null;
  const nothing = { pages: [], trusted: [], moved: 0, alreadyListed: 0, problems: [], problemCount: 0 };
  return { ...nothing, format: reader.formatName() ?? null, entries: texts.map(shorten), isListOfItsOwn: true };
}

/** A tenant's path is its whole site, but a carrier's is one link. */
function isPage(entry: string, { site, hosting }: UrlParts): boolean {
  return entry.includes('/') && (entry !== site || hosting === 'carrier');
}
