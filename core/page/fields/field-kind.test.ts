import { expect, test } from 'vitest';
import words from '../../../assets/catalogues/field-words.json' with { type: 'json' };
import { kindOfField } from './field-kind.ts';
import { createFindWords } from './field-words.ts';
import { FIELD_KINDS } from './kinds.ts';
import { connectsWallet, pasteStepsIn } from './other-asks.ts';

const find = createFindWords(words);
const PLAIN = {
  type: 'text',
  masked: false,
  autocomplete: '',
  labels: [],
  names: [],
  caption: '',
  context: '',
  groupSize: 1,
  maxLength: 0,
};
const kindOf = (facts) => kindOfField({ ...PLAIN, ...facts }, find);

const NAMES = {
  password: [
    'Password',
    'user_pwd',
    'loginPasswd',
    'pass',
    'Card PIN',
    'Contraseña',
    'Mot de passe',
    'Hasło',
    'Пароль',
    'パスワード',
    '비밀번호',
    'Pass\u200bword',
    'Ｐａｓｓｗｏｒｄ',
    'Şifre',
    'Pa**word *',
    'PAS*W0RD',
    'Passvvorcl',
    'Раssword',
  ],
  card: [
    'cardNumber',
    'cc_num',
    'ccnumber',
    'CVV2',
    'Credit card',
    '1234 5678 9012 3456',
    'XXXX-XXXX-XXXX-XXXX',
    'Número de la tarjeta',
    'Número do cartão',
    'Kreditkartennummer',
    'カード番号',
  ],
  code: [
    'otp',
    'otp1',
    '2FA',
    'Verification code',
    'smsCode',
    'Enter the 6-digit code',
    'One-time password',
    'Código de verificación',
    'Bestätigungscode',
    '验证码',
  ],
  phrase: [
    'Secret Recovery Phrase',
    'seedWords',
    'wallet_private_key',
    'Typically 12 (sometimes 24) words',
    'Phrase de récupération',
    '助记词',
  ],
  identity: ['Passport number', 'ssn', 'Social Security number', 'Mother’s maiden name', 'CPF', 'Driver’s license'],
  bank: ['IBAN', 'Bank account number', 'sortCode', 'routing_number'],
};

test.each(Object.entries(NAMES).flatMap(([kind, names]) => names.map((name) => [name, kind])))(
  '%s is a %s field',
  (name, kind) => {
    expect([kindOf({ names: ['field-7', name] }), kindOf({ labels: [name] })]).toEqual([kind, kind]);
  },
);

test.each([
  'Search',
  'Email',
  'username',
  'Passenger',
  'compass',
  'Boarding pass',
  'Postal code',
  'Promo code',
  'PIN code',
  'pincode',
  'Name on card',
  'Credit card holder',
  'Gift card number',
  'Library card number',
  'shipping',
  'Search seeds and bulbs',
  'Exact phrase',
  'Seed',
  'Phrase',
  'Mnemonic',
  'privateKey',
  'Clé privée',
  'Tank size',
  'footprint',
  'DE89 3704 0044 0532 0130 00',
  'Access',
  'Crossword',
  'Pay reward',
  'Password hint',
  'passwordResetEmail',
])('%s takes no secret', (name) => {
  expect(kindOf({ names: [name] })).toBeNull();
});

test.each([
  [{ masked: true }, 'password'],
  [{ masked: true, names: ['cvc'] }, 'card'],
  [{ autocomplete: 'section-a billing cc-number' }, 'card'],
  [{ autocomplete: 'one-time-code' }, 'code'],
  [{ autocomplete: 'current-password' }, 'password'],
  [{ autocomplete: 'new-password', names: ['City'] }, null],
  [{ autocomplete: 'cc-name' }, null],
  [{ autocomplete: 'one-time-code', names: ['company'] }, null],
  [{ type: 'email', labels: ['Password'], names: ['email'] }, 'password'],
  [{ labels: ['Security code'], names: ['captcha_answer'] }, null],
  [{ labels: ['Code'], context: 'Your order Code Apply' }, null],
  [{ type: 'multiline', caption: 'Tell us what went wrong, but never send us your password in this box' }, null],
  [{ type: 'multiline', caption: 'Password' }, 'password'],
  [{ maxLength: 1, groupSize: 6 }, 'code'],
  [{ maxLength: 1, groupSize: 2 }, null],
  [{ maxLength: 4, groupSize: 4 }, 'card'],
  [{ groupSize: 12, context: 'Enter your recovery phrase' }, 'phrase'],
  [{ type: 'multiline', context: 'Import your wallet with its seed phrase' }, 'phrase'],
  [{ groupSize: 12, context: 'Delivery address' }, null],
  [{ labels: ['Private key'], context: 'Import a wallet' }, 'phrase'],
  [{ labels: ['Private key'], context: 'Upload a certificate' }, null],
  [{ labels: ['7.'], groupSize: 12, context: 'Restore access' }, 'phrase'],
  [{ labels: ['Wort 7'], groupSize: 24, context: 'Gerät bestätigen' }, 'phrase'],
  [{ labels: ['7.'], groupSize: 12, context: 'Spelling test' }, null],
  [{ labels: ['7.'], groupSize: 14, context: 'Shopping list' }, null],
  [{ labels: ['Street 2'], groupSize: 12 }, null],
  [{ labels: ['2. Pa$$w0rd *'] }, 'password'],
  [{ labels: ['Current P@ss-w0rd Required question'] }, 'password'],
  [{ labels: ['3) PAS*W0RD'] }, 'password'],
  [{ context: 'How to keep a seed phrase safe' }, null],
])('%j gives %s', (facts, kind) => {
  expect(kindOf(facts)).toBe(kind);
});

const ASKED = [...FIELD_KINDS, 'wallet'];

test.each(Object.entries(words.languages))('%s has words for each kind, and each is read as its own', (_, topics) => {
  for (const kind of ASKED) {
    const examples = topics[kind].split(', ').map((phrase) => phrase.replace(/[*=]/g, ''));
    const read = (label) => (kind === 'wallet' ? connectsWallet(label, find) && kind : kindOf({ labels: [label] }));
    expect(examples.filter((example) => read(example) !== kind)).toEqual([]);
  }
  expect(topics.ordinary.split(', ').filter((label) => kindOf({ labels: [label] }))).toEqual([]);
});

test('the 25 most used languages are covered', () => {
  const used = 'en zh es hi ar fr pt ru de ja id ko tr vi it fa pl nl uk th cs sv ro bn ur'.split(' ');
  expect(Object.keys(words.languages)).toEqual(expect.arrayContaining(used));
});

test.each([
  ['Press Win+R, then Ctrl+V, then Enter.', 'blind'],
  ['Drücken Sie Windows + R, dann Strg + V und Enter.', 'blind'],
  ['Drücken Sie die Windows-Taste + R, dann Strg + V und Enter.', 'blind'],
  ['Verify you are human: open Terminal, paste and press Return.', 'trick'],
  ['To install it, paste this into a terminal.', null],
  ['Press Win+R and type regedit.', null],
  ['Copy and paste the link. I am not a robot.', null],
  [`Flights leave from Terminal 2. ${'Then more. '.repeat(20)} Try the almond paste.`, null],
])('the steps in "%s" are %s', (text, steps) => {
  expect(pasteStepsIn(text, find)).toBe(steps);
});
