/**
 * The shape of `assets/catalogues/address-patterns.json`. A service is named by its registrable domain, and a pattern
 * is the source of a regular expression.
 */
export interface AddressPatterns {
  /** Their tenants have no say in the name, so even a brand in it is chance. */
  namingServices: string[];
  /** They keep the owner's words and only add a tag, so `two-words-4f2a9` is not a name that they made up. */
  taggingServices: string[];
  /** They take the name as it is typed, and add nothing. */
  verbatimServices: string[];
  /** They name an account after its e-mail address. An owner who kept a made-up subdomain chose nothing at all. */
  mailNamedServices: string[];
  /** By service, a pattern for the names that it makes up. It is tried where the tenant's name begins. */
  madeUpNames: Record<string, string>;
  /** By service, a pattern for the path of a site that its owner never named. */
  madeUpPaths: Record<string, string>;
  /** Patterns for hosts drawn from lists of words that hold lures too, as in `secure-wildwood-48213.herokuapp.com`. */
  drawnNames: string[];
  /** By service, a pattern for the owner's words, up to the tag that the service adds. */
  beforeTags: Record<string, string>;
  /** Patterns for how the links of bulk-mail services begin, under their customers' domains too. */
  trackedLinks: string[];
  /** The mild lures that false help desks use. Brands name real products with the others, as in `amazonpay`. */
  helpDeskWords: string[];
  /** Lures that are in too many honest names to be quoted as a reason. */
  vagueWords: string[];
  /** Patterns for folders that hold a site's pictures and styles, where a script is out of place. */
  assetFolders: string[];
}
