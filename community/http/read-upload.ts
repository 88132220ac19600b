import { readFileSync } from 'node:fs';
import { MAX_LIST_DOMAINS, MEMBER_SCORES, publicDomainOf } from '../../core/trust/community/member-list.ts';
import type { HostingCatalogue } from '../../core/url/hosting-catalogue.ts';
import { problem } from './problem.ts';

const SHAPE = 'The body must be JSON in UTF-8, such as {"domains": {"example.com": 0}}.';

const HOSTING: HostingCatalogue = JSON.parse(
  readFileSync(new URL('../../assets/catalogues/hosting.json', import.meta.url), 'utf8'),
);

/** Services that hand out subdomains although the suffix list does not say so. */
const SHARED_DOMAINS = new Set(
  Object.values(HOSTING)
    .flat()
    .filter((pattern) => pattern.startsWith('*.'))
    .map((pattern) => publicDomainOf(pattern.replace(/[*+]/g, 'x'))),
);

/** True of `example.com`, `tenant.github.io` and `tenant.weebly.com`; false of `www.example.com` and `github.io`. */
function isSite(name: string): boolean {
  const domain = publicDomainOf(name);
  return domain !== null && (domain === name || SHARED_DOMAINS.has(domain));
}

/** The list in a `PUT`'s body. Throws a problem unless every entry is sound. */
export function readUpload(body: string): Record<string, number> {
  const list = parseJson(body)?.domains;
  if (typeof list !== 'object' || list === null || Array.isArray(list)) throw problem(400, SHAPE);
  const names = Object.keys(list);
  if (names.length > MAX_LIST_DOMAINS) {
    throw problem(413, `A list may hold ${MAX_LIST_DOMAINS} domains, and this one has ${names.length}.`);
  }
  const misscored = Object.entries(list).find(([, score]) => !MEMBER_SCORES.includes(score));
  if (misscored) throw problem(400, `The score of ${quote(misscored[0])} must be one of ${MEMBER_SCORES.join(', ')}.`);
  const rejected = names.filter((name) => !isSite(name));
  if (rejected.length > 0) {
    const advice = 'Send a public registrable domain in lower-case ASCII, such as example.com or tenant.github.io.';
    throw problem(400, `${quote(rejected[0])} is not a site. ${advice}`, { rejected });
  }
  return list as Record<string, number>;
}

function parseJson(body: string): { domains?: unknown } | null {
  try {
    return JSON.parse(body);
  } catch {
    return null;
  }
}

function quote(name: string): string {
  return JSON.stringify(name.slice(0, 100));
}
