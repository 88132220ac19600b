import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readBuiltPack } from '../build-data/pack-file.ts';
import { createEngine } from './engine.ts';
import { explain } from './explain/explain-in-english.ts';

// `pass` marks an honest address. A `caution` there is an interruption, so it has to be listed as a known fault.
const RIGHT_VERDICTS = {
  block: ['block'],
  warn: ['caution', 'block'],
  pass: ['allow'],
  allow: ['allow'],
  invalid: ['invalid'],
};

function rowsOf(file) {
  const lines = readFileSync(new URL(file, import.meta.url), 'utf8').split('\n');
  return lines.filter((line) => line !== '' && !/^(#|url\t)/.test(line)).map((line) => line.split('\t'));
}

// Model-labelled URLs with the right verdict and, where it must be named, the imitated domain.
const cases = ['cases.tsv', 'everyday-urls.tsv', 'more-urls.tsv', 'reported-urls.tsv'].flatMap(rowsOf);
const knownFaults = new Map(rowsOf('known-faults.tsv').map(([url, outcome]) => [url, outcome]));

const engine = createEngine(await readBuiltPack());

/** As `known-faults.tsv` writes it: `caution`, or `caution path` where a second witness can clear the doubt. */
const outcomeOf = ({ verdict, doubtedPart }) => [verdict, doubtedPart ?? []].flat().join(' ');

test.each(cases)('%s: %s %s (%s)', (url, expected, target) => {
  const judgement = engine.judge(url);
  if (knownFaults.has(url)) {
    expect(RIGHT_VERDICTS[expected], 'This is right now: take it out of known-faults.tsv').not.toContain(
      judgement.verdict,
    );
    expect(outcomeOf(judgement)).toBe(knownFaults.get(url));
  } else {
    expect(RIGHT_VERDICTS[expected]).toContain(judgement.verdict);
    if (target) expect(judgement.target).toBe(target);
  }
  expect(explain(judgement).reasons.join(' ').replace(/“.*?”/g, '')).not.toMatch(/^$|\b[a-z]+_[a-z_]+\b|undefined/);
});

test('every known fault is one of the cases', () => {
  const urls = new Set(cases.map(([url]) => url));
  expect([...knownFaults.keys()].filter((url) => !urls.has(url))).toEqual([]);
});

const SITES = ['www.millbrookpottery.org', 'harlowedental.com', 'www.baeckerei-lindner.de', 'atelier-mirabelle.fr'];

test.each(rowsOf('routes.txt'))('on an honest site, %s is allowed or can be cleared by a witness', (route) => {
  for (const site of SITES) {
    const url = route.replaceAll('SITE', site).replaceAll('DOMAIN', site.replace(/^www\./, ''));
    const isOnSubdomain = !route.startsWith('https://SITE');
    const outcomes = ['allow', 'caution path', ...(isOnSubdomain ? ['caution subdomain'] : [])];
    expect(outcomes, url).toContain(outcomeOf(engine.judge(url)));
  }
});
