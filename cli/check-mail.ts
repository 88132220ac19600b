import { english } from '../core/english.ts';
import { pageReasonsOf } from '../core/explain/page-reasons.ts';
import { quotable } from '../core/explain/printable.ts';
import { looksLikeAddress } from '../core/files/address-text.ts';
import { type AttachmentDoubt, judgeAttachment } from '../core/judge-attachment.ts';
import { type MailPart, readMail } from './read-mail.ts';
import { type Checker, type Result, resultOf, unjudged } from './result.ts';

const DOUBTS: Record<AttachmentDoubt, string> = {
  password: 'It is a file that asks for a password, and no site stands behind a file.',
  script: 'It has a script, which was not run and may draw a different page.',
};

/** One result for each link and each HTML attachment. `say` hears of what was not judged. */
export async function checkMail(file: string, checker: Checker, say: (text: string) => void): Promise<Result[]> {
  const results: Result[] = [];
  for (const part of await readMail(file)) {
    const { attachment } = part;
    const mail = { file, attachment, text: null, unwrapped: null };
    if (part.kind === 'link') results.push(judgeLink(file, part, checker));
    else if (part.kind === 'other') say(`the attachment “${quotable(part.attachment)}” was not looked into.`);
    else if (part.kind === 'unreadable') {
      say(`the attachment “${quotable(part.attachment)}” cannot be read: ${part.problem}.`);
      results.push({ ...unjudged(part.attachment, part.problem), failed: true, mail });
    } else {
      const { judgement, doubts } = judgeAttachment(checker.engine, checker.settings, part.attachment, part.page);
      const found = pageReasonsOf(judgement, (key, ...values) => english({ key, values }));
      const reasons = [...found, ...doubts.map((doubt) => DOUBTS[doubt])];
      if (reasons.length === 0)
        reasons.push('It imitates nobody that PhishMatch knows, and has no password field or script.');
      results.push({ ...resultOf(part.attachment, judgement, reasons), site: '', mail });
    }
  }
  if (results.length === 0) say('there is no link and no HTML attachment in it.');
  return results;
}

function judgeLink(
  file: string,
  { url, text, attachment }: MailPart & { kind: 'link' },
  { engine, visit, lists }: Checker,
): Result {
  const parts = /^https?:/i.test(URL.parse(url)?.protocol ?? '') || looksLikeAddress(url) ? engine.parse(url) : null;
  const mail = { file, attachment, text, unwrapped: parts?.outer ? parts.host + parts.path : null };
  if (!parts) return { ...unjudged(url, 'it is not a web address'), mail };
  const result = { ...resultOf(url, engine.judge(url, visit, lists)), mail };
  // Newsletters do this too, to count clicks, so it is told and does not change the verdict.
  const shown = text !== null && !/\s/.test(text) && looksLikeAddress(text) ? engine.parse(text)?.site : undefined;
  if (shown && shown !== parts.site)
    result.reasons.push(`Its text shows ${quotable(shown)}, but it leads to ${quotable(parts.site)}.`);
  return result;
}
