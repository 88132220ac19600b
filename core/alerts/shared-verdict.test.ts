import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { english } from '../english.ts';
import { explainWith } from '../explain/explain.ts';
import { readHtml } from '../page/saved/read-html.ts';
import { addressIn, withSharedAddresses } from './shared-address.ts';
import { sharedFileVerdictOf, sharedVerdictOf } from './shared-verdict.ts';

const engine = createEngine(await readBuiltPack());
const share = (url) => sharedVerdictOf(engine.judge(url), english);
const BAD = 'https://paypal.com.elvalorsocial.com';
const twice = (text) => encodeURIComponent(encodeURIComponent(text));

test.each([
  [`${BAD}/a/b.php?id=s3cret#s3cret`, `${BAD}/a/b.php`],
  [`${BAD}:8443/#/login/s3cret`, `${BAD}:8443/`],
  [`${BAD}/a;jsessionid=s3cret`, `${BAD}/a`],
  [`${BAD}/a&token=s3cret`, `${BAD}/a`],
  ['http://paypal.com:s3cret@159.203.6.191/x', 'http://159.203.6.191/x'],
  [`https://www.google.com/url?q=${encodeURIComponent('http://s3cret@paypall.com/a?s3cret')}`, 'http://paypall.com/a'],
  [`https://www.google.com/url?usg=s3cret&q=${BAD}/a`, `${BAD}/a`],
  [`https://web.archive.org/web/2020/${BAD}/a?s3cret`, `${BAD}/a`],
  [`${BAD}/go/https://me:s3cret@example.org/a?s3cret`, `${BAD}/go/https://…@example.org/a`],
  [`${BAD}/go/${encodeURIComponent('https://s3cret@example.org/a?s3cret')}`, `${BAD}/go/…@example.org%2Fa`],
  [`${BAD}/go/${twice('example.org/a#s3cret')}`, `${BAD}/go/example.org%252Fa`],
  [`${BAD}/go/${btoa('https://example.org/?s3cret')}`, `${BAD}/go/`],
  [`${BAD}/mail/s3cret@example.org/inbox`, `${BAD}/mail/…@example.org/inbox`],
  [`${BAD}/a/${'b'.repeat(3000)}?paypal.com/s3cret`, `${BAD}/a/…`],
  [`${BAD}/a/s3cret${'b'.repeat(3000)}@example.org`, `${BAD}/a/…`],
  ['https://medium.com/@writer/a-story', 'https://medium.com/@writer/a-story'],
  ['https://pаypal.com/', 'https://xn--pypal-4ve.com/'],
])('case %#: the address keeps no secret', (url, address) => {
  expect(share(url).address).toBe(address);
  expect(JSON.stringify(share(url))).not.toContain('s3cret');
});

test('a reason about the user-info stays, without its quote', () => {
  const url = 'https://www.paypal.com@millbrookpottery.org/';
  expect(explainWith(engine.judge(url), english).reasons[0]).toContain('“paypal.com”');
  expect(share(url).tricks).toContain('user-info');
  expect(share(url).reasons[0]).toContain('“…”');
  expect(share(url).reasons.join()).not.toContain('“paypal.com”');
});

const CASES = readFileSync(new URL('../cases.tsv', import.meta.url), 'utf8').match(/\bhttps?:\/\/[^\s?#@;&%]+(?=\s)/g);

test('no reason quotes a query or a fragment, though the warning’s own reasons do', () => {
  const tails = ['?s3cret=webscr-unlock', '#/webscr/unlock/s3cret', '?next=www.wellsfargo.com/webscr'];
  const quotes = /s3cret|webscr|www\.wellsfargo/;
  const urls = CASES.filter((url) => !quotes.test(url)).flatMap((url) => tails.map((tail) => url + tail));
  expect(urls.some((url) => quotes.test(explainWith(engine.judge(url), english).reasons.join()))).toBe(true);
  expect(urls.filter((url) => quotes.test(JSON.stringify(share(url))))).toEqual([]);
});

test('an address with nothing to hide keeps its reasons', () => {
  for (const url of [`${BAD}/login/verify`, 'https://millbrookpottery.org/www.paypal.com/signin/', 'http://paypal.is/'])
    expect(share(url).reasons).toEqual(explainWith(engine.judge(url), english).reasons);
});

test('there is nothing to share of what is no web address', () => {
  expect(share('file:///home/me/notes')).toBeNull();
});

test('what a user pastes into a report is cut down too, and the rest is left alone', () => {
  const text = 'Is it safe? See\nHTTPS://me:pw@a.example/x?y#z and http://b.example?q; me@c.example';
  expect(withSharedAddresses(text)).toBe('Is it safe? See\nHTTPS://a.example/x and http://b.example me@c.example');
  expect(addressIn(text)).toBe('HTTPS://a.example/x');
  expect(addressIn('I removed it.')).toBeNull();
});

test('a local file’s verdict is shared without its path', () => {
  const facts = readHtml(
    '<title>Log in to your PayPal account</title><h1>Log in to PayPal</h1><input type="password">',
  );
  const shared = sharedFileVerdictOf(engine.judgePage('file:///home/s3cret/s3cret.html', facts), english);
  expect(shared).toMatchObject({ address: 'file:///…', verdict: 'block', target: 'paypal.com' });
  expect(JSON.stringify(shared)).not.toContain('s3cret');
  expect(sharedFileVerdictOf(engine.judge('about:blank'), english)).toBeNull();
});
