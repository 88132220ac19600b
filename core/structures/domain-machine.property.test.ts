import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DomainMachine } from './domain-machine.ts';
import { writeDomainMachine } from './domain-machine-writer.ts';
import { NONE } from './machine.ts';
import { finish } from './steps.ts';
import { encode } from './symbols.ts';

// Few letters make overlaps likely; `t` and `z` lie on either side of the bitmap's word boundary.
const word = (letters, maxLength) => fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength });
const domain = fc
  .tuple(word('ac-tz', 5), fc.constantFrom('c', 'ca', 'ca.z', 'z', 'tz'))
  .map((parts) => parts.join('.'));
const tags = fc.array(fc.tuple(domain, fc.nat(7)), { maxLength: 60, size: 'max' }).map((pairs) => new Map(pairs));
const text = fc.array(fc.oneof(domain, word('ac-tz._é', 3)), { maxLength: 8 }).map((pieces) => pieces.join(''));

const build = (map, others) => new DomainMachine(finish(writeDomainMachine(map, others)));

function scan(machine, source) {
  const found = [];
  const note = (start, end) => found.push(`${start}:${source.slice(start, end)}`);
  machine.scan(encode(source), 0, source.length, { name: note, domain: note });
  return found.sort();
}

test('the machine gives back every domain with its tag', () => {
  fc.assert(fc.property(tags, (map) => void expect([...build(map).all()].sort()).toEqual([...map].sort())));
});

test('a scan finds exactly what a naive search finds', () => {
  fc.assert(
    fc.property(tags, fc.array(text, { minLength: 5 }), (map, sources) => {
      const machine = build(map);
      const keywords = new Set([...map.keys()].flatMap((each) => [each, each.split('.')[0]]));
      for (const source of [...sources, [...map.keys()].join('')]) {
        const naive = [...keywords].flatMap((keyword) =>
          [...source].flatMap((_, at) => (source.startsWith(keyword, at) ? [`${at}:${keyword}`] : [])),
        );
        expect(scan(machine, source)).toEqual(naive.sort());
      }
    }),
  );
});

test('a look-up agrees with a map', () => {
  fc.assert(
    fc.property(tags, fc.array(fc.oneof(domain, text)), (map, others) => {
      const machine = build(map);
      for (const query of [...map.keys(), ...others]) {
        expect(machine.tagOf(encode(query), 0, query.length)).toBe(map.get(query) ?? NONE);
      }
    }),
  );
});

test('finds a name that starts inside a suffix, and one that ends a longer name', () => {
  const machine = build(new Map(['ebay.com', 'comcast.net', 'paypal.com', 'al.com'].map((each) => [each, 0])));
  expect(scan(machine, 'ebay.comcast')).toEqual(['0:ebay', '0:ebay.com', '5:comcast']);
  expect(scan(machine, 'paypal.com')).toEqual(['0:paypal', '0:paypal.com', '4:al', '4:al.com']);
});

test('a name is common when more than 20 others hold it', () => {
  const isCommonAmong = (count) => {
    const others = Array.from({ length: count }, (_, index) => `shop${index}shop.com`);
    const machine = build(new Map([['shop.com', 0]]), others);
    return machine.isCommon(machine.names.find(encode('shop'), 0, 4));
  };
  expect([isCommonAmong(20), isCommonAmong(21)]).toEqual([false, true]);
});
