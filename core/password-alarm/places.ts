/** Where passwords are learned, and where what is typed is compared with them. */
import type { Judgement, PasswordOwner } from '../judgement.ts';
import type { TargetIndex } from '../pack/target-index.ts';
import { isWhitelisted } from '../trust/list-verdict.ts';
import type { UrlParts } from '../url/url-parts.ts';

/** The fields of a document whose entries are compared. */
export type Compared = 'none' | 'masked' | 'all';

/** `sign-in-hosts.json`. */
export interface SignInCatalogue {
  /** Patterns for the subdomain or path of a brand's sign-in page. */
  words: string[];
  /** The domains of identity providers. */
  providers: string[];
  /** Hosts of brands and providers whose pages a customer writes. */
  customerContent: string[];
}

/** The brand catalogue's first two tiers: mail, banks, shops and social sites. */
const LEAST_PHISHED_TIER = 2;
const MAIN_HOST = /^((www\d*|m|mobile|web|app)\.)?$/;

/** `around` are the verdicts on the document and on the frames around it. `parts` is its address, if on the web. */
export function comparedIn(address: Judgement, around: readonly Judgement[], parts: UrlParts | null): Compared {
  if (isWhitelisted(address)) return 'none';
  // An alarm that the user has answered does not make the page a doubted one.
  const isDoubted = around.some(({ verdict, layer }) => /caution|block/.test(verdict) && layer !== 'password-alarm');
  return isDoubted || parts?.hosting === 'form' ? 'all' : 'masked';
}

/** Whose sign-in page this is. Null for any other page, and for all that a stranger could have written. */
export function ownerOfSignIn(
  parts: UrlParts,
  brands: TargetIndex,
  signIns: SignInCatalogue,
  protectedDomains: readonly string[],
): PasswordOwner | null {
  const { host, domain, site, hosting, outer, wrapper } = parts;
  const isUnder = (entry: string): boolean => host === entry || host.endsWith(`.${entry}`);
  if (outer || wrapper || signIns.customerContent.some(isUnder)) return null;
  const itself = { name: site, domain: site };
  // A provider serves each customer's sign-in itself, as at `acme.okta.com`.
  if (hosting !== null) return hosting === 'sign-in' ? itself : null;
  const brand = brandAt(domain, brands);
  if (brand) return looksLikeSignIn(parts, signIns) ? brand : null;
  return signIns.providers.includes(domain) || protectedDomains.some(isUnder) ? itself : null;
}

/** A large brand also asks for other secrets, such as a new database's password in its cloud console. */
function looksLikeSignIn({ host, domain, path, pathEnd }: UrlParts, { words }: SignInCatalogue): boolean {
  const subdomain = host.slice(0, -domain.length);
  return MAIN_HOST.test(subdomain) || new RegExp(words.join('|'), 'i').test(`${subdomain}${path.slice(0, pathEnd)}`);
}

function brandAt(domain: string, brands: TargetIndex): PasswordOwner | null {
  for (let keyword = 0; keyword < brands.spellings.count; keyword++) {
    if (brands.tierOf(keyword) > LEAST_PHISHED_TIER) continue;
    const { name, domains } = brands.targetOf(keyword);
    if (domains.includes(domain)) return { name: name ?? domains[0], domain: domains[0] };
  }
  return null;
}
