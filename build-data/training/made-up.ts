import { hasCountrySuffix } from '../../core/url/suffix-kinds.ts';
import type { UrlParts } from '../../core/url/url-parts.ts';
import { pick, type Random } from './random.ts';
import type { Recipe } from './recipe.ts';
import { routeOn } from './routes.ts';
import { isSignIn, isVisitedOrigin, type Sample } from './samples.ts';

/** URLs of kinds that the data is short of, put together from the names that it has. */

export interface MadeUp {
  url: string;
  weight: number;
  isPhishing?: boolean;
}

/** How local banks name themselves. Phishing copies these habits, and the data has almost none of the originals. */
const BANK_HABITS = [
  ...['#fcu.org', '#fcu.com', '#cu.org', '#cu.com', '#creditunion.com', '#creditunion.org', '#servicing.com'],
  ...['sparkasse-#.de', 'spk-#.de', 'volksbank-#.de', 'vrbank-#.de', 'vr-bank-#.de', 'raiffeisenbank-#.de'],
  ...['banca#.it', '#banca.it', 'banque#.fr', 'caja#.es', '#banken.no', '#sparbank.se', 'bs#.pl'],
];
/** What a service appends to a name that is taken: `-4f2a9`, `-72878`, `914`. */
const SERVICE_TAG = /(?:-[a-z\d]*\d[a-z\d]*|\d+)$/;

const nameOf = ({ host, nameStart, nameEnd }: UrlParts): string => host.slice(nameStart, nameEnd);

export function madeUpUrls(real: readonly Sample[], recipe: Recipe, random: Random): MadeUp[] {
  const plain = real.filter(
    ({ isPhishing, hasBrand, parts }) => !isPhishing && !hasBrand && /^(?!xn--)./.test(nameOf(parts)),
  );
  if (plain.length === 0) return [];
  // Visited origins are many and not vetted, so nothing more is made of them.
  const owners = plain.filter((each) => each.parts.hosting === null && !isVisitedOrigin(each));
  return [
    ...tenants(real, plain, recipe, random),
    ...subdomains(plain, owners, recipe, random),
    ...routes(plain, recipe, random),
    ...mirrors(owners, recipe, random),
    ...banks(plain, recipe, random),
    ...squatters(real, owners, recipe, random),
  ];
}

/** Honest names on each service that phishing uses, so that the service alone does not convict. */
function* tenants(
  real: readonly Sample[],
  plain: readonly Sample[],
  recipe: Recipe,
  random: Random,
): Generator<MadeUp> {
  // Tenants name their sites more freely than buyers of domains do: after projects, courses and themselves.
  const tenantNames = plain.filter((each) => each.parts.hosting !== null && !isVisitedOrigin(each));
  const byService = new Map<string, Sample[]>();
  for (const sample of real.filter(({ isPhishing, parts }) => isPhishing && parts.hosting !== null)) {
    const own = byService.get(sample.parts.domain) ?? [];
    byService.set(sample.parts.domain, own);
    own.push(sample);
  }
  for (const phishing of byService.values()) {
    const count = recipe.fewestTenants + recipe.tenantShare * phishing.reduce((sum, { weight }) => sum + weight, 0);
    for (let made = 0; made < count; made++) {
      const model = pick(phishing, random).parts;
      const { host, path, nameEnd, tenantPathEnd } = model;
      const donors = tenantNames.length > 0 && random() < recipe.tenantNameChance ? tenantNames : plain;
      const words = nameOf(pick(donors, random).parts).replace(SERVICE_TAG, '');
      const name = words + (SERVICE_TAG.exec(nameOf(model))?.[0] ?? '');
      const url =
        tenantPathEnd > 0
          ? host + path.slice(0, path.lastIndexOf('/', tenantPathEnd - 1) + 1) + name
          : name + host.slice(nameEnd);
      yield { url, weight: recipe.honestWeight };
    }
  }
}

/** Any honest site may have a sign-in page, or give its customers subdomains. */
function* subdomains(
  plain: readonly Sample[],
  owners: readonly Sample[],
  recipe: Recipe,
  random: Random,
): Generator<MadeUp> {
  const signIns = owners.filter((each) => isSignIn(each) && each.parts.nameStart > 'www.'.length);
  for (const { parts, weight } of owners) {
    if (signIns.length > 0 && random() < recipe.signInShare) {
      const donor = pick(signIns, random).parts;
      yield { url: donor.host.slice(0, donor.nameStart) + parts.site + donor.path, weight };
    }
    if (random() < recipe.subdomainShare) {
      const topic = /\/([a-z]+(?:-[a-z]+){1,4})/.exec(pick(plain, random).parts.path)?.[1];
      yield { url: `${topic ?? nameOf(pick(plain, random).parts)}.${parts.site}`, weight };
    }
  }
}

/** Any honest site may take payments and passwords, and a tenant may too. */
function* routes(plain: readonly Sample[], recipe: Recipe, random: Random): Generator<MadeUp> {
  for (const { parts, weight } of plain.filter((each) => !isVisitedOrigin(each) && random() < recipe.routeShare)) {
    const subdomainChance = parts.hosting === null ? recipe.routeSubdomainChance : 0;
    yield { url: routeOn(parts.site, subdomainChance, random), weight };
  }
}

/** Numbered and regional web servers, as in `www3` or `www-de2`. The data shows `www-` almost only before a brand. */
function* mirrors(owners: readonly Sample[], recipe: Recipe, random: Random): Generator<MadeUp> {
  const regions = owners.filter(({ parts }) => hasCountrySuffix(parts)).map(({ parts }) => `-${parts.host.slice(-2)}`);
  for (const { parts, weight } of owners.filter(() => random() < recipe.mirrorShare)) {
    const region = pick(['', '-', regions.length > 0 ? pick(regions, random) : ''], random);
    yield { url: `${pick(['www', 'wwws', 'web'], random)}${region}${Math.ceil(12 * random())}.${parts.site}`, weight };
  }
}

function* banks(plain: readonly Sample[], recipe: Recipe, random: Random): Generator<MadeUp> {
  for (const habit of BANK_HABITS) {
    const suffix = habit.slice(habit.indexOf('.'));
    const names = plain.filter(({ parts }) => parts.host.endsWith(suffix) && /^[a-z-]{2,14}$/.test(nameOf(parts)));
    for (let made = 0; made < Math.min(names.length, recipe.banksAHabit); made++) {
      yield { url: habit.replace('#', nameOf(pick(names, random).parts)), weight: recipe.honestWeight };
    }
  }
}

/** Phishing's lures as subdomains of honest names, as on a hacked site or a shared host that the catalogue lacks. */
function* squatters(
  real: readonly Sample[],
  owners: readonly Sample[],
  recipe: Recipe,
  random: Random,
): Generator<MadeUp> {
  for (const { isPhishing, lures, parts, weight } of real) {
    const phrase = parts.host
      .slice(0, parts.nameEnd)
      .split('.')
      .find((label) => label.includes('-') && lures.some((lure) => label.includes(lure) && label !== lure));
    if (!isPhishing || !phrase || owners.length === 0) continue;
    yield { url: `${phrase}.${pick(owners, random).parts.site}`, weight: weight * recipe.squatterWeight, isPhishing };
  }
}
