import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { english } from '../english.ts';
import { UNMANAGED } from './managed-policy.ts';
import { managedSchema, parseManaged } from './parse-managed.ts';
import { THRESHOLD_NAMES } from './thresholds.ts';

const DOCS = readFileSync(new URL('../../docs/administration.md', import.meta.url), 'utf8');

/** Every key of the first release. Policies in the field look like this for ever. */
const VERSION_1 = {
  allowedSites: ['paypal.com.training-vendor.com', '198.51.100.0/24'],
  blockedSites: ['unwanted-files.com', '203.0.113.0/24'],
  protectedDomains: ['quillbrookworks.com'],
  preset: 'strict',
  thresholds: { blockScore: 0.98 },
  preventOverride: true,
  disableSearch: true,
  community: { url: 'https://phishmatch.example.org', token: 'SERVER_TOKEN' },
  supportContact: 'security@example.org',
  skipWelcome: true,
};

test('reads every key of the first release', () => {
  expect(parseManaged(VERSION_1)).toEqual({ policy: { ...UNMANAGED, ...VERSION_1 }, problems: [] });
  expect(parseManaged({})).toEqual({ policy: UNMANAGED, problems: [] });
});

test('reads the docs’ registry sample as strings and integers', () => {
  const values = [...DOCS.matchAll(/^"(\w+)"=(.*)$/gm)].map(([, key, value]) => [
    key,
    value.startsWith('dword:') ? Number.parseInt(value.slice(6), 16) : JSON.parse(value),
  ]);
  expect(parseManaged(Object.fromEntries(values))).toEqual({ policy: { ...UNMANAGED, ...VERSION_1 }, problems: [] });
});

test('takes the word "false" as false, and a number in a string as that number', () => {
  const { policy } = parseManaged({ preventOverride: 'False', preset: ' Strict', thresholds: { ageDays: '60' } });
  expect(policy).toMatchObject({ preventOverride: false, preset: 'strict', thresholds: { ageDays: 60 } });
});

test('tells a password alarm that is turned off from one that is left to the user', () => {
  const read = (written) => parseManaged(written).policy.passwordAlarm;
  expect([{}, { passwordAlarm: false }, { passwordAlarm: 1 }].map(read)).toEqual([null, false, true]);
});

test('leaves out each bad key or entry, says why, and keeps the rest', () => {
  const { policy, problems } = parseManaged({
    allowedSites: 'example.com',
    blockedSites: ['bad.com', 7, ' '],
    blockSites: ['other.com'],
    preset: 'constructor',
    thresholds: { blockScore: 98, ageDays: 1.5, visitDays: 12, speed: 1 },
    preventOverride: true,
    disableSearch: 'yes',
    community: { url: 'https://example.org' },
  });
  expect(policy).toEqual({
    ...UNMANAGED,
    blockedSites: ['bad.com'],
    thresholds: { visitDays: 12 },
    preventOverride: true,
  });
  expect(problems.map(english)).toEqual(
    [
      'allowedSites must be a list, such as ["example.com"].',
      'blockedSites[1] must be text.',
      'blockSites is not a key that this version of PhishMatch knows.',
      'preset must be one of: relaxed, balanced, strict.',
      'thresholds.blockScore must be a number from 0.01 to 1.',
      'thresholds.ageDays must be a whole number from 1 to 365.',
      'thresholds.speed is not a key that this version of PhishMatch knows.',
      'disableSearch must be true or false.',
      'community.token must be text.',
    ].map((sentence) => `In the administrator’s policy, ${sentence}`),
  );
});

test('the schema and the docs name every key', () => {
  const schema = managedSchema();
  expect(Object.keys(schema.properties)).toEqual(Object.keys(UNMANAGED));
  expect(Object.keys(schema.properties.thresholds.properties)).toEqual(THRESHOLD_NAMES);
  for (const key of [...Object.keys(UNMANAGED), ...THRESHOLD_NAMES]) expect(DOCS).toContain(`\`${key}\``);
});
