/** A box drawn as a browser's window, with a brand's address above a sign-in. The page around it may be anybody's. */
import { getDomain } from 'tldts';
import { isBrandsHost } from '../claims/entitled.ts';
import { unlistedBrand } from '../claims/name-reader.ts';
import { count, type Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { areNamesakes } from '../receivers.ts';

/** Of: it floats, it is dressed as a window, its address is a sign-in's. Single sign-on shows an address too. */
const LIKELY = 2;
const UNMISTAKABLE = 3;

export function findDrawnWindow({ facts, parts, asks, names, pack, catalogue }: Page): PageFinding | null {
  const { windowDressing, signInAddress } = catalogue.patterns;
  const ask = asks.kinds[0] ?? null;
  for (const { address, top, floats } of facts.windows) {
    const domain = getDomain(address) ?? '';
    const brand = names.ownerOf(domain) ?? (pack.whitelist.has(domain) ? unlistedBrand(domain) : null);
    if (!brand || isBrandsHost(parts.host, brand) || (brand.name === null && areNamesakes(domain, parts.site)))
      continue;
    const points = count(floats, windowDressing.test(top), signInAddress.test(address));
    // With no field, the box holds a frame: perhaps a video in a picture of a browser.
    if (points < LIKELY || (facts.fields.length === 0 && !signInAddress.test(address))) continue;
    const claim = { brand: brand.name, target: brand.domains[0], places: [], isStep: false };
    return {
      sign: 'drawn-window',
      ask,
      strong: points >= UNMISTAKABLE && ask !== null,
      mayBeHonest: ask === null,
      claim,
    };
  }
  return null;
}
