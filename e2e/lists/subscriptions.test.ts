import { describe, expect, onTestFinished, test } from 'vitest';
import { SUGGESTED_LIST } from '../../protocol/subscription-requests.ts';
import { BROWSERS } from '../harness/session.ts';
import { freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { redirectTo } from '../harness/web.ts';
import { launchManaged, MANAGED_BROWSERS, policyWith } from '../organisation/policy-file.ts';
import { chooseFile, waitForText } from '../pages/page-actions.ts';

const hostOf = (url) => new URL(url).hostname;
const [LISTED, HACKED, VICTIM, IMPORTED] = Array.from({ length: 4 }, freshHonestUrl);
const HACKED_HOST = HACKED.replace('www', 'shop');
const FILLER = Array.from({ length: 1200 }, (_, place) => `reported${place}.com`);
const RULES = [
  '! Title: Reported <b>sites</b>',
  ...[LISTED, HACKED_HOST].map(hostOf),
  'hacked.mit.edu',
  'wikipedia.org',
  '||dropbox.com/scl/fi/abcdef/a.html^$all',
  ...Array.from({ length: 20 }, (_, place) => `||github.com/kit${place}/login^$all`),
  ...FILLER.slice(0, 100),
];
const listOf = (rules, etag) => ({ headers: { 'content-type': 'text/plain', etag }, body: `${rules.join('\n')}\n` });

// The tests build on each other, in order.
describe.each(BROWSERS)('a subscribed list in %s', (name) => {
  const session = useSession(name, { allowPrivate: true });
  const lists = () => session.ask('viewSubscriptions', null);
  const layerOf = async (url) => (await session.ask('inspectUrl', { url, typed: false })).judgement.layer;

  async function updateWith(answer) {
    session.web.route(SUGGESTED_LIST.url, answer);
    await session.ask('updateSubscription', { id: (await lists())[0].id });
    return until('the update', () => lists().then(([list]) => !list.isUpdating && list));
  }

  async function expectStopped(url, tab) {
    expect(await tab.waitForWarning()).toBe(url);
    expect(session.web.requestsFor(url)).toEqual([]);
  }

  test('is fetched only once it is chosen on the welcome page', async () => {
    session.web.route(SUGGESTED_LIST.url, listOf(RULES, '"1"'));
    const tab = await session.openPage('welcome.html');
    await waitForText(tab, '#suggested-list', SUGGESTED_LIST.licence);
    expect(session.web.requestsTo(SUGGESTED_LIST.url)).toEqual([]);
    await tab.click('#subscribe-suggested');
    await waitForText(tab, '#subscribe-suggested', 'Entries: 124');
    const [{ headers }] = session.web.requestsFor(SUGGESTED_LIST.url);
    expect([headers.cookie, headers.referer]).toEqual([undefined, undefined]);
  });

  test('stops a listed host after a wake, and the warning names the list', async () => {
    await session.stopWorker();
    const tab = await session.follow(LISTED);
    await expectStopped(LISTED, tab);
    await waitForText(tab, 'main', 'The list “Reported <b>sites</b>” reports');
  });

  test.each(['https://hacked.mit.edu/', 'https://www.dropbox.com/scl/fi/AbCdEf/b', 'https://github.com/Kit7/login'])(
    'stops %s on a whitelisted domain',
    async (url) => expectStopped(url, await session.follow(url)),
  );

  test('leaves the rest of a well-known site open', async () => {
    for (const url of ['https://github.com/kit7/logins', 'https://www.wikipedia.org/'])
      await (await session.follow(url)).waitForUrl(url);
  });

  test('stops a site’s redirect and link to its own listed host', async () => {
    session.web.route(`${HACKED}go`, redirectTo(HACKED_HOST));
    session.web.route(HACKED, `<a id="shop" href="${HACKED_HOST}">Shop</a>`);
    await expectStopped(HACKED_HOST, await session.follow(`${HACKED}go`));
    const tab = await session.open(HACKED);
    await tab.click('#shop');
    await expectStopped(HACKED_HOST, tab);
  });

  test('holds in a private window', async () => {
    const tab = await session.openPrivate(LISTED);
    await expectStopped(LISTED, tab);
    await tab.close();
  });

  test('asks whether it has changed, and outlasts every bad reply', async () => {
    expect(await updateWith({ status: 304 })).toMatchObject({ count: 124, error: null });
    expect(session.web.requestsFor(SUGGESTED_LIST.url).at(-1).headers['if-none-match']).toBe('"1"');
    for (const [answer, key] of [
      [{ status: 503 }, 'ranking_http_error'],
      [{ body: '' }, 'subscription_empty'],
      ['<div>Sign in at hotel.example.com</div>', 'subscription_is_page'],
      [listOf(RULES.slice(0, 9), '"2"'), 'subscription_cut'],
      [{ headers: { 'content-length': '99999999' }, body: 'a.com\n'.repeat(1000) }, 'list_too_large'],
    ]) {
      expect(await updateWith(answer)).toMatchObject({ count: 124, error: { key } });
    }
    expect(await layerOf('reported99.com')).toBe('subscribed');
  });

  test('is updated when its time has come, and a backup brings it back', async () => {
    session.web.route(SUGGESTED_LIST.url, listOf([...RULES, 'newly-reported.com'], '"4"'));
    await session.inExtension(async () => {
      const { subscriptions } = await chrome.storage.local.get('subscriptions');
      subscriptions.data[0].nextAt = 0;
      await chrome.storage.local.set({ subscriptions });
      await chrome.alarms.create('subscriptions', { when: Date.now() + 200 });
    });
    await expect.poll(() => layerOf('newly-reported.com')).toBe('subscribed');

    const base64 = Buffer.from((await session.ask('exportBackup', null)).text).toString('base64');
    await session.ask('removeSubscription', { id: (await lists())[0].id });
    await session.ask('restoreBackup', { base64 });
    await expect.poll(lists).toMatchObject([{ count: 125, isUpdating: false }]);
  });

  test('tells of a site that took a secret before it was listed, and closes its open tab', async () => {
    session.web.route(VICTIM, '<title>Members</title><form method="post"><input id="password" type="password"></form>');
    const site = await session.open(VICTIM);
    const isRead = async (tabId) =>
      (await chrome.scripting.executeScript({ target: { tabId }, func: () => !!globalThis.phishMatchReader }))[0]
        .result;
    await until('the page to be read', async () => session.inExtension(isRead, await session.tabId(VICTIM)));
    await site.type('#password', 'a long password');
    const kept = () => session.inExtension(async () => JSON.stringify(await chrome.storage.local.get('secret-sites')));
    await expect.poll(kept).toContain(hostOf(VICTIM).slice('www.'.length));
    await updateWith(listOf([...RULES.slice(0, -1), hostOf(VICTIM)], '"3"'));
    expect(await layerOf('reported99.com')).not.toBe('subscribed');
    await site.waitForWarning();
    const notice = await session.findTab('options.html#subscriptions');
    await waitForText(notice, '.exposure', hostOf(VICTIM).slice('www.'.length));
    await notice.click('.exposure a');
    await notice.waitForUrl(session.extensionUrl('recovery.html'));
    await session.inExtension(() => chrome.history.deleteAll());
    await expect.poll(kept).toBe('{}');
  });

  test('is made from a large import, and is switched off or removed in one step', async () => {
    const tab = await session.openPage('options.html#lists');
    await tab.click('label:has([name=list][value=blocked])');
    await waitForText(tab, 'main', 'Sites that you have blocked');
    await chooseFile(session, tab, '#import-list-file', [...FILLER, IMPORTED].join('\n'));
    await waitForText(tab, '#import-preview', 'a block list of its own');
    await tab.click('#apply-import');
    await waitForText(tab, '#subscriptions', 'Entries: 1,201.');
    expect(await layerOf(IMPORTED)).toBe('subscribed');

    const [first, { id }] = await lists();
    await tab.click(`#list-${id}`);
    await expect.poll(() => layerOf(IMPORTED)).toBe('model');
    await tab.click(`#remove-list-${first.id}`);
    await tab.click(`#remove-list-${first.id}-confirm`);
    await expect.poll(() => layerOf(LISTED)).toBe('model');
    await session.ask('forgetEverything', null);
    const keys = await session.inExtension(async () => Object.keys(await chrome.storage.local.get()));
    expect(keys.filter((key) => /^list\.|^subscriptions/.test(key))).toEqual([]);
  });
});

test.each(MANAGED_BROWSERS)('an organisation’s list in %s blocks, and cannot be switched off', async (name) => {
  const [url, unencrypted] = ['https://intranet.example.com/blocked.txt', 'http://example.com/list.txt'];
  const { session, close } = await launchManaged(name, policyWith(name, { blockLists: [url, unencrypted] }));
  onTestFinished(close);
  const settled = () =>
    until('the download', async () =>
      (await session.ask('viewSubscriptions', null)).find(
        ({ error, count, isUpdating }) => !isUpdating && (error || count),
      ),
    );
  // The first download began before the test could answer it.
  const { id } = await settled();
  session.web.route(url, listOf([hostOf(LISTED)], '"1"'));
  await session.ask('updateSubscription', { id });
  expect(await settled()).toMatchObject({ url, count: 1, isManaged: true });
  await expect(session.ask('switchSubscription', { id, isOn: false })).rejects.toThrow('profile_entry_locked');
  await expect(session.ask('removeSubscription', { id })).rejects.toThrow('profile_entry_locked');
  await session.ask('forgetEverything', null);
  expect(await (await session.follow(LISTED)).waitForWarning()).toBe(LISTED);
  expect(session.web.requestsTo(LISTED)).toEqual([]);
  expect((await session.ask('viewSettings', null)).problems).toMatchObject([{ key: 'community_needs_https' }]);
});
