import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { readList } from '../files/read-list.ts';
import { finish } from '../structures/steps.ts';
import { FRESH_PROFILE } from '../trust/lists.ts';
import { siteRulesOf } from '../trust/site-rules.ts';
import { CLICKED } from '../visit.ts';
import { createListCompiler } from './compile-list.ts';
import { shardsFor, subscribedTo } from './list-table.ts';

const SEED = 0xfedcba98;
const pack = await readBuiltPack();
const engine = createEngine(pack);

function compile(text, watched) {
  const compiler = createListCompiler(pack, SEED, watched);
  finish(compiler.push(Buffer.from(text)));
  return finish(compiler.end());
}

/** As the extension does, it offers only the shards that `shardsFor` names. */
function judge({ shards }, url, lists = {}) {
  const read = shardsFor(engine.parse(url), SEED);
  const shard = (place) => (read.includes(place) ? shards[place] : undefined);
  const subscribed = subscribedTo([{ name: 'Reports', seed: SEED, shard }]);
  return engine.judge(url, CLICKED, { ...FRESH_PROFILE, subscribed, ...lists });
}

const listed = (list, urls) => urls.filter((url) => judge(list, `https://${url}`).layer === 'subscribed');

describe('an entry', () => {
  const CASES = [
    [
      'oakchoir.org',
      ['oakchoir.org', 'a.b.oakchoir.org./x', 'www.google.com/url?q=https://oakchoir.org'],
      ['oakchoir.org.uk'],
    ],
    ['www.elmchoir.org', ['elmchoir.org', 'www.elmchoir.org'], ['myelmchoir.org']],
    ['login.ashchoir.org', ['login.ashchoir.org', 'a.login.ashchoir.org'], ['ashchoir.org', 'www.ashchoir.org']],
    ['alice.github.io', ['alice.github.io/a'], ['bob.github.io']],
    ['bad-my.sharepoint.com', ['bad-my.sharepoint.com/a'], ['contoso.sharepoint.com']],
    ['hacked.mit.edu', ['hacked.mit.edu'], ['mit.edu']],
    ['159.203.6.191', ['159.203.6.191:81/a'], ['159.203.6.19']],
    ['||159.204.1.1/get^$all', ['159.204.1.1/get'], ['159.204.1.1/']],
    [
      '||firchoir.org/pre$doc',
      ['firchoir.org/prefix', 'www.firchoir.org/PRE/a'],
      ['firchoir.org/pr', 'firchoir.org/a/pre'],
    ],
    [
      '||yewchoir.org/Pay^$all',
      ['yewchoir.org/pay', 'yewchoir.org/PAY/a', 'yewchoir.org/pay?a'],
      ['yewchoir.org/pay.html'],
    ],
    ['||boxchoir.org/Pay^$doc,match-case', ['boxchoir.org/Pay'], ['boxchoir.org/pay']],
    [
      '||sites.google.com/view/billpay/^$all',
      ['sites.google.com/view/BillPay', 'sites.google.com//view/billpay/a'],
      ['sites.google.com/view/billpay2'],
    ],
    [
      '||docs.google.com/forms/d/e/1faipqlsbad/viewform^$all',
      ['docs.google.com/forms/d/e/1FAIpQLSbad/formResponse'],
      ['docs.google.com/forms/d/e/1FAIpQLSbad2'],
    ],
    [
      '||forms.office.com/pages/responsepage.aspx?id=bad&amp;a=1^$all',
      ['forms.office.com/Pages/ResponsePage.aspx?id=BAD&a=1&b'],
      ['forms.office.com/Pages/ResponsePage.aspx?id=good&a=1'],
    ],
    ['||bit.ly/3abcdef^$all', ['bit.ly/3AbCdEf'], ['bit.ly/3AbCdEg', 'bit.ly/']],
  ];
  const list = compile(['! Title: Reports', ...CASES.map(([entry]) => entry)].join('\n'));

  test.each(CASES)('%s blocks %j and not %j', (_, blocked, open) => {
    expect(listed(list, [...blocked, ...open])).toEqual(blocked);
  });

  test('names its list, and counts once', () => {
    expect(judge(list, 'https://oakchoir.org/')).toMatchObject({ verdict: 'block', list: 'Reports' });
    expect(list).toMatchObject({ title: 'Reports', count: CASES.length, skipped: 0 });
    expect(compile('a.com\nA.com\nwww.a.com\nhttps://a.com/x').count).toBe(1);
  });

  test('marks the rest of its site, whose own links must then be judged', () => {
    const isMarked = (url) => judge(list, url).isPartlyListed === true;
    expect(['www.ashchoir.org', 'firchoir.org', 'bob.github.io', 'pinechoir.org'].map(isMarked)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test('yields to an allowed entry, and leaves whole a site that the user relies on', () => {
    const allowed = siteRulesOf(['oakchoir.org', 'ashchoir.org']);
    const local = new Map([
      ['oakchoir.org', 0],
      ['firchoir.org', 0],
    ]);
    expect(judge(list, 'login.ashchoir.org', { userAllowed: allowed }).layer).toBe('user-list');
    expect(judge(list, 'oakchoir.org', { managedAllowed: allowed }).layer).toBe('managed');
    expect(judge(list, 'oakchoir.org', { local }).layer).toBe('local');
    expect(judge(list, 'firchoir.org/prefix', { local }).layer).toBe('subscribed');
    expect(judge(list, 'oakchoir.org', { community: local }).layer).toBe('subscribed');
  });
});

test('a link blocks its site, or only its page where the site is shared or well known', () => {
  const pages = [
    'gofile.io/d/a1',
    'raw.githubusercontent.com/a/b',
    'www.youtube.com/watch?v=bad',
    'a.sharepoint.com/x',
  ];
  const list = compile([...pages, 'login.oakchoir.org/a'].map((page) => `https://${page}`).join('\n'));
  const blocked = [...pages, 'youtube.com/watch?t=5&v=bad&utm_source=x', 'oakchoir.org'];
  const open = ['gofile.io/d/a2', 'raw.githubusercontent.com/c/b', 'youtube.com/watch?v=bad2', 'a.sharepoint.com/y'];
  expect(listed(list, [...blocked, ...open])).toEqual(blocked);
});

test('no list blocks a well-known site, a shared service or a private address whole', () => {
  const spared =
    `google.com www.paypal.com docs.google.com login.microsoftonline.com en.wikipedia.org github.io weebly.com
    raw.githubusercontent.com gofile.io bit.ly sharepoint.com s3.amazonaws.com co.uk printer.local`.split(/\s+/);
  const list = compile([...spared, '192.168.0.0/16', '0.0.0.0/0', '159.203.0.0/16'].join('\n'));
  const others = ['a.github.io', 'a.weebly.com', 'bit.ly/a', 'a.sharepoint.com', 'bbc.co.uk', '192.168.1.1', '8.8.8.8'];
  expect(listed(list, [...spared, ...others, '159.203.6.191'])).toEqual(['159.203.6.191']);
  expect(list.skipped).toBe(spared.length);
});

test('Chromium is told what to hold on whitelisted domains', () => {
  const many = Array.from({ length: 20 }, (_, place) => `||github.com/user${place}/x^$all`);
  const { heldPlaces } = compile(['hacked.mit.edu', 'oakchoir.org', '||dropbox.com/scl/fi/a^$all', ...many].join('\n'));
  expect(heldPlaces).toEqual(['hacked.mit.edu', 'github.com/', 'dropbox.com/scl']);
});

test('it finds the watched sites that it holds, whole or in part', () => {
  const watched = new Set(['a.com', 'b.com', 'c.com', 'alice.github.io', 'gofile.io']);
  expect(compile('a.com\nlogin.b.com\nbob.github.io\ngofile.io/d/a', watched).found).toEqual(['a.com', 'b.com']);
});

test.each(['', '# nothing yet\n', 'Service unavailable', 'google.com'])('%j is no list', (text) => {
  expect(() => compile(text)).toThrow('subscription_empty');
});

test('a host takes at most 12 bytes, even when each is a subdomain of a site of its own', () => {
  const hosts = Array.from({ length: 20_000 }, (_, place) => `login.choir${place}.org`);
  const list = compile(hosts.join('\n'));
  expect(list.shards.join('').length / hosts.length).toBeLessThan(9.1);
  const sample = hosts.filter((_, place) => place % 100 === 0);
  expect(listed(list, [...sample, ...sample.map((host) => `x${host}`)])).toEqual(sample);
});

test('a table blocks just what the same rules block in a personal list', () => {
  const host = fc.constantFrom(
    'oakchoir.org',
    'a.oakchoir.org',
    'www.oakchoir.org',
    'b.a.oakchoir.org',
    'elmchoir.org',
  );
  const path = fc.string({ unit: fc.constantFrom('a', 'B', 'b', '/', '.', '?', '='), maxLength: 4 });
  const rule = fc.tuple(host, path, fc.constantFrom('', '^')).map(([at, rest, end]) => `||${at}/${rest}${end}$doc`);
  fc.assert(
    fc.property(fc.array(rule, { minLength: 1, maxLength: 4 }), fc.array(fc.tuple(host, path)), (rules, places) => {
      const text = rules.join('\n');
      const personal = siteRulesOf(readList(Buffer.from(text), pack.hosting).entries, true);
      const urls = places.map((place) => place.join('/'));
      expect(listed(compile(text), urls)).toEqual(urls.filter((url) => personal.match(engine.parse(url)) > 0));
    }),
  );
});
