/** Gathers the first evidence on a document: its address, and how the user came to it. */
import type { Judgement } from '../../../core/judgement.ts';
import { arrivalOf } from '../../../core/policy/arrival.ts';
import { SEVERITY } from '../../../core/policy/weigh.ts';
import { isWhitelisted } from '../../../core/trust/list-verdict.ts';
import { CLICKED, IN_FRAME, type Visit } from '../../../core/visit.ts';
import type { Judge, SearchEvidence } from '../services.ts';
import { isPrivateTab, originOf, withoutFragment } from '../tabs.ts';
import {
  type DocumentRecord,
  type FrameAt,
  type RecordSlot,
  type TabRecord,
  type TabRecords,
  TOP_FRAME,
} from './tab-records.ts';

/** A request that has yet to be answered. */
export interface Navigation extends FrameAt {
  isPrivate: boolean;
  typed: boolean;
  isPosted: boolean;
}

/** A document as the browser or the document itself names it. Here `url` may be any address. */
export interface Loaded extends FrameAt {
  parentFrameId: number;
  documentId?: string;
  /** For a document with no address of its own. */
  origin?: string;
  isPosted?: boolean;
  /** How the tab came to it. One that was `found` loaded unheard, as before an update. */
  step: 'link' | 'history' | 'browser' | 'found';
}

