/**
 * A relayed sign-in shows the victim's own branding and may never name Microsoft. But it is the real page, passed
 * through the attacker's server, so it keeps the real field names and paths, from the first step on.
 */
import { isBrandsHost } from '../claims/entitled.ts';
import { mentionsSite } from '../own-site.ts';
import { type Page, pathOf, resolve } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** Without a unique marker. */
const FEWEST_SHARED = 3;

export function findSignInMarkers(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const { facts, url, parts, asks, names, catalogue } = page;
  if (facts.fields.length === 0 || parts.hosting === 'sign-in') return null;
  if (found.some(({ claim, ask, strong }) => claim && ask !== null && strong)) return null;
  const actions = facts.fields.flatMap(({ action }) => resolve(action, url) ?? []);
  const paths = [pathOf(parts), ...actions.map(({ pathname }) => pathname)];
  const markers = [
    ...new Set([...facts.fields.flatMap((field) => field.names), ...paths, ...facts.styles, ...facts.icons]),
  ];
  const signIn = catalogue.signIns.find(
    ({ unique, shared }) =>
      markers.some((marker) => unique.test(marker)) ||
      markers.filter((marker) => shared.test(marker)).length >= FEWEST_SHARED,
  );
  const brand = signIn && names.ownerOf(signIn.domain);
  if (!brand || isBrandsHost(parts.host, brand)) return null;
  if (actions.length > 0 && actions.every(({ hostname }) => isBrandsHost(hostname, brand))) return null;
  // Microsoft also serves one customer's sign-in on that customer's domain, with that customer's name.
  if (paths.some((path) => catalogue.patterns.microsoftTenantPath.test(path)) && mentionsSite(page)) return null;
  return {
    sign: 'sign-in-markers',
    ask: asks.kinds[0] ?? null,
    strong: false,
    mayBeHonest: true,
    claim: { brand: brand.name, target: brand.domains[0], places: [], isStep: false },
  };
}
