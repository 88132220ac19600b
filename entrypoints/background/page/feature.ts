import { browser } from 'wxt/browser';
import type { PageField } from '../../../core/page/facts.ts';
import { needsPageCheck } from '../../../core/policy/weigh.ts';
import { recordOfSender } from '../records/follow-tabs.ts';
import { type DocumentRecord, TOP_FRAME } from '../records/tab-records.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { inject } from '../tabs.ts';
import { checkedFacts } from './checked-facts.ts';

const MOST_ADOPTED_FIELDS = 12;
/** A page's frames come in a rush, and cost it far less together than one by one. Nobody types this soon. */
const GATHER_MS = 150;

/** Injects the reader into pages that are not trusted outright, and adds what it reports to their records. */
export function startPageCheck({ events, profile, records }: Services): void {
  /** By tab: the frames that have loaded since the last injection. */
  const gathered = new Map<number, number[]>();

  /** A trusted page's frames are left alone, unless their own address is doubted. */
  async function isRead(record: DocumentRecord): Promise<boolean> {
    const settings = profile.settings();
    if (profile.pausedUntil() || !needsPageCheck(record.address, settings)) return false;
    const top = await records.at(record.tabId, TOP_FRAME);
    return record.address.verdict !== 'allow' || (top !== null && needsPageCheck(top.address, settings));
  }

  function gather(tabId: number): number[] {
    const frameIds: number[] = [];
    gathered.set(tabId, frameIds);
    setTimeout(() => {
      gathered.delete(tabId);
      startReading(tabId, frameIds);
    }, GATHER_MS);
    return frameIds;
  }

  records.onChange(async (changed, cause) => {
    if (cause === 'reading') return;
    for (const record of changed) {
      const { tabId, frameId, judgement } = record;
      if (!(await isRead(record))) continue;
      if (frameId === TOP_FRAME || judgement.doubtedPart) startReading(tabId, [frameId]);
      else (gathered.get(tabId) ?? gather(tabId)).push(frameId);
      // The reader's first start passes over a mere article. At a doubted address even that must be read.
      if (frameId === TOP_FRAME && record.address.verdict !== 'allow') void inject('/page.js', tabId, [frameId]);
    }
  });

  serveContentScripts({
    async noteSecret(_, sender) {
      const record = await recordOfSender(records, sender);
      if (record?.address.site)
        events.emit({ kind: 'secret-entered', judgement: record.address, isPrivate: record.isPrivate });
      return null;
    },
    async reportPage(input, sender) {
      const facts = checkedFacts(input);
      const record = facts && (await recordOfSender(records, sender));
      if (!facts || !record || !(await isRead(record))) return { isOver: true, mayCopy: facts !== null };
      const owner = await records.read(record, facts);
      const mayCopy =
        profile.managed().logOnly === true || (facts.hasHiddenCopy && owner.judgement.verdict !== 'block');
      if (owner.judgement.verdict === 'block') return { isOver: true, mayCopy };
      // Of another site's frame only a password counts, so that an advertisement cannot get its host page blocked.
      const fields = owner.frameId === TOP_FRAME ? facts.fields : facts.fields.filter(({ masked }) => masked);
      if (record.frameId !== TOP_FRAME && fields.length > 0) await lendToPage(fields, record.tabId);
      return { isOver: false, mayCopy };
    },
  });
}

function startReading(tabId: number, frameIds: number[]): void {
  void inject('/page.js', tabId, frameIds);
  void inject('/copy-watch.js', tabId, frameIds);
}

/** A page may name the brand and leave the form to a frame. */
async function lendToPage(fields: PageField[], tabId: number): Promise<void> {
  await browser.scripting.executeScript({
    target: { tabId },
    injectImmediately: true,
    args: [fields.slice(0, MOST_ADOPTED_FIELDS).map((field) => ({ ...field, action: '' }))],
    func: (lent: PageField[]): void => globalThis.phishMatchReader?.adopt(lent),
  });
}
