import { BlockList } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { readBlock, readEntry } from '../files/read-entry.ts';
import { readList } from '../files/read-list.ts';
import { writeList } from '../files/write-list.ts';
import { UserError } from '../message.ts';
import { parseUrl } from '../url/parse-url.ts';
import { siteRulesIn, siteRulesOf } from './site-rules.ts';

const pack = await readBuiltPack();
const { hosting } = pack;
const engine = createEngine(pack);

const PIECES = [
  'a',
  'B',
  'é',
  '-',
  '.',
  '/',
  '.com',
  '?',
  '#',
  ',',
  ';',
  '"',
  "'",
  '=',
  '%20',
  '%2F',
  '%',
  '|',
  '*',
  ':',
];
const tail = fc.string({ unit: fc.constantFrom(...PIECES, '[.]', ' ', '1', '@', 'www.'), maxLength: 8 });
const start = fc.constantFrom('', 'https://', 'a.com', '-a.com/', 'bit.ly/', 'sites.google.com/view/', '1.2.3.4', '::');
const text = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(start, tail).map((pieces) => pieces.join('')) },
  fc.string({ unit: 'binary' }),
  fc.webUrl(),
);

function entryOrNull(written) {
  try {
    return readBlock(written, hosting);
  } catch (error) {
    if (error instanceof UserError) return null;
    throw error;
  }
}

const covers = (entry, url) => siteRulesOf([entry]).match(parseUrl(url, hosting)) > 0;

test('any text is refused or gives an entry that reads as itself', () => {
  fc.assert(
    fc.property(text, (written) => {
      const entry = entryOrNull(written);
      if (entry !== null) expect(readBlock(entry, hosting)).toBe(entry);
    }),
  );
});

test('searching the lines of a list gives what its index gives', () => {
  fc.assert(
    fc.property(fc.array(text), fc.array(text), fc.boolean(), (written, others, blocks) => {
      const entries = written.flatMap((each) => entryOrNull(each) ?? []);
      const [indexed, searched] = [siteRulesOf(entries, blocks), siteRulesIn(entries.join('\n'), blocks)];
      const urls = [...entries.flatMap((entry) => [entry, `www.${entry}/a`]), ...others];
      // An IP address ends the searching, so those come last.
      const all = urls
        .flatMap((url) => parseUrl(url, hosting) ?? [])
        .sort((a, b) => /^[\d[]/.test(a.host) - /^[\d[]/.test(b.host));
      expect(all.map(searched.match)).toEqual(all.map(indexed.match));
    }),
  );
});

test('an export reads back whole and holds no formula', () => {
  fc.assert(
    fc.property(fc.array(text), (written) => {
      const entries = [...new Set(written.map(entryOrNull))].filter((entry) => entry !== null);
      const file = writeList(entries);
      expect(readList(Buffer.from(file), hosting)).toEqual({ entries, problems: [] });
      expect(file.replace(/"[^"=+@-][^"]*"/g, 'quoted')).not.toMatch(/(^|[,;\t])"?[=+@-]/m);
    }),
  );
});

test("a judgement's site and scope can be stored, and cover its URL but no neighbour", () => {
  const name = fc.stringMatching(/^[a-v][a-zA-Z0-9]{5,9}$/);
  const shape = fc.constantFrom(
    'www.*.com/',
    '*.github.io/',
    'a.*.weebly.com/',
    'sites.google.com/view/*/',
    'bit.ly/*',
    'hollywoodbytez.com/*/paypal.com/signin/',
  );
  fc.assert(
    fc.property(
      shape,
      name,
      // In a list, a last segment of `*` is taken for a wildcard and refused.
      tail.filter((rest) => !rest.includes('..') && !rest.includes('*')),
      (pattern, tenant, rest) => {
        const url = `https://${pattern.replace('*', tenant)}${rest}`;
        const neighbour = `https://${pattern.replace('*', `x${tenant}`)}${rest}`;
        const { site, scope } = engine.judge(url);
        for (const key of [site, scope]) expect(covers(readEntry(key, hosting), url)).toBe(true);
        if (scope !== 'hollywoodbytez.com') expect(covers(readEntry(scope, hosting), neighbour)).toBe(false);
      },
    ),
  );
});

test("ranges agree with Node's", () => {
  const octet = fc.constantFrom(0, 1, 127, 128, 255);
  const group = fc.constantFrom('1', '7fff', '8000', 'fffe');
  const caseOf = (family, width, address) => fc.tuple(fc.constant(family), address, fc.nat(width), address);
  const cases = fc.oneof(
    caseOf(
      'ipv4',
      32,
      fc.array(octet, { minLength: 4, maxLength: 4 }).map((parts) => parts.join('.')),
    ),
    caseOf(
      'ipv6',
      128,
      fc.tuple(group, group, group).map(([a, b, c]) => `${a}:${b}::${c}`),
    ),
  );
  fc.assert(
    fc.property(cases, ([family, network, length, address]) => {
      const range = new BlockList();
      range.addSubnet(network, length, family);
      const url = family === 'ipv6' ? `http://[${address}]/` : `http://${address}/`;
      expect(covers(readEntry(`${network}/${length}`, hosting), url)).toBe(range.check(address, family));
    }),
  );
});
