import { expect, test } from 'vitest';
import { listAddressOf, looksCut, waitAfter } from './update-rules.ts';

const MINUTE = 60_000;

test.each([
  [' example.com/list.txt#top ', 'https://example.com/list.txt'],
  ['https://example.com/list?key=1', 'https://example.com/list?key=1'],
  ['http://192.168.1.2/list', 'http://192.168.1.2/list'],
])('%j is fetched from %s', (written, url) => expect(listAddressOf(written).href).toBe(url));

test.each([
  ['', 'subscription_bad_address'],
  ['my list', 'subscription_bad_address'],
  ['file:///list.txt', 'subscription_bad_address'],
  ['https://me:secret@example.com/', 'subscription_bad_address'],
  ['http://example.com/list', 'community_needs_https'],
])('%j is refused', (written, key) => expect(() => listAddressOf(written)).toThrow(key));

test('the wait doubles with each failure up to the usual twelve hours, and varies by a fifth', () => {
  expect([0, 1, 2, 3, 2000].map((failures) => waitAfter(failures, 0.5) / MINUTE)).toEqual([720, 10, 20, 40, 720]);
  expect([0, 1].map((random) => waitAfter(0, random) / MINUTE)).toEqual([576, 864]);
});

test.each([
  ['half of a large list', [1000, true], [499, true], true, true],
  ['a little less', [1000, true], [900, true], false, false],
  ['half of a small list', [10, true], [2, true], true, false],
  ['a reply of unknown length that stops within a line', [1000, true], [900, false], false, true],
  ['the same with its length', [1000, true], [900, false], true, false],
  ['a list that never ends its last line', [1000, false], [900, false], false, false],
])('%s', (_, before, now, hasLength, isCut) => {
  const [one, other] = [before, now].map(([count, endsLine]) => ({ count, endsLine }));
  expect(looksCut(one, other, hasLength)).toBe(isCut);
});
