import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { arrivalOf } from './arrival.ts';
import { weigh, withReading } from './weigh.ts';

const at = (site, rest = {}) => ({
  site,
  verdict: 'allow',
  layer: 'model',
  findings: [],
  sharedHost: null,
  address: null,
  search: null,
  ...rest,
});
const doubting = (doubtedPart) => at('shop.org', { verdict: 'caution', doubtedPart });
const claim = (ask, strong) => ({ sign: 'claim', ask, strong, claim: { target: 'paypal.com', places: [] } });
const OWN = { findings: [], namesItsSite: true, isOwn: true };
const showing = (...findings) => ({ findings, namesItsSite: false, isOwn: false });
const verdictOf = (evidence, settings = DEFAULT_SETTINGS) => weigh(evidence, settings).verdict;

describe('a doubt', () => {
  test.each([
    ['path', {}, 'caution'],
    ['path', { page: OWN }, 'allow'],
    ['subdomain', { page: OWN }, 'allow'],
    [undefined, { page: OWN, arrival: 'same-site' }, 'caution'],
    ['path', { page: showing() }, 'caution'],
    ['path', { page: showing(claim('password', false)) }, 'block'],
    ['path', { arrival: 'same-site' }, 'allow'],
    ['path', { arrival: 'return' }, 'allow'],
    ['subdomain', { arrival: 'same-site' }, 'caution'],
    ['path', { arrival: 'same-site', page: showing(claim('code', true)) }, 'block'],
    ['path', { arrival: 'return', page: showing(claim('code', true)) }, 'block'],
    ['subdomain', { arrival: 'handed-over', page: showing(claim('code', true)) }, 'allow'],
    ['subdomain', { arrival: 'handed-over', page: showing(claim('password', true)) }, 'block'],
  ])('about the %s with %j is %s', (part, witnesses, verdict) => {
    expect(verdictOf({ address: doubting(part), ...witnesses })).toBe(verdict);
  });

  test('stays while the page check is off', () => {
    const settings = { ...DEFAULT_SETTINGS, layers: { ...DEFAULT_SETTINGS.layers, page: false } };
    expect(verdictOf({ address: doubting('path'), page: OWN }, settings)).toBe('caution');
  });
});

test('a page cannot take back what it has shown, and a frame cannot say whose the page is', () => {
  const address = doubting('path');
  const after = (page, reading, itself) =>
    verdictOf({ address, page: withReading({ address, page }, reading, itself, DEFAULT_SETTINGS) });
  expect(after(showing(), OWN, true)).toBe('allow');
  expect(after(showing(), OWN, false)).toBe('caution');
  expect(after(OWN, showing(), false)).toBe('allow');
  expect(after(showing(claim('password', true)), OWN, true)).toBe('block');
});

test.each([
  ['within an allowed site', { from: at('shop.org') }, 'same-site'],
  ['that a site posts to itself', { from: at('shop.org'), isMidFlow: true }, 'same-site'],
  ['from a doubted page', { from: doubting('path'), isMidFlow: true }, undefined],
  ['back from a provider', { from: at('paypal.com', { layer: 'global' }), allowedSites: ['shop.org'] }, 'return'],
  ['from a provider to a site not seen before', { from: at('paypal.com', { layer: 'global' }) }, undefined],
  ['back from just any site', { from: at('blog.org'), allowedSites: ['shop.org'] }, undefined],
  [
    'back from where the shop posted',
    { from: at('pay.org'), after: 'handed-over', allowedSites: ['shop.org'] },
    'return',
  ],
  ['that another site posts', { from: at('other.org'), isMidFlow: true }, 'handed-over'],
  ['within a check that was handed over', { from: at('shop.org'), after: 'handed-over' }, 'handed-over'],
])('a step %s', (_, step, arrival) => {
  expect(arrivalOf(at('shop.org'), { isMidFlow: false, allowedSites: [], ...step })).toBe(arrival);
});
