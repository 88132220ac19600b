/** Whom a page claims to be, by rule: the points of its signs, less what speaks for an honest site. */

import { isBrandsPlace, isSingleSignOn, isUnder, isVendorsSoftware } from './entitled.ts';
import { postsLikeKit } from './kit.ts';
import type { PageBrand } from './name-reader.ts';
import { namesItsSite, ownNameOf, type ReadPage } from './read-page.ts';
import type { ClaimPlace } from './reading.ts';
import { ANCHOR, bestOfEachPlace, type Sign } from './signs.ts';

export interface Claim {
  brand: PageBrand;
  /** The most telling first. */
  places: ClaimPlace[];
  points: number;
  isDisguised?: boolean;
  isUnmistakable: boolean;
}

export const CLAIM = 4;
const UNMISTAKABLE = 5;
/** For a page that would have named its real owner, had it one: it is short, or it has a copyright line. */
const NOBODY_ELSE = 1;
/** For a name in disguise, and for a form that posts as kits do. */
const GIVEAWAY = 2;
const OTHER_OWNER = -3;
/** What is left of the points of a name such as Orange or Chase, when nothing else points to the brand. */
const COMMON_SHARE = 0.7;
export const MUCH_PHISHED = 1;

/** `isLure`: the page has already given itself away, so it is nobody's software and a weak sign will do. */
export function claimOf(page: ReadPage, isLure: boolean): Claim | null {
  const families = new Set(page.signs.map(({ brand }) => brand.family));
  const claims = [...families].flatMap((family) => {
    const signs = page.signs.filter(({ brand }) => brand.family === family).sort((a, b) => b.points - a.points);
    const isEntitled =
      isBrandsPlace(page, signs) || (!isLure && (isVendorsSoftware(page, signs) || isSingleSignOn(page, signs)));
    return isEntitled || !(isLure || isAnchored(page, signs)) ? [] : (weigh(page, signs, isLure) ?? []);
  });
  return claims.sort((a, b) => b.points - a.points)[0] ?? null;
}

/** A logo, a mention and a few links are what "Sign in with Google" leaves on a page, however many there are. */
function isAnchored(page: ReadPage, signs: readonly Sign[]): boolean {
  const { asks } = page;
  const has = (place: ClaimPlace): boolean => signs.some((sign) => sign.place === place);
  return (
    signs[0].points >= ANCHOR ||
    isOnlyName(page, signs) ||
    (asks.kinds.includes('password') && signs.some(isFamousWordmark)) ||
    signs.some(({ isDisguised }) => isDisguised) ||
    (postsLikeKit(asks) && (has('title') || has('logo') || has('heading'))) ||
    (asks.kinds.includes('password') && has('logo') && has('heading')) ||
    (has('title') && has('logo') && has('files'))
  );
}

function isFamousWordmark({ leads, place, kind, brand }: Sign): boolean {
  return leads === true && place === 'heading' && kind === 'distinct' && brand.tier === MUCH_PHISHED;
}

/** A bare sign-in has no name but the one at its top. */
function isOnlyName({ asks, isBare, ownWords }: ReadPage, signs: readonly Sign[]): boolean {
  return isBare && asks.kinds.includes('password') && ownWords.length === 0 && signs.some(({ leads }) => leads);
}

/** `santander`, for a page that says "Santander Online Banking". */
function shortNamesOf({ domains }: PageBrand): string[] {
  return domains.slice(0, 1).flatMap((domain) => /^[a-z\d]{4,}(?=\.)/.exec(domain) ?? []);
}

/** `signs` are of one family, the weightiest first. */
function weigh(page: ReadPage, signs: readonly Sign[], isLure: boolean): Claim | null {
  const { facts, parts, isBare, asks } = page;
  const { brand } = signs.find(({ kind }) => kind !== 'domain') ?? signs[0];
  const best = bestOfEachPlace(signs);
  const isDisguised = signs.some((sign) => sign.isDisguised);
  const places = best.map(({ place }) => place);
  const isDistinct =
    isDisguised ||
    signs.some(({ kind }) => kind !== 'common') ||
    (brand.tier === MUCH_PHISHED && places.includes('title') && places.includes('copyright'));
  const bearsName = [...signs.map(({ key }) => key), ...shortNamesOf(brand)].some((key) =>
    ownNameOf(parts).includes(key),
  );
  const isSomebodyElse = page.hasOtherOwner || (!bearsName && namesItsSite(page));
  const sum = best.reduce((total, { points }) => total + points, 0) * (isDistinct ? 1 : COMMON_SHARE);
  const isUnowned =
    isBare ||
    places.includes('copyright') ||
    (facts.isWhole && asks.kinds.length > 0 && signs.some(({ endsTitle }) => endsTitle));
  const giveaways = Number(isDisguised) + Number(postsLikeKit(asks));
  const points = sum + GIVEAWAY * giveaways + (isSomebodyElse ? OTHER_OWNER : isUnowned ? NOBODY_ELSE : 0);
  if (points < CLAIM && !(isDistinct && isOnlyName(page, signs))) return null;
  const sendsToBrand = asks.receivers.length > 0 && asks.receivers.every(({ hostname }) => isUnder(hostname, brand));
  // A brand has more domains than any catalogue, and most of them bear its name.
  const mayBeItsOwn = sendsToBrand || parts.hosting === 'sign-in' || (bearsName && parts.hosting === null);
  return {
    brand,
    places,
    points,
    isDisguised,
    isUnmistakable: isLure || (points >= UNMISTAKABLE && isDistinct && !mayBeItsOwn),
  };
}
