import { browser } from 'wxt/browser';
import { assembleEngine, type Engine, type EngineCode } from '../../../core/assemble-engine.ts';
import type { Judgement } from '../../../core/judgement.ts';
import type { Pack } from '../../../core/pack/pack.ts';
import { SEVERITY, weigh } from '../../../core/policy/weigh.ts';
import { isWhitelisted } from '../../../core/trust/list-verdict.ts';
import { FRESH_PROFILE, type Lists } from '../../../core/trust/lists.ts';
import { CLICKED, IN_FRAME, type Visit } from '../../../core/visit.ts';
import { createListeners } from '../events.ts';
import { memo } from '../memo.ts';
import type { Judge, Navigation, PackStore, PageReport, Profile, SearchEvidence } from '../services.ts';
import { shownUrl } from '../tabs/shown-url.ts';
import { urlWarnedOf } from '../tabs/warning-url.ts';
import { openTabPages, type ReadSite } from './tab-pages.ts';
import { openTabVisits, type TabVisit } from './tab-visits.ts';

export function createJudge(packs: PackStore, profile: Profile, search: SearchEvidence): Judge {
  const tabVisits = openTabVisits();
  const tabPages = openTabPages();
  const pageListeners = createListeners<[tabId: number]>('following a page’s verdict');
  const code: EngineCode = {};
  let pack: Pack;
  const currentEngine = memo(
    () => [pack, profile.settings(), profile.protectedDomains()],
    (from, settings, protectedDomains) => assembleEngine(from, { settings, protectedDomains }, code),
  );

  async function withEngine<Result>(work: (engine: Engine) => Result): Promise<Result> {
    await profile.ready;
    code.UrlChecks ??= (await import('../../../core/url-checks.ts')).UrlChecks;
    code.PageCheck ??= (await import('../../../core/page/page-check.ts')).PageCheck;
    pack = await packs.load('all');
    return work(currentEngine());
  }

  function look(url: string, isPrivate: boolean, visit = CLICKED): Promise<Judgement> {
    return withEngine((current) => current.judge(url, visit, profile.lists(isPrivate)));
  }

  async function withEvidence({ url, tabId, isPrivate, typed, midFlow }: Navigation): Promise<[Judgement, Visit]> {
    const bare = await look(url, isPrivate, { typed, midFlow });
    if (isWhitelisted(bare)) return [bare, { typed, midFlow }];
    const [searchResult, before] = await Promise.all([search.resultFor(url, tabId), tabVisits.get(tabId)]);
    const visit: Visit = { typed, midFlow, searchResult };
    let judgement = await look(url, isPrivate, visit);
    // What vouched for a site's first page goes on vouching while the tab stays on that site.
    if (before?.site === judgement.site && before.verdict !== 'block') {
      const inherited = await look(url, isPrivate, before.visit);
      if (SEVERITY[inherited.verdict] < SEVERITY[judgement.verdict]) return [inherited, before.visit];
    }
    if (judgement.searchQuery && !isPrivate) {
      visit.searchAnswer = await search.ask(judgement.searchQuery);
      judgement = await look(url, isPrivate, visit);
    }
    return [judgement, visit];
  }

  async function navigation(request: Navigation): Promise<Judgement> {
    const { url, tabId, isPrivate } = request;
    const [judgement, visit] = await withEvidence(request);
    const { site, verdict, layer } = judgement;
    const isFirstBlock = verdict === 'block' && layer !== 'blacklist';
    tabVisits.set(tabId, { url, site, visit, verdict, isFirstBlock }, isPrivate);
    profile.record(judgement, isPrivate);
    return judgement;
  }

  /** A block that this very visit caused is not explained by its entry in the blacklist. */
  function listsFor(isPrivate: boolean, isFirstBlock: boolean): Lists {
    const lists = profile.lists(isPrivate);
    return isFirstBlock ? { ...lists, blacklist: FRESH_PROFILE.blacklist } : lists;
  }

  async function recall(url: string, isPrivate: boolean, last?: TabVisit, sites: ReadSite[] = []): Promise<Judgement> {
    const bare = await look(url, isPrivate);
    const read = sites.find(({ site }) => site === bare.site);
    const isSameSite = last?.site === bare.site;
    if (!isSameSite && !read) return bare;
    const visit = read?.isForeign ? IN_FRAME : isSameSite ? last.visit : CLICKED;
    const isFirstBlock = read?.verdict === 'block' || (isSameSite && last.isFirstBlock && last.url === url);
    const address = await withEngine((current) => current.judge(url, visit, listsFor(isPrivate, isFirstBlock)));
    return weigh(
      {
        address,
        page: read && { findings: read.findings, namesItsSite: false, isOwn: false },
        arrival: visit.midFlow ? 'handed-over' : undefined,
      },
      profile.settings(),
    );
  }

  async function inTab(url: string, tabId: number, isPrivate: boolean): Promise<Judgement> {
    const [last, { sites }] = await Promise.all([tabVisits.get(tabId), tabPages.get(tabId)]);
    return recall(url, isPrivate, last, sites);
  }

  async function page({ url, tabId, isPrivate, isForeign, facts }: PageReport): Promise<Judgement | null> {
    const [last, { sites, earlier }] = await Promise.all([tabVisits.get(tabId), tabPages.get(tabId)]);
    const judgement = await withEngine((current) => {
      const site = current.parse(url)?.site;
      const visit = isForeign ? IN_FRAME : last && last.site === site ? last.visit : CLICKED;
      // The step before may be this same document, redrawn.
      const earlierPage = [...sites, earlier].find((read) => read?.site === site)?.findings;
      return current.judgePage(url, facts, { ...visit, earlierPage }, profile.lists(isPrivate));
    });
    const { site, page: findings, verdict, layer } = judgement;
    if (!findings || layer === 'blacklist') return null;
    const hasRisen = await tabPages.note(tabId, { site, findings, verdict, isForeign });
    if (!hasRisen || layer !== 'page') return null;
    profile.record(judgement, isPrivate);
    void pageListeners.tell(tabId);
    return judgement;
  }

  return {
    withEngine,
    look,
    navigation,
    inTab,
    page,
    onPageVerdict: pageListeners.add,
    async arrival(url, tabId, isPrivate, midFlow) {
      const last = await tabVisits.get(tabId);
      const judgement = last?.url === url ? await recall(url, isPrivate, last) : null;
      return judgement && judgement.verdict === last?.verdict
        ? judgement
        : navigation({ url, tabId, isPrivate, typed: false, midFlow });
    },
    async ofTab(tabId) {
      const [tab, shown] = await Promise.all([browser.tabs.get(tabId).catch(() => null), shownUrl(tabId)]);
      const url = urlWarnedOf(shown) ?? shown;
      return tab && /^https?:/.test(url) ? inTab(url, tabId, tab.incognito) : null;
    },
  };
}
