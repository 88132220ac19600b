import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { UserError } from '../message.ts';
import { createListReader } from './list-rows.ts';
import { readBlock } from './read-entry.ts';
import { readList } from './read-list.ts';
import { writeList } from './write-list.ts';

const { hosting, whitelist } = await readBuiltPack();
const isTrusted = ({ site }) => whitelist.has(site);
const read = (file, list = 'blocked') =>
  readList(Buffer.from(file), hosting, list, (text) => readBlock(text, hosting, isTrusted));
const sample = (name) => readFileSync(new URL(`formats/samples/${name}`, import.meta.url));
const bad = (words) => words.split(' ').map((word) => `bad-${word}.com`);
const reasons = ({ problems }) => problems.map(({ line, reason }) => `${line} ${reason.key.replace('list_line_', '')}`);

describe('a sample', () => {
  test.each([
    ['array.json.txt', bad('one two three')],
    [
      'defang.txt',
      [...bad('one two three four five six seven eight'), '203.0.113.9', ...bad('nine ten eleven twelve')],
    ],
    ['dnsmasq.txt', bad('one two three four')],
    ['hosts.txt', bad('one two three four five')],
  ])('%s is read whole', (name, entries) => expect(read(sample(name))).toMatchObject({ entries, problems: [] }));

  test('of filters gives only what stops a page, and says why not the rest', () => {
    const contents = read(sample('ubo.txt'));
    expect(contents.entries).toEqual([...bad('one two three'), 'bad-four.com/get^', '203.0.113.9']);
    expect(reasons(contents).join()).toBe(
      '8 not_for_pages,9 not_for_pages,10 cancels,11 for_allowed,12 cosmetic,13 cosmetic,14 cosmetic,15 cosmetic,' +
        '16 cosmetic,17 cosmetic,18 cosmetic,19 pattern,20 pattern,23 not_for_pages,24 not_for_pages,25 pattern',
    );
    expect(read(sample('ubo.txt'), 'allowed').entries).toEqual(['good-c.com']);
  });

  test('of MetaMask’s gives each list its own part', () => {
    const file = sample('metamask.json.txt');
    expect(read(file).entries).toEqual(bad('one two'));
    expect(reasons(read(file))).toEqual(['5 for_protected', '6 for_protected', '9 for_allowed', '10 for_allowed']);
    expect(read(file, 'allowed').entries).toEqual(['etherscan.io', 'ethereum.org']);
    expect(read(file, 'protected').entries).toEqual(['metamask.io', 'myetherwallet.com']);
  });

  test('of PhishTank’s blocks pages on trusted sites, and never those sites', () => {
    expect(read(sample('phishtank.csv')).entries).toEqual([
      'bad-one.com',
      'docs.google.com/presentation/d/1AbCdEf',
      'forms.office.com/r/AbCd12',
      'dropbox.com/scl/fi/abc',
      'github.com/harlowe/x/releases/a.zip',
      'bing.com/ck/a?p=1',
    ]);
  });
});

const URLHAUS =
  '####\n# abuse.ch URLhaus, at https://urlhaus.abuse.ch/\n#\n# id,dateadded,url,url_status,urlhaus_link\n';
