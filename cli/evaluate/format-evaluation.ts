import { printable } from '../../core/explain/printable.ts';
import type { Layer, Verdict } from '../../core/judgement.ts';
import { formatTable } from '../format-table.ts';
import type { RouteResults } from './measure-routes.ts';
import { type Evaluation, POLICIES, type SetResult } from './measure-sets.ts';
import type { Rate } from './rate.ts';

const SHOWN_VERDICTS: readonly Verdict[] = ['allow', 'caution', 'block'];

export function formatRate({ share, low, high }: Rate): string {
  const percent = (value: number): string => (100 * value).toFixed(share < 0.1 ? 2 : 1);
  return `${percent(share)}% (${percent(low)}-${percent(high)})`;
}

export function formatEvaluation({ sets, stillBlocked }: Evaluation): string {
  const summary = formatTable([
    [
      'Set',
      'URLs',
      ...POLICIES.flatMap((policy) => [`${policy}: block`, `${policy}: caution or block`]),
      'met before: block',
    ],
    ...sets.map((set) => [
      printable(set.name),
      String(set.urls),
      ...POLICIES.flatMap((policy) => [formatRate(set[policy].blocked), formatRate(set[policy].warned)]),
      formatRate(set.met.blocked),
    ]),
  ]);
  const phishing = sets.filter(({ label }) => label === 'phishing');
  const disguises = Object.entries(stillBlocked ?? {}).map(([name, rate]) => [name, formatRate(rate)]);
  return [
    `Shares of each set, with 95% intervals\n${summary}`,
    ...(stillBlocked ? [formatTable([['Added to blocked phishing', 'Still blocked'], ...disguises])] : []),
    ...(phishing.length > 0 ? [formatMet(phishing)] : []),
    ...sets.map(formatLayers),
  ].join('\n');
}

export function formatRoutes({ routes, sites, byAddress, withPage }: RouteResults): string {
  return formatTable([
    [`${routes} routes on ${sites} honest sites`, 'block', 'caution or block'],
    ['By the address', formatRate(byAddress.blocked), formatRate(byAddress.warned)],
    ["On a plain page of the site's own", formatRate(withPage.blocked), formatRate(withPage.warned)],
  ]);
}

function formatMet(sets: readonly SetResult[]): string {
  return formatTable([
    ['Blocked for what is outside the name', 'Still blocked when met before'],
    ...sets.map(({ name, met }) => [printable(name), formatRate(met.stillBlocked)]),
  ]);
}

function formatLayers(set: SetResult): string {
  const layers = [...new Set(POLICIES.flatMap((policy) => Object.keys(set[policy].layers) as Layer[]))].sort();
  const cell = (count = 0): string => (count === 0 ? '-' : `${count} (${((100 * count) / set.urls).toFixed(2)}%)`);
  return formatTable([
    [printable(set.name), ...POLICIES.flatMap((policy) => SHOWN_VERDICTS.map((verdict) => `${policy}: ${verdict}`))],
    ...layers.map((layer) => [
      `  ${layer}`,
      ...POLICIES.flatMap((policy) => {
        const counts = set[policy].layers[layer] ?? {};
        return [counts.allow ?? counts.invalid, counts.caution, counts.block].map((count) => cell(count));
      }),
    ]),
  ]);
}
