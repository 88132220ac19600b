import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../build-data/pack-file.ts';
import { createEngine } from './engine.ts';
import { DEFAULT_SETTINGS } from './settings/settings.ts';
import { FRESH_PROFILE } from './trust/lists.ts';
import { siteRulesOf } from './trust/site-rules.ts';
import { CLICKED } from './visit.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const BLOCKED = 'https://paypal.com.elvalorsocial.com/';
const UNKNOWN = 'https://millbrookpottery.org/';

const engineWith = ({ layers, thresholds, ...rest }) =>
  createEngine(pack, {
    settings: {
      ...DEFAULT_SETTINGS,
      ...rest,
      layers: { ...DEFAULT_SETTINGS.layers, ...layers },
      thresholds: { ...DEFAULT_SETTINGS.thresholds, ...thresholds },
    },
  });
const rulesOnly = engineWith({ layers: { model: false } });
const outcome = ({ verdict, layer }) => `${verdict} ${layer}`;
const withLists = (url, lists) => outcome(engine.judge(url, CLICKED, { ...FRESH_PROFILE, ...lists }));
const marked = ({ findings: [{ span }], address }) => address[span.part].slice(span.start, span.end);

describe('findings', () => {
  test.each([
    ['paypal.com.elvalorsocial.com', 'block subdomain-spoofing', 'paypal.com', 'paypal.com'],
    ['secure-netflix-update.net', 'block combosquatting', 'netflix.com', 'netflix'],
    ['www.vvhatsapp.com', 'block lookalike', 'whatsapp.com', 'vvhatsapp'],
    ['amazom.de', 'block typosquatting', 'amazon.de', 'amazom'],
    ['pay.pal-login.net', 'block near-spelling', 'paypal.com', 'pay.pal'],
    ['bücher.login.paỵpal.com', 'block homograph', 'paypal.com', 'paỵpal'],
    ['wikipеdia.org', 'block homograph', 'wikipedia.org', expect.stringContaining('wikipеdia')],
    ['https://apple.com%2Fid@millbrookpottery.org/', 'block user-info', 'apple.com', 'apple.com'],
    ['millbrookpottery.org/a/%70aypal.com/login', 'block directory-spoofing', 'paypal.com', 'paypal.com'],
    ['sites.google.com/view/Netflix-Billing', 'block combosquatting', 'netflix.com', 'Netflix'],
    ['netflix.top', 'caution wrong-tld', 'netflix.com', 'netflix'],
  ])('%s: %s', (url, expected, target, text) => {
    const judgement = rulesOnly.judge(url);
    expect([outcome(judgement), judgement.target, marked(judgement)]).toEqual([expected, target, text]);
  });

  test.each([
    'pineapple-login.org',
    'finance.org.nz',
    'qzxbank.com',
    'netflix.github.io',
    'millbrookpottery.org/login?next=https://paypal.com/signin',
    'millbrookpottery.org/reviews/paypal.com',
  ])('%s imitates nothing', (url) => {
    expect(rulesOnly.judge(url).verdict).toBe('allow');
  });

  test('the end of a lure is no misspelt brand', () => {
    expect(engine.judge('secure-webmail-server.com')).toMatchObject({ verdict: 'block', target: null });
  });

  test('plain names with plain pages on site builders are not blocked', () => {
    const urls = ['hazelwoodpottery', 'stmarysyouthchoir', 'greenvalleyfarm', 'annaspianolessons'].flatMap((name) =>
      ['weebly.com/about', 'wixsite.com/home', 'webflow.io/contact', 'square.site/shop'].map((end) => `${name}.${end}`),
    );
    expect(urls.filter((url) => engine.judge(url).verdict === 'block')).toEqual([]);
  });

  test('a switch turns its layer off', () => {
    const urls = { ipAddress: 'http://159.203.6.191/', homograph: 'paỵpal.com', brands: BLOCKED, typos: 'paytpal.com' };
    for (const [layer, url] of Object.entries(urls)) {
      expect(rulesOnly.judge(url).verdict).not.toBe('allow');
      expect(engineWith({ layers: { model: false, [layer]: false } }).judge(url).verdict).toBe('allow');
    }
  });

  test('padding hides nothing, and the judgement stays small', () => {
    const padding = '/amazon/support/login-help'.repeat(40_000);
    const judgement = engine.judge(`https://millbrookpottery.org${padding}/paypal.com/signin${padding}`);
    expect(judgement.verdict).toBe('block');
    expect(marked(judgement)).toBe('paypal.com');
    expect(JSON.stringify({ ...judgement, url: '' }).length).toBeLessThan(5000);
    expect(engine.judge(`https://${'x'.repeat(2_000_000)}@paypal.com.elvalorsocial.com/`).verdict).toBe('block');
    expect(rulesOnly.judge(`https://${'ups.'.repeat(52)}paypal.com.elvalorsocial.com/`).verdict).toBe('block');
  });

  test('a block for the path or the user-info spares the site', () => {
    expect(engine.judge(BLOCKED).scope).toBe('paypal.com.elvalorsocial.com');
    expect(engine.judge(`${UNKNOWN}paypal.com/signin?x`).scope).toBe('millbrookpottery.org/paypal.com/signin');
    expect(engine.judge('https://paypal.com@millbrookpottery.org/').scope).not.toBe('millbrookpottery.org');
  });
});