const FILES = {
  'filters with no header': '||bad-a.com^$important\n/ads/*\ngood.com/ads/banner\n-ad.zip\nbad-b.com\n||good.com*',
  'filters for pages': '|https://bad-a.com/|$document,popup\n||*.bad-b.com^$all,reason=phishing\n||good.com^$popup',
  'filters with conditions': '||bad-a.com\nbad-b.com$doc\n||good.com^$doc,domain=x.com|y.com\n||good.org^$all,~doc',
  'filters that are taken back':
    '||good.com^\n||bad-a.com^\n@@||good.com^\n||good.org^\n||good.org^$badfilter\n||bad-b.com^',
  'AdGuard’s own rules':
    '||bad-a.com^\ngood.com#$#a{}\ngood.com#%#//scriptlet("x")\ngood.com$$script\n[$path=/a]good.com##b\n||good.com^$dnsrewrite=1.2.3.4\n||good.org^$client=tv\n||bad-b.com^|',
  'rules far down a plain list': `${'bad-a.com\n'.repeat(150)}good.com##.ad\n@@||good.org^\nserver=/good.net/1.1.1.1\n||bad-b.com^$doc`,
  'rules among URLs': 'https://bad-a.com/a##b\ngood.com,good.org##.ad\n10.0.0.5 good.net\nhttps://bad-b.com/$all',
  'rules in a table': 'site,note\n||bad-a.com^,x\ngood.com##.ad,y\nbad-b.com,z',
  'a real hosts file':
    '127.0.0.1 localhost\n10.0.0.5 good.com nas\n216.239.38.120 www.google.com\n:: bad-a.com\n0 bad-b.com',
  dnsmasq:
    'no-resolv\nserver=1.1.1.1\naddress=/bad-a.com/.bad-b.com/::\nserver=/good.com/127.0.0.1#5353\naddress=/good.org/10.0.0.1\nserver=/good.net/#\nipset=/good.io/vpn\naddress=/#/\nlocal=/lan/',
  Unbound:
    'server:\n  local-zone: "bad-a.com." always_nxdomain\n  local-zone: "bad-b.com" redirect\n  local-data: "bad-b.com 60 IN A 0.0.0.0"\n  local-zone: "good.com" redirect\n  local-data: "good.com A 10.0.0.1"\n  local-zone: good.org transparent\n  local-zone: "good.net" inform\nforward-zone:\n  name: "good.io"',
  RPZ: '$TTL 30\n@ SOA rpz.good.com. me.good.com. (\n 1 ; serial\n 2 3 4 5 )\n  NS localhost.\nbad-a.com CNAME . ; x\n*.bad-b.com 60 IN CNAME rpz-drop.\ngood.com CNAME rpz-passthru.\nwww.google.com CNAME forcesafesearch.google.com.\n32.9.113.0.203.rpz-ip CNAME .\nns.good.org.rpz-nsdname CNAME .',
  'RPZ with an origin':
    '$ORIGIN .\nrpz.good.com IN SOA a. b. 1 2 3 4 5\nbad-a.com.rpz.good.com. IN CNAME *.\n$ORIGIN com.rpz.good.com.\nbad-b A 0.0.0.0\n  AAAA ::',
  'RPZ with no head': 'bad-a.com CNAME .\nbad-b.com CNAME .\ngood.com A 192.0.2.1',
  OpenPhish: 'https://bad-a.com/x?a=1,2\nhttp://login.bad-b.com/',
  URLhaus: `${URLHAUS}"1","2026-01-01","http://bad-a.com/a","online","https://urlhaus.abuse.ch/url/1/"\n"2","2026-01-01","http://bad-b.com/a","online","https://urlhaus.abuse.ch/url/2/"`,
  'a feed of mostly hashes': `# "id","ioc_value","reference"\n${['bad-a.com', 'bad-b.com', 'a1', 'b2', 'c3'].map((value) => `"1", "${value}", "https://good.com/"`).join('\n')}`,
  'PhishTank’s JSON':
    '[{"phish_detail_url":"http://good.com/1","url":"https:\\/\\/bad-a.com\\/","details":[{"ip_address":"192.0.2.1"}]},{"url":"http://bad-b.com"}]',
  'URLhaus’s JSON':
    '{"1":[{"url":"http://bad-a.com/","urlhaus_link":"https://good.com/"}],"2":[{"url":"http://bad-b.com/"}]}',
  'JSON Lines': '{"domain":"bad-a.com"}\n{"domain":"good.com","action":"allow"}\n{"domain":"bad-b.com"}\n',
  'JSON with other keys':
    '{"url":"https://good.com/list","allow":["good.org"],"deny":["bad-a.com","good.org"],"sources":["good.net"],"domains":["bad-b.com"]}',
  'JSON in a code fence, with a comment':
    '```json\n// mine\n{\n"whitelist": [\n"good.com"\n],\n"blacklist": ["bad-a.com", "bad-b.com"]\n}\n```',
  'a browser policy': '{"URLBlocklist":["bad-a.com","bad-b.com",],"URLAllowlist":["good.com"]}',
  'CERT Polska’s JSON':
    '[{"RegisterPositionId":1,"DomainAddress":"bad-a.com","InsertDate":"2026-01-01","DeleteDate":null},{"DomainAddress":"good.com","DeleteDate":"2026-01-02"},{"DomainAddress":"bad-b.com","DeleteDate":"2026-01-02"},{"DomainAddress":"bad-b.com","DeleteDate":null}]',
  'CERT Polska’s table':
    'PozycjaRejestru\tAdresDomeny\tDataWpisu\tDataWykreslenia\n1\tbad-a.com\t2026-01-01\t\n2\tgood.com\t2026-01-01\t2026-01-02\n3\tbad-b.com\t2026-01-01\t',
  'CERT Polska’s hosts file': '195.187.6.33 bad-a.com\n195.187.6.35 bad-b.com',
  'a table with removals':
    'domain,removed_at,status\nbad-a.com,,live\ngood.com,2026-01-01,\ngood.org,,False positive\nbad-b.com,N/A,',
  'labels as people type them':
    'Domain,Delete Date,Action\nbad-a.com,-,\ngood.com,1.2.2026,\ngood.org,,Ａllow.\nbad-b.com,,',
  'records with removals':
    '{"url":"bad-a.com","deleted":false}\n{"url":"good.com","isDeleted":true}\n{"url":"bad-b.com"}',
  'a table with actions': 'Domain;Action\nbad-a.com;Block\ngood.com;Allow\nbad-b.com;',
  'a list in sections': 'whitelist:\n  - good.com\nblacklist:\n  - bad-a.com\n  - bad-b.com',
};

