/** The pack and the model store a class by its place here, so add new ones at the end. */
export const HOSTING_CLASSES = [
  'other',
  'site-builder',
  'app-platform',
  'code-pages',
  'blog',
  'form',
  'document',
  'storage',
  'ipfs',
  'dynamic-dns',
  'tunnel',
  'free-hosting',
  'subdomain-registry',
  'link-page',
  'shortener',
  'shop',
  'business-service',
  /** An identity provider, whose tenants are organisations' sign-in pages. */
  'sign-in',
  /** A carrier's link that hides where it leads. It comes from `carriers.ts`, and has no patterns here. */
  'carrier',
] as const;

export type HostingClass = (typeof HOSTING_CLASSES)[number];

/**
 * Patterns of hosts that hand out names to strangers, by class. `*` is the tenant.
 *
 *     *.weebly.com               the label before the service; `www` and the bare host are the service's own
 *     sites.google.com/view/*    one path segment after a fixed prefix, on that host with or without `www.`
 *     a.example/form?id=*        a query parameter; the site is then written `a.example/form/ID`
 *     !help.weebly.com           a host or `host/segment` of the service's own that a pattern would take for a tenant
 *
 * Fixed segments may follow a tenant's, so that its published `viewform` is the tenant's and its `edit` page is not.
 * `+` stands for one label or path segment, or for the rest of one, as in `s3-+`. The longest pattern that fits wins.
 */
export type HostingCatalogue = Partial<Record<HostingClass, string[]>>;
