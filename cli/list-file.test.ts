import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBuiltPack } from '../build-data/pack-file.ts';
import { readBlock } from '../core/files/read-entry.ts';
import { readList } from '../core/files/read-list.ts';
import { addressesInList } from './list-file.ts';

const SAMPLES = 'core/files/formats/samples';
const { hosting } = await readBuiltPack();

test.each(readdirSync(SAMPLES))('the command reads %s as an import does', async (name) => {
  const file = `${SAMPLES}/${name}`;
  const { entries, problems } = readList(readFileSync(file), hosting);
  let complaints = '';
  const read = [];
  const complain = async (text) => {
    complaints += text;
  };
  for await (const rows of addressesInList(file, complain))
    read.push(...rows.map(({ text, ending = '' }) => readBlock(text + ending, hosting)));
  expect(read).toEqual(entries);
  const named = [...complaints.matchAll(/, line (\d+): “.+” is skipped\. \w/g)].map(([, line]) => Number(line));
  expect(named).toEqual(problems.map(({ line }) => line));
});
