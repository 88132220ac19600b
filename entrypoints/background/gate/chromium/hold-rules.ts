import type { HostException } from '../../../../core/pack/trusted-hosts.ts';
import { type Condition, PRIORITY, type Rule } from './rule-order.ts';

export interface HoldRuleSources {
  gatePrefix: string;
  sharedHosts: HostException[];
  blockedEntries: readonly string[];
  /** From the subscribed lists: see `heldPlacesOf`. */
  heldPlaces: readonly string[];
  trustsGlobalList: boolean;
}

/** Chromium takes 1,000 small regular expressions, and passes may need half. Past these, a path's whole host is held. */
const MAX_BLOCKED_PATHS = 300;
const MAX_SUBSCRIBED_PATHS = 150;
/** A host with more dots would make too large a regular expression, and seldom has subdomains. */
const MOST_DOTS = 2;
const MAX_PATH_PREFIX = 40;
const ANY_ADDRESS = String.raw`^https?://([^/]*@)?([\d.]+|\[[^/]*\])(:\d+)?/.*`;

export function holdRule(id: number, priority: number, gatePrefix: string, condition: Condition): Rule {
  return {
    id,
    priority,
    action: { type: 'redirect', redirect: { regexSubstitution: `${gatePrefix}\\0` } },
    condition: { regexFilter: '^https?://.*', resourceTypes: ['main_frame'], ...condition },
  };
}

/** The dynamic rules that send navigations to the gate. They outlast the browser's session. */
export function holdRules({
  gatePrefix,
  sharedHosts,
  blockedEntries,
  heldPlaces,
  trustsGlobalList,
}: HoldRuleSources): Rule[] {
  const rules: Rule[] = [];

  function hold(priority: number, condition: Condition): void {
    if (condition.requestDomains?.length !== 0) rules.push(holdRule(rules.length + 1, priority, gatePrefix, condition));
  }

  function holdPaths(places: { host: string; pathPrefix: string }[]): void {
    const hostsByPattern = new Map<string, string[]>();
    for (const { host, pathPrefix } of places) {
      const [plainStart] = pathPrefix.slice(0, MAX_PATH_PREFIX).split(/[^\w/.@~-]/, 1);
      const pattern = `^https?://[^/]+${plainStart.replaceAll('.', '\\.')}.*`;
      hostsByPattern.set(pattern, [...(hostsByPattern.get(pattern) ?? []), host]);
    }
    for (const [regexFilter, requestDomains] of hostsByPattern)
      hold(PRIORITY.holdDespiteHost, { regexFilter, requestDomains });
  }

  hold(trustsGlobalList ? PRIORITY.holdCrossSite : PRIORITY.holdDespiteTrust, { domainType: 'thirdParty' });

  const isBySubdomain = ({ subdomains, pathPrefix }: HostException): boolean => subdomains && pathPrefix.length <= 1;
  hold(PRIORITY.holdDespiteTrust, { requestDomains: sharedHosts.filter(isBySubdomain).map(({ host }) => host) });
  holdPaths(sharedHosts.filter((shared) => !isBySubdomain(shared)));

  const isAddress = (entry: string): boolean => /^([\d.]+|\[?[\da-f]*:[\da-f:.]*\]?)(\/\d+)?$/.test(entry);
  if (blockedEntries.some(isAddress)) hold(PRIORITY.holdDespiteHost, { regexFilter: ANY_ADDRESS });
  const blocked = blockedEntries.filter((entry) => !isAddress(entry)).map(placeOf);
  const paths = new Set(blocked.filter(({ pathPrefix }) => pathPrefix).slice(0, MAX_BLOCKED_PATHS));
  holdPaths([...paths]);
  const listed = heldPlaces.map(placeOf);
  const wholeHosts = [
    ...blocked.filter((place) => !paths.has(place)),
    ...listed.filter(({ host, pathPrefix }) => !pathPrefix && !host.startsWith('*')),
  ];
  hold(PRIORITY.holdDespiteHost, { requestDomains: [...new Set(wholeHosts.map(({ host }) => host))] });

  const folders = new Set(listed.filter(({ pathPrefix }) => pathPrefix.length > 1).slice(0, MAX_SUBSCRIBED_PATHS));
  holdPaths([...folders]);
  // A popular site's links to itself are spared the detour, and so are its other hosts, such as the one to sign in at.
  const onArrival = listed.filter((place) => (place.pathPrefix || place.host.startsWith('*')) && !folders.has(place));
  const dotsIn = (host: string): number => (host.startsWith('*') ? Infinity : host.split('.').length - 1);
  for (let dots = 1; dots <= MOST_DOTS + 1; dots++) {
    const hosts = onArrival.map(({ host }) => host).filter((host) => Math.min(dotsIn(host), MOST_DOTS + 1) === dots);
    hold(PRIORITY.holdDespiteHost, {
      domainType: 'thirdParty',
      requestDomains: [...new Set(hosts.map((host) => host.replace('*.', '')))],
      ...(dots <= MOST_DOTS && {
        regexFilter: String.raw`^https?://([^/]*@)?(www\.)?([^./]+\.){${dots}}[^./]+\.?(:\d+)?/.*`,
      }),
    });
  }
  return rules;
}

function placeOf(entry: string): { host: string; pathPrefix: string } {
  const [host] = entry.split('/', 1);
  return { host: host.replace(/^www\.(?=.*\.)/, ''), pathPrefix: entry.slice(host.length) };
}
