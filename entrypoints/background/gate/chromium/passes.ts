import type { Judgement } from '../../../../core/judgement.ts';
import { isWhitelisted } from '../../../../core/trust/list-verdict.ts';
import { logFault } from '../../fault-log.ts';
import { holdRule } from './hold-rules.ts';
import type { LostHeaders } from './lost-headers.ts';
import { allowRule, type Condition, PRIORITY, type Rule } from './rule-order.ts';
import type { SessionRules } from './session-rules.ts';
import { onHost, onPage, onWholeUrl, patternOf } from './url-conditions.ts';

export interface Pass {
  url: string;
  /** -1 gives every tab a pass for this URL alone, until the next `review`. */
  tabId: number;
  /** Without it, the pass does not extend to the host. */
  judgement?: Judgement;
  isPrivate: boolean;
  headers?: LostHeaders;
  /** The domain of the site that began the navigation. A redirect back to it is not held, yet has lost its `Referer`. */
  home?: string;
  /** Lets the tab through to anywhere until its next page has loaded. */
  opensTab?: boolean;
}

/**
 * The session rules that let judged navigations out. A tab's pass covers the URL and the rest of its host, for
 * redirects and reloads, and ends when the tab shows another host. A whitelisted host's pass holds for every tab.
 */
export interface Passes {
  grant(pass: Pass): Promise<void>;
  /** The request has been answered, so the tab's next one must not get its headers. */
  endRequest(tabId: number): Promise<void>;
  /** Keeps only the tab's passes for the page that it now shows. */
  arrive(tabId: number, url: string): Promise<void>;
  /** Ends the passes that outlast a tab, but for the hosts that `isStillWhitelisted`. */
  review(isStillWhitelisted: (url: string) => Promise<boolean>): Promise<void>;
  revokeAll(): Promise<void>;
  setPaused(isPaused: boolean): Promise<void>;
}

const MAX_RULES_A_TAB = 24;

/** `blockedEntries` are the user's and the administrator's. */
export function createPasses(rules: SessionRules, blockedEntries: () => readonly string[], gatePrefix: string): Passes {
  const drop = (isDropped: (rule: Rule) => boolean): Promise<void> =>
    rules.change((all) => all.filter((rule) => !isDropped(rule)));
  const isHeaderRule = ({ priority }: Rule): boolean => priority === PRIORITY.headers;
  const isPause = ({ condition }: Rule): boolean => !patternOf(condition) && !condition.tabIds;
  const isOf = (tabId: number, { condition }: Rule): boolean => condition.tabIds?.[0] === tabId;
  const isLinkPass = (rule: Rule): boolean =>
    rule.priority === PRIORITY.judgedUrl && !rule.condition.tabIds && !isPause(rule);
  const lastingHostOf = ({ priority, condition: { tabIds, urlFilter } }: Rule): string[] =>
    priority === PRIORITY.judgedHost && !tabIds && urlFilter ? [urlFilter.slice(1)] : [];

  // The requests that a stopped worker was following are out of sight.
  drop(isHeaderRule).catch(logFault('ending passes'));

  return {
    grant(pass) {
      const added = [...rulesFor(pass, isQueryJudged(pass, blockedEntries())), ...siteHoldsFor(pass, gatePrefix)];
      const keys = new Set(added.map(keyOf));
      return rules.change((all) => {
        const own = all.filter((rule) => isOf(pass.tabId, rule));
        const ended = new Set([...own.slice(0, -MAX_RULES_A_TAB), ...(pass.headers ? own.filter(isHeaderRule) : [])]);
        return [...all.filter((rule) => !ended.has(rule) && !keys.has(keyOf(rule))), ...added];
      });
    },
    endRequest: (tabId) => drop((rule) => isOf(tabId, rule) && isHeaderRule(rule)),
    arrive(tabId, url) {
      const kept = url.startsWith('http') ? [onWholeUrl, onPage, onHost].map((on) => patternOf(on(url))) : [];
      return drop((rule) => isOf(tabId, rule) && !kept.includes(patternOf(rule.condition)));
    },
    async review(isStillWhitelisted) {
      let hosts: string[] = [];
      await rules.change((all) => {
        hosts = all.flatMap(lastingHostOf);
        return all.filter((rule) => !isLinkPass(rule));
      });
      const verdicts = await Promise.all(hosts.map(isStillWhitelisted));
      const ended = hosts.filter((_, place) => !verdicts[place]);
      await drop((rule) => lastingHostOf(rule).some((host) => ended.includes(host)));
    },
    revokeAll: () => drop((rule) => !isPause(rule)),
    setPaused: (isPaused) =>
      rules.change((all) => {
        if (!isPaused) return all.filter((rule) => !isPause(rule));
        return all.some(isPause) ? all : [...all, allowRule(0, PRIORITY.judgedUrl, {})];
      }),
  };
}

