import { expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../../core/engine.ts';
import { incidentOf, recoveryPath } from '../../protocol/recovery.ts';
import { LOSSES, realHostOf, stepsFor } from './steps.ts';

const engine = createEngine(await readBuiltPack());
const hostFor = (target) => realHostOf(target, engine.inspect(`https://${target}/`));

test.each(LOSSES)('“%s” has a step of its own', (loss) => {
  expect(stepsFor([loss]).length).toBeGreaterThan(1);
});

test('harm under way is stopped first, and the bank is called once', () => {
  expect(stepsFor(['password', 'command', 'call']).slice(0, 3)).toEqual(['hang_up', 'disconnect', 'password']);
  expect(stepsFor(['code', 'card']).filter((step) => step.startsWith('bank'))).toEqual(['bank']);
  expect(stepsFor([])).toEqual([]);
});

test.each(['paypal.com', 'microsoft.com', 'amazon.co.jp'])('the victim is sent to %s', (target) => {
  expect(hostFor(target)).toBe(target);
});

test.each([
  'hartwell-joinery.com',
  'paypal.com@hartwell-joinery.com',
  'hartwell-joinery.com@paypal.com',
  'paypal.com.hartwell-joinery.com',
  'google.com/url?q=https://hartwell-joinery.com#',
  'google.com/url?q=https://google.com#',
  'sites.google.com/view/help',
  'help.github.io',
  'paypal.com:8443',
  '192.168.0.1',
  'localhost',
  '',
])('the victim is not sent to “%s”', (target) => {
  expect(hostFor(target)).toBeNull();
});

test('a site cannot name a target through its own name', () => {
  const incident = { site: 'a.example/#&target=evil.example', target: null };
  expect(incidentOf(`https://extension.test${recoveryPath(incident)}`)).toEqual(incident);
});
