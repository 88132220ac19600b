import { expect, test } from 'vitest';
import { readBuiltPack } from '../../../build-data/pack-file.ts';
import { createEngine } from '../../../core/engine.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings/settings.ts';
import { scoreNotes } from './score-notes.ts';

const engine = createEngine(await readBuiltPack());
const POTTERY = 'https://www.millbrookpottery.org/';

test.each([
  ['a low score', POTTERY, 0.2, {}, {}, 'options_score_below'],
  ['a known site', 'https://www.wikipedia.org/', 1, {}, {}, 'options_score_trusted'],
  ['a site that was met', POTTERY, 1, { layer: 'local', trust: 'met' }, {}, 'options_score_trusted'],
  ['a doubted path', POTTERY, 1, { verdict: 'caution', doubtedPart: 'path' }, {}, 'options_score_needs_witness'],
  ['a made-up name', POTTERY, 1, { verdict: 'caution' }, {}, 'options_score_not_owners'],
  ['the other method', POTTERY, 1, {}, { policy: 'paper' }, 'options_unused_by_method'],
  ['the model off', POTTERY, 1, {}, { layers: { model: false } }, 'options_score_off'],
  ['a block', 'https://paypal.com.elvalorsocial.com/', 1, {}, {}, undefined],
])('the note for %s', (_, url, score, judged, settings, key) => {
  const found = engine.inspect(url);
  const inspection = { ...found, score, judgement: { ...found.judgement, ...judged } };
  expect(scoreNotes(inspection, { ...DEFAULT_SETTINGS, ...settings }).score?.key).toBe(key);
});
