import { parse } from 'tldts';
import { describe, expect, it } from 'vitest';
import brands from '../../assets/catalogues/brands.json' with { type: 'json' };
import hosting from '../../assets/catalogues/hosting.json' with { type: 'json' };
import wellKnown from '../../assets/catalogues/well-known.json' with { type: 'json' };
import { HOSTING_CLASSES } from '../../core/url/hosting-catalogue.ts';

const repeated = (items) => items.toSorted().filter((item, at, sorted) => item === sorted[at - 1]);

function isRegistrable(name) {
  const { domain, isIcann } = parse(name);
  return /^[a-z0-9.-]+$/.test(name) && isIcann && domain === name;
}

describe('brands.json', () => {
  const keywords = brands.flatMap((brand) => brand.keywords);
  const namesOf = (isFaulty) => brands.filter(isFaulty).map(({ name }) => name);

  it('gives every brand a name of its own, a domain, a keyword and a tier', () => {
    expect(brands.length).toBeGreaterThanOrEqual(600);
    expect(repeated(brands.map(({ name }) => name))).toEqual([]);
    expect(namesOf((brand) => !(brand.name && brand.domains[0] && brand.keywords[0]))).toEqual([]);
    expect(namesOf(({ tier }) => ![1, 2, 3].includes(tier))).toEqual([]);
  });

  it('lists registrable domains, each once a brand', () => {
    expect(brands.flatMap(({ domains }) => domains).filter((domain) => !isRegistrable(domain))).toEqual([]);
    expect(brands.flatMap(({ domains }) => repeated(domains))).toEqual([]);
  });

  it('gives each keyword to one brand, in three or more letters and digits', () => {
    expect(keywords.filter((keyword) => !/^[a-z0-9]{3,}$/.test(keyword))).toEqual([]);
    expect(repeated(keywords)).toEqual([]);
  });

  it("marks only a brand's own keywords as ambiguous, and all of three characters", () => {
    expect(namesOf(({ keywords, ambiguous = [] }) => ambiguous.some((word) => !keywords.includes(word)))).toEqual([]);
    const ambiguous = brands.flatMap((brand) => brand.ambiguous ?? []);
    expect(keywords.filter((keyword) => keyword.length === 3 && !ambiguous.includes(keyword))).toEqual([]);
  });
});

describe('hosting.json', () => {
  const patterns = Object.values(hosting).flat();
  const exceptions = patterns.filter((pattern) => pattern.startsWith('!'));
  const tenants = patterns.filter((pattern) => !pattern.startsWith('!'));
  const hostOf = (pattern) => pattern.replace('!', '').split('/')[0];
  const domainOf = (pattern) => parse(hostOf(pattern).replace(/[*+]/g, 'x')).domain;

  it('uses known classes and lists each pattern once', () => {
    expect(HOSTING_CLASSES).toEqual(expect.arrayContaining(Object.keys(hosting)));
    expect(repeated(patterns)).toEqual([]);
  });

  it('puts one tenant in each pattern, as its first label, a segment or a parameter', () => {
    const host = String.raw`(?:(?:[a-z0-9-]+\+?|\+)\.)+[a-z0-9-]+`;
    const syntax = new RegExp(
      String.raw`^(?:\*\.${host}|${host}(?:/(?:[a-z0-9_.-]+|\+))*(?:/[a-z0-9]*\*(?:/[a-z]+)?|\?id=\*))$`,
    );
    expect(tenants.filter((pattern) => !syntax.test(pattern))).toEqual([]);
  });

  it('ends each host in a registrable domain, so that no pattern takes in a whole suffix', () => {
    const fixedEnd = (pattern) => hostOf(pattern).replace(/^.*[*+]\./, '');
    expect(patterns.filter((pattern) => !isRegistrable(parse(fixedEnd(pattern)).domain ?? ''))).toEqual([]);
  });

  it('makes exceptions only of a host or path of a listed service', () => {
    const services = new Set(tenants.map(domainOf));
    expect(exceptions.filter((pattern) => !/^!(?:\+\.)?[a-z0-9.-]+(?:\/[a-z0-9_.-]+)*$/.test(pattern))).toEqual([]);
    expect(exceptions.filter((pattern) => !services.has(domainOf(pattern)))).toEqual([]);
  });

  it('leaves alone the sites where people sign in beside what others post', () => {
    const sites = ['github.com', 'facebook.com', 'x.com', 'youtube.com', 'medium.com', 'reddit.com'];
    expect(tenants.filter((pattern) => sites.includes(domainOf(pattern)))).toEqual([]);
  });
});

describe('well-known.json', () => {
  it('is a sorted list of unique registrable domains', () => {
    expect(wellKnown.filter((domain) => !isRegistrable(domain))).toEqual([]);
    expect(wellKnown).toEqual([...new Set(wellKnown)].sort());
  });
});
