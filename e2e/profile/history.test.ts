import { beforeAll, describe, expect, test } from 'vitest';
import { BROWSERS } from '../harness/session.ts';
import { BLOCKED_PATH, DOUBTED, freshBlockedUrl, freshDoubtedUrl, freshHonestUrl, HONEST } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { CONSENTING, giveConsent } from '../search/consent.ts';
import { bingPage } from '../search/result-pages.ts';
import { entriesOf, goOnTo, judge, learnedScores, passWarning, storedText } from './profile-steps.ts';
import { seedChromium, seedFirefox, visitsTo } from './seed-history.ts';

const CREDIT_UNION = 'https://www.quillbrookcu.org/';
const TWIN = 'https://quillbrookcu-login.com/';
const LONG_USED_ADDRESS = 'http://159.203.9.9/';
const SEARCH = 'https://www.bing.com/search?q=pots';
const elevenDaysFrom = (first, step = 1) => Array.from({ length: 11 }, (_, n) => first + n * step);

const VISITS = [
  ...visitsTo(CREDIT_UNION, [2, 17, 32]),
  ...visitsTo(`${CREDIT_UNION}old-statement`, [62]),
  ...visitsTo(LONG_USED_ADDRESS, [3, 30, 55]),
  ...visitsTo('https://maturemeadow.org/', elevenDaysFrom(2, 4)),
  ...visitsTo('https://recentrowan.org/', elevenDaysFrom(2)),
  ...visitsTo('https://typedthistle.org/', elevenDaysFrom(10), 'typed'),
  ...visitsTo('https://clickedclover.org/', elevenDaysFrom(10)),
  ...visitsTo('https://knittingcircle.okta.com/', [2, 30, 60]),
  ...visitsTo('https://rarereed.org/', [2, 15, 30]),
  ...visitsTo('https://twicetansy.org/', [2, 50]),
  ...visitsTo('http://159.203.9.46/', [2, 48]),
  ...visitsTo('http://paypal.is/', [2, 25]),
  ...visitsTo('http://192.168.1.1/', [2, 30, 60]),
];

