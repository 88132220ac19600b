import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import signIns from '../../assets/catalogues/sign-in-hosts.json' with { type: 'json' };
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { sharedVerdictOf } from '../alerts/shared-verdict.ts';
import { createEngine } from '../engine.ts';
import { weigh } from '../policy/weigh.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { answerOf, isSuspected } from '../trust/guard-answers.ts';
import { MOST_ACCOUNTS, misplacedAccount, unexpired, withSharing, withSignIn } from './accounts.ts';
import { beginningOf, fingerprintOf, mayBeLearned } from './fingerprint.ts';
import { comparedIn, ownerOfSignIn } from './places.ts';
import { Typing } from './typing.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const MICROSOFT = { name: 'Microsoft', domain: 'microsoft.com' };
const GOOGLE = { name: 'Google', domain: 'google.com' };
const HONEST = 'https://www.millbrookpottery.org/';

describe('a fingerprint', () => {
  test('is 16 bits of PBKDF2 that depend on the salt, and stored ones stay valid', async () => {
    const { pbkdf2Sync } = await import('node:crypto');
    for (const salt of ['one', 'two'])
      expect(await fingerprintOf('Qz7#wx', salt)).toBe(pbkdf2Sync('Qz7#wx', salt, 20_000, 2, 'sha256').readUInt16BE());
  });

  test.each([
    ['Qz7#w', null],
    ['Qz7#wx and all the rest', 'Qz7#wx'],
    ['e\u0301le\u0300ves12', 'élèves'],
    ['🔑🔑🔑🔑🔑🔑🔑', '🔑🔑🔑🔑🔑🔑'],
  ])('of %s covers %s', (text, beginning) => expect(beginningOf(text)).toBe(beginning));

  test('is not kept of a short password, a PIN or a card’s number', () => {
    expect(['Qz7#wx9', '19840612', '4444 4444 4444 4448', '1984june'].filter(mayBeLearned)).toEqual(['1984june']);
  });
});

test('typing and backspaces give the beginning that a field would hold', () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom('a', 'B', '7', 'é', '🔑', 'ひみ', null, null), { size: 'medium' }), (keys) => {
      const typing = new Typing();
      const field = [];
      for (const key of keys) {
        if (key === null) [typing.backspace(), field.pop()];
        else [typing.compose('x'), typing.compose(key), typing.add(''), field.push(...key)];
        expect(typing.beginning).toBe(beginningOf(field.join('')));
      }
    }),
    { seed: 1 },
  );
});

describe('the accounts', () => {
  const signIn = (accounts, owner, fingerprint, day = 100, failed = undefined) =>
    withSignIn(accounts, { id: `${owner.name} ${fingerprint}`, owner, fingerprint, day }, failed);
  const idsOf = (accounts) => accounts.map(({ id }) => id);
  const alarmAt = (accounts, site, isRisky = false) => misplacedAccount(accounts, 1, { site, isRisky })?.owner.name;

  test('a full list stays under one false alarm in 2,000', () =>
    expect(MOST_ACCOUNTS / 2 ** 16).toBeLessThan(1 / 2000));

  test('no number of changed passwords pushes out a second account, or another owner’s', () => {
    let accounts = signIn(signIn(signIn([], GOOGLE, 1), MICROSOFT, 2), MICROSOFT, 3);
    for (let changed = 10; changed < 110; changed++) accounts = signIn(accounts, MICROSOFT, changed, 101);
    expect(accounts).toHaveLength(MOST_ACCOUNTS);
    expect(idsOf(accounts)).toEqual(
      expect.arrayContaining(['Google 1', 'Microsoft 2', 'Microsoft 3', 'Microsoft 109']),
    );
  });

  test('in a list full of typing mistakes, a second account that was just added stays', () => {
    let accounts = signIn([], MICROSOFT, 1);
    const mistype = (typo) => signIn(signIn(accounts, MICROSOFT, typo), MICROSOFT, 1, 100, typo);
    for (let typo = 10; typo < 60; typo++) accounts = mistype(typo);
    accounts = signIn(accounts, MICROSOFT, 2);
    for (let typo = 60; typo < 110; typo++) accounts = mistype(typo);
    expect(idsOf(accounts.filter(({ state }) => state !== 'retried'))).toEqual(['Microsoft 1', 'Microsoft 2']);
  });

  test('one expires half a year after its last use', () => {
    const accounts = signIn(signIn(signIn([], GOOGLE, 1), MICROSOFT, 2), MICROSOFT, 2, 200);
    expect([283, 284, 384].map((day) => idsOf(unexpired(accounts, day)))).toEqual([
      ['Google 1', 'Microsoft 2'],
      ['Microsoft 2'],
      [],
    ]);
  });

  test('a shared password is quiet on its sites, and after three, on all but risky pages', () => {
    let accounts = withSharing(signIn(signIn([], MICROSOFT, 1), GOOGLE, 1), 'Microsoft 1', 'a.org');
    expect(['a.org', 'google.com', 'b.org'].map((site) => alarmAt(accounts, site))).toEqual([
      undefined,
      undefined,
      'Microsoft',
    ]);
    accounts = withSharing(withSharing(accounts, 'Google 1', 'b.org'), 'Google 1', 'b.org');
    expect(alarmAt(accounts, 'd.org')).toBe('Microsoft');
    accounts = withSharing(accounts, 'Microsoft 1', 'c.org');
    expect([alarmAt(accounts, 'd.org'), alarmAt(accounts, 'd.org', true)]).toEqual([undefined, 'Microsoft']);
  });
});

