import fc from 'fast-check';
import { parse } from 'tldts';
import { expect, test } from 'vitest';
import { readSuffixRules } from '../../build-data/sources/suffix-rules.ts';
import { domainOver, SuffixList, writeSuffixList } from './suffix-list.ts';

const rules = readSuffixRules();
const list = new SuffixList(writeSuffixList(rules, () => 0));
const hosts = [...rules.icann, ...rules.private].map((rule) => rule.replace('!', '').replace('*', 'any'));

function ours(host) {
  const { isIcann, icannStart, privateStart } = list.find(host);
  const tenant = privateStart < 0 ? null : [host.slice(privateStart), domainOver(host, privateStart)];
  return [isIcann, host.slice(icannStart), domainOver(host, icannStart), tenant];
}

function theirs(host) {
  const options = { extractHostname: false, validateHostname: false, detectIp: false };
  const { isIcann, publicSuffix, domain } = parse(host, options);
  const listed = parse(host, { ...options, allowPrivateDomains: true });
  return [isIcann, publicSuffix, domain, listed.isPrivate ? [listed.publicSuffix, listed.domain] : null];
}

test('has rules of every kind', () => {
  expect(rules.icann).toEqual(expect.arrayContaining(['com', 'co.uk', '*.ck', '!www.ck', 'xn--p1ai']));
  expect(rules.private).toEqual(expect.arrayContaining(['github.io', '*.compute.amazonaws.com']));
});

test('agrees with tldts on every rule, and on the names above and below it', () => {
  const near = hosts.flatMap((host) => [host, `a.${host}`, `b.a.${host}`, `.${host}`, host.replace(/^[^.]*\./, '')]);
  expect(near.filter((host) => JSON.stringify(ours(host)) !== JSON.stringify(theirs(host)))).toEqual([]);
});

test('agrees with tldts on mixed and odd names', () => {
  const rule = fc.nat(hosts.length - 1).map((at) => hosts[at]);
  const piece = fc.oneof(
    rule,
    rule.map((host) => host.split('.')[0]),
    fc.stringMatching(/^[a-z0-9_*!-]{0,3}$/),
  );
  const host = fc.array(piece, { minLength: 1, maxLength: 4 }).map((pieces) => pieces.join('.'));
  fc.assert(
    fc.property(
      host.filter((name) => /[^.]$/.test(name)),
      (name) => void expect(ours(name)).toEqual(theirs(name)),
    ),
    { numRuns: 5000 },
  );
});
