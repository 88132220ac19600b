import { expect, test } from 'vitest';
import { readBuiltPack } from '../build-data/pack-file.ts';
import { createEngine } from '../core/engine.ts';
import { holdRules } from '../entrypoints/background/gate/chromium/hold-rules.ts';
import { MAX_RULES } from '../entrypoints/background/gate/chromium/session-rules.ts';
import { privateSuffixes } from './private-suffixes.ts';
import { ruleFiles } from './rule-files.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const [staticRules, sharedHosts] = ruleFiles(pack).map(({ contents }) => JSON.parse(contents));

/** Chromium's choice among the rules, for a navigation from another site. */
function gateOf(choices = {}) {
  const dynamic = holdRules({
    gatePrefix: 'gate?',
    sharedHosts,
    blockedEntries: [],
    heldPlaces: [],
    trustsGlobalList: true,
    ...choices,
  });
  const rules = [...staticRules, ...dynamic]
    .sort((a, b) => b.priority - a.priority)
    .map(({ action, condition }) => ({
      isHold: action.type === 'redirect',
      domains: condition.requestDomains && new Set(condition.requestDomains),
      excluded: new Set(condition.excludedRequestDomains),
      pattern: new RegExp(condition.regexFilter ?? '', 'i'),
    }));
  return (url) => {
    const names = new URL(url).hostname.split('.').map((_, start, labels) => labels.slice(start).join('.'));
    const covers = (domains) => names.some((name) => domains.has(name));
    return rules.find(
      ({ domains, excluded, pattern }) => (!domains || covers(domains)) && !covers(excluded) && pattern.test(url),
    ).isHold;
  };
}

test('the private section of the suffix list is read', () => {
  expect(privateSuffixes()).toEqual(expect.arrayContaining(['github.io', 's3.amazonaws.com', 'compute.amazonaws.com']));
  expect(privateSuffixes()).not.toContain('co.uk');
});

test('no tenant of a shared host goes out unjudged', () => {
  const isHeld = gateOf();
  const urls = [
    ...privateSuffixes().map((suffix) => `https://stranger.x.${suffix}/`),
    ...sharedHosts.map(
      ({ host, subdomains, pathPrefix }) =>
        `https://${subdomains ? 'stranger.' : ''}${host}${pathPrefix || '/'}stranger`,
    ),
  ];
  expect(urls.filter((url) => !isHeld(url))).toEqual([]);
});

test('whatever the static whitelist lets out, the engine allows', () => {
  const [{ condition }] = staticRules;
  const isHeld = gateOf();
  const out = condition.requestDomains
    .map((domain) => `https://login.${domain}/paypal.com/`)
    .filter((url) => !isHeld(url));
  expect(out.length).toBeGreaterThan(40_000);
  expect(out.filter((url) => engine.judge(url).verdict !== 'allow')).toEqual([]);
});

test('private hosts go straight out, and their imitations do not', () => {
  const isHeld = gateOf();
  expect(
    ['10.0.0.1', '127.0.0.1:8080', '172.31.0.1', '[::1]', 'wiki', 'a.local'].filter((host) =>
      isHeld(`http://${host}/`),
    ),
  ).toEqual([]);
  const imitations = [
    '10.0.0.1.qzx.com',
    '10.0.0.1@qzx.com',
    'wiki:80@qzx.com',
    '172.32.0.1',
    '110.0.0.1',
    'local.qzx.com',
  ];
  expect(imitations.filter((host) => !isHeld(`http://${host}/`))).toEqual([]);
});

test('blocked entries and the switch for the global whitelist come before it', () => {
  const urls = ['https://www.wikipedia.org/', 'https://mozilla.org/a(b/c', 'https://mozilla.org/z', 'http://10.0.0.1/'];
  expect(urls.map(gateOf())).toEqual([false, false, false, false]);
  expect(urls.map(gateOf({ blockedEntries: ['wikipedia.org', 'mozilla.org/a(b', '10.0.0.0/8'] }))).toEqual([
    true,
    true,
    false,
    true,
  ]);
  expect(urls.map(gateOf({ trustsGlobalList: false }))).toEqual([true, true, true, false]);
});

test('10,000 blocked paths stay within the limit on rules, and all are held', () => {
  const blockedEntries = Array.from({ length: 10_000 }, (_, place) => `mozilla.org/page${place}x`);
  expect(
    holdRules({ gatePrefix: '', sharedHosts, blockedEntries, heldPlaces: [], trustsGlobalList: true }).length,
  ).toBeLessThan(1000 - 2 * MAX_RULES);
  expect(gateOf({ blockedEntries })('https://mozilla.org/page9999x')).toBe(true);
});
