import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const MODEL_BLOCKED = 'https://secure-webmail-server.com/';

test('in a sign-in or a payment, the model alone gives caution and a finding still blocks', () => {
  const midFlow = { typed: false, midFlow: true };
  expect(engine.judge(MODEL_BLOCKED)).toMatchObject({ verdict: 'block', layer: 'model' });
  expect(engine.judge(MODEL_BLOCKED, midFlow).verdict).toBe('caution');
  expect(engine.judge('https://ssl-paypalupdate.com/', midFlow).verdict).toBe('block');
});

test('a name under a vetted suffix is allowed, and still has a score', () => {
  const { judgement, score } = engine.inspect('https://secure-login-millbrook.gov/');
  expect(judgement.verdict).toBe('allow');
  expect(score).toBeGreaterThan(0);
});

describe('a block covers the narrowest part that caused it', () => {
  test.each([
    ['https://paypal.com.millbrookpottery.org/a?b', 'paypal.com.millbrookpottery.org'],
    ['https://paypal-login.marekrossi.workers.dev/', 'paypal-login.marekrossi.workers.dev'],
    ['https://www.millbrookpottery.org/paypal.com/signin?user=a', 'www.millbrookpottery.org/paypal.com/signin'],
    ['https://marekrossi.github.io/paypal.com/signin', 'marekrossi.github.io/paypal.com/signin'],
    ['https://shop.ssl-paypalupdate.com/a', 'ssl-paypalupdate.com'],
    [MODEL_BLOCKED, 'secure-webmail-server.com'],
  ])('%s: %s', (url, scope) => {
    expect(engine.judge(url)).toMatchObject({ verdict: 'block', scope });
  });
});

describe('under an allowed name', () => {
  test.each([
    ['https://millbrookpottery.org/wp-includes/css/xkq/signin/verify.php?email=jo@example.org', 'path'],
    ['https://marekrossi.github.io/netflix/', 'path'],
    ['https://webmail-verify-account-4471.millbrookpottery.org/', 'subdomain'],
    ['https://webmail-verify-account-4471.millbrookpottery.org/signin/verify.php', 'subdomain'],
  ])('%s gets caution until a second witness speaks of its %s', (url, doubtedPart) => {
    expect(engine.judge(url)).toMatchObject({ verdict: 'caution', doubtedPart });
  });

  test.each([
    ['a brand with a lure', 'https://paypal-login.millbrookpottery.org/'],
    ["a brand's domain in the host", 'https://paypal.com.millbrookpottery.org/'],
    ["a brand's domain in the path", 'https://millbrookpottery.org/paypal.com/signin'],
    ['a disguised brand', 'https://pаypal.millbrookpottery.org/'],
  ])('%s needs no witness', (_, url) => {
    const { verdict, doubtedPart } = engine.judge(url);
    expect([verdict, doubtedPart]).toEqual(['block', undefined]);
  });
});

test.each(['http://paypal.is/login', 'http://159.203.6.191/login'])('no witness can clear %s', (url) => {
  expect(engine.judge(url).verdict).not.toBe('allow');
  expect(engine.judge(url).doubtedPart).toBeUndefined();
});

test("a sign-in subdomain makes no lure of a brand in the site's name", () => {
  for (const label of ['secure', 'support', 'webmail']) {
    expect(engine.judge(`https://${label}.redditgifts.com/`).findings.filter(({ strong }) => strong)).toEqual([]);
  }
});

describe('for a protected firm', () => {
  const guarding = createEngine(pack, { protectedDomains: ['harlowegroup.com'] });

  test.each([
    'harlowegroup.myabsorb.com',
    'harlowegroup.invoicecloud.net',
    'harlowegroup.accountsight.com',
    'harlowegroup-prod.safeaccess.app',
    'harlowegroup.login.vendorly.io',
    'login.harlowegroup.perkbridge.co.uk/signin',
    'portal.perkbridge.com/harlowegroup/login',
  ])('its account at the vendor %s gets a question at most', (url) => {
    expect(['allow', 'caution']).toContain(guarding.judge(url).verdict);
  });

  test.each([
    'harlowegroup-login.perkbridge.com',
    'harlowegroup.com.perkbridge.com',
    'harlowegroup-secure.com',
    'harl0wegroup.com',
  ])('%s is still blocked', (url) => {
    expect(guarding.judge(url)).toMatchObject({ verdict: 'block', target: 'harlowegroup.com' });
  });
});

test.each([
  'https://kowal-nextcloud.duckdns.org/index.php/login',
  'https://login.kowal87.duckdns.org/account/verify?token=c81e728d9d4c',
  'https://mrossi-gitlab.ddns.net/users/sign_in',
  'http://159.203.6.191/gitlab/users/sign_in',
  'http://159.203.6.191/auth/google/callback?code=4%2F0Ab',
])("someone's own server at %s gets a question at most", (url) => {
  expect(['allow', 'caution']).toContain(engine.judge(url).verdict);
});
