import PostalMime, { type Attachment } from 'postal-mime';
import { decodeText } from '../core/files/decode-lines.ts';
import type { AttachedPage } from '../core/judge-attachment.ts';
import { decodeHtml, MAX_PAGE_SIZE, readHtml } from '../core/page/saved/read-html.ts';
import { type Link, linksInText, readMarkup } from './find-links.ts';
import { readWhole } from './read-pages.ts';
import { inputError } from './usage-error.ts';

const MEGABYTE = 1024 * 1024;
const MAX_MEGABYTES = 50;
/** Of text and HTML, which take far longer to read than other attachments take to skip. */
const MAX_TEXT_MEGABYTES = 12;
const MOST_LINKS = 10_000;
const MOST_ATTACHED = 100;

/** `attachment` names the attached file that the part is, or that a link stands in. */
export type MailPart =
  | (Link & { kind: 'link'; attachment: string | null })
  | { kind: 'page'; attachment: string; page: AttachedPage }
  /** It may hold the whole message, so the mail cannot be called checked. */
  | { kind: 'unreadable'; attachment: string; problem: string }
  /** Such as a PDF. */
  | { kind: 'other'; attachment: string };

const MAIL_HEADER = /^(from|to|subject|date|received|message-id|mime-version)$/;
/** Each is matched against an attachment's type and name, as in `text/html invoice.htm`. */
const ATTACHED_MAIL = /^message\/(rfc822|global) |\.(eml|mht|mhtml)$/i;
const ATTACHED_PAGE = /^(text\/html|application\/xhtml\+xml|image\/svg\+xml) |\.([sx]?html?|xht|svg|hta)$/i;
const ATTACHED_TEXT = /^text\/|\.(txt|ics|url)$/i;
const SEALED = /^application\/((x-)?pkcs7-mime|pgp-encrypted|(vnd\.)?ms-tnef|vnd\.ms-outlook) |\.(msg|rpmsg)$/i;
const NOT_WORTH_NAMING = /^(image\/|application\/((x-)?pkcs7|pgp)-signature )/;

/** The links and attachments of a saved mail and of the mails attached to it. Throws a `UsageError` that names the file. */
export async function readMail(file: string): Promise<MailPart[]> {
  try {
    const bytes = await readWhole(file, MAX_MEGABYTES * MEGABYTE);
    if (bytes.length > MAX_MEGABYTES * MEGABYTE) throw new Error(`it is larger than ${MAX_MEGABYTES} MB`);
    const parts: MailPart[] = [];
    const mails = [{ source: messageIn(bytes), name: null as string | null }];
    let attached = 0;
    let textSize = 0;
    for (const { source, name } of mails) {
      const mail = await PostalMime.parse(source, { forceRfc822Attachments: true });
      if (name === null && !mail.headers.some(({ key }) => MAIL_HEADER.test(key))) {
        throw new Error('it has no mail headers. Save the whole message as .eml');
      }
      if (name === null && !mail.html && !mail.text && mail.attachments.length === 0) {
        throw new Error('it has no body. It may be damaged, or hold only the headers');
      }
      const texts = mail.attachments.filter((attachment) =>
        [ATTACHED_PAGE, ATTACHED_TEXT].some((kind) => kind.test(labelOf(attachment))),
      );
      textSize += texts.reduce(
        (size, text) => size + bytesOf(text).length,
        (mail.html?.length ?? 0) + (mail.text?.length ?? 0),
      );
      if (textSize > MAX_TEXT_MEGABYTES * MEGABYTE)
        throw new Error(`it has more than ${MAX_TEXT_MEGABYTES} MB of text and HTML`);
      const links = [...readMarkup(mail.html ?? '').links, ...linksInText(mail.text ?? '')];
      parts.push(...distinct(links, name));
      for (const attachment of mail.attachments) {
        const named = attachment.filename || `unnamed ${attachment.mimeType}`;
        const label = labelOf(attachment);
        if (NOT_WORTH_NAMING.test(label) && !ATTACHED_PAGE.test(label)) continue;
        if (++attached > MOST_ATTACHED) throw new Error(`it has more than ${MOST_ATTACHED} attachments`);
        if (ATTACHED_MAIL.test(label)) mails.push({ source: bytesOf(attachment), name: named });
        else parts.push(...readAttachment(named, label, bytesOf(attachment)));
      }
      if (parts.length > MOST_LINKS) throw tooManyLinks();
    }
    return parts;
  } catch (error) {
    throw inputError(file, error);
  }
}

/** The message as a mail program wrote it, without what an editor or a shell puts round it. */
function messageIn(bytes: Buffer): Buffer {
  const start = bytes.toString('latin1', 0, 1024);
  if (start.startsWith('\xd0\xcf')) throw new Error('it is in Outlook’s own .msg format. Save the message as .eml');
  if (start.startsWith('\xff\xfe') || start.startsWith('\xfe\xff')) return Buffer.from(decodeText(bytes).trimStart());
  if (start.includes('\r') && !start.includes('\n'))
    return messageIn(Buffer.from(bytes.map((byte) => (byte === 13 ? 10 : byte))));
  if (start.startsWith('From ') && /\nFrom \S+ +\w{3} \w{3} +\d/.test(bytes.toString('latin1'))) {
    throw new Error('it is a mailbox of several messages. Save each as .eml');
  }
  return bytes.subarray(/^(\xef\xbb\xbf)*[ \t\r\n]*/.exec(start)?.[0].length);
}

function labelOf({ mimeType, filename }: Attachment): string {
  return `${mimeType} ${filename?.trim() ?? ''}`;
}

function bytesOf({ content }: Attachment): Buffer {
  return Buffer.from(content as ArrayBuffer);
}

function readAttachment(attachment: string, label: string, bytes: Buffer): MailPart[] {
  const unreadable = (problem: string): MailPart[] => [{ kind: 'unreadable', attachment, problem }];
  if (SEALED.test(label))
    return unreadable('it is encrypted, or in a format of Outlook’s. Open it and save it as .eml');
  const isPage = ATTACHED_PAGE.test(label);
  if (!isPage && !ATTACHED_TEXT.test(label)) return [{ kind: 'other', attachment }];
  if (bytes.length > MAX_PAGE_SIZE) return unreadable('it is larger than 8 MB');
  const text = decodeHtml(bytes);
  // An invitation folds its long lines, links and all.
  if (!isPage) return distinct(linksInText(text.startsWith('BEGIN:VCALENDAR') ? unfolded(text) : text), attachment);
  const { links, hasScript } = readMarkup(text);
  return [{ kind: 'page', attachment, page: { facts: readHtml(text), hasScript } }, ...distinct(links, attachment)];
}

function unfolded(invitation: string): string {
  return invitation.replace(/\r?\n[ \t]/g, '').replace(/\\n/gi, '\n');
}

/** One for each address and text. A mail's plain version repeats its links, and adds only those that are new. */
function distinct(links: Link[], attachment: string | null): MailPart[] {
  const withText = new Set(links.filter(({ text }) => text !== null).map(({ url }) => url));
  const kept = links.filter(({ url, text }) => text !== null || !withText.has(url));
  const unique = new Map(kept.map((link) => [`${link.url}\n${link.text}`, link]));
  if (unique.size > MOST_LINKS) throw tooManyLinks();
  return Array.from(unique.values(), (link) => ({ kind: 'link', ...link, attachment }));
}

function tooManyLinks(): Error {
  return new Error(`it has more than ${MOST_LINKS.toLocaleString('en')} links`);
}
