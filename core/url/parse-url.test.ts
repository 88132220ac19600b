import { expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { parseUrl } from './parse-url.ts';
import { isWholeSuffix } from './whole-suffix.ts';

const { hosting } = await readBuiltPack();
const parse = (url) => parseUrl(url, hosting);

test.each([
  ['HTTPS://WWW.Example.CO.UK.:8443/a', 'example.co.uk', null],
  ['example.org:8080/a', 'example.org', null],
  ['https://a.b.shop.github.io/', 'shop.github.io', 'code-pages'],
  ['https://www.shop.weebly.com/', 'shop.weebly.com', 'site-builder'],
  ['https://www.weebly.com/', 'weebly.com', null],
  ['https://sites.google.com/view/Shop/page?x', 'sites.google.com/view/Shop', 'site-builder'],
  ['https://sites.google.com//VIEW//%53hop', 'sites.google.com/view/Shop', 'site-builder'],
  ['https://sites.google.com/new', 'google.com', null],
  ['https://s3-eu-north-1.amazonaws.com/shop/a', 's3-eu-north-1.amazonaws.com/shop', 'storage'],
  ['https://s3.dualstack.us-east-1.amazonaws.com/shop/a', 's3.dualstack.us-east-1.amazonaws.com/shop', 'storage'],
  ['https://shop.s3-website-eu-north-1.amazonaws.com/a', 'shop.s3-website-eu-north-1.amazonaws.com', 'storage'],
  ['https://unpkg.com/shop@1/index.html', 'unpkg.com/shop@1', 'storage'],
  [
    'https://forms.office.com/Pages/ResponsePage.aspx?x=1&ID=Ab-1',
    'forms.office.com/pages/responsepage.aspx/Ab-1',
    'form',
  ],
  ['https://forms.office.com/pages/responsepage.aspx/Ab-1', 'forms.office.com/pages/responsepage.aspx/Ab-1', 'form'],
  [
    'https://forms.office.com/pages/responsepage.aspx?id=a&id=b',
    'forms.office.com/pages/responsepage.aspx/a~b',
    'form',
  ],
  ['https://forms.office.com/Pages/DesignPageV2.aspx?id=Ab', 'office.com', null],
  ['https://docs.google.com/forms/d/1Ab/viewform?x', 'docs.google.com/forms/d/1Ab', 'form'],
  ['https://docs.google.com/forms/d/e/1Ab/viewform', 'docs.google.com/forms/d/e/1Ab', 'form'],
  ['https://docs.google.com/forms/d/1Ab/edit', 'google.com', null],
  ['https://shop.free.fr/', 'shop.free.fr', 'free-hosting'],
  ['https://mobile.free.fr/', 'free.fr', null],
  ['https://nas.tail4f2a1.ts.net/', 'tail4f2a1.ts.net', 'dynamic-dns'],
  ['https://shop.eu.auth0.com/u/login', 'shop.eu.auth0.com', 'sign-in'],
  ['https://www.okta.com/', 'okta.com', null],
  ['https://www.bit.ly/abc', 'bit.ly/abc', 'shortener'],
  ['https://shop.firebaseapp.com/__/auth/handler?x', 'firebaseapp.com', null],
  ['https://shop.firebaseapp.com/__/auth/../../login', 'shop.firebaseapp.com', 'app-platform'],
])('%s is the site %s', (url, site, hostingClass) => {
  expect(parse(url)).toMatchObject({ site, hosting: hostingClass });
});

test('www cannot pass a tenant off as the service', () => {
  for (const url of ['www.shop.mybluehost.me', 'a.www.weebly.com']) expect(parse(url).hosting).not.toBeNull();
});

test.each([
  '0x9fcb06bf',
  '2680882879',
  '0237.0313.06.0277',
  '159.203.1727',
  '[::ffff:159.203.6.191]',
  '159.203.6.191.',
])('%s is one address', (host) => {
  expect(parse(`http://${host}/`)).toMatchObject({ kind: 'public-address', site: '159.203.6.191' });
});

test.each([
  ['172.15.0.1', '172.16.0.1'],
  ['100.128.0.1', '100.127.0.1'],
  ['[2a00:1450::1]', '[fe80::1]'],
  ['[fc::1]', '[::ffff:10.0.0.1]'],
  ['localhost.example.org', 'router.home.arpa'],
  ['10.0.0.1.example.org', '0x7f.1'],
])('%s is public and %s private', (open, closed) => {
  expect([parse(open).kind === 'private', parse(closed).kind === 'private']).toEqual([false, true]);
});

test.each([
  ['https://www.google.co.uk/amp/s/inner.org/a', 'inner.org', 'google.co.uk'],
  ['https://inner-org.cdn.ampproject.org/c/s/inner.org/a', 'inner.org', 'ampproject.org'],
  ['https://www-in--ner-org.translate.goog/a', 'www.in-ner.org', 'translate.goog'],
  ['https://a.inner.org.mcas.ms/a', 'a.inner.org', 'mcas.ms'],
  ['https://www-inner-org.ezproxy.lib.utexas.edu/a', 'www.inner.org', 'utexas.edu'],
  ['https://web.archive.org/web/2020/https://inner.org/a', 'inner.org', 'archive.org'],
  ['https://www.google.com/url?q=https://www.google.com/amp/s/inner.org/a', 'inner.org', 'google.com'],
])('%s carries %s', (url, host, wrapper) => {
  expect(parse(url)).toMatchObject({ host, wrapper, path: '/a' });
});

test.each([
  'https://www-paypal-com.ezproxy.some-stranger.org/',
  'https://google.some-stranger.org/amp/s/paypal.com/',
  'https://google.weebly.com/amp/s/paypal.com/',
  'https://login.ezproxy.lib.utexas.edu/login',
  'https://www.google.com/amp/s/localhost/',
  'https://track.some-stranger.org/CL0/https:%2F%2Fpaypal.com/1/a',
])('%s carries nothing', (url) => {
  expect(parse(url).wrapper).toBeNull();
});

test.each([
  '',
  'not a url',
  'http://',
  'http://./',
  'mailto:a@example.org',
  'javascript:alert(1)',
  'ftp://example.org/',
])('%j is no web address', (text) => {
  expect(parse(text)).toBeNull();
});

test('tells a whole suffix from a site', () => {
  const hosts = ['com', 'co.uk', 'github.io', 'weebly.com', 'example.com', 'shop.github.io', 'intranet', 'okta.com'];
  expect(hosts.filter((host) => isWholeSuffix(host, hosting))).toEqual(hosts.slice(0, 4));
});
