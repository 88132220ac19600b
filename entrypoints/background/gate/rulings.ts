/** What the gate does with a record's verdict, before the request and after the page has loaded. */
import type { Judgement } from '../../../core/judgement.ts';
import { CLICKED, IN_FRAME } from '../../../core/visit.ts';
import { logFault } from '../fault-log.ts';
import { type DocumentRecord, type FrameAt, TOP_FRAME } from '../records/tab-records.ts';
import type { Services } from '../services.ts';
import { shownUrl } from '../tabs.ts';
import type { PostedForms } from './posted-forms.ts';

export interface HeldRequest extends FrameAt {
  isPrivate: boolean;
  /** No page started it, and it is no redirect, reload or step through history. */
  isFromBrowser: boolean;
}

export interface Ruling {
  /** Absent during a pause and at a fault. */
  judgement?: Judgement;
  /** False for a block in log-only mode. */
  isStopped: boolean;
}

/** Neither rejects: a fault lets the request through. */
export interface Rulings {
  held(request: HeldRequest): Promise<Ruling>;
  /** For a page whose request has gone out, held or not. */
  sent(request: FrameAt, isPrivate: boolean): Promise<Ruling>;
}

export const LET_THROUGH: Ruling = { isStopped: false };

/** A page can make frames without end. */
const MOST_REPORTED = 50;
const MOST_STOPPED = 8;

export function createRulings(services: Services, forms: PostedForms): Rulings {
  const { judge, profile, records } = services;

  async function rule(find: () => Promise<DocumentRecord | Judgement>): Promise<Ruling> {
    try {
      await profile.ready;
      if (profile.pausedUntil()) return LET_THROUGH;
      const found = await find();
      if (!('judgement' in found)) return { judgement: found, isStopped: false };
      return {
        judgement: found.judgement,
        isStopped: found.judgement.verdict === 'block' && (await noteBlock(services, found)),
      };
    } catch (error) {
      return logFault('judging a navigation')(error) ?? LET_THROUGH;
    }
  }

  return {
    held: (request) =>
      rule(async () => {
        const { url, tabId, frameId, isPrivate, isFromBrowser } = request;
        const isPosted = forms.beganAsForm(request);
        // How the user came can only soften a verdict, so an allowed request does not wait for the tab's record.
        const bare = await judge.address(url, isPrivate, isPosted || frameId !== TOP_FRAME ? IN_FRAME : CLICKED);
        if (bare.verdict === 'allow' && !bare.searchQuery) return bare;
        const typed = isFromBrowser && frameId === TOP_FRAME && (await wasTyped(url, tabId));
        return records.approach({ url, tabId, frameId, isPrivate, typed, isPosted });
      }),
    sent: (request, isPrivate) =>
      rule(async () => {
        const { coming } = await records.tabs.get(request.tabId);
        if (coming?.url === request.url) return records.current(await coming.ready);
        return records.approach({ ...request, isPrivate, typed: false, isPosted: forms.beganAsForm(request) });
      }),
  };
}

/** Remembers and reports a block, once. Gives whether the document is to be stopped, which in log-only mode it is not. */
export async function noteBlock({ events, profile, records }: Services, record: DocumentRecord): Promise<boolean> {
  const { judgement, isPrivate, frameId, url } = record;
  const tab = await records.tabs.get(record.tabId);
  if (!record.isReported && !tab.reported.includes(judgement.site) && tab.reported.length < MOST_REPORTED) {
    tab.reported.push(judgement.site);
    events.emit({ kind: 'block', judgement, isPrivate });
  }
  if (!record.isReported && (frameId === TOP_FRAME || judgement.layer === 'page')) profile.record(judgement, isPrivate);
  record.isReported = true;
  if (profile.managed().logOnly) return false;
  tab.stopped = [...tab.stopped.filter((other) => other.url !== url), record].slice(-MOST_STOPPED);
  void records.tabs.save(tab);
  return true;
}

/** A link from another program has no page behind it either, but it opens a tab that has not shown anything yet. */
async function wasTyped(url: string, tabId: number): Promise<boolean> {
  const shown = await shownUrl(tabId);
  return shown !== '' && shown !== 'about:blank' && shown !== url;
}
