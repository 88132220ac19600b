import { describe, expect, test } from 'vitest';
import CATALOGUE from '../../locales/en.json' with { type: 'json' };
import { piecesOf } from './address-pieces.ts';
import { explain } from './explain-in-english.ts';

const TRICKS = `ip-address user-info homograph lookalike wrong-tld combosquatting subdomain-spoofing
  directory-spoofing typosquatting near-spelling`.split(/\s+/);
const CLUES = `phishy-words path-words shared-host shortener risky-suffix false-suffix random-name many-digits
  many-hyphens many-labels email-in-link name-pattern path-pattern`.split(/\s+/);
const TRUSTING = 'private managed user-list session local community global protected model'.split(' ');

function judged(host, rest = {}) {
  const site = host.split('.').slice(-2).join('.');
  const address = { userInfo: '', host, asciiHost: host, path: '/', ownerStart: host.length - site.length };
  const nothing = { target: null, wrapper: null, sharedHost: null, score: null, search: null, searchQuery: null };
  const plain = { verdict: 'block', layer: 'model', typed: false, findings: [], clues: [] };
  return { url: `https://${host}/`, site, scope: site, address, ...nothing, ...plain, ...rest };
}

function imitation(host, trick, text, { strong = true, ...rest } = {}) {
  const span = { part: 'host', start: host.indexOf(text), end: host.indexOf(text) + text.length };
  const [target, brand] = trick === 'ip-address' ? [null, null] : ['paypal.com', 'PayPal'];
  return judged(host, { layer: trick, target, findings: [{ trick, target, brand, span, strong }], ...rest });
}

const searched = (layer, verdict, rank, total) =>
  judged('shop.example', { layer, verdict, search: { engine: 'Mojeek', rank, total } });
const clue = (kind, ...quotes) => ({ kind, quotes, span: null });

const EVERY_KIND = [
  ...['invalid', 'not-web'].map((layer) => judged('x.example', { verdict: 'invalid', layer, address: null, site: '' })),
  ...TRUSTING.map((layer) => judged('shop.example', { verdict: 'allow', layer })),
  ...['managed', 'user-list', 'blacklist', 'model'].map((layer) => judged('shop.example', { layer })),
  judged('shop.example', { layer: 'subscribed', list: 'Reported sites' }),
  ...TRICKS.flatMap((trick) => [
    imitation('paypa1.example', trick, 'paypa1'),
    imitation('paypa1.example', trick, 'paypa1', { verdict: 'caution', strong: false, typed: true }),
  ]),
  ...CLUES.map((kind) => judged('shop.example', { verdict: 'caution', clues: [clue(kind, 'a', 'b', 'c')] })),
  judged('a.weebly.com', { sharedHost: 'weebly.com', wrapper: 'translate.goog' }),
  judged('urldefense.com', { verdict: 'caution', layer: 'carrier' }),
  judged('shop.example', { verdict: 'caution', layer: 'session' }),
  ...['once', 'always'].map((answered) => judged('shop.example', { verdict: 'caution', answered, isUnnamed: true })),
  judged('shop.example', {
    verdict: 'caution',
    layer: 'password-alarm',
    password: { owner: { name: 'PayPal', domain: 'paypal.com' } },
  }),
  searched('search-result', 'allow', 1, null),
  searched('search', 'allow', 2, 50_000),
  searched('search', 'block', null, null),
  searched('search', 'block', 18, null),
  searched('search', 'caution', 1, 377),
];

test('every layer, trick and clue gets whole sentences', () => {
  for (const judgement of EVERY_KIND) {
    const { headline, reasons, lesson, advice } = explain(judgement);
    expect(reasons.length).toBeGreaterThan(0);
    expect(headline).toMatch(/^[A-Z][^_$]+$/);
    for (const sentence of [...reasons, lesson ?? [], advice ?? []].flat()) {
      expect(sentence).toMatch(/^[^_$]+\.$/);
      expect(sentence).not.toMatch(/null|undefined|“”| {2}| [.,](?!\w)/);
    }
  }
});

