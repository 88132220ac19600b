/** What the worker knows of each tab and of each document in it. No other module keeps a verdict. */
import type { Judgement } from '../../../core/judgement.ts';
import type { AskKind } from '../../../core/page/fields/kinds.ts';
import type { Evidence } from '../../../core/policy/weigh.ts';
import type { Grant } from '../../../core/trust/grants.ts';
import type { Visit } from '../../../core/visit.ts';
import { createListeners, on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { openPrivateArea } from '../storage/private-area.ts';

export const TOP_FRAME = 0;

/** A frame of a tab, at a URL. */
export interface FrameAt {
  tabId: number;
  frameId: number;
  url: string;
}

/** `url` is a web address. A `blob:`, blank or written document has that of the document that made it. */
export interface DocumentRecord extends FrameAt, Omit<Evidence, 'trust' | 'lure'> {
  parentFrameId: number;
  /** Absent before the commit, and in older versions of Firefox. */
  documentId?: string;
  isPrivate: boolean;
  visit: Visit;
  /** What `weigh` made of the evidence. */
  judgement: Judgement;
  /** The profile's revision that `address` was judged under. */
  revision: number;
  /** It has loaded, but its verdict has yet to be acted on, as during a pause. */
  isUnchecked: boolean;
  /** Its block has been reported. */
  isReported?: boolean;
  /** Another document made it, so `url` is not its own. */
  isMade?: boolean;
  /** The user came to it by going back from its own warning. */
  isBehindWarning?: boolean;
  /** The verdict on an earlier page that showed a device code, while the user may be on the way to enter it. */
  codeShownBy?: Judgement;
  /** The page before, where that may have been the first step of the same form. */
  earlier?: Judgement['page'];
}

/** The record is there once its address has been judged. */
export interface RecordSlot {
  ready: Promise<DocumentRecord | null>;
  record?: DocumentRecord;
}

/** The guard's question. It is kept apart from the page that caused it, which therefore cannot change it. */
export interface Question {
  id: string;
  kind: AskKind;
  judgement: Judgement;
  /** The frame in which a secret was about to be entered. */
  frameId: number;
  /** The host of the page around the doubted site, when that is in a frame. */
  framedBy: string | null;
  /** Null while the question's window opens. */
  windowId: number | null;
}

interface TabNotes {
  /** The documents that a warning has taken the place of, oldest first. */
  stopped: DocumentRecord[];
  /** The last few sites that the tab has left from an allowed page, oldest first. */
  allowedSites: string[];
  /** "Just this once", which lasts while the tab stays on its site. */
  answers: Grant[];
  /** The sites whose block has been reported since the tab's page loaded. */
  reported: string[];
  /** The URL that the warning on show is about. */
  warnedOf?: string;
  opener?: Omit<FrameAt, 'url'>;
  question?: Question;
}

export interface TabRecord extends TabNotes {
  id: number;
  /** By frame, oldest first. */
  documents: Map<number, RecordSlot>;
  /** The page that the tab has set out for. */
  coming?: { url: string; ready: Promise<DocumentRecord> };
}

export interface TabRecords {
  get(tabId: number): Promise<TabRecord>;
  /** Never rejects. */
  save(tab: TabRecord): Promise<void>;
  /** Drops the tab's documents, when it shows another page or closes. */
  empty(tab: TabRecord): void;
  /** Hears when a tab that has a question open is emptied. */
  onEmptied(listener: (tab: TabRecord) => unknown): void;
}

type StoredTab = TabNotes & { documents: DocumentRecord[] };

/** Any part of a URL can be padded. */
export const LONGEST_STORED_TEXT = 4096;
/** No revision of a running worker, so a record that outlived one is judged again when it is read. */
const STALE = -1;

/** The records outlast a stopped worker in memory that the browser holds. They are never on disk, and go with the tab. */
export function openTabRecords(): TabRecords {
  const tabs = new Map<number, Promise<TabRecord>>();
  const dropped = new WeakSet<TabRecord>();
  const emptied = createListeners<[TabRecord]>('closing the question');
  const area = openPrivateArea();
  const onFault = logFault('keeping a tab’s record');
  const keyOf = (tabId: number): string => `tab.${tabId}`;

  async function load(id: number): Promise<TabRecord> {
    const stored = (await area.get(keyOf(id)).catch(onFault)) as StoredTab | undefined;
    const slots = (stored?.documents ?? []).map((record) => [record.frameId, slotOf(record)] as const);
    return { id, stopped: [], allowedSites: [], answers: [], reported: [], ...stored, documents: new Map(slots) };
  }

  function get(tabId: number): Promise<TabRecord> {
    const tab = tabs.get(tabId) ?? load(tabId);
    if (tabId >= 0) tabs.set(tabId, tab);
    return tab;
  }

  function empty(tab: TabRecord): void {
    tab.documents.clear();
    tab.reported = [];
    tab.warnedOf = undefined;
    if (tab.question) void emptied.tell(tab);
  }

  on('tabRemoved', async (tabId) => {
    const tab = await get(tabId);
    dropped.add(tab);
    tabs.delete(tabId);
    empty(tab);
    await area.remove([keyOf(tabId)]);
  });

  return {
    get,
    empty,
    onEmptied: emptied.add,
    async save(tab) {
      const { id, documents, coming: _, ...notes } = tab;
      if (id < 0 || dropped.has(tab)) return;
      const kept = [...documents.values()].flatMap(({ record }) => (record && isWorthKeeping(record) ? record : []));
      const stored: StoredTab = JSON.parse(JSON.stringify({ ...notes, documents: kept }, forStorage));
      await area.set({ [keyOf(id)]: stored }).catch(onFault);
    },
  };
}

function slotOf(record: DocumentRecord): RecordSlot {
  return { record, ready: Promise.resolve(record) };
}

/** The record of an ordinary frame can be made again from what the browser says of it. */
export function isWorthKeeping({ frameId, address, page, password }: DocumentRecord): boolean {
  return frameId === TOP_FRAME || address.verdict !== 'allow' || (page?.findings.length ?? 0) > 0 || !!password;
}

function forStorage(key: string, value: unknown): unknown {
  if (key === 'revision') return STALE;
  return typeof value === 'string' ? value.slice(0, LONGEST_STORED_TEXT) : value;
}
