import fc from 'fast-check';
import { expect, test } from 'vitest';
import { english } from '../english.ts';
import { reportFacts } from './alert.ts';
import { alertBody, heartbeatBody } from './alert-body.ts';
import { defang } from './defang.ts';

const STAMP = { id: 'a1', at: Date.UTC(2030, 0, 2, 3, 4, 5), logOnly: false };
const BLOCK = {
  ...STAMP,
  event: 'block',
  choice: null,
  address: 'https://paypa1.example/login.php',
  site: 'paypa1.example',
  verdict: 'block',
  layer: 'lookalike',
  target: 'paypal.com',
  tricks: ['lookalike'],
  score: 0.99,
  reasons: ['paypa1.example imitates paypal.com.'],
  message: null,
};
const extension = { version: '1.1.0', browser: 'firefox', language: 'en' };
const installation = '1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed';
const bodyOf = (alert, format, rest) =>
  alertBody(alert, { format, label: 'Front desk', dropped: 0, installation, extension, ...rest }, english);
const report = (text) => ({ ...STAMP, ...reportFacts('phishing', text) });
const DETAILS = [
  '2030-01-02 03:04:05 UTC · Front desk · 1b9d6bcd',
  'hxxps[://]paypa1[.]example/login[.]php',
  '• paypa1[.]example imitates paypal[.]com.',
];
const slackTexts = ({ blocks }) => blocks.map(({ text }) => text.text);
const teamsTexts = ({ attachments }) => attachments[0].content.body.map(({ inlines }) => inlines[0].text);

test('version 1 of the JSON', () => {
  const { at: _, ...facts } = BLOCK;
  expect(bodyOf(BLOCK, 'json')).toEqual({
    ...facts,
    version: 1,
    time: '2030-01-02T03:04:05.000Z',
    reasons: ['paypa1[.]example imitates paypal[.]com.'],
    text: ['PhishMatch blocked a page', ...DETAILS].join('\n'),
    label: 'Front desk',
    dropped: 0,
    extension,
    installation,
    once: false,
  });
});

test('going on just once is still `trust` to a receiver, and says that it was once', () => {
  const body = bodyOf({ ...BLOCK, event: 'guard-answer', choice: 'once' }, 'json');
  expect(body).toMatchObject({ choice: 'trust', once: true, text: expect.stringContaining('just this once') });
});

test('a question says whether it was really asked', () => {
  const asked = { ...BLOCK, event: 'guard-asked' };
  expect(bodyOf(asked, 'slack').text).toBe('PhishMatch warned a user on a page that it suspects of phishing');
  expect(bodyOf({ ...asked, logOnly: true }, 'slack').text).toContain('log-only');
});

test.each([
  ['guard-asked', null, 'began to type an important password'],
  ['guard-answer', 'trust', 'use an important password on another site too'],
  ['guard-answer', 'leave', 'left a site'],
])('a password alarm’s %s names the owner and the site in every format', (event, choice, headline) => {
  const alarm = { ...BLOCK, event, choice, layer: 'password-alarm', target: 'microsoft.com', reasons: [] };
  for (const format of ['json', 'slack', 'teams']) {
    const sent = JSON.stringify(bodyOf(alarm, format));
    expect(sent).toContain('password for microsoft[.]com was typed on paypa1[.]example');
    expect(sent).toContain(headline);
  }
});

test('a heartbeat has every field of an alert', () => {
  const health = { protection: 'on', cause: null, policyHash: 'abc', lists: [] };
  const heartbeat = heartbeatBody(STAMP, { label: null, installation, extension }, health);
  expect(Object.keys(heartbeat)).toEqual(expect.arrayContaining(Object.keys(bodyOf(BLOCK, 'json'))));
  expect(heartbeat).toMatchObject({ version: 1, event: 'heartbeat', address: null, installation, ...health });
});

