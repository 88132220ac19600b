import type { Pack } from '../pack/pack.ts';
import type { Settings } from '../settings/settings.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { findBrandNames } from './brand-names.ts';
import { findEmbeddedDomains, findHomograph } from './known-sites.ts';
import { findMangledBrands, findMisspeltBrands, findMisspeltDomain } from './misspellings.ts';
import { findNearSpellings } from './near-spellings.ts';
import { findBrandInPath, findBrandInUserInfo } from './outside-host.ts';
import type { Scan, Targets } from './scan.ts';

const SHORTEST_TELLING_NAME = 8;

/** Runs every layer that is switched on. */
export function runLayers(
  scan: Scan,
  parts: UrlParts,
  pack: Pack,
  targets: readonly Targets[],
  settings: Settings,
): void {
  const { layers } = settings;
  const mostEdits = layers.typos ? settings.thresholds.editDistance : 0;
  scan.begin(parts);
  if (parts.kind === 'public-address' && layers.ipAddress) {
    scan.findings.add('ip-address', 'subject', 0, scan.subject.length);
  }
  for (let at = 0; at < targets.length && layers.brands; at++) {
    findBrandInUserInfo(scan, targets[at]);
    findBrandInPath(scan, targets[at]);
  }
  if (parts.kind !== 'name' || (scan.subject.skeleton !== null && !layers.homograph)) return;
  findHomograph(scan, pack.whitelist.domains);
  // Among so many ordinary names, only one edit from a long and famous one means anything.
  if (scan.subject.nameEnd - scan.subject.nameStart >= SHORTEST_TELLING_NAME)
    findMisspeltDomain(scan, pack.whitelist.famousSpellings, Math.min(mostEdits, 1));
  for (let at = 0; at < targets.length; at++) {
    if (layers.brands || scan.subject.skeleton !== null) findBrandNames(scan, targets[at]);
    if (layers.typos) findNearSpellings(scan, targets[at], mostEdits);
    findMisspeltBrands(scan, targets[at], mostEdits);
    if (mostEdits > 1) findMangledBrands(scan, targets[at]);
  }
  if (layers.brands) findEmbeddedDomains(scan, pack.whitelist.domains);
}
