import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { changeChoices } from './change-choices.ts';
import { thresholdsFault } from './check-thresholds.ts';
import { DEFAULT_CHOICES, settingsInForce } from './choices.ts';
import { UNMANAGED } from './managed-policy.ts';
import { DEFAULT_SETTINGS } from './settings.ts';
import { PRESETS, THRESHOLD_NAMES } from './thresholds.ts';

const change = (what, choices = DEFAULT_CHOICES, policy = {}) =>
  changeChoices(choices, what, { ...UNMANAGED, ...policy });
const inForce = (choices, policy = {}) =>
  settingsInForce({ ...DEFAULT_CHOICES, ...choices }, { ...UNMANAGED, ...policy });

test.each(Object.keys(PRESETS))('the %s preset is possible', (preset) => {
  expect(thresholdsFault(PRESETS[preset])).toBeNull();
  expect(inForce({ preset }).settings).toEqual({ ...DEFAULT_SETTINGS, thresholds: PRESETS[preset] });
});

describe('a change', () => {
  test('stores only departures from the preset', () => {
    const moved = change({ thresholds: { ...PRESETS.balanced, ageDays: 90 }, layers: { typos: false, model: true } });
    expect(moved).toEqual({ ...DEFAULT_CHOICES, thresholds: { ageDays: 90 }, layers: { typos: false } });
    const back = { thresholds: { ageDays: PRESETS.balanced.ageDays }, layers: { typos: true } };
    expect(change(back, moved)).toEqual(DEFAULT_CHOICES);
  });

  test('of preset drops the thresholds and keeps the switches', () => {
    const moved = change({ thresholds: { ageDays: 90 }, layers: { typos: false } });
    expect(change({ preset: 'strict' }, moved)).toEqual({ ...moved, preset: 'strict', thresholds: {} });
  });

  test.each([
    [{ thresholds: { cautionScore: 0.7, blockScore: 0.7 } }, 'settings_caution_not_below_block 0.7 0.7'],
    [{ thresholds: { ageDays: 30, matureDays: 30 } }, 'settings_age_not_above_mature 30 30'],
    [{ thresholds: { matureDays: 16, visitDays: 10, recentDays: 7 } }, 'settings_mature_too_low 16 10 7'],
    [{ thresholds: { editDistance: 3 } }, 'settings_out_of_range 3 0 2'],
    [{ thresholds: { blockScore: null } }, 'settings_out_of_range null'],
    [{ thresholds: { searchRank: '5' } }, 'settings_out_of_range 5'],
    [{ thresholds: { ageDays: 50.5 } }, 'settings_not_whole 50.5'],
    [{ thresholds: { speed: 1 } }, 'settings_unknown speed'],
    [{ preset: 'constructor' }, 'settings_unknown constructor'],
    [{ layers: { typos: 'no' } }, 'settings_unknown no'],
  ])('to %j is refused', (what, reason) => {
    expect(() => change(what)).toThrow(reason);
  });
});

describe('an administrator', () => {
  test('locks a threshold, and the user keeps the others', () => {
    const policy = { thresholds: { editDistance: 2 } };
    const { settings, locked, customised } = inForce({ thresholds: { editDistance: 0, searchRank: 3 } }, policy);
    expect(settings.thresholds).toMatchObject({ editDistance: 2, searchRank: 3 });
    expect([locked.thresholds, customised]).toEqual([['editDistance'], ['searchRank']]);
    expect(() => change({ thresholds: { editDistance: 1 } }, DEFAULT_CHOICES, policy)).toThrow('settings_locked');
  });

  test.each([true, false])('fixes the password alarm at %s', (passwordAlarm) => {
    const managed = { ...UNMANAGED, passwordAlarm };
    const opposite = { layers: { passwordAlarm: !passwordAlarm } };
    expect(settingsInForce({ ...DEFAULT_CHOICES, ...opposite }, managed).settings.layers).toMatchObject({
      passwordAlarm,
    });
    expect(() => changeChoices(DEFAULT_CHOICES, opposite, managed)).toThrow('settings_locked');
  });

  test('locks every threshold with a preset', () => {
    const { settings, locked } = inForce({ preset: 'relaxed', thresholds: { blockScore: 1 } }, { preset: 'strict' });
    expect(settings.thresholds).toEqual(PRESETS.strict);
    expect(locked).toMatchObject({
      preset: true,
      policy: false,
      thresholds: THRESHOLD_NAMES,
      layers: false,
      page: false,
    });
  });

  test('who prevents overrides undoes and forbids every choice', () => {
    const policy = { preventOverride: true };
    const weakened = { preset: 'relaxed', policy: 'paper', layers: { brands: false }, thresholds: { blockScore: 1 } };
    expect(inForce(weakened, policy).settings).toEqual(DEFAULT_SETTINGS);
    for (const [name, value] of Object.entries(weakened)) {
      expect(() => change({ [name]: value }, DEFAULT_CHOICES, policy)).toThrow('settings_locked');
    }
  });

  test.each([{ blockScore: 0.1 }, { cautionScore: 0.9999 }, { ageDays: 3 }, { visitDays: 100 }, { recentDays: 60 }])(
    'gets %j even where the preset is in the way',
    (thresholds) => {
      expect(inForce({}, { thresholds }).settings.thresholds).toMatchObject(thresholds);
    },
  );

  test('loses only the values that contradict each other', () => {
    const thresholds = { ageDays: 10, matureDays: 20, editDistance: 0 };
    expect(inForce({}, { thresholds }).settings.thresholds).toEqual({ ...PRESETS.balanced, editDistance: 0 });
  });
});

test('whatever is stored or managed, the thresholds in force are possible', () => {
  const value = fc.oneof(fc.integer({ min: -1, max: 400 }), fc.double({ min: 0, max: 1 }));
  const thresholds = fc.dictionary(fc.constantFrom(...THRESHOLD_NAMES), value);
  fc.assert(
    fc.property(thresholds, thresholds, (own, managed) => {
      expect(thresholdsFault(inForce({ thresholds: own }, { thresholds: managed }).settings.thresholds)).toBeNull();
    }),
  );
});
