import type { Engine } from './engine.ts';
import type { Judgement } from './judgement.ts';
import type { PageFacts } from './page/facts.ts';
import { weigh } from './policy/weigh.ts';
import type { Settings } from './settings/settings.ts';

/** An HTML file that came with a mail. */
export interface AttachedPage {
  facts: PageFacts;
  hasScript: boolean;
}

/** Why a file is doubted before its claims are looked at. */
export type AttachmentDoubt = 'password' | 'script';

/** An attachment opens as a local file. */
const OPENED_AT = 'file:///attachment.html';

/**
 * A file has no address to speak for it or against it. It is doubted when it asks for a password, which no site stands
 * behind, or when it has a script, which may draw a page that we never see. Its name stands in for the site.
 */
export function judgeAttachment(
  engine: Engine,
  settings: Settings,
  name: string,
  { facts, hasScript }: AttachedPage,
): { judgement: Judgement; doubts: AttachmentDoubt[] } {
  const doubts: AttachmentDoubt[] = [];
  if (facts.fields.some(({ masked }) => masked)) doubts.push('password');
  if (hasScript) doubts.push('script');
  const address: Judgement = {
    ...engine.judge(OPENED_AT),
    verdict: doubts.length > 0 ? 'caution' : 'allow',
    layer: 'page',
    site: name,
  };
  const page = { findings: engine.judgePage(OPENED_AT, facts).page ?? [], namesItsSite: false, isOwn: false };
  return { judgement: weigh({ address, page }, settings), doubts };
}