/** Where another query could get another verdict. Elsewhere a pass leaves it out: pages add to it as a link is pressed. */
function isQueryJudged({ url, judgement }: Pass, blockedEntries: readonly string[]): boolean {
  if (!url.includes('?')) return false;
  if (judgement?.isPartlyListed) return true;
  const { hostname } = new URL(url);
  const namesHost = (entry: string): boolean =>
    hostname.includes(entry.slice(0, entry.indexOf('/')).replace(/^www\./, ''));
  return !!judgement?.wrapper || blockedEntries.some((entry) => entry.includes('?') && namesHost(entry));
}

function rulesFor({ url, tabId, judgement, isPrivate, headers, home, opensTab }: Pass, coversQuery: boolean): Rule[] {
  const inTab: Condition = tabId < 0 ? {} : { tabIds: [tabId] };
  const host = onHost(url);
  const page = coversQuery ? onWholeUrl(url) : onPage(url);
  const rules = [allowRule(0, PRIORITY.judgedUrl, { ...inTab, ...page })];
  if (tabId < 0) return rules;
  if (opensTab) rules.push(allowRule(0, PRIORITY.judgedUrl, inTab));
  // A verdict on a tenant by path or on a wrapped site says nothing of the host.
  if (judgement && !judgement.wrapper && !judgement.site.includes('/')) {
    const isLasting =
      isWhitelisted(judgement) && !judgement.isPartlyListed && !isPrivate && host.urlFilter?.includes('@') === false;
    rules.push(allowRule(0, PRIORITY.judgedHost, isLasting ? host : { ...inTab, ...host }));
  }
  const { origin, ...others } = headers ?? {};
  rules.push(...headerRules(others, { ...inTab, ...host }));
  if (home && others.referer) {
    const { referer } = others;
    const atHome = {
      urlFilter: `|${new URL(referer).protocol}`,
      requestDomains: [home],
      excludedRequestDomains: [new URL(url).hostname],
    };
    rules.push(...headerRules({ referer }, { ...inTab, ...atHome }));
  }
  // A redirect may turn the POST into a GET, which has no origin.
  rules.push(...headerRules({ origin }, { ...inTab, ...host, requestMethods: ['post'] }));
  return rules;
}

/**
 * A site's links to itself skip the gate, so a site with a listed host or page is held whole from its first visit on.
 * The globally whitelisted ones have narrower rules of their own. A private window's hold ends with its request.
 */
function siteHoldsFor({ judgement, tabId, isPrivate }: Pass, gatePrefix: string): Rule[] {
  if (!judgement?.isPartlyListed || judgement.layer === 'global' || (isPrivate && tabId < 0)) return [];
  const condition = { requestDomains: [judgement.site.split('/', 1)[0]], ...(isPrivate && { tabIds: [tabId] }) };
  // A rule cannot name an IPv6 address.
  return judgement.site.startsWith('[') ? [] : [holdRule(0, PRIORITY.holdDespiteHost, gatePrefix, condition)];
}

function headerRules(headers: LostHeaders, condition: Condition): Rule[] {
  const requestHeaders = Object.entries(headers)
    .filter(([, value]) => value)
    .map(([header, value]) => ({ header, value, operation: 'set' as const }));
  if (requestHeaders.length === 0) return [];
  const action = { type: 'modifyHeaders' as const, requestHeaders };
  return [{ id: 0, priority: PRIORITY.headers, action, condition: { ...condition, resourceTypes: ['main_frame'] } }];
}

function keyOf({ priority, condition }: Rule): string {
  return `${priority} ${condition.tabIds} ${condition.requestDomains} ${patternOf(condition)}`;
}
