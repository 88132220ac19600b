import { canonicalAddress } from '../../../../core/url/ip-address.ts';
import { domainOver, type SuffixList } from '../../../../core/url/suffix-list.ts';

/** What Chromium drops or changes when a request passes through an extension's address. */
export interface LostHeaders {
  referer?: string;
  origin?: string;
  'sec-fetch-site'?: string;
}

export interface RequestFacts {
  /** The URLs that the navigation has asked for, the held one last. */
  chain: string[];
  method: string;
  /** The origin of the page that started it, `null` for an opaque one, or undefined for the browser. */
  initiator: string | undefined;
  /** The referring page's URL or as much of it as is known; empty when there must be no referrer. */
  referrer: string;
  policy: ReferrerPolicy;
}

const MAX_REFERRER = 4096;

/** The headers as the Fetch and Referrer Policy standards would have them without the detour. */
export function lostHeaders(
  { chain, method, initiator, referrer, policy }: RequestFacts,
  suffixes: SuffixList | null,
): LostHeaders {
  if (!initiator?.startsWith('http')) return {};
  const source = new URL(initiator);
  const hops = chain.map((url) => new URL(url));
  const target = hops[hops.length - 1];
  const isRedirectedAway = hops.some(({ origin }) => origin !== target.origin);
  const sendsOrigin = method === 'POST' && !isRedirectedAway && referrerFor(initiator, target, policy) !== undefined;
  return {
    referer: referrerFor(referrer, target, policy),
    origin: sendsOrigin ? initiator : undefined,
    'sec-fetch-site': target.protocol === 'https:' ? closeness(source, hops, suffixes) : undefined,
  };
}

function referrerFor(referrer: string, target: URL, policy: ReferrerPolicy): string | undefined {
  if (!referrer.startsWith('http')) return undefined;
  const { origin, protocol, pathname, search } = new URL(referrer);
  const short = `${origin}/`;
  const whole = origin + pathname + search;
  const full = whole.length > MAX_REFERRER ? short : whole;
  const isSameOrigin = origin === target.origin;
  const isDowngrade = protocol === 'https:' && target.protocol !== 'https:';
  switch (policy) {
    case 'unsafe-url':
      return full;
    case 'origin':
      return short;
    case 'origin-when-cross-origin':
      return isSameOrigin ? full : short;
    case 'same-origin':
      return isSameOrigin ? full : undefined;
    case 'no-referrer-when-downgrade':
      return isDowngrade ? undefined : full;
    case 'strict-origin':
      return isDowngrade ? undefined : short;
    case 'strict-origin-when-cross-origin':
      if (isSameOrigin) return full;
      return isDowngrade ? undefined : short;
    default:
      return undefined;
  }
}

/** Undefined for `cross-site`, which is what the detour makes of every request from a page. */
function closeness(source: URL, hops: URL[], suffixes: SuffixList | null): string | undefined {
  const siteOf = ({ protocol, hostname }: URL): string => protocol + (domainOf(hostname, suffixes) ?? hostname);
  if (hops.every(({ origin }) => origin === source.origin)) return 'same-origin';
  return hops.every((hop) => siteOf(hop) === siteOf(source)) ? 'same-site' : undefined;
}

/** Null where only the same host may count as the same site. */
export function domainOf(host: string, suffixes: SuffixList | null): string | null {
  if (suffixes === null || host.endsWith('.') || canonicalAddress(host) !== null) return null;
  const { icannStart, privateStart } = suffixes.find(host);
  return domainOver(host, privateStart < 0 ? icannStart : privateStart);
}
