/** Whom a page claims to be, by rule: the points of its marks, less what speaks for an honest site. */

import { siteNameOf, titledAsSite } from '../own-site.ts';
import { count, type Page, says } from '../page.ts';
import type { ClaimPlace } from '../reading.ts';
import { postsLikeKit } from '../receivers.ts';
import { isBrandsHost, isBrandsPlace, isProvidersPortal, isSingleSignOn, isVendorsSoftware } from './entitled.ts';
import { ANCHOR, bestOfEachPlace, type Mark } from './marks.ts';
import type { PageBrand } from './name-reader.ts';

export interface Claim {
  brand: PageBrand;
  /** The most telling first. */
  places: ClaimPlace[];
  points: number;
  isDisguised?: boolean;
  isUnmistakable: boolean;
  /** The page may be a provider's portal for the brand. */
  mayBeHonest?: boolean;
}

export const CLAIM = 4;
const UNMISTAKABLE = 5;
/** For a page that would have named its real owner, had it one: it is short, or it has a copyright line. */
const NOBODY_ELSE = 1;
/** For a name in disguise, a form that posts as kits do, and a threat in the brand's name. */
const GIVEAWAY = 2;
const OTHER_OWNER = -3;
/** What is left of the points of a name such as Orange or Chase, when nothing else points to the brand. */
const COMMON_SHARE = 0.7;
export const MUCH_PHISHED = 1;

/** `isLure`: the page has already given itself away, so it is nobody's software and a weak mark will do. */
export function claimOf(page: Page, isLure: boolean): Claim | null {
  const families = new Set(page.marks.map(({ brand }) => brand.family));
  const claims = [...families].flatMap((family) => {
    const marks = page.marks.filter(({ brand }) => brand.family === family).sort((a, b) => b.points - a.points);
    const isEntitled =
      isBrandsPlace(page, marks) || (!isLure && (isVendorsSoftware(page, marks) || isSingleSignOn(page, marks)));
    return isEntitled || !(isLure || isAnchored(page, marks)) ? [] : (weigh(page, marks, isLure) ?? []);
  });
  return claims.sort((a, b) => b.points - a.points)[0] ?? null;
}

/** A logo, a mention and a few links are what "Sign in with Google" leaves on a page, however many there are. */
function isAnchored(page: Page, marks: readonly Mark[]): boolean {
  const { asks } = page;
  const has = (place: ClaimPlace): boolean => marks.some((mark) => mark.place === place);
  return (
    marks[0].points >= ANCHOR ||
    isOnlyName(page, marks) ||
    (asks.kinds.includes('password') && marks.some(isFamousWordmark)) ||
    marks.some(({ isDisguised }) => isDisguised) ||
    (postsLikeKit(page) && (has('title') || has('logo') || has('heading'))) ||
    (asks.kinds.includes('password') && has('logo') && has('heading')) ||
    (has('title') && has('logo') && has('files')) ||
    isAppeal(page, marks)
  );
}

/** "Your page broke our rules": a form that threatens in a social network's name, and takes its password. */
function isAppeal(page: Page, marks: readonly Mark[]): boolean {
  const { facts, asks, catalogue } = page;
  return (
    asks.kinds.includes('password') &&
    marks.some(({ place, key }) => place !== 'files' && catalogue.patterns.socialNetwork.test(key)) &&
    (page.isBare || marks.some(({ leads }) => leads)) &&
    says(page, 'appeal', facts.text)
  );
}

function isFamousWordmark({ leads, place, kind, brand }: Mark): boolean {
  return leads === true && place === 'heading' && kind === 'distinct' && brand.tier === MUCH_PHISHED;
}

/** A bare sign-in has no name but the one at its top. */
function isOnlyName({ asks, isBare, ownWords }: Page, marks: readonly Mark[]): boolean {
  return isBare && asks.kinds.includes('password') && ownWords.length === 0 && marks.some(({ leads }) => leads);
}

/** `santander`, for a page that says "Santander Online Banking". */
function shortNamesOf({ domains }: PageBrand): string[] {
  return domains.slice(0, 1).flatMap((domain) => /^[a-z\d]{4,}(?=\.)/.exec(domain) ?? []);
}

/** `marks` are of one family, the weightiest first. */
function weigh(page: Page, marks: readonly Mark[], isLure: boolean): Claim | null {
  const { facts, parts, isBare, asks } = page;
  const { brand } = marks.find(({ kind }) => kind !== 'domain') ?? marks[0];
  const best = bestOfEachPlace(marks);
  const isDisguised = marks.some((mark) => mark.isDisguised);
  const places = best.map(({ place }) => place);
  const isDistinct =
    isDisguised ||
    isAppeal(page, marks) ||
    marks.some(({ kind }) => kind !== 'common') ||
    (brand.tier === MUCH_PHISHED && places.includes('title') && places.includes('copyright'));
  const bearsName = [...marks.map(({ key }) => key), ...shortNamesOf(brand)].some((key) =>
    siteNameOf(page).includes(key),
  );
  const isSomebodyElse = page.hasOtherOwner || (!bearsName && titledAsSite(page) !== null);
  const sum = best.reduce((total, { points }) => total + points, 0) * (isDistinct ? 1 : COMMON_SHARE);
  const isUnowned =
    isBare ||
    places.includes('copyright') ||
    (facts.isWhole && asks.kinds.length > 0 && marks.some(({ endsTitle }) => endsTitle));
  const giveaways = count(isDisguised, postsLikeKit(page), isAppeal(page, marks));
  const points = sum + GIVEAWAY * giveaways + (isSomebodyElse ? OTHER_OWNER : isUnowned ? NOBODY_ELSE : 0);
  if (points < CLAIM && !(isDistinct && isOnlyName(page, marks))) return null;
  const sendsToBrand =
    asks.receivers.length > 0 && asks.receivers.every(({ hostname }) => isBrandsHost(hostname, brand));
  // A brand has more domains than any catalogue, and most of them bear its name.
  const mayBeItsOwn = sendsToBrand || parts.hosting === 'sign-in' || (bearsName && parts.hosting === null);
  return {
    brand,
    places,
    points,
    isDisguised,
    mayBeHonest: !isLure && !isDisguised && !bearsName && isProvidersPortal(page, brand, marks),
    isUnmistakable: isLure || (points >= UNMISTAKABLE && isDistinct && !mayBeItsOwn),
  };
}
