import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readLearnedTable, scoresIn, writeLearnedTable } from './learned-table.ts';

const day = fc.integer({ min: 20_000, max: 20_730 });
const days = fc.uniqueArray(day, { minLength: 1 }).map((all) => all.sort((one, other) => one - other));
const row = fc.record({
  local: fc.constantFrom(0, 4, 8, undefined),
  relaxed: fc.constantFrom(0, 3),
  visits: fc.record({ days, metOn: day }, { requiredKeys: ['days'], noNullPrototype: true }),
});

test('a table gives back what was written', () => {
  const roundTrip = fc.property(fc.dictionary(fc.domain(), row), (rows) => {
    const column = (name) =>
      new Map(
        Object.entries(rows).flatMap(([site, cells]) => (cells[name] === undefined ? [] : [[site, cells[name]]])),
      );
    const learned = { local: column('local'), relaxed: column('relaxed'), visits: column('visits'), reliedOn: [] };
    const table = writeLearnedTable(learned);
    expect({ ...readLearnedTable({ table, reliedOn: [] }) }).toEqual(learned);
    for (const site in rows) expect(scoresIn(table).get(site)).toBe(rows[site].local);
  });
  fc.assert(roundTrip, { seed: 1 });
});

test('a line of version 1 has its last day as its only visit', () => {
  const { visits } = readLearnedTable({ table: '0\t0\t20600\told.org', reliedOn: [] });
  expect([...visits]).toEqual([['old.org', { days: [20_600] }]]);
});
