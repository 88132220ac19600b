import { createEngine } from '../../../core/engine.ts';
import { decodeBase64 } from '../../../core/files/bytes.ts';
import { readList } from '../../../core/files/read-list.ts';
import { UserError } from '../../../core/message.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { finish } from '../../../core/structures/steps.ts';
import { isWhitelisted } from '../../../core/trust/list-verdict.ts';
import { FRESH_PROFILE } from '../../../core/trust/lists.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { UrlParts } from '../../../core/url/url-parts.ts';
import { CLICKED } from '../../../core/visit.ts';
import type { ImportPreview, ListFile } from '../../../protocol/import-requests.ts';
import { MAX_IMPORT_BYTES } from '../../../protocol/profile-requests.ts';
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

/** Tells the sites that the user would miss: popular ones, shared services, and those that their own lists trust. */
export function trustedSites(profile: Profile, pack: Pack): (parts: UrlParts) => boolean {
  // The default settings, since a site is no less needed while a list is switched off.
  const engine = createEngine(pack, { protectedDomains: profile.protectedDomains() });
  const { userBlocked, managedBlocked } = FRESH_PROFILE;
  const lists = { ...profile.lists(false), userBlocked, managedBlocked };
  return ({ kind, host, site, domain, hosting }) => {
    if (kind !== 'name') return false;
    if (hosting === 'carrier') return true;
    if (hosting === null && (pack.whitelist.has(site) || pack.hosting.patternsOf(domain) !== null)) return true;
    return isWhitelisted(engine.judge(`https://${site.includes('/') ? site : host}/`, CLICKED, lists));
  };
}

export function serveListImport(profile: Profile, state: ProfileState, packs: PackStore): void {
  async function previewImport({ list, base64 }: ListFile): Promise<ImportPreview> {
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
    };
    for (const entry of fresh) {
      const parts = list === 'blocked' ? parseUrl(`https://${entry}`, pack.hosting) : null;
      if (!parts || !isTrusted(parts)) preview.entries.push(entry);
      else preview[isPage(entry, parts) ? 'pages' : 'trusted'].push(entry);
    }
    return preview;
  }

  servePages({
    previewImport,
    async importList({ withTrusted, ...file }) {
      const { entries, pages, trusted, alreadyListed, problems, problemCount } = await previewImport(file);
      const additions = { [file.list]: [...entries, ...pages, ...(withTrusted ? trusted : [])] };
      const added = await addEntries(state, state.normal, additions, (await packs.load('lists')).hosting);
      return { added, alreadyListed, problems, problemCount };
    },
  });
}

/** A tenant's path is its whole site, but a carrier's is one link. */
function isPage(entry: string, { site, hosting }: UrlParts): boolean {
  return entry.includes('/') && (entry !== site || hosting === 'carrier');
}