test('all text goes through the translator, and every message is used', () => {
  const used = new Set();
  for (const judgement of EVERY_KIND) {
    const { headline, reasons } = explain(judgement, ({ key }) => (used.add(key) ? '#' : ''));
    expect([headline, ...reasons].join('')).toMatch(/^#+$/);
  }
  expect([...used].sort()).toEqual(
    Object.keys(CATALOGUE)
      .filter((key) => /^(words|headline|reason|finding|clue|lesson|advice)_/.test(key))
      .sort(),
  );
});

test('names the brand, the words beside it and the real site', () => {
  const clues = [clue('phishy-words', 'ssl', 'update')];
  expect(explain(imitation('ssl-paypalupdate.com', 'combosquatting', 'paypal', { clues }))).toMatchObject({
    headline: 'This site may be pretending to be PayPal',
    reasons: [
      'The site’s name contains “paypal”, but it is not paypal.com.',
      'The name includes wording that phishing sites often use: “ssl” and “update”.',
      'ssl-paypalupdate.com is not among the sites that PhishMatch trusts.',
    ],
    advice: 'If you were looking for paypal.com, go there instead.',
  });
});

test('a weak finding under caution accuses nobody', () => {
  const { headline, reasons } = explain(
    imitation('paypal.is', 'wrong-tld', 'paypal', { verdict: 'caution', strong: false }),
  );
  expect(headline).toBe('Take care on this site');
  expect(reasons[0]).toContain('can be innocent');
});

test('a block that rests on the model does not name a brand from a weak finding', () => {
  const judgement = imitation('papal.example', 'typosquatting', 'papal', { layer: 'model', strong: false });
  expect(explain(judgement).headline).toBe('This site may be a scam');
});

test('an allowed site is not told of findings that did not count', () => {
  const explanation = explain(
    imitation('papal.example', 'typosquatting', 'papal', { verdict: 'allow', layer: 'model', target: null }),
  );
  expect(JSON.stringify(explanation)).not.toContain('paypal');
});

test('only a typed slip gets the friendly question', () => {
  const headlineOf = (trick, typed) => explain(imitation('papyal.com', trick, 'papyal', { typed })).headline;
  expect(headlineOf('typosquatting', true)).toBe('Did you mean paypal.com?');
  expect(headlineOf('typosquatting', false)).toContain('pretending');
  expect(headlineOf('subdomain-spoofing', true)).toContain('pretending');
});

test('a site that was blocked before keeps its first explanation', () => {
  const first = imitation('papyal.com', 'typosquatting', 'papyal');
  const again = explain({ ...first, layer: 'blacklist' });
  expect(again.headline).toBe(explain(first).headline);
  expect(again.reasons).toEqual([explain(first).reasons[0], 'PhishMatch has blocked this address before.']);
});

test('quoted text is short, printable and never taken for a placeholder', () => {
  const [reason] = explain(
    judged('shop.example', { clues: [clue('path-pattern', `$1\x1b[2J\u202e${'x'.repeat(9999)}`)] }),
  ).reasons;
  expect(reason).toContain('“$1<U+001B>[2J<U+202E>x');
  expect(reason.length).toBeLessThan(200);
});

describe('the marked address', () => {
  const drawn = (judgement) =>
    piecesOf(judgement)
      .map(({ text, mark }) => ({ suspect: `[${text}]`, odd: `{${text}}` })[mark] ?? text)
      .join('');

  test.each([
    ['paypal.com.evil.example', 'subdomain-spoofing', 'paypal.com', '[paypal.com].evil.example'],
    ['www.p\u0430ypal.com', 'homograph', 'p\u0430ypal', 'www.[p]{\u0430}[ypal].com'],
    ['papyal.com', 'typosquatting', 'papyal', '[pa]{py}[al].com'],
    ['paypa1.com', 'lookalike', 'paypa1.com', '[paypa]{1}[.com]'],
    ['papal.com', 'typosquatting', 'papal', '[papal].com'],
  ])('marks the deceptive part of %s', (host, trick, text, marked) => {
    expect(drawn(imitation(host, trick, text))).toBe(marked);
  });

  test('sets off the part that says who runs the site', () => {
    const pieces = piecesOf(imitation('paypal.com.evil.example', 'subdomain-spoofing', 'paypal.com'));
    expect(pieces.filter(({ isOwner }) => isOwner).map(({ text }) => text)).toEqual(['evil.example']);
  });

  test('padding cannot push the host out of sight', () => {
    const judgement = judged('evil.example');
    Object.assign(judgement.address, { userInfo: 'u'.repeat(5000), path: `/${'p'.repeat(5000)}` });
    expect(drawn(judgement)).toMatch(/^[u…]{60}@evil\.example\/[p…]{39}$/);
  });

  test('with no finding, marks the telling word and not the long name around it', () => {
    const clues = [
      { kind: 'phishy-words', quotes: ['login'], span: { part: 'host', start: 4, end: 9 } },
      { kind: 'many-hyphens', quotes: ['a-b-login-c'], span: { part: 'host', start: 0, end: 11 } },
    ];
    expect(drawn(judged('a-b-login-c.example', { clues }))).toBe('a-b-[login]-c.example');
  });

  test('an allowed address has no marks', () => {
    expect(drawn(imitation('papyal.com', 'typosquatting', 'papyal', { verdict: 'allow' }))).toBe('papyal.com');
  });
});
