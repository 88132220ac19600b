import type { TableSizes } from './choose-features.ts';
import type { TowerOptions } from './tower.ts';

/** Every choice in the scorer's training. `docs/model-card.md` says how they were settled. */
export interface Recipe extends TableSizes {
  epochs: number;
  linear: Omit<TowerOptions, 'width'>;
  network: Omit<TowerOptions, 'width'>;
  /** The chance that an example is shown without its path. Only a doubted host can be blocked, so it must earn its own score. */
  pathDropout: number;
  /** How much more an honest URL counts than a phishing one. */
  honestWeight: number;
  /** Multipliers for sources whose name matches. Any other source counts once. */
  sourceWeights: [source: RegExp, weight: number][];
  /** A further multiplier for honest tenants, of which the data has few. */
  tenantWeight: number;
  /** Phishing fades with age, but never below `oldestWeight`. */
  halfLifeDays: number;
  oldestWeight: number;
  /** A site with `n` URLs counts as `n` to this power, so that one campaign does not drown the rest. */
  crowdingPower: number;
  /** Honest tenants made up for a service: so many for each unit of weight that its phishing has, and so many at least. */
  tenantShare: number;
  fewestTenants: number;
  /** The chance that such a tenant has a real tenant's name, and not that of any honest site. */
  tenantNameChance: number;
  /** The share of honest sites that are also shown with another's sign-in subdomain and path, and with another's name in front. */
  signInShare: number;
  subdomainShare: number;
  /** The share that are also shown with a route for paying or signing in, and the chance that it has a subdomain. */
  routeShare: number;
  routeSubdomainChance: number;
  /** The share that are also shown with a numbered server's name in front. */
  mirrorShare: number;
  /** How much a phishing phrase with a lure counts when shown again as the subdomain of an honest name. */
  squatterWeight: number;
  /** Honest banks made up for each naming habit. */
  banksAHabit: number;
  /** The chance that an honest home page is shown with another honest site's path, and that it is a sign-in path. */
  borrowedPathChance: number;
  signInPathChance: number;
  /** The chance that only its first segment is borrowed, as in a site's menu. */
  shortPathChance: number;
}

export const RECIPE: Recipe = {
  epochs: 18,
  hostRowBits: 18,
  pathRowBits: 16,
  linear: { rate: 0.1, dropout: 0.1 },
  network: { rate: 0.1, dropout: 0.3 },
  pathDropout: 0.3,
  honestWeight: 2,
  sourceWeights: [
    [/^jpcert$/, 0.18],
    [/login|banks/, 12],
    [/sign-ins|at-stake/, 3],
    [/^crux-(top|1000|5000|10000|50000|100000)$/, 1.5],
    [/^crux-/, 0.5],
    [/^(registry-unmerged|list-submissions|crypto-projects)$/, 0.5],
  ],
  tenantWeight: 2,
  halfLifeDays: 45,
  oldestWeight: 0.08,
  crowdingPower: 0.3,
  tenantShare: 1.2,
  fewestTenants: 60,
  tenantNameChance: 0.5,
  signInShare: 0.25,
  subdomainShare: 0.25,
  routeShare: 0.3,
  routeSubdomainChance: 0.25,
  mirrorShare: 0.01,
  squatterWeight: 1.5,
  banksAHabit: 120,
  borrowedPathChance: 0.5,
  signInPathChance: 0.5,
  shortPathChance: 0.35,
};
