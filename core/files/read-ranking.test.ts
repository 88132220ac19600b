import { describe, expect, test } from 'vitest';
import { MAX_RANKING_BYTES, readRanking, refuseIfPhishy } from './read-ranking.ts';

const read = (text) => readRanking(Buffer.from(text));

describe('the same ranking comes from', () => {
  test.each([
    ['Tranco', '1,google.com\r\n2,xn--bcher-kva.de\r\n3,bbc.co.uk\r\n'],
    ['a header and semicolons', 'Rank;Domain\n1;Google.com\n2;bücher.de\n3;bbc.co.uk.'],
    ['rows sorted by name', '3,bbc.co.uk\n2,bücher.de\n1,google.com'],
    ['swapped columns', 'bbc.co.uk,30\ngoogle.com,4\nbücher.de,10'],
    ['formatted numbers', '"1,000",bücher.de\n999.0,google.com\n1.001,bbc.co.uk'],
    ['exponents and wide digits', '2.5E+03,bbc.co.uk\n１,google.com\n2,bücher.de'],
    ['Majestic', 'GlobalRank,TldRank,Domain,TLD\n3,1,bbc.co.uk,uk\n1,9,google.com,com\n2,1,bücher.de,de'],
    ['origins in buckets', 'origin,rank\nhttps://www.bbc.co.uk,5000\nhttps://google.com,1000\nhttp://bücher.de,1000'],
    ['domains alone', '# top sites\ngoogle.com\nbücher.de\nbbc.co.uk'],
    ['domains with a count that is no rank', 'domain,visits\ngoogle.com,90\nbücher.de,50\nbbc.co.uk,10'],
    ['repeats and bare names', '1,google.com\n2,com\n3,bücher.de\n4,www.google.com\n5,203.0.113.7\n6,bbc.co.uk'],
  ])('%s', (_, text) => expect(read(text)).toEqual(['google.com', 'xn--bcher-kva.de', 'bbc.co.uk']));
});

test('www stays where it is the registered name', () => {
  expect(read('1,www.gov.uk\n2,www.com')).toEqual(['www.gov.uk', 'www.com']);
});

test.each([
  ['', 'ranking_empty'],
  ['rank,domain\n', 'ranking_empty'],
  ['1,a.com\n2,b c\n3,c.com', 'ranking_bad_domain 2 b c'],
  ['1,a.com\n2,\n3,c.com', 'ranking_bad_domain 2 2,'],
  ['1,a.com\nx,b.com\n3,c.com', 'ranking_bad_rank 2 x'],
  ['x,a.com\n2,b.com\n3,c.com', 'ranking_bad_rank 1 x'],
  ['1,a.com\n2,b\ufffdcher.de', 'ranking_bad_encoding 2'],
  ['<!doctype html>\n<title>Sign in to the Wi-Fi</title>', 'ranking_bad_domain 1'],
])('%j is refused', (text, refusal) => expect(() => read(text)).toThrow(refusal));

test.each([
  '0.0.0.0 a.com\n0.0.0.0 b.com',
  '||a.com^\n||b.com^',
  '# Phishing Army\na.com\nb.com',
  'phish_id,url\n1,https://a.com/\n2,https://b.com/',
  'https://a.com/login\nhttps://b.com/',
])('the block list %j is refused', (text) => expect(() => read(text)).toThrow('ranking_is_block_list'));

test('a ranking may hold a site that is named for phishing, and a few that look like it', () => {
  expect(read('phishtank.org\nmalwarebytes.com')).toHaveLength(2);
  const domains = Array.from({ length: 2000 }, (_, place) => String(place));
  expect(() => refuseIfPhishy(domains, (domain) => domain < 40)).not.toThrow();
  expect(() => refuseIfPhishy(domains, (domain) => domain > 1400)).toThrow('ranking_is_block_list');
});

test('a file past the limit is refused', () => {
  expect(() => readRanking(new Uint8Array(MAX_RANKING_BYTES + 1))).toThrow('ranking_too_large 128');
});

test('the best 100,000 are kept, wherever they stand', () => {
  const lines = Array.from({ length: 170_000 }, (_, index) => `${index + 1},site${index + 1}.com`);
  for (const ordered of [lines, lines.toReversed()]) {
    const domains = read(ordered.join('\n'));
    expect([domains.length, domains[0], domains.at(-1)]).toEqual([100_000, 'site1.com', 'site100000.com']);
  }
});