// The tests build on each other, in order.
describe.each(BROWSERS)('history in %s', (name) => {
  const session = useSession(name, { extension: name === 'firefox' });
  const deleteUrl = (url) => session.inExtension((url) => chrome.history.deleteUrl({ url }), url);

  beforeAll(async () => {
    if (name === 'chromium') {
      await session.restart({ extension: true, prepare: ({ profile }) => seedChromium(profile, VISITS) });
    } else {
      await seedFirefox(session, VISITS);
      await session.ask('relearnHistory', null);
    }
  });

  test('gives each site its score, and a tenant’s to the tenant alone, and two doubted visits none', async () => {
    expect(await learnedScores(session)).toEqual({
      'quillbrookcu.org': 0,
      '159.203.9.9': 8,
      'twicetansy.org': 8,
      'knittingcircle.okta.com': 0,
      'maturemeadow.org': 1,
      'recentrowan.org': 2,
      'typedthistle.org': 3,
      'clickedclover.org': 4,
    });
    expect(await judge(session, LONG_USED_ADDRESS)).toMatchObject({ verdict: 'allow', layer: 'local' });
    expect((await judge(session, 'https://other.okta.com/')).layer).not.toBe('local');
    const { domains } = await session.ask('communityPreview', null);
    expect(['quillbrookcu.org', 'twicetansy.org', 'paypal.is'].filter((site) => site in domains)).toEqual([
      'quillbrookcu.org',
    ]);
  });

  test('catches the twin of a small credit union that the user relies on', async () => {
    const tab = await session.follow(TWIN);
    expect(await tab.waitForWarning()).toBe(TWIN);
    expect(session.web.requestsTo(TWIN)).toEqual([]);
    expect((await judge(session, TWIN)).target).toBe('quillbrookcu.org');
  });

  test('is scored again when the thresholds change', async () => {
    await session.ask('changeSettings', { thresholds: { ageDays: 25, matureDays: 20, visitDays: 12 } });
    const scores = await learnedScores(session);
    expect([scores['rarereed.org'], scores['recentrowan.org']]).toEqual([0, undefined]);
    await session.ask('resetSettings', null);
    expect(await learnedScores(session)).toMatchObject({ 'recentrowan.org': 2 });
  });

  describe('across a restart', () => {
    const [honest, searched] = [freshHonestUrl(), freshHonestUrl()];
    const [blocked, passed, always] = [freshBlockedUrl(), freshBlockedUrl(), freshBlockedUrl()];
    const doubted = freshDoubtedUrl();

    beforeAll(async () => {
      for (const url of [honest, doubted]) await session.open(url);
      session.web.route(SEARCH, bingPage({ links: [searched] }));
      const results = await session.open(SEARCH);
      await results.click('#r1');
      await results.waitForUrl(searched);
      expect((await session.ask('judgeTab', { tabId: await session.tabId(searched) })).layer).toBe('search-result');
      await (await session.follow(blocked)).waitForWarning();
      await goOnTo(session, passed);
      const warning = await session.follow(always);
      await warning.waitForWarning();
      await warning.click('#go-on-always');
      await passWarning(warning, always);
      await session.ask('removeFromList', { list: 'learned', entry: 'maturemeadow.org', source: 'history' });
      await session.restart({ extension: true });
    });

    test('has met the allowed sites, but no searched, doubted, blocked or removed one', async () => {
      const scores = await learnedScores(session);
      const urls = [honest, searched, doubted, blocked, passed, always, 'maturemeadow.org'];
      const sites = await Promise.all(urls.map(async (url) => (await judge(session, url)).site));
      expect(sites.map((site) => scores[site])).toEqual([8, ...Array(6).fill(undefined)]);
    });

    test('still stops phishing on a site that was only met', async () => {
      await (await session.follow(honest)).waitForUrl(honest);
      for (const url of [honest + BLOCKED_PATH, honest.replace('www.', 'paypal.com.')]) {
        expect(await (await session.follow(url)).waitForWarning()).toBe(url);
        expect(session.web.requestsFor(url)).toEqual([]);
      }
    });

    test('remembers blocks and "always", and no other going on', async () => {
      expect((await judge(session, blocked)).layer).toBe('blacklist');
      await (await session.follow(passed)).waitForWarning();
      await (await session.follow(always)).waitForUrl(always);
    });
  });

  test('keeps a site when only an old page of it is deleted, and drops it with its last', async () => {
    await deleteUrl(`${CREDIT_UNION}old-statement`);
    await deleteUrl(LONG_USED_ADDRESS);
    await expect.poll(async () => (await judge(session, LONG_USED_ADDRESS)).verdict).toBe('caution');
    expect(await learnedScores(session)).toMatchObject({ 'quillbrookcu.org': 0 });

    await deleteUrl(CREDIT_UNION);
    await expect.poll(() => learnedScores(session)).not.toHaveProperty(['quillbrookcu.org']);
    expect(await entriesOf(session, 'protected', 'history')).not.toContain('quillbrookcu.org');
    await expect.poll(async () => (await judge(session, TWIN)).target).toBeNull();
  });

  test('catches the twin again once the user adds the domain', async () => {
    await session.ask('addToList', { list: 'protected', text: `${CREDIT_UNION}login` });
    expect(await (await session.follow(TWIN)).waitForWarning()).toBe(TWIN);
  });

  test('takes back going on when that visit is deleted, though the worker has stopped', async () => {
    const url = freshBlockedUrl();
    await goOnTo(session, url);
    await expect.poll(() => session.inExtension((url) => chrome.history.getVisits({ url }), url)).not.toEqual([]);
    await session.closeTabs();
    await session.stopWorker();
    await deleteUrl(url);
    await expect.poll(async () => (await judge(session, url)).verdict).toBe('block');
  });

  describe('when its last hour is cleared', () => {
    const recentSites = async () =>
      (await session.ask('recentBlocks', { isPrivate: false })).map(({ judgement }) => judgement.site);

    /** Follows a link from `source`, clears all since just before that, and gives the blocked site. */
    async function blockAndClear(source) {
      const url = `${freshBlockedUrl()}?victim=ann`;
      const { site } = await judge(session, url);
      const startTime = Date.now();
      session.web.route(source, `<a id="link" href="${url}">A link</a>`);
      const tab = await session.open(source);
      await tab.click('#link');
      await tab.waitForWarning();
      expect(await recentSites()).toContain(site);
      expect(await session.inExtension(async () => JSON.stringify(await chrome.storage.local.get()))).not.toContain(
        'victim',
      );
      await tab.close();
      await session.inExtension((range) => chrome.history.deleteRange(range), {
        startTime,
        endTime: Date.now() + 1000,
      });
      return site;
    }

    test.each([
      ['a new page', 'https://www.mozilla.org/newsletter'],
      ['a page with older visits', 'https://recentrowan.org/'],
    ])('forgets a block that came from %s, and keeps the earlier ones', async (_, source) => {
      await (await session.follow(freshBlockedUrl())).waitForWarning();
      await session.open(freshHonestUrl());
      const earlier = await recentSites();
      const site = await blockAndClear(source);
      await expect.poll(recentSites).not.toContain(site);
      expect((await recentSites())[0]).toBe(earlier[0]);
      await expect.poll(() => storedText(session)).not.toContain(site);
    });
  });

  test('leaves nothing from browsing but "always" when it is all cleared', async () => {
    const [always] = await entriesOf(session, 'allowed', 'went-on');
    await session.inExtension(() => chrome.history.deleteAll());
    await expect.poll(() => learnedScores(session)).toEqual({});
    expect(await entriesOf(session, 'allowed', 'went-on')).toEqual([always]);
    await session.ask('removeFromList', { list: 'allowed', entry: always, source: 'went-on' });
    await expect.poll(() => storedText(session)).not.toMatch(/recentrowan|paypal|-login/);
    expect(await session.ask('recentBlocks', { isPrivate: false })).toEqual([]);
    expect(await entriesOf(session, 'protected', 'user')).toEqual(['quillbrookcu.org']);
  });
});

