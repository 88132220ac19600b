import { gzipSync } from 'node:zlib';
import * as fflate from 'fflate';
import { expect, test } from 'vitest';
import { MAX_UNPACKED_BYTES, unpack as unpackBytes } from './unpack.ts';

const CSV = Buffer.from(Array.from({ length: 20_000 }, (_, index) => `${index + 1},site${index}.com\n`).join(''));

const unpack = async (bytes) => Buffer.from(await unpackBytes(bytes));

/** As a server that zips on the fly writes it: the sizes come after the data. */
function streamedZip() {
  const chunks = [];
  const zip = new fflate.Zip((_, chunk) => chunks.push(chunk));
  const file = new fflate.ZipDeflate('top-1m.csv');
  zip.add(file);
  file.push(CSV, true);
  zip.end();
  return Buffer.concat(chunks);
}

const zip = (files, options) => fflate.zipSync(files, options);
const ARCHIVES = [
  ['gzip', gzipSync(CSV)],
  ['zip', zip({ 'top-1m.csv': CSV })],
  ['stored zip', zip({ 'top-1m.csv': CSV }, { level: 0 })],
  ['streamed zip', streamedZip()],
  [
    'zip from a Mac',
    zip({ 'a/README.txt': CSV.subarray(9), 'a/top.CSV': CSV, '__MACOSX/a/._top.CSV': CSV.subarray(9) }),
  ],
];

test.each([['plain file', CSV], ...ARCHIVES])('a %s gives its text', async (_, bytes) => {
  expect((await unpack(bytes)).equals(CSV)).toBe(true);
});

test.each(ARCHIVES)('a %s that was cut short is refused', async (_, bytes) => {
  for (const length of [4, 40, bytes.length >> 1, Math.floor(bytes.length * 0.99)]) {
    await expect(unpack(bytes.subarray(0, length))).rejects.toThrow('ranking_archive_damaged');
  }
});

test.each([
  ['a workbook', { 'xl/workbook.xml': CSV }],
  ['two rankings', { 'a.csv': CSV, 'b.csv': CSV }],
])('a zip of %s is refused', (_, files) => expect(unpack(zip(files))).rejects.toThrow('ranking_archive_contents'));

test('a file that unpacks past the limit is refused', async () => {
  await expect(unpack(gzipSync(Buffer.alloc(MAX_UNPACKED_BYTES + 1), { level: 1 }))).rejects.toThrow('list_too_large');
});