test.each([
  ['login.microsoftonline.com/common/oauth2/authorize', 'Microsoft'],
  ['login.live.com/', 'Microsoft'],
  ['accounts.google.com/v3/signin/challenge/pwd', 'Google'],
  ['idmsa.apple.com/appleauth/auth/authorize', 'Apple'],
  ['www.amazon.co.jp/ap/signin', 'Amazon'],
  ['us-east-1.signin.aws.amazon.com/oauth', 'Amazon'],
  ['www.facebook.com/', 'Facebook'],
  ['github.com/login', 'GitHub'],
  ['secure05b.chase.com/web/auth/', 'Chase'],
  ['store.steampowered.com/login/', 'Steam'],
  ['quillbrook.okta.com/', 'quillbrook.okta.com'],
  ['console.jumpcloud.com/login', 'jumpcloud.com'],
  ['sts.quillbrookworks.com/adfs/ls/', 'quillbrookworks.com'],
  ['www.millbrookpottery.org/login', undefined],
  ['login.microsoftonline.com.elvalorsocial.com/', undefined],
  ['us-east-1.console.aws.amazon.com/rds/home', undefined],
  ['sites.google.com/view/login/', undefined],
  ['docs.google.com/forms/d/e/1FAIpQLSdx7/viewform', undefined],
  ['forms.office.com/Pages/ResponsePage.aspx?id=login', undefined],
  ['n-abc-0lu-script.googleusercontent.com/login', undefined],
  ['login.s3.amazonaws.com/signin.html', undefined],
  ['login.github.io/', undefined],
  ['contoso.sharepoint.com/login.aspx', undefined],
  ['anyone.b2clogin.com/', undefined],
  ['login-live-com.translate.goog/', undefined],
])('a password submitted at %s is that of %s', (address, name) => {
  expect(ownerOfSignIn(engine.parse(`https://${address}`), pack.brands, signIns, ['quillbrookworks.com'])?.name).toBe(
    name,
  );
});

test.each([
  ['https://www.wikipedia.org/', 'none'],
  ['http://192.168.1.1/', 'none'],
  [HONEST, 'masked'],
  ['https://docs.google.com/forms/d/e/1FAIpQLSdx7/viewform', 'all'],
  ['http://159.203.6.191/', 'all'],
])('the fields compared at %s are %s', (url, compared) => {
  const address = engine.judge(url);
  expect(comparedIn(address, [address], engine.parse(url))).toBe(compared);
});

describe('the verdict', () => {
  const ON = { ...DEFAULT_SETTINGS, layers: { ...DEFAULT_SETTINGS.layers, passwordAlarm: true } };
  const password = { owner: MICROSOFT, accountId: 'the-account' };
  const address = engine.judge(HONEST);
  const alarm = weigh({ address, password }, ON);

  test('is a suspicion that needs no other evidence, and ends with the switch', () => {
    expect(alarm).toMatchObject({ verdict: 'caution', layer: 'password-alarm', target: 'microsoft.com' });
    expect(isSuspected(alarm)).toBe(true);
    expect(weigh({ address, password }, DEFAULT_SETTINGS)).toEqual(address);
  });

  test('never softens a block', () => {
    expect(weigh({ address: engine.judge('https://paypal.com.elvalorsocial.com/'), password }, ON).verdict).toBe(
      'block',
    );
  });

  test('is settled only by an answer about that password, or by lasting trust in a suspected site', () => {
    const unfamiliar = { ...address, verdict: 'caution' };
    const suspected = { ...unfamiliar, layer: 'page' };
    const other = { ...alarm, password: { owner: GOOGLE, accountId: 'another' } };
    const answered = (judgement, choice) =>
      weigh({ address, password, trust: [answerOf(judgement, choice, 0)] }, ON).answered;
    expect([answered(alarm, 'once'), answered(suspected, 'trust')]).toEqual(['once', 'always']);
    expect(
      [answered(other, 'once'), answered(suspected, 'once'), answered(unfamiliar, 'trust')].filter(Boolean),
    ).toEqual([]);
  });

  test('tells an organisation the owner and the site, and nothing of the account', () => {
    const shared = sharedVerdictOf(alarm, ({ key, values }) => `${key} ${values}`);
    expect(shared).toMatchObject({ site: 'millbrookpottery.org', target: 'microsoft.com' });
    expect(JSON.stringify(shared)).not.toContain('the-account');
  });
});