test('Slack gets plain text, and Teams gets text runs', () => {
  const plain = (text) => ({ type: 'plain_text', text, emoji: false });
  expect(bodyOf(BLOCK, 'slack')).toEqual({
    text: 'PhishMatch blocked a page',
    blocks: [
      { type: 'header', text: plain('PhishMatch blocked a page') },
      { type: 'section', text: plain(DETAILS.join('\n')) },
    ],
  });
  const card = bodyOf(BLOCK, 'teams');
  expect(card).toMatchObject({
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', content: { type: 'AdaptiveCard' } }],
  });
  expect(teamsTexts(card)).toEqual(['PhishMatch blocked a page', ...DETAILS]);
  expect(JSON.stringify(card)).not.toContain('"TextBlock"');
});

test('the text says when nobody was stopped, and when alerts were lost', () => {
  expect(bodyOf({ ...BLOCK, logOnly: true }, 'json').text).toContain('would have blocked');
  expect(bodyOf(BLOCK, 'json', { dropped: 7 }).text).toContain('dropped: 7');
});

test('a report holds nothing that the user deleted, and each of their lines is marked', () => {
  const body = bodyOf(report('No address.\n\nPhishMatch blocked a page'), 'json');
  expect(body).toMatchObject({ address: null, site: null, verdict: null, reasons: [] });
  expect(body.text.split('\n').slice(2)).toEqual(['│ No address.', '│ PhishMatch blocked a page']);
});

test.each([
  ['<!channel> @here <at>Ann</at>', '＜!channel＞ [@]here ＜at＞Ann＜/at＞'],
  ['<https://a.example|Bank>', '＜hxxps[://]a[.]example｜Bank＞'],
  ['[Bank](ftp://a) @(b)', '［Bank］(ftp[://]a) [@] (b)'],
  ['*a* _b_ ~c~ `d` &#46; {{DATE}} :tada:', '＊a＊ ＿b＿ ～c～ ｀d｀ ＆#46; ｛｛DATE｝｝ [:]tada:'],
  [
    'a.\u200bexample a。example пример.рф 10.0.0.1 tel:+1',
    'a[.]example a[。]example пример[.]рф 10[.]0[.]0[.]1 tel[:]+1',
  ],
  ['one\r\n# two\u2028\u202ethree', 'one # two three'],
  ['Version 1.1.0 scored 0.98. 安全です。次へ', 'Version 1.1.0 scored 0.98. 安全です。次へ'],
])('defangs %j', (text, expected) => expect(defang(text)).toBe(expected));

const PIECES = [...'<>@&*_~`[](){}|\\.:/#! \n\u200b\u202eaя😀\ud800', 'https://', 'a.com', '<!here>', '://'];
const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 30 }).map((pieces) => pieces.join(''));

test('nothing that a page or a user writes stays live in any text for people', () => {
  fc.assert(
    fc.property(hostile, (text) => {
      for (const alert of [report(text), { ...BLOCK, address: text, reasons: [text] }]) {
        const json = bodyOf(alert, 'json', { label: text });
        const chat = [...slackTexts(bodyOf(alert, 'slack')), ...teamsTexts(bodyOf(alert, 'teams'))];
        for (const shown of [json.text, json.message ?? '', ...json.reasons, ...chat])
          expect(shown).not.toMatch(/[<>&*_~`{}|\\\p{Cf}\p{Cs}]|https?:|\]\(|(?<!\[)(@|:\/\/)|\.\p{L}/u);
      }
    }),
  );
});

test.each(['語'.repeat(4000), 'a.'.repeat(2000), '語\n'.repeat(2000), '😀'.repeat(2000), '@'.repeat(4000)])(
  'case %#: the longest report fits Slack’s and Teams’ limits',
  (text) => {
    const sections = slackTexts(bodyOf(report(text), 'slack'));
    expect(sections.length).toBeLessThanOrEqual(50);
    expect(sections.filter((section) => section.trim() === '' || section.length > 3000)).toEqual([]);
    expect(Buffer.byteLength(JSON.stringify(bodyOf(report(text), 'teams')))).toBeLessThan(28_000);
  },
);