export interface RecordMaker {
  /** Judges a navigation. If it commits, its document takes over the record. */
  approach(navigation: Navigation): Promise<DocumentRecord>;
  /** Looks at the tab's last documents at once, so the caller may then drop them. Null when there is no address to judge. */
  ofLoaded(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord | null>;
}

export const OWN_ADDRESS = /^(https?|file):/;
const SITES_KEPT = 4;

export function createRecordMaker(
  judge: Judge,
  search: SearchEvidence,
  tabs: TabRecords,
  revision: () => number,
): RecordMaker {
  async function recordOf({ tabId, frameId, url }: FrameAt, isPrivate: boolean, visit: Visit): Promise<DocumentRecord> {
    const known = { tabId, frameId, url, isPrivate, visit, revision: revision() };
    const address = await judge.address(url, isPrivate, visit);
    return { ...known, address, judgement: address, parentFrameId: TOP_FRAME, isUnchecked: true };
  }

  /** For a tab's page: adds what the user did to get there. Only a request may wait for the opt-in search. */
  async function recordOfPage(
    navigation: Navigation,
    last: RecordSlot | undefined,
    mayAsk: boolean,
  ): Promise<DocumentRecord> {
    const { url, tabId, isPrivate, typed, isPosted: midFlow } = navigation;
    const withVisit = (visit: Visit): Promise<DocumentRecord> => recordOf(navigation, isPrivate, visit);
    const bare = await withVisit({ typed, midFlow });
    if (isWhitelisted(bare.address)) return bare;
    const [searchResult, before] = await Promise.all([search.resultFor(url, tabId), recordIn(last)]);
    const own = searchResult ? await withVisit({ ...bare.visit, searchResult }) : bare;
    const { site, verdict, searchQuery } = own.address;
    // What vouched for a site's first page goes on vouching while the tab stays on that site.
    if (verdict !== 'allow' && before?.address.site === site && before.judgement.verdict !== 'block') {
      const inherited = await withVisit(before.visit);
      if (SEVERITY[inherited.address.verdict] < SEVERITY[verdict]) return inherited;
    }
    if (!searchQuery || !mayAsk || isPrivate) return own;
    return withVisit({ ...own.visit, searchAnswer: await search.ask(searchQuery) });
  }

  /** The record of the document that opened a new tab. */
  async function openerOf({ opener }: TabRecord): Promise<DocumentRecord | null> {
    if (!opener) return null;
    const { documents } = await tabs.get(opener.tabId);
    return recordIn(documents.get(opener.frameId) ?? documents.get(TOP_FRAME));
  }

  async function ofPage(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord> {
    const { url, step, isPosted = false } = loaded;
    const { coming } = tab;
    const last = tab.documents.get(TOP_FRAME);
    tab.coming = undefined;
    const record = await (coming && withoutFragment(coming.url) === withoutFragment(url)
      ? coming.ready
      : recordOfPage({ ...loaded, isPrivate: await isPrivateTab(tab.id), typed: false, isPosted }, last, false));
    const before = await recordIn(last);
    if (before) noteLeaving(tab, before.judgement, record.address);
    const from = before ?? (await openerOf(tab));
    if (!from) return record;
    const { judgement, arrival: after } = from;
    const isNextStep = step === 'link' && judgement.site === record.address.site && judgement.verdict !== 'block';
    return {
      ...record,
      arrival: arrivalOf(record.address, {
        from: judgement,
        after,
        isMidFlow: isPosted,
        allowedSites: tab.allowedSites,
      }),
      earlier: isNextStep ? from.page?.findings : undefined,
      codeShownBy: codeShownBy(from, step),
    };
  }

  async function ofFrame(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord> {
    const around = tab.documents.get(loaded.parentFrameId) ?? tab.documents.get(TOP_FRAME);
    const record = await recordOf(loaded, await isPrivateTab(tab.id), IN_FRAME);
    const parent = (await recordIn(around))?.judgement;
    if (!parent) return record;
    // The page may still be waiting for its second witness. If none comes, the guard locks its frames too.
    const from: Judgement = parent.doubtedPart ? { ...parent, verdict: 'allow' } : parent;
    return { ...record, arrival: arrivalOf(record.address, { from, isMidFlow: true, allowedSites: [] }) };
  }

  /** A document with no address of its own is the work of the one that made it, and starts with that one's evidence. */
  async function ofMade(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord | null> {
    const { frameId, parentFrameId, url } = loaded;
    const isPage = frameId === TOP_FRAME;
    const near = tab.documents.get(isPage ? TOP_FRAME : parentFrameId);
    const origin = [originOf(url), loaded.origin ?? ''].find((one) => OWN_ADDRESS.test(one));
    const others = [...tab.documents.values()].map(({ record }) => record);
    const makers = [await recordIn(near), await openerOf(tab), ...others];
    const maker = makers.find((one) => one && (!origin || originOf(one.url) === origin));
    if (maker) return { ...maker, tabId: tab.id, frameId, isUnchecked: true, isReported: false };
    if (!origin) return null;
    return recordOf({ ...loaded, url: `${origin}/` }, await isPrivateTab(tab.id), isPage ? CLICKED : IN_FRAME);
  }

  return {
    async approach(navigation) {
      if (navigation.frameId !== TOP_FRAME) return recordOf(navigation, navigation.isPrivate, IN_FRAME);
      const tab = await tabs.get(navigation.tabId);
      tab.coming = { url: navigation.url, ready: recordOfPage(navigation, tab.documents.get(TOP_FRAME), true) };
      return tab.coming.ready;
    },
    ofLoaded(tab, loaded) {
      if (!OWN_ADDRESS.test(loaded.url)) return ofMade(tab, loaded);
      return loaded.frameId === TOP_FRAME ? ofPage(tab, loaded) : ofFrame(tab, loaded);
    },
  };
}

/** A document whose judging failed has no record. That fault has been logged where it happened. */
async function recordIn(slot: RecordSlot | undefined): Promise<DocumentRecord | null> {
  return slot ? slot.ready.catch(() => null) : null;
}

function noteLeaving(tab: TabRecord, { site, verdict }: Judgement, next: Judgement): void {
  const others = tab.allowedSites.filter((other) => other !== site);
  tab.allowedSites = (verdict === 'allow' ? [...others, site] : others).slice(-SITES_KEPT);
  if (next.site !== site) tab.answers = [];
}

/** It is carried on through trusted pages, since a real device-code page may want a sign-in first. */
function codeShownBy(from: DocumentRecord, step: Loaded['step']): Judgement | undefined {
  if (from.page?.findings.some(({ sign }) => sign === 'device-code')) return from.judgement;
  return step === 'link' && isWhitelisted(from.address) ? from.codeShownBy : undefined;
}
