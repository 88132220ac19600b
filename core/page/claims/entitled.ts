/** The honest reasons for a site to show somebody else's name as its own. */
import type { HostingClass } from '../../url/hosting-catalogue.ts';
import { hasCountrySuffix } from '../../url/suffix-kinds.ts';
import { mentionsSite, siteNameOf, titledAsSite } from '../own-site.ts';
import { hasNoServer, isAnyonesHost, isUnder, type Page, pathOf } from '../page.ts';
import { postsLikeKit, postsToPhp } from '../receivers.ts';
import { isMailsPlace, mailSoftwareOf } from '../webmail.ts';
import { ANCHOR, type Mark } from './marks.ts';
import type { PageBrand } from './name-reader.ts';

/** These put their own name on their tenants' pages. */
const BRANDED: readonly (HostingClass | null)[] = [
  'site-builder',
  'blog',
  'form',
  'document',
  'shop',
  'business-service',
  'sign-in',
];

/** Whether the site is, or may well be, the brand's own: a country site, a member, a tenant or a namesake. */
export function isBrandsPlace(page: Page, marks: readonly Mark[]): boolean {
  const { parts } = page;
  const { hosting } = parts;
  const isOnItsDomain = marks.some(
    ({ brand }) => brand.domains.includes(parts.site) || isBrandsHost(parts.host, brand),
  );
  if (isOnItsDomain && (hosting === null || BRANDED.includes(hosting))) return true;
  const name = siteNameOf(page);
  const namesakes = marks.filter(({ key }) => name.includes(key));
  if (hosting !== null) return namesakes.length > 0 && (hosting === 'business-service' || hosting === 'sign-in');
  if (namesakes.length > 0 && marks.every(({ kind }) => kind === 'common')) return true;
  return (
    hasCountrySuffix(parts) &&
    (marks.some(({ brand }) => brand.hasMembers) ||
      namesakes.some(({ key, kind }) => key === name || kind === 'common'))
  );
}

/** Whether the page is that of a vendor's product, run on a customer's domain. */
export function isVendorsSoftware(page: Page, marks: readonly Mark[]): boolean {
  const { facts, parts, catalogue } = page;
  if (hasNoServer(parts) || postsLikeKit(page)) return false;
  if (marks.some(({ brand }) => brand.vendor === 'mail') && isMailsPlace(page)) return true;
  // None of these products is written in PHP, and nearly every phishing kit is.
  if (postsToPhp(page)) return false;
  if (
    marks.some(({ kind, place, brand }) => brand.vendor === 'software' || (kind === 'software' && place !== 'wording'))
  )
    return true;
  if (marks[0].brand.family !== 'Microsoft') return false;
  const { microsoftCloudTitle, microsoftServerPath, microsoftTenantPath, adFsField, adFsText } = catalogue.patterns;
  const receivers = page.asks.receivers.map(({ pathname }) => pathname);
  if ([pathOf(parts), ...receivers].some((path) => microsoftTenantPath.test(path))) return true;
  // A kit can name its folder `adfs`, but the wording of the cloud's sign-in is on none of Microsoft's servers.
  if (marks.some(({ kind, brand }) => kind === 'slogan' && brand.name !== 'Outlook')) return false;
  const isCloudTitle = microsoftCloudTitle.test(facts.title);
  return (
    (!isCloudTitle && marks.every(({ place }) => place === 'copyright' || place === 'wording')) ||
    [...receivers, ...facts.styles].some((address) => microsoftServerPath.test(address)) ||
    (!isCloudTitle && marks.every(({ place }) => place !== 'title') && microsoftServerPath.test(pathOf(parts))) ||
    facts.fields.some(({ names }) => names.some((name) => adFsField.test(name))) ||
    adFsText.test(facts.text)
  );
}

/** An organisation's sign-in shows the name and the logo of the service that it leads to. */
export function isSingleSignOn(page: Page, marks: readonly Mark[]): boolean {
  const { parts, asks, catalogue } = page;
  if (hasNoServer(parts) || postsLikeKit(page)) return false;
  if (marks.some(({ place, kind }) => place === 'copyright' || kind === 'slogan')) return false;
  const paths = asks.receivers.length > 0 ? asks.receivers.map(({ pathname }) => pathname) : [pathOf(parts)];
  return paths.every((path) => catalogue.patterns.identityServerPath.test(path));
}

/**
 * Whether the page may be a portal that its site runs for the brand: it names the site as its provider, or it is at
 * `FIRM.vendor.com` for a firm that the user protects. A kit can do the same, so such a page still gets a question.
 */
export function isProvidersPortal(page: Page, brand: PageBrand, marks: readonly Mark[]): boolean {
  const { facts, parts, catalogue, names } = page;
  if (isAnyonesHost(parts) || postsLikeKit(page) || marks.some(({ kind }) => kind === 'slogan')) return false;
  const tenant = parts.host.split('.', 1)[0].replaceAll('-', '');
  if (brand.name === null && parts.host !== parts.domain && marks.some(({ key }) => key === tenant)) return true;
  const credit = catalogue.patterns.operatedBy.exec(facts.text);
  const credited = credit ? names.read(facts.text.slice(credit.index + credit[0].length)).otherWords[0] : undefined;
  return (credited !== undefined && credited.length > 2 && siteNameOf(page).includes(credited)) || mentionsSite(page);
}

/** Software on a site's own server often bears only its maker's name. Webmail, which kits copy, must also post right. */
export function isServersOwnSignIn(page: Page): boolean {
  const { facts, asks, parts, catalogue } = page;
  if (isAnyonesHost(parts) || postsLikeKit(page)) return false;
  const { identityServerPath, microsoftServerPath, selfHosted } = catalogue.patterns;
  if (selfHosted.test(facts.title)) return true;
  if (asks.receivers.length === 0) return false;
  return (
    (isMailsPlace(page) && mailSoftwareOf(page) === 'real') ||
    (!postsToPhp(page) &&
      asks.receivers.every(({ pathname }) => identityServerPath.test(pathname) || microsoftServerPath.test(pathname)))
  );
}

/** Whether a brand stands where the page's own name would, even if too faintly for a claim. */
export function showsOtherBrand(page: Page, leastPoints = ANCHOR): boolean {
  if (titledAsSite(page) !== null || page.hasOtherOwner) return false;
  return page.marks.some(({ points, kind, place, leads, brand }) => {
    if (points < leastPoints || kind === 'common' || (place === 'logo' && !leads)) return false;
    const marks = page.marks.filter((mark) => mark.brand.family === brand.family);
    return !(isBrandsPlace(page, marks) || isVendorsSoftware(page, marks) || isSingleSignOn(page, marks));
  });
}

export function isBrandsHost(host: string, { domains }: PageBrand): boolean {
  return domains.some((domain) => isUnder(host, domain));
}