describe('the model', () => {
  test('scores an unlisted government site', () => {
    expect(engine.inspect('https://millbrookcounty.gov/').score).toBeLessThan(1);
  });

  test('quotes the phishy words beside a brand', () => {
    const { clues } = engine.judge('http://ssl-paypalupdate.com/');
    expect(clues[0]).toMatchObject({ kind: 'phishy-words', quotes: ['ssl', 'update'] });
  });

  test.each(['https://forms.gle/Xq7KzR2vNw9TpLm48', 'https://bit.ly/3xQz7Kw', 'http://159.203.6.191/login.php'])(
    'never blocks %s, which has no name to go by',
    (url) => {
      expect(engineWith({ thresholds: { cautionScore: 0.01, blockScore: 0.91 } }).judge(url).verdict).toBe('caution');
    },
  );
});

describe('lists', () => {
  const site = 'elvalorsocial.com';
  const rules = siteRulesOf([site]);

  test('the administrator comes before going on', () => {
    const grants = new Map([['session', new Map([[site, { source: 'session', key: site, at: 0 }]])]]);
    expect(withLists(BLOCKED, { grants })).toBe('allow session');
    expect(withLists(BLOCKED, { grants, managedBlocked: rules })).toBe('block managed');
  });

  test('the community waives doubt, but under the paper’s policy anything', () => {
    const community = new Map(['paypal.is', site, 'oakchoir.org'].map((each) => [each, 0]));
    const lists = { ...FRESH_PROFILE, community };
    const doubting = { ...DEFAULT_SETTINGS, thresholds: { ...DEFAULT_SETTINGS.thresholds, cautionScore: 0 } };
    const [wary, paper] = [doubting, { ...DEFAULT_SETTINGS, policy: 'paper' }].map((settings) =>
      createEngine(pack, { settings }),
    );
    expect(wary.judge('oakchoir.org').verdict).toBe('caution');
    expect(wary.judge('oakchoir.org', undefined, lists)).toMatchObject({ verdict: 'allow', trust: 'pooled' });
    expect(withLists('paypal.is', { community })).toBe('caution wrong-tld');
    expect(paper.judge(BLOCKED, undefined, lists).layer).toBe('community');
  });

  test('the community never overrides the user, and its shared hosts lend tenants nothing', () => {
    const community = new Map([site, 'weebly.com'].map((each) => [each, 0]));
    expect(withLists(BLOCKED, { community })).toBe('block subdomain-spoofing');
    expect(withLists(BLOCKED, { community, userBlocked: rules })).toBe('block user-list');
    expect(withLists('paypal-login.weebly.com', { community })).toBe('block combosquatting');
  });

  test('a caller’s blacklist covers the site, and the warning shows the present address', () => {
    const blacklist = new Map([[site, { judgement: engine.judge(BLOCKED), blockedAt: 0 }]]);
    const judgement = rulesOnly.judge(`https://${site}/`, CLICKED, { ...FRESH_PROFILE, blacklist });
    expect(judgement).toMatchObject({ verdict: 'block', layer: 'blacklist', target: 'paypal.com', findings: [] });
    expect(judgement.address.host).toBe(site);
  });

  test('a site met once is trusted by its name, but not with a brand put in front', () => {
    const local = new Map([site, 'paytpal.com'].map((each) => [each, 8]));
    expect(withLists('paytpal.com', { local })).toBe('allow local');
    expect(withLists(BLOCKED, { local })).toBe('block subdomain-spoofing');
    expect(withLists(BLOCKED, { local: new Map([[site, 0]]) })).toBe('allow local');
  });
});

