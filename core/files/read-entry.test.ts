import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { readBlock, readEntry, readLink } from './read-entry.ts';

const { hosting } = await readBuiltPack();

const SPELLINGS = {
  'example.com': [
    ' EXAMPLE.Com. ',
    'www.example.com',
    '*.example.com',
    '.example.com',
    'example.com:8443/',
    'example.com/*',
    '"example.com"',
    "'example.com",
    'example[.]com',
    'ｅｘａｍｐｌｅ。com',
    '//example.com',
    'HTTP://login.example.com:80/a,b?c#d',
    'hxxps[://]example[.]com/x',
    'https://www.paypal.com@example.com/',
    'https://example.com/my file.pdf',
  ],
  'login.example.com': ['Login.Example.com', '*.login.example.com'],
  'xn--bcher-kva.de': ['BÜCHER.de', 'bu\u0308cher.de', 'XN--BCHER-KVA.DE', 'https://www.bücher.de/'],
  'alice.github.io': ['https://alice.github.io/repo/'],
  'alice.weebly.com': ['https://www.alice.weebly.com/a'],
  'alice.azurewebsites.net': ['https://alice.azurewebsites.net/'],
  'www.weebly.com': ['https://www.weebly.com/pricing'],
  'sites.google.com/view/alice': ['https://sites.google.com/view/alice/home', 'SITES.GOOGLE.COM/view/alice/'],
  'example.com/a/B': ['www.example.com/a/B/', 'example.com/a/B?c#d'],
  '203.0.113.7': ['203.0.113.7/32', '203.0.113.7:8080', 'http://3405803783/x', '::ffff:203.0.113.7', '203.0.113.7/'],
  '203.0.113.0/24': ['203.0.113.99/24'],
  '[2001:db8::1]': ['2001:DB8:0:0:0:0:0:1', 'https://[2001:db8::1]:8443/', '[2001:db8::1]:80', '2001:db8::1/128'],
  '2001:db8::/32': ['[2001:db8:ffff::]/32'],
};

describe.each(Object.entries(SPELLINGS))('%s', (entry, spellings) => {
  test.each([entry, ...spellings])('is read from %j', (text) => expect(readEntry(text, hosting)).toBe(entry));
});

test.each([
  ['https://raw.githubusercontent.com/a/b/main/c.html', 'raw.githubusercontent.com/a/b/main/c.html'],
  ['https://gofile.io/d/a1', 'gofile.io/d/a1'],
  ['https://pixeldrain.com/u/a1', 'pixeldrain.com/u/a1'],
  ['https://www.dropbox.com/scl/fi/a1/b.pdf?dl=0', 'dropbox.com/scl/fi/a1'],
  ['https://contoso.sharepoint.com/sites/hr/', 'contoso.sharepoint.com/sites/hr'],
  ['https://contoso.sharepoint.com/', 'contoso.sharepoint.com'],
  ['https://www.facebook.com/profile.php?id=7', 'facebook.com/profile.php?id=7'],
  ['https://www.dropbox.com/', 'dropbox.com'],
  ['https://login.oakchoir.org/a', 'oakchoir.org'],
])('the link %s means %s in either list', (link, entry) => {
  expect([readLink(link, hosting), readBlock(link, hosting), readLink(entry, hosting)]).toEqual([entry, entry, entry]);
});

const REFUSED = {
  entry_empty: ['', ' ', '""'],
  entry_whole_suffix: [
    'com',
    '.com',
    '*.co.uk',
    'рф',
    'GitHub.io',
    'azurewebsites.net',
    's3.amazonaws.com',
    'https://pages.dev/',
    'weebly.com',
    '*.weebly.com',
  ],
  entry_not_a_site: ['hello', 'my bank.com', 'example,com', 'a..com', '12345', '0x7f.1', '<b>.com', '=1+1', 'http://'],
  entry_not_web: ['ftp://example.com', 'javascript:alert(1)', 'mailto:a@example.com'],
  entry_email: ['alice@example.com'],
  entry_wildcard: ['pay*.com', 'example.*', '*', 'example.com/a/*/'],
  entry_bad_address: [
    '1.5',
    '256.1.1.1',
    '10.0.0.010',
    '10.0.0.0/33',
    '10.0.*.*',
    '10.0.0.1-10.0.0.9',
    '1::2::3',
    '1.2.3.4/1#',
    '1.2.3.4:80/8',
  ],
  entry_bad_encoding: ['b\ufffdcher.de'],
  entry_too_long: [`example.com/${'a'.repeat(3000)}`],
};

describe.each(Object.entries(REFUSED))('%s', (key, texts) => {
  test.each(texts.map((text) => [text.slice(0, 40), text]))('is the reason against %j', (_, text) => {
    expect(() => readEntry(text, hosting)).toThrow(key);
  });
});