describe.each(BROWSERS)('a community member’s history in %s', (name) => {
  const session = useSession(name, { ...CONSENTING, extension: name === 'firefox' });
  const ADDRESS = '159.203.9.9';

  test('shares a supplier with a doubted name, and takes back what a cleared week had earned', async () => {
    // Every page has older visits too, so that neither browser names a page as deleted.
    const visits = [
      ...visitsTo(DOUBTED, [...elevenDaysFrom(10), ...elevenDaysFrom(21)]),
      ...visitsTo(`http://${ADDRESS}/`, elevenDaysFrom(10)),
      ...visitsTo('https://weeklywren.org/', [1, 48, 49, 50]),
    ];
    if (name === 'firefox') await seedFirefox(session, visits).then(() => session.ask('relearnHistory', null));
    else await session.restart({ extension: true, prepare: ({ profile }) => seedChromium(profile, visits) });
    expect(await learnedScores(session)).toEqual({ 'paypal.is': 4, [ADDRESS]: 8, 'weeklywren.org': 0 });

    const url = `http://127.0.0.1:${session.web.port}`;
    const reply = { body: JSON.stringify({ members: 1, domains: [] }) };
    session.web.route(`${url}/*`, ({ method }) => (method === 'GET' ? reply : { status: 204 }));
    const held = () =>
      Object.keys(JSON.parse(session.web.requests.findLast(({ method }) => method === 'PUT').body).domains);
    await giveConsent(session);
    await session.ask('joinCommunity', { url, token: 'token' });
    expect(held().sort()).toEqual(['paypal.is', 'weeklywren.org']);

    await session.inExtension(
      (now) => chrome.history.deleteRange({ startTime: now - 7 * 86_400_000, endTime: now }),
      Date.now(),
    );
    // Firefox says nothing, so there the worker notices when it next starts.
    if (name === 'firefox') await session.stopWorker().then(() => session.open(HONEST));
    await expect.poll(held).toEqual(['paypal.is']);
    expect(await learnedScores(session)).toEqual({ 'paypal.is': 4, [ADDRESS]: 8 });
    expect(await storedText(session)).not.toContain('weeklywren');
  });
});

describe.runIf(BROWSERS.includes('chromium'))('100,000 history entries in chromium', () => {
  const session = useSession('chromium', { extension: false });
  const SITES = 2000;
  const savedScan = () => session.inExtension(async () => (await chrome.storage.session.get())['history.scan']?.data);

  test('are read in steps that outlive the worker, while navigations are judged', async () => {
    // Each site is visited on 50 days, and scores 0 only if the days on both sides of the stop are counted.
    const visits = Array.from({ length: 100_000 }, (_, n) =>
      visitsTo(`https://garden${n % SITES}.org/${n}`, [1 + Math.floor(n / SITES)]).map((visit) => ({
        ...visit,
        visitTime: visit.visitTime + (n % SITES) * 1000,
      })),
    ).flat();
    await session.restart({ extension: true, prepare: ({ profile }) => seedChromium(profile, visits) });

    // New thresholds start the reading afresh, so the test knows when its first step is saved.
    await session.inExtension(async () => {
      const saved = new Promise((resolve) =>
        chrome.storage.session.onChanged.addListener(({ 'history.scan': change }) => {
          const { basis, daysRead } = change?.newValue.data ?? {};
          if (basis?.includes(' 48/') && daysRead > 0) resolve();
        }),
      );
      await chrome.runtime.sendMessage({ name: 'changeSettings', input: { thresholds: { ageDays: 48 } } });
      await saved;
    });
    await session.stopWorker();
    const { state, daysRead } = await savedScan();
    expect(state).toBe('building');
    expect((await session.ask('historyProgress', null)).fraction).toBeGreaterThanOrEqual(daysRead / 120);

    const url = freshBlockedUrl();
    expect(await (await session.follow(url)).waitForWarning()).toBe(url);
    await expect
      .poll(() => session.ask('historyProgress', null), { timeout: 120_000 })
      .toEqual({ state: 'done', fraction: 1, learned: SITES });
    expect(new Set(Object.values(await learnedScores(session)))).toEqual(new Set([0]));
  }, 240_000);
});
