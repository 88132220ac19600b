import type { PageFinding } from './page/reading.ts';
import type { TrustSource } from './trust/sources.ts';

/** What the engine says about a URL. Plain JSON, so it can be stored and sent between pages. */

export type Verdict = 'allow' | 'caution' | 'block' | 'invalid';

/** A way of passing one site off as another. */
export type Trick =
  | 'ip-address'
  | 'user-info'
  /** Letters from another alphabet, or with accents. */
  | 'homograph'
  /** ASCII look-alikes such as `rn` for `m`. */
  | 'lookalike'
  | 'wrong-tld'
  | 'combosquatting'
  | 'subdomain-spoofing'
  | 'directory-spoofing'
  | 'typosquatting'
  /** A misspelt brand inside a longer word, as in `ledgerrlivdownlod`. */
  | 'near-spelling';

/** The layer that decided. */
export type Layer =
  | 'invalid'
  /** Not http or https, so nothing to judge. */
  | 'not-web'
  /** A private or loopback address, or a special-use name. */
  | 'private'
  /** The administrator's allowed or blocked list. */
  | 'managed'
  /** The user's own allowed or blocked list. */
  | 'user-list'
  /** A subscribed block list. */
  | 'subscribed'
  /** A known carrier's link that does not say where it leads. */
  | 'carrier'
  | 'blacklist'
  | 'session'
  | 'local'
  | 'community'
  | 'global'
  /** A domain that the user or the administrator protects from look-alikes. */
  | 'protected'
  /** The user clicked a top result of their own search. */
  | 'search-result'
  | Trick
  | 'model'
  /** What the page claims or asks for. */
  | 'page'
  /** The user began to type a password that belongs to another site. */
  | 'password-alarm'
  /** The opt-in search for the domain. */
  | 'search';

/** The URL as people should see it. Spans index into these strings. All of it is hostile text. */
export interface Address {
  userInfo: string;
  /** In Unicode, lower case, with no trailing dot or port. */
  host: string;
  /** The same host in punycode. */
  asciiHost: string;
  /** Path, query and fragment; the middle of a very long one is left out. */
  path: string;
  /** Where in `host` the part that says who runs the site begins. */
  ownerStart: number;
}

export interface Span {
  part: 'userInfo' | 'host' | 'path';
  start: number;
  end: number;
}

export interface Finding {
  trick: Trick;
  /** The imitated domain; null for `ip-address`. */
  target: string | null;
  /** The brand's name as people write it, when the catalogue knows it. */
  brand: string | null;
  span: Span;
  /** Whether this finding warrants a warning by itself. */
  strong: boolean;
}

/** Something that a person can check in the URL and that raised the model's score. */
export type ClueKind =
  /** `quotes`: the words. */
  | 'phishy-words'
  /** `quotes`: the words. */
  | 'path-words'
  /** `quotes`: the service that gives anyone a page. */
  | 'shared-host'
  /** `quotes`: the link shortener. */
  | 'shortener'
  /** `quotes`: the ending, with its dot. */
  | 'risky-suffix'
  /** `quotes`: the `com`, `co.jp` or the like that is not really the ending. */
  | 'false-suffix'
  /** `quotes`: the label that reads like random letters. */
  | 'random-name'
  /** `quotes`: the label. */
  | 'many-digits'
  /** `quotes`: the label. */
  | 'many-hyphens'
  /** `quotes`: the host. */
  | 'many-labels'
  /** No quotes: an e-mail address sits in the link. */
  | 'email-in-link'
  /** `quotes`: the stretch of the name that the model has mostly seen in phishing. */
  | 'name-pattern'
  /** `quotes`: the stretch of the path that the model has mostly seen in phishing. */
  | 'path-pattern';

export interface Clue {
  kind: ClueKind;
  quotes: string[];
  span: Span | null;
}

/** A site's place in a search engine's results. */
export interface SearchPlacement {
  /** The engine's or service's name as people write it. */
  engine: string;
  /** From 1; null when the site is not among the results. */
  rank: number | null;
  /** Null when no count is shown. */
  total: number | null;
}

/** Whom a password belongs to. The name is a brand's, or else the domain again. */
export interface PasswordOwner {
  name: string;
  domain: string;
}

/** Another site's password was typed here. It holds no part of the password or of its fingerprint. */
export interface TypedPassword {
  owner: PasswordOwner;
  accountId: string;
}

export interface Judgement {
  url: string;
  verdict: Verdict;
  layer: Layer;
  /** The imitated domain, or null. Null on every `allow`. */
  target: string | null;
  /** The unit of trust: `example.com`, `tenant.weebly.com`, `sites.google.com/view/tenant` or an address. Empty if there is none. */
  site: string;
  /** The key to blacklist: `site`, or `host/path` when the path is the only cause. */
  scope: string;
  /** The judged address: the site inside, when a wrapper carries one. Null for `invalid` and `not-web`. */
  address: Address | null;
  /** The domain of the translator, cache or proxy that carries the site. */
  wrapper: string | null;
  /** The shared service whose tenant this site is. */
  sharedHost: string | null;
  /** Weightiest first. */
  findings: Finding[];
  clues: Clue[];
  /** The model's probability of phishing, when it ran. */
  score: number | null;
  typed: boolean;
  /** Set when the layer is `search-result` or `search`. */
  search: SearchPlacement | null;
  /** The domain to send to the opt-in search when its answer could change the verdict, else null. */
  searchQuery: string | null;
  /**
   * Set on a `caution` that needs a second witness: the site's name is allowed, and only the model, or a brand's bare
   * name, speaks against this part. `path` means that the same host with no path is allowed.
   */
  doubtedPart?: 'subdomain' | 'path';
  /** Weightiest first. Absent unless the page was read and something was found. */
  page?: PageFinding[];
  password?: TypedPassword;
  /** The page was read, and never names or links the site that serves it. */
  isUnnamed?: true;
  /** The user has answered the guard's question about this doubt, so it is not asked again. */
  answered?: 'once' | 'always';
  /** The name of the subscribed list that holds the address. Hostile text. */
  list?: string;
  /** A subscribed list holds another host or page of this site, so the site's own links must be judged too. */
  isPartlyListed?: true;
  /** Set when the verdict rests on trust that is less than its layer suggests: a site only met, or gone on to. */
  trust?: TrustSource;
}

/** What every layer sees in a URL, even those that an earlier layer makes needless. */
export interface Inspection {
  judgement: Judgement;
  /** What the spans below point into. Null when there is nothing to judge. */
  address: Address | null;
  /** The lists that hold the site. */
  listedIn: Layer[];
  findings: Finding[];
  clues: Clue[];
  /** The `balanced` scorer's probability of phishing. */
  score: number | null;
  /** The paper's model's probability of phishing. */
  paperScore: number | null;
}
