/** Where a page's secret goes. */
import { getDomain, getDomainWithoutSuffix } from 'tldts';
import type { PageCatalogue } from './catalogue.ts';
import { isUnder, type Page } from './page.ts';

const SHORTEST_SHARED_NAME = 4;

/** A relay hands whatever it is sent to a chat, a mailbox or a spreadsheet. No sign-in works that way. */
export function relayAt(to: URL, { bots, formRelays }: PageCatalogue): 'bot' | 'form-relay' | null {
  if (to.protocol === 'mailto:') return 'form-relay';
  const isIt = (relay: string): boolean => {
    const slash = relay.indexOf('/');
    return isUnder(to.hostname, relay.slice(0, slash)) && to.pathname.startsWith(relay.slice(slash));
  };
  return bots.some(isIt) ? 'bot' : formRelays.some(isIt) ? 'form-relay' : null;
}

/** The relay that the page sends a secret to, unless it is that relay's own page. */
export function relayOf({ asks, parts, catalogue }: Page): URL | undefined {
  return asks.receivers.find((to) => relayAt(to, catalogue) !== null && !isUnder(to.hostname, parts.site));
}

/** Whether a secret goes where no honest site would send it. */
export function postsLikeKit(page: Page): boolean {
  const { kitScript, hidingPlace } = page.catalogue.patterns;
  const isKits = ({ pathname }: URL): boolean =>
    kitScript.test(pathname) || (isPhp(pathname) && hidingPlace.test(pathname));
  return relayOf(page) !== undefined || page.asks.receivers.some(isKits);
}

export function postsToPhp({ asks }: Page): boolean {
  return asks.receivers.some(({ pathname }) => isPhp(pathname));
}

export function postsToForeignPhp({ asks, parts }: Page): boolean {
  return asks.receivers.some(({ hostname, pathname }) => isPhp(pathname) && !isUnder(hostname, parts.domain));
}

/** The receivers that are neither the page's site, nor a site of a like name, nor a known provider. */
export function foreignReceiversOf({ asks, parts, catalogue, names }: Page): URL[] {
  return asks.receivers.filter(({ hostname }) => {
    const domain = getDomain(hostname) ?? hostname;
    const isProvider = catalogue.providers.has(domain) || names.ownerOf(domain) !== null;
    return !isUnder(hostname, parts.site) && !isProvider && !areNamesakes(hostname, parts.site);
  });
}

/** `harlowe.de` and `login.harlowe-group.com` */
export function areNamesakes(one: string, other: string): boolean {
  const nameOf = (host: string): string =>
    (getDomainWithoutSuffix(host, { allowPrivateDomains: true }) ?? host).replaceAll('-', '');
  const [shorter, longer] = [nameOf(one), nameOf(other)].sort((a, b) => a.length - b.length);
  return shorter === longer || (shorter.length >= SHORTEST_SHARED_NAME && longer.includes(shorter));
}

function isPhp(path: string): boolean {
  return path.endsWith('.php');
}
