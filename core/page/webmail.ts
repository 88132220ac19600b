/** Tells real webmail from a copy. They look the same, but the real one is where mail is, or posts to its own server. */

import { hasNoServer, type Page, pathOf } from './page.ts';
import { postsLikeKit, postsToForeignPhp, postsToPhp } from './receivers.ts';

/** In characters. Software names itself early, and a link to "Outlook" further down is only a link. */
const OPENING_TEXT = 100;

/** Whether the address is one that a site gives its own mail. */
export function isMailsPlace({ parts, url, catalogue }: Page): boolean {
  const { mailHost, mailFolder, panelPort } = catalogue.patterns;
  return (
    !hasNoServer(parts) &&
    (mailHost.test(parts.host.slice(0, parts.hosting === null ? undefined : parts.nameEnd + 1)) ||
      mailFolder.test(pathOf(parts)) ||
      (URL.canParse(url) && panelPort.test(new URL(url).port)))
  );
}

/** Each picture's label and file name. */
export function picturesOf({ facts }: Page): string[] {
  return facts.images.map(({ label, address }) => `${label} ${address.replace(/.*\//, '')}`);
}

/** Null when the page is not that of such software. */
export function mailSoftwareOf(page: Page): 'real' | 'copy' | null {
  const { facts, asks, parts, catalogue } = page;
  const { mailSoftware, mailSoftwareWithoutPhp } = catalogue.patterns;
  const { title, siteNames, copyrights, headings, text, fields } = facts;
  const names = fields.flatMap((field) => field.names);
  const shown = [title, siteNames, copyrights, headings, picturesOf(page), names, text.slice(0, OPENING_TEXT)]
    .flat()
    .join('\n');
  if (!mailSoftware.test(shown)) return null;
  const postsAmiss = catalogue.webmailReceivers.some(
    ({ wording, receiver }) => wording.test(shown) && !asks.receivers.some(({ pathname }) => receiver.test(pathname)),
  );
  const isCopy =
    postsLikeKit(page) ||
    (!isMailsPlace(page) && (postsAmiss || (mailSoftwareWithoutPhp.test(shown) && postsToPhp(page)))) ||
    (mailSoftwareWithoutPhp.test(shown) && postsToForeignPhp(page)) ||
    // A static page can still be a doorway to real webmail elsewhere.
    (hasNoServer(parts) && asks.receivers.every(({ hostname }) => hostname === parts.host));
  return isCopy ? 'copy' : 'real';
}
