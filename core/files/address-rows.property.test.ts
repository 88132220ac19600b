import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UserError } from '../message.ts';
import { addressRowsIn, createAddressReader } from './address-rows.ts';
import { createLineDecoder } from './decode-lines.ts';
import { splitCells } from './records.ts';

const ENCODERS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
];
const encoder = fc.constantFrom(...ENCODERS);
const newline = fc.constantFrom('\n', '\r\n', '\r');
const delimiter = fc.constantFrom(',', ';', '\t');
const chunkSize = fc.integer({ min: 1, max: 40 });
const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
const textOf = (...pieces) => fc.string({ unit: fc.constantFrom(...pieces) });

function inChunks(stage, bytes, size) {
  const items = [];
  for (let start = 0; start < bytes.length; start += size)
    items.push(...stage.push(bytes.subarray(start, start + size)));
  return [...items, ...stage.end()];
}

test('lines survive any encoding, line ending and chunking', () => {
  const lines = fc.array(textOf('a', 'é', '語', '😀', ' ', ','), { minLength: 1 });
  fc.assert(
    fc.property(lines, encoder, newline, chunkSize, (written, encode, ending, size) => {
      const bytes = encode(written.map((line) => line + ending).join(''));
      expect(inChunks(createLineDecoder(), bytes, size)).toEqual(written);
    }),
  );
});

test('quoted cells split back as they were', () => {
  const cells = fc.array(textOf('a', '"', ',', ';', '\t', ' ', '\n'), { minLength: 1 });
  fc.assert(
    fc.property(cells, delimiter, (written, between) => {
      expect(splitCells(written.map(quote).join(between), between)).toEqual(written);
    }),
  );
});

test('a table gives its URLs whatever else it holds', () => {
  const url = fc
    .tuple(fc.stringMatching(/^[a-z]{1,8}$/), textOf('a', '/', ',', ';', '?', '=', '#', '@', 'b.com'))
    .map(([name, path]) => `https://${name}.com/${path}`);
  const row = fc.tuple(url, textOf('a', '"', ',', ';', ' ', '\n', 'é', 'a#', '!!', 'x.org'));
  const rows = fc.array(row, { minLength: 1 });
  fc.assert(
    fc.property(rows, delimiter, newline, encoder, fc.boolean(), (written, between, ending, encode, isUrlLast) => {
      const lines = [['URL', 'Note'], ...written].map((cells) => {
        const saved = cells.map((cell) => (/["\n]/.test(cell) || cell.includes(between) ? quote(cell) : cell));
        return (isUrlLast ? saved.reverse() : saved).join(between);
      });
      const read = [...addressRowsIn(encode(lines.join(ending)))].flat();
      expect(read.map(({ text }) => text)).toEqual(written.map(([address]) => address));
    }),
  );
});

test('any bytes give the same rows however they arrive, or a refusal', () => {
  const messy = textOf('a.com', 'url', 'http://', '"', ',', ';', '\t', '|', ' ', '\n', '\r', '#', '/', '1');
  const file = fc.oneof(
    fc.uint8Array({ maxLength: 200 }).filter((bytes) => !bytes.subarray(0, 5).includes(0)),
    messy.map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(file, chunkSize, (bytes, size) => {
      const outcome = (chunk) => {
        try {
          return inChunks(createAddressReader(), bytes, chunk);
        } catch (error) {
          if (error instanceof UserError) return error.reason;
          throw error;
        }
      };
      expect(outcome(size)).toEqual(outcome(1000));
    }),
  );
});
