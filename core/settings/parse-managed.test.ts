import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { english } from '../english.ts';
import { UNMANAGED } from './managed-policy.ts';
import { hashPolicy, managedSchema, parseManaged, writePolicy } from './parse-managed.ts';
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

test('reads the first release’s registry sample, in which all is strings and integers', () => {
  const values = Object.entries(VERSION_1).map(([key, value]) => [
    key,
    value === true ? 1 : typeof value === 'string' ? value : JSON.stringify(value),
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

test('names a misspelt field, and keeps the webhook', () => {
  const { policy, problems } = parseManaged({ webhook: { url: 'https://example.org/', lable: 'Desk' } });
  expect(policy.webhook).toMatchObject({ url: 'https://example.org/', label: null });
  expect(problems).toEqual([{ key: 'managed_unknown_key', values: ['webhook.lable'] }]);
});

const logoOf = (bytes) => `data:image/png;base64,${Buffer.alloc(bytes).toString('base64')}`;

test.each(['https://example.org/logo.png', '//example.org/logo.png', 'data:text/html;base64,AAAA', logoOf(100_001)])(
  'case %#: leaves out a logo that is no small picture within the policy, and keeps the name',
  (logo) => {
    const { policy, problems } = parseManaged({ organisation: { name: 'Quillbrook', logo } });
    expect(policy.organisation).toEqual({ name: 'Quillbrook', logo: null, message: null });
    expect(problems.map(({ key }) => key)).toEqual(['managed_needs_logo']);
  },
);

test('takes a logo of 100 kB, and refuses a message that would push the choices off the page', () => {
  const logo = logoOf(100_000);
  const { policy, problems } = parseManaged({ organisation: { logo, message: 'a'.repeat(301) } });
  expect(policy.organisation).toEqual({ name: null, logo, message: null });
  expect(problems).toEqual([{ key: 'managed_too_long', values: ['organisation.message', 300] }]);
});

test('writes only what is set, in the schema’s types', () => {
  const written = { logOnly: 'true', skipWelcome: false, passwordAlarm: 0, webhook: '{"url": "https://example.org"}' };
  expect(writePolicy(parseManaged(written).policy)).toEqual({
    passwordAlarm: false,
    logOnly: true,
    webhook: { format: 'json', url: 'https://example.org/' },
  });
});

test('a policy’s hash follows its meaning, and not its spelling or the machine’s label', async () => {
  const hash = (written) => hashPolicy(parseManaged(written).policy);
  const url = 'https://example.org/';
  const first = await hash({ logOnly: true, thresholds: { ageDays: 60, visitDays: 5 }, webhook: { url, label: 'A' } });
  const again = { webhook: { label: 'B', url }, thresholds: '{"visitDays": 5, "ageDays": 60}', logOnly: 1 };
  expect(first).toMatch(/^[\da-f]{12}$/);
  expect(await hash(again)).toBe(first);
  expect(await hash({ ...again, thresholds: { ageDays: 60, visitDays: 6 } })).not.toBe(first);
});

test('the schema and the docs name every key', () => {
  const schema = managedSchema();
  expect(Object.keys(schema.properties)).toEqual(Object.keys(UNMANAGED));
  expect(Object.keys(schema.properties.thresholds.properties)).toEqual(THRESHOLD_NAMES);
  for (const key of [...Object.keys(UNMANAGED), ...THRESHOLD_NAMES]) expect(DOCS).toContain(`\`${key}\``);
});
