import type { UrlParts } from './url-parts.ts';

/** The shape of `assets/catalogues/suffix-kinds.json`: what a public suffix says about the names under it. */
export interface SuffixKinds {
  /** Their registries sell only to proven banks, insurers and governments. */
  vetted: string[];
  /** A company runs them for itself, and sells to nobody. */
  brand: string[];
  /** Their registries ask for proof of an institution. Others that look alike, such as `edu.pl`, are open to anyone. */
  academic: string[];
  /** Countries' endings that are sold to the whole world as if they were generic. */
  soldAbroad: string[];
  /** The generic ones that institutions have always used. */
  classic: string[];
}

/** The bits of `UrlParts.suffixKinds`. */
const VETTED = 1;
const BRAND = 2;
const ACADEMIC = 4;
const SOLD_ABROAD = 8;
const CLASSIC = 16;

export function kindBitsOf(suffix: string, { vetted, brand, academic, soldAbroad, classic }: SuffixKinds): number {
  return (
    (vetted.includes(suffix) ? VETTED : 0) |
    (brand.includes(suffix) ? BRAND : 0) |
    // A state's own, such as `nsw.edu.au`, is as strict as the one above it.
    (academic.some((each) => `.${suffix}`.endsWith(`.${each}`)) ? ACADEMIC : 0) |
    (soldAbroad.includes(suffix) ? SOLD_ABROAD : 0) |
    (classic.includes(suffix) ? CLASSIC : 0)
  );
}

export function hasVettedSuffix({ suffixKinds }: UrlParts): boolean {
  return (suffixKinds & VETTED) !== 0;
}

export function hasBrandSuffix({ suffixKinds, hosting }: UrlParts): boolean {
  return hosting === null && (suffixKinds & BRAND) !== 0;
}

export function hasAcademicSuffix({ suffixKinds }: UrlParts): boolean {
  return (suffixKinds & ACADEMIC) !== 0;
}

export function hasCountrySuffix({ host, suffixKinds }: UrlParts): boolean {
  return endsInTwoLetters(host) && (suffixKinds & SOLD_ABROAD) === 0;
}

/** A country's suffix, or one of those that institutions have always used. */
export function hasEstablishedSuffix({ host, suffixKinds }: UrlParts): boolean {
  return endsInTwoLetters(host) || (suffixKinds & CLASSIC) !== 0;
}

function endsInTwoLetters(host: string): boolean {
  return host.charCodeAt(host.length - 3) === 0x2e;
}
