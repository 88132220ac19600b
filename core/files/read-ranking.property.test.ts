import fc from 'fast-check';
import * as fflate from 'fflate';
import { expect, test } from 'vitest';
import { UserError } from '../message.ts';
import { readRanking } from './read-ranking.ts';
import { unpack } from './unpack.ts';

const domains = fc.uniqueArray(fc.stringMatching(/^[a-v][a-z0-9]{0,8}\.(com|de|co\.uk)$/), { minLength: 1 });

function orRefusal(read) {
  try {
    return read();
  } catch (error) {
    return ifRefused(error);
  }
}

function ifRefused(error) {
  if (error instanceof UserError) return null;
  throw error;
}

test('a ranking comes back in order however its rows are shuffled and saved', () => {
  const shuffled = domains.chain((all) => fc.shuffledSubarray([...all.entries()], { minLength: all.length }));
  const style = fc.record({ between: fc.constantFrom(',', ';', '\t'), header: fc.boolean(), swapped: fc.boolean() });
  fc.assert(
    fc.property(shuffled, style, (rows, { between, header, swapped }) => {
      const table = [...(header ? [['Rank', 'Domain']] : []), ...rows.map(([index, name]) => [index + 1, name])];
      const text = table.map((cells) => (swapped ? cells.reverse() : cells).join(between)).join('\n');
      expect(readRanking(Buffer.from(text))).toEqual(rows.toSorted(([a], [b]) => a - b).map(([, name]) => name));
    }),
  );
});

test('any text gives well-formed domains or a refusal', () => {
  const unit = fc.constantFrom('1', '2,', 'a.com', 'É.de', 'http://', ',', ';', '"', '\n', ' ', '.', '@', 'rank');
  fc.assert(
    fc.property(fc.string({ unit }), (text) => {
      for (const domain of orRefusal(() => readRanking(Buffer.from(text))) ?? []) {
        expect(domain).toMatch(/^[a-z0-9_-]+(\.[a-z0-9_-]+)+$/);
      }
    }),
  );
});

test('an archive with a wrong byte gives its text unchanged or a refusal', async () => {
  const pack = fc.constantFrom(fflate.gzipSync, (csv) => fflate.zipSync({ 'top.csv': csv }));
  await fc.assert(
    fc.asyncProperty(
      domains,
      pack,
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (names, archiveOf, place, flip) => {
        const csv = Buffer.from(names.join('\n'));
        const archive = archiveOf(csv);
        // The first bytes say that it is an archive at all.
        archive[3 + (place % (archive.length - 3))] ^= flip;
        const text = await unpack(archive).catch(ifRefused);
        expect(Buffer.from(text ?? csv)).toEqual(csv);
      },
    ),
  );
});
