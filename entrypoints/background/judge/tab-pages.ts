import type { Verdict } from '../../../core/judgement.ts';
import type { PageFinding } from '../../../core/page/reading.ts';
import { SEVERITY } from '../../../core/policy/weigh.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { openPrivateArea } from '../storage/private-area.ts';

/** What was found on the page that a tab shows, or in another site's frame there. */
export interface ReadSite {
  site: string;
  findings: PageFinding[];
  verdict: Verdict;
  isForeign: boolean;
}

export interface TabPage {
  sites: ReadSite[];
  /** The tab's page before this one. */
  earlier?: ReadSite;
}

export interface TabPages {
  get(tabId: number): Promise<TabPage>;
  /** A page cannot take back what it has shown. Resolves, once stored, to whether the site's verdict has got worse. */
  note(tabId: number, read: ReadSite): Promise<boolean>;
}

const PREFIX = 'tab-page.';
/** A page can open frames of any number of sites. */
const MOST_FOREIGN_SITES = 8;
const UNREAD: TabPage = { sites: [] };

/** Null for a page with no web address. A `blob:` page is the work of the site in its address. */
export function pageAddressOf(url: string): string | null {
  return /^(blob:)?https?:/.test(url) ? url.replace(/^blob:/, '') : null;
}

/**
 * Findings last until the tab opens another web page, so the warning and a restarted worker still have them.
 * They are never on disk, and go with the tab.
 */
export function openTabPages(): TabPages {
  const pages = new Map<number, Promise<TabPage>>();
  const area = openPrivateArea();
  const onFault = logFault('noting what a page says');

  function get(tabId: number): Promise<TabPage> {
    const load = async (): Promise<TabPage> => ((await area.get(PREFIX + tabId).catch(onFault)) as TabPage) ?? UNREAD;
    const page = pages.get(tabId) ?? load();
    pages.set(tabId, page);
    return page;
  }

  async function update(tabId: number, change: (page: TabPage) => TabPage): Promise<void> {
    const before = get(tabId);
    const after = before.then(change);
    pages.set(tabId, after);
    const page = await after;
    if (page === (await before)) return;
    await (page === UNREAD ? area.remove([PREFIX + tabId]) : area.set({ [PREFIX + tabId]: page })).catch(onFault);
  }

  on('committed', ({ tabId, frameId, url }) => {
    if (frameId !== 0 || pageAddressOf(url) === null) return;
    void update(tabId, ({ sites }) => {
      const earlier = sites.find(({ isForeign }) => !isForeign);
      return earlier ? { sites: [], earlier } : UNREAD;
    });
  });
  on('tabRemoved', (tabId) => {
    pages.delete(tabId);
    area.remove([PREFIX + tabId]).catch(onFault);
  });

  async function note(tabId: number, read: ReadSite): Promise<boolean> {
    let rise = 0;
    await update(tabId, (page) => {
      const before = page.sites.find(({ site }) => site === read.site);
      rise = SEVERITY[read.verdict] - SEVERITY[before?.verdict ?? 'allow'];
      const others = page.sites.filter((other) => other !== before);
      const kept = others.filter(({ isForeign }, at) => !isForeign || at >= others.length - MOST_FOREIGN_SITES);
      const isSame = JSON.stringify(before) === JSON.stringify(read);
      return rise < 0 || isSame ? page : { ...page, sites: [...kept, read] };
    });
    return rise > 0;
  }

  return { get, note };
}
