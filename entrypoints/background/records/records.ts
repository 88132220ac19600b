/** Keeps a record for each document, with its verdict current. All else reads the verdict from there. */
import deviceCodePages from '../../../assets/catalogues/device-code-pages.json' with { type: 'json' };
import { isDeviceCodePage } from '../../../core/page/device-code-page.ts';
import type { PageFacts } from '../../../core/page/facts.ts';
import { weigh, withReading } from '../../../core/policy/weigh.ts';
import { findGrant } from '../../../core/trust/grants.ts';
import { isForbidden } from '../../../core/trust/list-verdict.ts';
import { createListeners } from '../events.ts';
import type { Judge, PackStore, Profile, SearchEvidence } from '../services.ts';
import { originOf } from '../tabs.ts';
import { createRecordMaker, type Loaded, OWN_ADDRESS, type RecordMaker } from './make-records.ts';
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

/** A document has loaded, has been read, or has been weighed again because the user's choices changed. */
export type Cause = 'load' | 'reading' | 'review';

export interface Records extends Pick<RecordMaker, 'approach'> {
  tabs: TabRecords;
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

export function createRecords(judge: Judge, profile: Profile, packs: PackStore, search: SearchEvidence): Records {
  const tabs = openTabRecords();
  const listeners = createListeners<[DocumentRecord[], Cause]>('following a page’s verdict');
  const waiting = new WeakMap<DocumentRecord, (() => void)[]>();
  let revision = 0;
  const maker = createRecordMaker(judge, search, tabs, () => revision);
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

  async function open(loaded: Loaded): Promise<DocumentRecord | null> {
    const { frameId, parentFrameId, documentId, url, step } = loaded;
    const tab = await tabs.get(loaded.tabId);
    const isPage = frameId === TOP_FRAME;
    const isBehindWarning = isPage && step === 'history' && tab.warnedOf === url;
    const isMade = !OWN_ADDRESS.test(url);
    const slot: RecordSlot = {
      ready: maker.ofLoaded(tab, loaded).then(async (made) => {
        if (!made) return null;
        await current(made);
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
    weighIn(tab, Object.assign(record, { password }));
    // The alarm's answer must reach the page before the guard's script does.
    setTimeout(() => publish(tab, [record], 'review'));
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
    approach: maker.approach,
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

/** An ordinary frame's record goes first. It is made again if that frame asks for it. */
function makeRoom({ documents }: TabRecord, frameId: number): void {
  documents.delete(frameId);
  if (documents.size < MOST_DOCUMENTS) return;
  const frames = [...documents].filter(([id]) => id !== TOP_FRAME);
  const [oldest] = frames.find(([, { record }]) => record && !isWorthKeeping(record)) ?? frames[0];
  documents.delete(oldest);
}
