import type { Judgement } from '../../../core/judgement.ts';
import type { Events } from '../events.ts';
import { on } from '../events.ts';

export type ReportBlock = (judgement: Judgement, isPrivate: boolean) => void;

/** A navigation is judged when held, when sent and when it commits, but each site that it meets is reported once. */
export interface BlockReports {
  /** For the navigation that the tab has under way. */
  ofComing(tabId: number): ReportBlock;
  /** For the page that the tab shows, and its frames. */
  ofShown(tabId: number): ReportBlock;
  commit(tabId: number): void;
}

/** A page can make frames without end. */
const MAX_SITES_A_PAGE = 50;

export function createBlockReports(events: Events): BlockReports {
  const [coming, shown] = [new Map<number, ReportBlock>(), new Map<number, ReportBlock>()];
  on('tabRemoved', (tabId) => {
    coming.delete(tabId);
    shown.delete(tabId);
  });

  function onceASite(): ReportBlock {
    const sites = new Set<string>();
    return (judgement, isPrivate) => {
      if (sites.has(judgement.site) || sites.size >= MAX_SITES_A_PAGE) return;
      sites.add(judgement.site);
      events.emit({ kind: 'block', judgement, isPrivate });
    };
  }

  function of(tabs: Map<number, ReportBlock>, tabId: number): ReportBlock {
    const report = tabs.get(tabId) ?? onceASite();
    if (tabId >= 0) tabs.set(tabId, report);
    return report;
  }

  return {
    ofComing: (tabId) => of(coming, tabId),
    ofShown: (tabId) => of(shown, tabId),
    commit(tabId) {
      shown.set(tabId, of(coming, tabId));
      coming.delete(tabId);
    },
  };
}
