import type { HostingClass } from './hosting-catalogue.ts';

/** DNS allows 253 characters; a skeleton can be longer than its host. Whatever lies further left is never resolved. */
export const LONGEST_SUBJECT = 512;

export type HostKind = 'name' | 'public-address' | 'private';

/**
 * A web URL, canonicalised once.
 *
 *     https://www.paypal.com@login.my-shop.weebly.com/a/b?c
 *             └─ userInfo ─┘ └──────── host ────────┘└path┘
 *                                  └──── site ─────┘
 *                        nameStart ┘      └ nameEnd
 *                                          └ domain ┘
 */
export interface UrlParts {
  /** Lower-case ASCII with no port or trailing dot; IPv4 as dotted decimal, IPv6 in brackets. */
  host: string;
  kind: HostKind;
  /** Percent-decoded. */
  userInfo: string;
  /** Path, query and fragment, with needless percent-escapes undone. */
  path: string;
  /** Where the query or fragment begins in `path`; its length when there is neither. */
  pathEnd: number;
  /** The registrable domain under the ICANN suffixes; the host itself for an address. */
  domain: string;
  /** Where the ICANN suffix begins in `host`. */
  suffixStart: number;
  /** What the catalogue says of that suffix, as bits that `suffix-kinds.ts` reads. */
  suffixKinds: number;
  /** The unit of trust and of blocking. */
  site: string;
  /** The label of `host` that the site's owner chose. Empty for an address or a tenant by path. */
  nameStart: number;
  nameEnd: number;
  /** Where the tenant's name ends in `path`; 0 unless the site is a tenant by path. */
  tenantPathEnd: number;
  /** The kind of shared service that the site is a tenant of; null when it has its own domain. */
  hosting: HostingClass | null;
  /** The domain of the translator, cache or proxy that carries this site. */
  wrapper: string | null;
  /** The link that this one was read from, which may have an outer one in turn. */
  outer: UrlParts | null;
  /** Where in `host` the name of a journal ends, with its dot, when an unknown library proxy put it in front; else 0. */
  proxiedEnd: number;
}
