/** Makes a record for each document and keeps its verdict current. All else reads the verdict from there. */
import deviceCodePages from '../../../assets/catalogues/device-code-pages.json' with { type: 'json' };
import { isDeviceCodePage } from '../../../core/page/device-code-page.ts';
import type { PageFacts } from '../../../core/page/facts.ts';
import { arrivalOf } from '../../../core/policy/arrival.ts';
import { SEVERITY, weigh, withReading } from '../../../core/policy/weigh.ts';
import { findGrant } from '../../../core/trust/grants.ts';
import { isForbidden, isWhitelisted } from '../../../core/trust/list-verdict.ts';
import { CLICKED, IN_FRAME, type Visit } from '../../../core/visit.ts';
import { createListeners } from '../events.ts';
import type { Judge, PackStore, Profile, SearchEvidence } from '../services.ts';
import { isPrivateTab, originOf, withoutFragment } from '../tabs.ts';
import {
  type DocumentRecord,
  type FrameAt,
  isWorthKeeping,
  openTabRecords,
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

/** A document has loaded, has been read, or has been weighed again because the user's choices changed. */
export type Cause = 'load' | 'reading' | 'review';

export interface Records {
  tabs: TabRecords;
  /** Judges a navigation. If it commits, its document takes over the record. */
  approach(navigation: Navigation): Promise<DocumentRecord>;
  /** Null for a document that neither has a web address nor was made by one that has. */
  open(loaded: Loaded): Promise<DocumentRecord | null>;
  /** Null when no document is known in that frame. */
  at(tabId: number, frameId: number): Promise<DocumentRecord | null>;
  /** The same record, weighed again if the profile has changed since. */
  current(record: DocumentRecord): Promise<DocumentRecord>;
  isShown(record: DocumentRecord): Promise<boolean>;
  /** The record and those of the frames around it, the tab's page first. */
  chainOf(record: DocumentRecord): Promise<DocumentRecord[]>;
  /** Takes in what a document shows. Gives the record that it counts for: a site's own frames are part of its page. */
  read(record: DocumentRecord, facts: PageFacts): Promise<DocumentRecord>;
  /** Takes in that another site's password was typed there. It does not wait for those who follow the verdict. */
  notePassword(record: DocumentRecord, password: DocumentRecord['password']): Promise<void>;
  /** Resolves when the document has next been read, whatever it showed. */
  nextReading(record: DocumentRecord): Promise<void>;
  /** A page has changed its own address. It sheds no doubt by that, but may have reached a listed page or another tenant. */
  move(to: FrameAt): Promise<void>;
  /** Weighs all of a tab's documents again. */
  review(tabId: number): Promise<void>;
  /** The records are of one tab. */
  onChange(listener: (records: DocumentRecord[], cause: Cause) => unknown): void;
}

/** A page can make frames without end. */
const MOST_DOCUMENTS = 200;
const SITES_KEPT = 4;
export const OWN_ADDRESS = /^(https?|file):/;

export function createRecords(judge: Judge, profile: Profile, packs: PackStore, search: SearchEvidence): Records {
  const tabs = openTabRecords();
  const listeners = createListeners<[DocumentRecord[], Cause]>('following a page’s verdict');
  const waiting = new WeakMap<DocumentRecord, (() => void)[]>();
  let revision = 0;
  profile.onChange((change) => void (change !== 'session' && revision++));
  packs.onChange(() => void revision++);

  /** The one place where a record's verdict is set. */
  function weighIn(tab: TabRecord, record: DocumentRecord): DocumentRecord {
    const lure = record.codeShownBy && isDeviceCodePage(record.url, deviceCodePages) ? record.codeShownBy : undefined;
    const { grants } = profile.lists(record.isPrivate);
    const { site } = lure ?? record.address;
    const always = findGrant(grants, 'vouched', { host: site, site });
    const once = profile.managed().preventOverride ? [] : tab.answers;
    record.judgement = weigh({ ...record, lure, trust: [always ?? [], once].flat() }, profile.settings());
    return record;
  }

  async function recordOf(frame: FrameAt, isPrivate: boolean, visit: Visit): Promise<DocumentRecord> {
    const { tabId, frameId, url } = frame;
    const known = { tabId, frameId, url, isPrivate, visit, revision, parentFrameId: TOP_FRAME, isUnchecked: true };
    const address = await judge.address(url, isPrivate, visit);
    return { ...known, address, judgement: address };
  }

  /** For a tab's page: adds what the user did to get there. Only a request that is held may wait for the opt-in search. */
  async function recordOfPage(
    navigation: Navigation,
    from: RecordSlot | undefined,
    mayAsk: boolean,
  ): Promise<DocumentRecord> {
    const { url, tabId, isPrivate, typed, isPosted: midFlow } = navigation;
    const withVisit = (visit: Visit): Promise<DocumentRecord> => recordOf(navigation, isPrivate, visit);
    const bare = await withVisit({ typed, midFlow });
    if (isWhitelisted(bare.address)) return bare;
    const [searchResult, before] = await Promise.all([search.resultFor(url, tabId), settled(from)]);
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

  async function approach(navigation: Navigation): Promise<DocumentRecord> {
    if (navigation.frameId !== TOP_FRAME) return recordOf(navigation, navigation.isPrivate, IN_FRAME);
    const tab = await tabs.get(navigation.tabId);
    const ready = recordOfPage(navigation, tab.documents.get(TOP_FRAME), true);
    tab.coming = { url: navigation.url, ready };
    return ready;
  }

  /** The record of the document that opened a new tab. */
  async function openerOf({ opener }: TabRecord): Promise<DocumentRecord | null> {
    if (!opener) return null;
    const { documents } = await tabs.get(opener.tabId);
    return settled(documents.get(opener.frameId) ?? documents.get(TOP_FRAME));
  }

  async function openPage(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord> {
    const { url, step, isPosted = false } = loaded;
    const { coming, documents } = tab;
    const last = documents.get(TOP_FRAME);
    tab.coming = undefined;
    const isPrivate = await isPrivateTab(tab.id);
    const isExpected = coming && withoutFragment(coming.url) === withoutFragment(url);
    const [record, before] = await Promise.all([
      isExpected
        ? coming.ready.then(current)
        : recordOfPage({ ...loaded, isPrivate, typed: false, isPosted }, last, false),
      settled(last),
    ]);
    const from = before ?? (await openerOf(tab));
    if (before) leave(tab, before, record);
    if (!from) return record;
    const isNextStep =
      step === 'link' && from.address.site === record.address.site && from.judgement.verdict !== 'block';
    const { allowedSites } = tab;
    const arrival = arrivalOf(record.address, {
      from: from.judgement,
      after: from.arrival,
      isMidFlow: isPosted,
      allowedSites,
    });
    // A real device-code page may want a sign-in first.
    const isOnTheWay = step === 'link' && isWhitelisted(from.address);
    const codeShownBy = from.page?.findings.some(({ sign }) => sign === 'device-code')
      ? from.judgement
      : isOnTheWay
        ? from.codeShownBy
        : undefined;
    return { ...record, arrival, codeShownBy, earlier: isNextStep ? from.page?.findings : undefined };
  }

  /** Notes what the tab's next page may need to know of the one that it leaves. */
  function leave(tab: TabRecord, { judgement: { site, verdict } }: DocumentRecord, next: DocumentRecord): void {
    const others = tab.allowedSites.filter((other) => other !== site);
    tab.allowedSites = (verdict === 'allow' ? [...others, site] : others).slice(-SITES_KEPT);
    if (next.address.site !== site) tab.answers = [];
  }

  async function openFrame(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord> {
    const [record, parent] = await Promise.all([
      recordOf(loaded, await isPrivateTab(tab.id), IN_FRAME),
      settled(tab.documents.get(loaded.parentFrameId) ?? tab.documents.get(TOP_FRAME)),
    ]);
    // The page around a frame may still be waiting for its own second witness.
    const from =
      parent && (parent.judgement.doubtedPart ? { ...parent.judgement, verdict: 'allow' as const } : parent.judgement);
    return {
      ...record,
      arrival: from ? arrivalOf(record.address, { from, isMidFlow: true, allowedSites: [] }) : undefined,
    };
  }

  /** A document with no address of its own is the work of the one that made it, and starts with that one's evidence. */
  async function openMade(tab: TabRecord, loaded: Loaded): Promise<DocumentRecord | null> {
    const { frameId, parentFrameId, url } = loaded;
    const near = tab.documents.get(frameId === TOP_FRAME ? TOP_FRAME : parentFrameId);
    const origin = [originOf(url), loaded.origin ?? ''].find((one) => OWN_ADDRESS.test(one));
    const others = [...tab.documents.values()].map(({ record }) => record);
    const makers = [await settled(near), await openerOf(tab), ...others];
    const maker = makers.find((one) => one && (!origin || originOf(one.url) === origin));
    if (maker) return { ...maker, tabId: tab.id, frameId, isUnchecked: true, isReported: false };
    if (!origin) return null;
    return recordOf(
      { ...loaded, url: `${origin}/` },
      await isPrivateTab(tab.id),
      frameId === TOP_FRAME ? CLICKED : IN_FRAME,
    );
  }

  async function open(loaded: Loaded): Promise<DocumentRecord | null> {
    const { frameId, parentFrameId, documentId, url, step } = loaded;
    const tab = await tabs.get(loaded.tabId);
    const isPage = frameId === TOP_FRAME;
    const isBehindWarning = isPage && step === 'history' && tab.warnedOf === url;
    const isMade = !OWN_ADDRESS.test(url);
    const making = (isMade ? openMade : isPage ? openPage : openFrame)(tab, loaded);
    const slot: RecordSlot = {
      ready: making.then((made) => {
        if (!made) return null;
        const isUnchecked = made.isUnchecked && step !== 'found';
        slot.record = weighIn(tab, { ...made, parentFrameId, documentId, isUnchecked, isBehindWarning, isMade });
        return slot.record;
      }),
    };
    if (isPage) tabs.empty(tab);
    makeRoom(tab, frameId);
    tab.documents.set(frameId, slot);
    const record = await slot.ready;
    if (record && tab.documents.get(frameId) === slot) void publish(tab, [record], 'load');
    return record;
  }

  async function publish(tab: TabRecord, records: DocumentRecord[], cause: Cause): Promise<void> {
    const told = listeners.tell(records, cause);
    await Promise.all([told, records.some(isWorthKeeping) && tabs.save(tab)]);
  }

  async function current(record: DocumentRecord): Promise<DocumentRecord> {
    if (record.revision === revision) return record;
    const { url, isPrivate, visit, address } = record;
    const now = revision;
    // A block that this very visit caused is not explained by its entry in the blacklist.
    const afresh = address.verdict === 'block' && address.layer !== 'blacklist';
    record.address = await judge.address(url, isPrivate, visit, { afresh });
    const tab = await tabs.get(record.tabId);
    record.revision = now;
    return weighIn(tab, record);
  }

  async function at(tabId: number, frameId: number): Promise<DocumentRecord | null> {
    const record = await (await tabs.get(tabId)).documents.get(frameId)?.ready;
    return record ? current(record) : null;
  }

  async function chainOf(record: DocumentRecord): Promise<DocumentRecord[]> {
    const chain = [await current(record)];
    for (let inner = record; inner.frameId !== TOP_FRAME; ) {
      const parent = await at(record.tabId, inner.parentFrameId);
      const outer = parent && !chain.includes(parent) ? parent : await at(record.tabId, TOP_FRAME);
      if (!outer) break;
      chain.unshift(outer);
      inner = outer;
    }
    return chain;
  }

  async function isShown(record: DocumentRecord): Promise<boolean> {
    return (await tabs.get(record.tabId)).documents.get(record.frameId)?.record === record;
  }

  async function read(record: DocumentRecord, facts: PageFacts): Promise<DocumentRecord> {
    const [engine, chain, tab] = await Promise.all([judge.engineFor('page'), chainOf(record), tabs.get(record.tabId)]);
    const owner = chain.find(({ address }) => address.site === record.address.site) ?? record;
    // The step before may be this same document, redrawn.
    const earlier = owner.page?.findings.length ? owner.page.findings : owner.earlier;
    const reading = engine.readPage(owner.url, facts, earlier);
    if (!reading || !(await isShown(owner))) return owner;
    const before = JSON.stringify(owner.page);
    owner.page = withReading(owner, reading, owner === record, profile.settings());
    if (JSON.stringify(owner.page) !== before) await publish(tab, [weighIn(tab, owner)], 'reading');
    if (owner === record) for (const hear of waiting.get(owner)?.splice(0) ?? []) hear();
    return owner;
  }

  async function notePassword(record: DocumentRecord, password: DocumentRecord['password']): Promise<void> {
    const tab = await tabs.get(record.tabId);
    void publish(tab, [weighIn(tab, Object.assign(record, { password }))], 'review');
  }

  function nextReading(record: DocumentRecord): Promise<void> {
    return new Promise((resolve) => waiting.set(record, [...(waiting.get(record) ?? []), resolve]));
  }

  async function move({ tabId, url }: FrameAt): Promise<void> {
    const record = await at(tabId, TOP_FRAME);
    if (!record || record.isMade || originOf(record.url) !== originOf(url)) return;
    const address = await judge.address(url, record.isPrivate, record.visit);
    const isElsewhere = address.site !== record.address.site;
    if (!isElsewhere && !isForbidden(address)) return;
    const tab = await tabs.get(tabId);
    await publish(tab, [weighIn(tab, Object.assign(record, { url, address, isUnchecked: true }))], 'review');
  }

  async function review(tabId: number): Promise<void> {
    const tab = await tabs.get(tabId);
    const records = (await Promise.all([...tab.documents.keys()].map((frameId) => at(tabId, frameId)))).flatMap(
      (record) => (record ? weighIn(tab, record) : []),
    );
    if (records.length > 0) await publish(tab, records, 'review');
  }

  return {
    tabs,
    approach,
    open,
    at,
    current,
    isShown,
    chainOf,
    read,
    notePassword,
    nextReading,
    move,
    review,
    onChange: listeners.add,
  };
}

/** A document whose judging failed has no record. That fault has been logged where it happened. */
async function settled(slot: RecordSlot | undefined): Promise<DocumentRecord | null> {
  return slot ? slot.ready.catch(() => null) : null;
}

/** An ordinary frame's record goes first. It is made again if that frame asks for it. */
function makeRoom({ documents }: TabRecord, frameId: number): void {
  documents.delete(frameId);
  if (documents.size < MOST_DOCUMENTS) return;
  const frames = [...documents].filter(([id]) => id !== TOP_FRAME);
  const [oldest] = frames.find(([, { record }]) => record && !isWorthKeeping(record)) ?? frames[0];
  documents.delete(oldest);
}