test.each(Object.entries(FILES))('%s blocks what it means to, and no more', (_, file) => {
  expect(read(file).entries).toEqual(bad('a b'));
  expect(read(Buffer.from(`\ufeff${file.replaceAll('\n', '\r\n')}`, 'utf16le'))).toEqual(read(file));
});

test('a server that gets many unrelated names is a sinkhole, and one that gets a single service is not', () => {
  const names = Array.from({ length: 60 }, (_, place) => place);
  for (const line of ['203.0.113.7 NAME', 'address=/NAME/203.0.113.7']) {
    const countOf = (nameOf) =>
      read(names.map((place) => line.replace('NAME', nameOf(place))).join('\n')).entries.length;
    expect([countOf((place) => `bad-${place}.com`), countOf((place) => `w${place}.good.com`)]).toEqual([60, 0]);
  }
});

test.each([
  ['||a.com/Pre$doc', 'a.com/pre*'],
  ['||a.com/Pre*$doc', 'a.com/pre*'],
  ['||a.com/Pre^$all', 'a.com/pre^'],
  ['||a.com/pre/$all', 'a.com/pre^'],
  ['|https://a.com/a?B=1|$doc', 'a.com/a?b=1^'],
])('the filter %s is stored as %s, which an export keeps', (rule, entry) => {
  expect([read(rule).entries, read(writeList([entry])).entries]).toEqual([[entry], [entry]]);
});

test.each(['hosts.txt', 'dnsmasq.txt'])('%s allows nothing', (name) => {
  expect(read(sample(name), 'allowed').entries).toEqual([]);
});

test.each([
  ['203.0.113.7 scanner\n203.0.113.8 203.0.113.9', ['203.0.113.7', '203.0.113.8', '203.0.113.9']],
  ['ip\tdomain\n203.0.113.7\ta.com', ['203.0.113.7']],
  ['[2001:db8::1]\na.com', ['[2001:db8::1]', 'a.com']],
  ['! mine\nhttps://a.com/#x#y\nb.org ## note', ['a.com', 'b.org']],
  ['|Site|Note|\n|-|-|\n|https://a.com|x|', ['a.com']],
  ['https://a.com\\.paypal.com', ['a.com']],
  [`${URLHAUS}"1","2026-01-01","http://a.com/a","online","https://urlhaus.abuse.ch/url/1/"`, ['a.com']],
  ['[]', []],
])('the ordinary list %j is not taken for another format', (file, entries) => {
  expect(read(file)).toMatchObject({ entries, problems: [] });
});

test('the ends of a bracketed list are named, not lost', () => {
  expect(read('[a.com, b.org, c.net]').problems).toHaveLength(2);
});

test('an export is never taken for rules', () => {
  const entries = ['a.com/x$doc', 'b.org/$$y', 'bing.com/ck/a?p=1,2&u=x', 'c.net/?p=7'];
  expect(read(writeList(entries))).toEqual({ entries, problems: [] });
});

