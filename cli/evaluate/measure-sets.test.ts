import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { afterAll, expect, test, vi } from 'vitest';
import { createEngine } from '../../core/engine.ts';
import { DEFAULT_SETTINGS } from '../../core/settings/settings.ts';
import { loadPack } from '../load-pack.ts';
import { formatEvaluation } from './format-evaluation.ts';
import { measureRoutes } from './measure-routes.ts';
import { evaluateSets } from './measure-sets.ts';
import { rateOf } from './rate.ts';
import { readSets } from './read-sets.ts';

const folder = mkdtempSync(join(tmpdir(), 'phishmatch-evaluate-'));
afterAll(() => rmSync(folder, { recursive: true }));

test('counts each set by verdict and layer, and pools the long tail', async () => {
  writeFileSync(
    join(folder, 'phishing-a.tsv.gz'),
    gzipSync('url\tsource\nhttp://paypal-login.net/\tx\nhttps://wikipedia.org/\tx\n'),
  );
  writeFileSync(join(folder, 'benign-links.txt'), 'wikipedia.org\n');
  writeFileSync(join(folder, 'benign-banks.txt'), 'http://159.203.6.191/\n');
  writeFileSync(join(folder, 'README.md'), 'Not a set.\n');
  const evaluation = evaluateSets(await readSets([folder]), await loadPack(), DEFAULT_SETTINGS);
  const counts = ({ name, urls, balanced, paper }) => [
    name,
    urls,
    balanced.blocked.count,
    balanced.warned.count,
    paper.blocked.count,
  ];
  expect(evaluation.sets.map(counts)).toEqual([
    ['benign-banks', 1, 0, 1, 1],
    ['benign-links', 1, 0, 0, 0],
    ['phishing-a', 2, 1, 1, 1],
    ['long tail', 2, 0, 1, 1],
  ]);
  expect(evaluation.sets[2].balanced.layers).toEqual({ combosquatting: { block: 1 }, global: { allow: 1 } });
  expect(Object.values(evaluation.stillBlocked).map(({ count }) => count)).toEqual([1, 1, 1]);
  expect(formatEvaluation(evaluation)).toMatch(/phishing-a +2 +50\.0% \(9\.5-90\.5\)/);
});

test('having met a home page waives nothing outside the name, and a doubted one is never met', async () => {
  const urls = [
    'https://paypal.com.millbrookpottery.org/',
    'https://www.millbrookpottery.org/paypal.com/signin',
    'https://ssl-paypalupdate.com/',
    'https://www.millbrookpottery.org/shop',
  ];
  const { sets } = evaluateSets([{ name: 'phishing', isPhishing: true, urls }], await loadPack(), DEFAULT_SETTINGS);
  expect(sets[0].met).toMatchObject({ blocked: { count: 3 }, stillBlocked: { count: 2, share: 1 } });
});

test('reports the links at stake as a set of their own', async () => {
  const file = join(folder, 'benign-own.csv');
  writeFileSync(file, 'url,source\nhttps://wikipedia.org/,own\nhttp://paypal-login.net/,own-at-stake\n');
  const { sets } = evaluateSets(await readSets([file]), await loadPack(), DEFAULT_SETTINGS);
  expect(sets.map(({ name, balanced }) => [name, balanced.blocked.share])).toEqual([
    ['benign-own', 0.5],
    ['benign-own, at stake', 1],
  ]);
});

test('puts routes only on honest sites that are allowed and unlisted', async () => {
  const file = join(folder, 'routes.txt');
  const urls = ['www.millbrookpottery.org/a', 'wikipedia.org', 'paypal.is', 'marekrossi.github.io'];
  const measure = async () =>
    measureRoutes(file, [{ name: 'benign', isPhishing: false, urls }], createEngine(await loadPack()));
  writeFileSync(file, '\ufeff# Two routes\r\nhttps://SITE/about\r\n\r\nhttps://paypal.com.DOMAIN/\r\n');
  expect(await measure()).toMatchObject({
    routes: 2,
    sites: 1,
    byAddress: { blocked: { count: 1, share: 0.5 } },
    withPage: { blocked: { count: 2, share: 0.5 } },
  });
  writeFileSync(file, 'https://SITE/about\n/checkout\n');
  await expect(measure()).rejects.toThrow(/line 2: a route needs SITE or DOMAIN/);
});

test('reads a defanged URL, and names a line that is not in UTF-8', async () => {
  const file = join(folder, 'phishing-old.txt');
  writeFileSync(file, 'hxxps://example[.]org/\nhttps://bücher.de/\n', 'latin1');
  const complaints = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const [{ urls }] = await readSets([file]);
  expect(complaints.mock.calls).toEqual([[expect.stringMatching(/line 2: .*save the file as UTF-8/)]]);
  complaints.mockRestore();
  expect(urls[0]).toBe('https://example.org/');
});

test('refuses a file whose name gives no label', async () => {
  writeFileSync(join(folder, 'urls.txt'), 'example.org\n');
  await expect(readSets([join(folder, 'urls.txt')])).rejects.toThrow(/must begin with phishing or benign/);
});

test('the interval is Wilson’s', () => {
  expect(rateOf(0, 100).high).toBeCloseTo(0.037, 3);
  expect([rateOf(10, 100).low, rateOf(10, 100).high].map((value) => value.toFixed(4))).toEqual(['0.0552', '0.1744']);
});
