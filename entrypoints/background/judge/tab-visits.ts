import { browser } from 'wxt/browser';
import type { Verdict } from '../../../core/judgement.ts';
import type { Visit } from '../../../core/visit.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';

/** A tab's last judged navigation. */
export interface TabVisit {
  url: string;
  site: string;
  visit: Visit;
  verdict: Verdict;
  /** This navigation itself put the site on the blacklist, which is therefore not the reason for it. */
  isFirstBlock: boolean;
}

export interface TabVisits {
  get(tabId: number): Promise<TabVisit | undefined>;
  set(tabId: number, visit: TabVisit, isPrivate: boolean): void;
}

const PREFIX = 'tab-visit.';
const MAX_STORED_URL = 4096;

/** Kept in session storage too, so that a page keeps its verdict when the worker stops. A private tab's is not. */
export function openTabVisits(): TabVisits {
  const visits = new Map<number, Promise<TabVisit | undefined>>();
  const { session } = browser.storage;
  const onFault = logFault('noting a tab’s visit');

  on('tabRemoved', (tabId) => {
    visits.delete(tabId);
    session.remove(PREFIX + tabId).catch(onFault);
  });

  return {
    get(tabId) {
      const key = PREFIX + tabId;
      return visits.get(tabId) ?? session.get<Record<string, TabVisit>>(key).then((stored) => stored[key], onFault);
    },
    set(tabId, visit, isPrivate) {
      if (tabId < 0) return;
      visits.set(tabId, Promise.resolve(visit));
      if (!isPrivate)
        session.set({ [PREFIX + tabId]: { ...visit, url: visit.url.slice(0, MAX_STORED_URL) } }).catch(onFault);
    },
  };
}