test.each([
  ['<!DOCTYPE html>\n<a href="https://good.com/">', 'list_format_refused HTML'],
  ['<?xml version="1.0"?>\n<url>https://a.com/</url>', 'list_format_refused XML'],
  ['zone "a.com" { type master; file "null"; };', 'list_format_refused BIND'],
  ['alert http $HOME_NET any -> any any (content:"a.com";)', 'list_format_refused Snort'],
  ['DOMAIN-SUFFIX,good.com,DIRECT', 'list_format_refused Clash'],
  ['good.com * 3p noop', 'list_format_refused uBlock'],
  ['---\n- url: a.com', 'list_format_refused YAML'],
  ['{"type":"bundle","objects":[]}', 'list_format_refused STIX'],
  ['{"list":["good.com"],"matching_attributes":["domain"]}', 'list_format_refused MISP'],
  ['{"format":"phishmatch-backup","lists":{"allowed":["good.com"]}}', 'list_is_backup'],
  ['[{"action":{"type":"allow"},"condition":{"requestDomains":["good.com"]}}]', 'list_json_unknown'],
  ['My list\n{\n"whitelist": [\n"good.com"\n]\n}', 'list_json_damaged'],
  ['["a.com","b.o', 'list_json_damaged'],
  ['# PhishMatch list version 2\na.com', 'list_export_newer'],
])('%j is refused by name', (file, cause) => expect(() => read(file)).toThrow(cause));

test.each([
  ['https://www.youtube.com/watch?v=a1&utm_source=x#t', 'youtube.com/watch?v=a1'],
  ['https://www.google.com/?q=a', 'google.com/?q=a'],
  ['https://docs.google.com/forms/d/e/1FAIp/viewform?usp=sf_link', 'docs.google.com/forms/d/e/1FAIp'],
  ['https://github.com/a/b/#readme', 'github.com/a/b'],
  ['https://mail.google.com/', 'mail.google.com'],
  ['https://alice.github.io/a?b', 'alice.github.io'],
  ['https://u1.ct.sendgrid.net/ls/click?upn=a1', 'u1.ct.sendgrid.net/ls/click?upn=a1'],
  ['https://www.google.com/url?q=https://bad-a.com/x', 'bad-a.com'],
  ['bad-a.com/open?id=7', 'bad-a.com/open?id=7'],
])('blocking %s stores %s, which reads as itself', (text, entry) => {
  expect([readBlock(text, hosting, isTrusted), readBlock(entry, hosting)]).toEqual([entry, entry]);
});

test('a page that only its fragment names does not block its trusted site', () => {
  expect(() => readBlock('https://www.google.com/#/a', hosting, isTrusted)).toThrow('entry_page_in_fragment');
});

test('any mix of formats gives the same rows however it arrives, or a refusal', () => {
  const line = fc.constantFrom(...Object.values(FILES).flatMap((file) => [...new Set(file.split('\n'))]));
  const rowsOf = (bytes, size) => {
    const reader = createListReader('blocked');
    const rows = [];
    try {
      for (let at = 0; at < bytes.length; at += size) rows.push(...reader.push(bytes.subarray(at, at + size)));
      return [...rows, ...[...reader.end()].flat()];
    } catch (error) {
      if (error instanceof UserError) return error.reason;
      throw error;
    }
  };
  fc.assert(
    fc.property(fc.array(line, { maxLength: 150, size: 'max' }), fc.integer({ min: 1, max: 300 }), (lines, size) => {
      const bytes = Buffer.from(lines.join('\n'));
      expect(rowsOf(bytes, size)).toEqual(rowsOf(bytes, bytes.length));
    }),
  );
});

test.each([' ', '$a', '#', '|', '^', '0:', 'a.', '/', '"', '1 ', ', '])(
  'a long run of %j is read in any format',
  (piece) => {
    const run = piece.repeat(20_000);
    for (const rule of [
      '||b.org^',
      '0.0.0.0 b.org',
      'local=/b.org/',
      'b.org CNAME .',
      'local-zone: b.org deny',
      'b.org',
    ]) {
      expect(read(`${`${rule}\n`.repeat(4)}x${run}x\n${run}x\n${rule}${run}x`).entries).toContain('b.org');
    }
  },
);
