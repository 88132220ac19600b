import type { Engine } from '../../core/engine.ts';
import type { Verdict } from '../../core/judgement.ts';
import { readHtml } from '../../core/page/saved/read-html.ts';
import { readLines } from '../read-lines.ts';
import { UsageError } from '../usage-error.ts';
import { type Rate, rateOf } from './rate.ts';
import type { UrlSet } from './read-sets.ts';

/** Routes for paying and signing in, put on honest sites that no list knows and whose home page is allowed. */
export interface RouteResults {
  routes: number;
  sites: number;
  byAddress: RouteOutcome;
  /** With a plain page of the site's own, which asks for a password or a card. */
  withPage: RouteOutcome;
}

export interface RouteOutcome {
  blocked: Rate;
  /** `caution` or `block`. */
  warned: Rate;
}

const MOST_SITES = 500;
const PLACEHOLDER = /SITE|DOMAIN/;

const FORMS = [
  `<h1>Sign in</h1><form method="post"><label>E-mail <input type="email" name="email"></label>
   <label>Password <input type="password" name="password"></label><button>Sign in</button></form>`,
  `<h1>Payment</h1><form method="post"><label>Card number <input name="card" autocomplete="cc-number"></label>
   <label>Security code <input name="cvc" autocomplete="cc-csc"></label><button>Pay</button></form>`,
];

/** One address a line, with `SITE` for a site's host or `DOMAIN` for its domain. `#` begins a comment. */
async function readRoutes(file: string): Promise<string[]> {
  const routes: string[] = [];
  let number = 0;
  for await (const line of readLines(file)) {
    number++;
    const route = line.trim();
    if (route === '' || route.startsWith('#')) continue;
    if (!PLACEHOLDER.test(route)) throw new UsageError(`${file}, line ${number}: a route needs SITE or DOMAIN.`);
    routes.push(route);
  }
  if (routes.length === 0) throw new UsageError(`${file} holds no route.`);
  return routes;
}

export async function measureRoutes(file: string, sets: readonly UrlSet[], engine: Engine): Promise<RouteResults> {
  const routes = await readRoutes(file);
  const hosts = allowedHostsOf(sets, engine);
  if (hosts.length === 0) throw new UsageError('Routes need a benign set with sites that are allowed and unlisted.');
  const [byAddress, withPage]: Verdict[][] = [[], []];
  for (const host of hosts) {
    const domain = host.replace(/^www\./, '');
    const pages = FORMS.map((form) => readHtml(plainPageOf(host, domain, form)));
    for (const route of routes) {
      const url = route.replaceAll('SITE', host).replaceAll('DOMAIN', domain);
      byAddress.push(engine.judge(url).verdict);
      for (const page of pages) withPage.push(engine.judgePage(url, page).verdict);
    }
  }
  return { routes: routes.length, sites: hosts.length, byAddress: outcomeOf(byAddress), withPage: outcomeOf(withPage) };
}

/** Taken at even steps through the honest sets. */
function allowedHostsOf(sets: readonly UrlSet[], engine: Engine): string[] {
  const hosts = new Set<string>();
  for (const url of sets.flatMap(({ isPhishing, urls }) => (isPhishing ? [] : urls))) {
    const parts = engine.parse(url);
    if (parts?.kind !== 'name' || parts.hosting !== null || parts.host.replace(/^www\./, '') !== parts.site) continue;
    const { verdict, layer } = engine.judge(`https://${parts.host}/`);
    if (verdict === 'allow' && layer === 'model') hosts.add(parts.host);
  }
  const step = Math.ceil(hosts.size / MOST_SITES);
  return [...hosts].filter((_, at) => at % step === 0);
}

function plainPageOf(host: string, domain: string, form: string): string {
  const name = domain.slice(0, domain.indexOf('.'));
  const links = ['', 'about', 'contact'].map((page) => `<a href="https://${host}/${page}">${page || name}</a>`);
  return `<title>${name}</title><nav>${links.join(' ')}</nav>${form}<footer>© ${name}</footer>`;
}

function outcomeOf(verdicts: readonly Verdict[]): RouteOutcome {
  const share = (...wanted: Verdict[]): Rate =>
    rateOf(verdicts.filter((verdict) => wanted.includes(verdict)).length, verdicts.length);
  return { blocked: share('block'), warned: share('caution', 'block') };
}
