import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNMANAGED } from './managed-policy.ts';
import { parseManaged, writePolicy } from './parse-managed.ts';
import { THRESHOLD_NAMES } from './thresholds.ts';

const objectOf = (keys, value) => fc.dictionary(fc.oneof(fc.constantFrom(...keys, '__proto__'), fc.string()), value);
const value = fc.oneof(fc.jsonValue(), fc.json(), objectOf([...THRESHOLD_NAMES, 'url', 'token'], fc.jsonValue()));

test('whatever the other keys hold, a good one stands, and what is kept reads back without a fault', () => {
  fc.assert(
    fc.property(objectOf(Object.keys(UNMANAGED), value), (written) => {
      const { policy } = parseManaged({ ...written, blockedSites: ['bad.com'] });
      expect(policy.blockedSites).toEqual(['bad.com']);
      expect(parseManaged(writePolicy(policy))).toEqual({ policy, problems: [] });
    }),
  );
});