describe('personal targets', () => {
  const personal = createEngine(pack, { protectedDomains: ['harbor-lightcu.org', 'news.example.org/x', '10.0.0.1'] });

  test.each([
    'harbor-lihgtcu.org',
    'harborlightcu-login.com',
    'harbor-lightcu.org.millbrookpottery.org',
    'hаrbor-lightcu.org',
  ])('catch %s', (url) => {
    expect(rulesOnly.judge(url).verdict).toBe('allow');
    expect(personal.judge(url)).toMatchObject({ verdict: 'block', target: 'harbor-lightcu.org' });
  });

  test('leave the site itself alone', () => {
    expect(outcome(personal.judge('login.harbor-lightcu.org'))).toBe('allow protected');
  });
});

describe('context and search', () => {
  const doubting = engineWith({ thresholds: { cautionScore: 1e-9 } });
  const placement = (rank, total = null) => ({ engine: 'Bing', rank, total });

  test('a typed name is taken as meant, unless it is a slip', () => {
    expect(rulesOnly.judge('netflix.top', { typed: true }).verdict).toBe('allow');
    expect(rulesOnly.judge('netflux.io').verdict).toBe('caution');
    expect(outcome(rulesOnly.judge('netflux.io', { typed: true }))).toBe('block typosquatting');
    expect(rulesOnly.judge(BLOCKED, { typed: true }).verdict).toBe('block');
  });

  test('a top result clears doubt, but no strong finding', () => {
    const clicked = (url, searchResult) => outcome(doubting.judge(url, { typed: false, searchResult }));
    expect(clicked(UNKNOWN, placement(20, 10_000))).toBe('allow search-result');
    expect(clicked(UNKNOWN, placement(21))).toBe('caution model');
    expect(clicked(UNKNOWN, placement(1, 9999))).toBe('caution model');
    expect(clicked(BLOCKED, placement(1))).toBe('block subdomain-spoofing');
  });

  test('only doubt is searched, and only by its domain', () => {
    expect(doubting.judge('https://shop.millbrookpottery.org/a?b').searchQuery).toBe('millbrookpottery.org');
    for (const url of [BLOCKED, 'wikipedia.org', 'bit.ly/abc']) expect(doubting.judge(url).searchQuery).toBeNull();
    const answered = (searchAnswer) => outcome(doubting.judge(UNKNOWN, { typed: false, searchAnswer }));
    expect([placement(3), placement(3, 50), placement(null)].map(answered)).toEqual([
      'allow search',
      'caution model',
      'caution model',
    ]);
  });
});

describe('the paper policy', () => {
  const paper = engineWith({ policy: 'paper' });

  test.each([
    ['https://www.paypal.com/in/home', 'allow global', null],
    [BLOCKED, 'block subdomain-spoofing', 'paypal.com'],
    ['http://ssl-paypalupdate.com/login', 'block combosquatting', 'paypal.com'],
    ['http://paypal.is/home', 'block wrong-tld', 'paypal.com'],
    ['http://papyal.com/login', 'block typosquatting', 'paypal.com'],
    ['http://www.paỵpal.com/webapp/login', 'block homograph', 'paypal.com'],
    ['http://159.203.6.191/', 'block ip-address', null],
  ])('%s: %s', (url, expected, target) => {
    expect([outcome(paper.judge(url)), paper.judge(url).target]).toEqual([expected, target]);
  });

  test('a typed address skips the brands, and the model decides by its confidence', () => {
    const url = 'http://www.nwolb.co.uk.secureonlinelogin.s-secureuk.com/';
    expect(outcome(paper.judge(url, { typed: true }))).toBe('block model');
    const unsure = engineWith({ policy: 'paper', thresholds: { modelConfidence: 1 - 1e-12 } });
    expect(outcome(unsure.judge(url, { typed: true }))).toBe('caution model');
  });
});
