import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import evaluation from '../../assets/evaluation.json';
import { PRESETS } from '../../core/settings/thresholds.ts';
import { BROWSERS } from '../harness/session.ts';
import { BLOCKED, DOUBTED_ADDRESS, freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { seedChromium, seedFirefox, visitsTo } from '../profile/seed-history.ts';
import { faultsOf } from './audit.ts';
import { chooseFile, countOf, enter, NO_PROMPTS, valueIn, waitForText } from './page-actions.ts';

describe.each(BROWSERS)('the options page in %s', (name) => {
  const session = useSession(name, name === 'firefox' ? NO_PROMPTS : {});
  const open = (section) => session.openPage(`options.html#${section}`);
  const settings = async () => (await session.ask('viewSettings', null)).settings;
  const entriesOf = async (list) =>
    (await session.ask('viewList', { list, search: '', offset: 0, limit: 500 })).rows.map(({ entry }) => entry);

  async function download(tab, selector, file) {
    const started = tab.playwright?.waitForEvent('download');
    await tab.click(selector);
    if (started) return readFileSync(await (await started).path(), 'utf8');
    const { downloads } = session.folders;
    return until(file, () => readdirSync(downloads).includes(file) && readFileSync(join(downloads, file), 'utf8'));
  }

  const focusIn = (tab) => tab.evaluate(() => document.activeElement.localName);
  const boxOf = (tab, selector) =>
    tab.evaluate((query) => document.querySelector(query).getBoundingClientRect().toJSON(), selector);

  /** With time between the clicks for the page to answer the first. */
  async function doubleClick(tab, selector) {
    const { x, y, width, height } = await boxOf(tab, selector);
    const { mouse } = tab.playwright ?? tab.puppeteer;
    await mouse.move(x + width / 2, y + height / 2);
    for (const clickCount of [1, 2]) {
      await mouse.down({ clickCount });
      await mouse.up({ clickCount });
      await pause(100);
    }
  }

  beforeEach(() => session.ask('forgetEverything', null));

  test('a preset and a switch apply at once', async () => {
    const tab = await open('protection');
    await tab.click('#preset-strict');
    await expect.poll(async () => (await settings()).thresholds).toEqual(PRESETS.strict);
    const tricks = async () =>
      (await session.ask('inspectUrl', { url: DOUBTED_ADDRESS, typed: false })).judgement.findings.map(
        ({ trick }) => trick,
      );
    expect(await tricks()).toEqual(['ip-address']);
    await tab.click('#layer-ipAddress');
    await expect.poll(tricks).toEqual([]);
  });

  test('the paper’s method shows beside the levels, and choosing one ends it', async () => {
    await session.ask('changeSettings', { policy: 'paper' });
    const tab = await open('protection');
    await waitForText(tab, '#paper-on', 'First match decides');
    await tab.click('#restore-preset');
    await expect.poll(() => countOf(tab, '#paper-on')).toBe(0);
    expect((await settings()).policy).toBe('balanced');
    await expect.poll(() => focusIn(tab)).toBe('section');
  });

  test('a double click removes one site, moves nothing, and can be undone', async () => {
    for (const text of ['first.org', 'pay.second.org']) await session.ask('addToList', { list: 'blocked', text });
    const tab = await open('lists');
    await enter(tab, '#new-entry', 'first.org');
    await waitForText(tab, 'main', 'Your block on it has been removed');
    await enter(tab, '#new-entry', 'second.org');
    await waitForText(tab, 'main', 'pay.second.org stays blocked');
    const below = await boxOf(tab, '[data-entry="first.org"]');
    await doubleClick(tab, '[data-entry="second.org"] button');
    await waitForText(tab, 'main', 'Removed second.org');
    expect(await tab.text('main')).not.toContain('Added second.org');
    expect([await entriesOf('allowed'), await boxOf(tab, '[data-entry="first.org"]')]).toEqual([['first.org'], below]);
    await tab.press('Enter');
    await waitForText(tab, 'main', 'second.org is back');
    expect(await entriesOf('allowed')).toEqual(['second.org', 'first.org']);
    await tab.type('#list-search', 'https://login.first.org/account?id=7');
    await waitForText(tab, '#list-count', '1–1 of 1');
  });

  test('a double click on Pause pauses nothing, though the popup is full', async () => {
    const popup = await session.openPage('popup.html');
    await popup.waitFor('#pause');
    await popup.evaluate(() => document.querySelector('main').style.setProperty('height', '900px'));
    const before = await boxOf(popup, '#pause');
    await doubleClick(popup, '#pause');
    await popup.waitFor('#pause-480');
    expect([await boxOf(popup, '#pause'), await session.ask('protection', null)]).toEqual([before, { state: 'on' }]);
  });

  test('the second click of a double click never presses a button that came under it', async () => {
    const tab = await open('lists');
    await tab.waitFor('#add-entry');
    await tab.evaluate(() => {
      const [first, second] = ['first', 'second'].map((id) => Object.assign(document.createElement('button'), { id }));
      first.onclick = () => first.replaceWith(second);
      second.onclick = () => second.remove();
      document.querySelector('main').prepend(first);
    });
    await doubleClick(tab, '#first');
    expect(await countOf(tab, '#second')).toBe(1);
  });

  test('an impossible value is refused with its reason, and a possible one is kept', async () => {
    const tab = await open('tuning');
    await enter(tab, '#cautionScore', '1');
    await waitForText(tab, 'main', 'must be below the block score');
    await expect.poll(() => valueIn(tab, '#cautionScore')).toBe(String(PRESETS.balanced.cautionScore));
    await enter(tab, '#editDistance', '7');
    await waitForText(tab, 'main', 'Choose a number from 0 to 2');
    expect((await settings()).thresholds).toEqual(PRESETS.balanced);
    await enter(tab, '#ageDays', '90');
    await expect.poll(async () => (await settings()).thresholds.ageDays).toBe(90);
  });

  test('a slider moves between measured values and shows their rates', async () => {
    const tab = await open('tuning');
    const place = evaluation.blockScores.findIndex(({ threshold }) => threshold === PRESETS.balanced.blockScore);
    const { threshold, caught } = evaluation.blockScores[place - 1];
    await tab.waitFor('#blockScore-slider');
    await tab.evaluate(() => document.querySelector('#blockScore-slider').focus());
    await tab.press('ArrowLeft');
    await expect.poll(async () => (await settings()).thresholds.blockScore).toBe(threshold);
    const [, shown] = /Catches ([\d.]+)%/.exec(await tab.text('#blockScore-rates'));
    expect(Math.abs(Number(shown) - caught * 100)).toBeLessThan(0.051);
  });

  test('a site is blocked as soon as it is added, and free again once removed', async () => {
    const url = freshHonestUrl();
    const tab = await open('lists');
    await tab.click('[value=blocked]');
    await enter(tab, '#new-entry', 'github.io');
    await tab.waitFor('.outcome .tone-danger');
    await enter(tab, '#new-entry', url);
    await waitForText(tab, 'main', 'Added ');
    expect(await entriesOf('blocked')).toHaveLength(1);
    await tab.click('#entries button');
    await waitForText(tab, '#list-count', 'Nothing here');
    await (await session.follow(url)).waitForUrl(url);
    await enter(tab, '#new-entry', url);
    await tab.waitFor('#entries li');
    expect(await (await session.follow(`${url}again`)).waitForWarning()).toBe(`${url}again`);
  });

  test('imports a UTF-16 file, names its bad lines as text, then searches, pages and exports the list', async () => {
    const sites = Array.from({ length: 30 }, (_, place) => `shop${place}.com`);
    const lines = ['# mine', 'HTTPS://Bücher.de/', 'com', 'a<img src=x>\u202eb', ...sites];
    const tab = await open('lists');
    await chooseFile(session, tab, '#import-list-file', Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le'));
    await tab.click('#apply-import');
    await waitForText(tab, '#import-report', 'Added: 31. Already listed: 0. Skipped: 2.');
    expect(await tab.text('#import-report')).toMatch(/Line 3: “com” .+\nLine 4.+“a<img src=x>(<U\+202E>)?b”/);
    expect(await countOf(tab, 'main img')).toBe(0);
    await tab.click('#next-page');
    await waitForText(tab, '#list-count', '26–31 of 31');
    await tab.type('#list-search', 'büch');
    await waitForText(tab, '#list-count', '1–1 of 1');
    expect(await tab.text('#entries')).toMatch(/xn--bcher-kva\.de\s+bücher\.de/);
    const exported = (await download(tab, '#export-list', 'phishmatch-allowed.txt')).split(/\r?\n/);
    expect(exported).toEqual(expect.arrayContaining([...sites, 'xn--bcher-kva.de']));
  });

  test('shows what each check sees in an address, without contacting it', async () => {
    const tab = await open('try');
    await enter(tab, '#try-url', BLOCKED);
    await tab.waitFor('[data-verdict=block]');
    expect(await tab.text('#layer-reports')).toMatch(
      /Borrowed brand names\s+“paypal.+Phishing score\s+[\d.]+ on a scale/s,
    );
    expect(session.web.requestsTo(BLOCKED)).toEqual([]);
    await enter(tab, '#try-url', freshHonestUrl());
    await waitForText(tab, 'main', 'It did not block, because it is below');
    await enter(tab, '#try-url', 'paypall.com');
    await waitForText(tab, '.verdict', 'paypall');
    await tab.click('#try-typed');
    await waitForText(tab, '.verdict h2', 'Did you mean paypal.com?');
  });

  test('a backup brings back what was forgotten, and forgetting needs a second yes', async () => {
    await session.ask('changeSettings', { preset: 'relaxed' });
    await session.ask('addToList', { list: 'protected', text: 'millbrookcu.org' });
    await session.ask('addToList', { list: 'allowed', text: 'gone-bad.org' });
    await session.ask('goOn', { url: BLOCKED, always: true });
    const providers = { searxng: 'https://searx.example.org', brave: 'secret-key' };
    await session.ask('changeSearch', { enabled: true, dailyBudget: 7, providers });
    const tab = await open('data');
    await tab.waitFor('#history-status[data-state=done]');
    const backup = await download(tab, '#export-backup', 'phishmatch-backup.json');
    expect(backup).not.toContain('secret-key');
    await waitForText(tab, 'main', 'Your API key for Brave');
    await tab.click('#forget');
    await tab.click('#forget-cancel');
    await tab.click('#reset');
    await tab.click('#reset-confirm');
    await waitForText(tab, 'main', 'back to their defaults');
    expect((await settings()).thresholds).toEqual(PRESETS.balanced);
    expect(await entriesOf('protected')).toEqual(['millbrookcu.org']);
    await tab.waitFor('#history-status[data-state=done]');
    await tab.click('#forget');
    await tab.click('#forget-confirm');
    await waitForText(tab, 'main', 'has forgotten everything');
    expect(await entriesOf('protected')).toEqual([]);
    await session.ask('addToList', { list: 'blocked', text: 'gone-bad.org' });
    await chooseFile(session, tab, '#restore-backup-file', backup);
    await waitForText(tab, '#restore-preview', 'Protection level: from Balanced to Relaxed');
    expect(await tab.text('#restore-preview')).toMatch(
      /will be sent to https:\/\/searx.+blocked or left them: 1.+key for Brave/s,
    );
    expect(await tab.text('main')).not.toContain('has forgotten everything');
    expect(await entriesOf('protected')).toEqual([]);
    if (tab.playwright) expect(await faultsOf(tab)).toEqual([]);
    await tab.click('#apply-restore');
    await waitForText(tab, 'main', 'The backup is restored');
    expect(await tab.text('main')).toContain('decided otherwise: 1');
    expect(await entriesOf('allowed')).toEqual([new URL(BLOCKED).host]);
    expect(await session.ask('viewSearch', null)).toMatchObject({ enabled: true, dailyBudget: 7 });
    await expect.poll(() => focusIn(tab)).toBe('section');
    expect((await settings()).thresholds).toEqual(PRESETS.relaxed);
    expect(await entriesOf('protected')).toEqual(['millbrookcu.org']);
  });

  test('imports a ranking, and keeps it when the next file is no ranking', async () => {
    const url = freshHonestUrl();
    const rows = [new URL(url).host.slice(4), ...Array.from({ length: 199 }, (_, place) => `ranked${place}.com`)];
    const layer = async () => (await session.ask('inspectUrl', { url, typed: false })).judgement.layer;
    const tab = await open('popular');
    await chooseFile(
      session,
      tab,
      '#import-ranking-file',
      rows.map((site, place) => `${place + 1},${site}\n`).join(''),
    );
    await tab.click('#apply-ranking');
    await waitForText(tab, '#ranking-status', 'Ranked sites read: 200.');
    expect(await layer()).toBe('global');
    await chooseFile(session, tab, '#import-ranking-file', '<html>Not found</html>');
    await waitForText(tab, 'main', 'Line 1 of the ranking has no domain');
    expect(await layer()).toBe('global');
    await tab.click('#remove-ranking');
    await waitForText(tab, '#ranking-status', 'comes with PhishMatch');
  });

  test('search stays off until a service is set up, which can be tested first', async () => {
    const server = `http://127.0.0.1:${session.web.port}`;
    const tab = await open('search');
    await tab.click('#search-enabled');
    await waitForText(tab, 'main', 'First enter the address');
    expect(await countOf(tab, '#search-enabled:checked')).toBe(0);
    session.web.route(`${server}/search`, { status: 403 });
    await tab.type('#searxng-access', server);
    await tab.click('#searxng-test');
    await waitForText(tab, '#provider-searxng', 'does not give JSON');
    session.web.route(`${server}/search`, {
      body: JSON.stringify({ results: [{ url: 'https://www.wikipedia.org/' }] }),
    });
    await tab.click('#searxng-test');
    await tab.waitFor('#provider-searxng .tone-safe');
    await tab.click('#searxng-save');
    await waitForText(tab, '#provider-searxng', 'is set up');
    await tab.click('#search-enabled');
    await expect.poll(async () => (await session.ask('viewSearch', null)).enabled).toBe(true);
  });

  test('joining a community sends just what the page showed, and leaving deletes it', async () => {
    const server = `http://127.0.0.1:${session.web.port}`;
    const sent = (method) => session.web.requests.filter((request) => request.method === method);
    session.web.route(`${server}/*`, ({ method }) =>
      method === 'GET'
        ? { body: JSON.stringify({ members: 12, domains: [{ domain: 'millbrookcu.org', score: 3 }] }) }
        : { status: 204 },
    );
    const visits = visitsTo('https://www.millbrookcu.org/accounts', [60, 30, 2]);
    if (name === 'firefox') await seedFirefox(session, visits);
    else await session.restart({ prepare: ({ profile }) => seedChromium(profile, visits) });
    const tab = await open('data');
    await tab.waitFor('#history-status[data-state=done]');
    await tab.click('#relearn');
    await waitForText(tab, '#history-status', 'Sites learned from your history');
    await tab.click('[href="#community"]');
    await tab.waitFor('#community-preview');
    const preview = JSON.parse(await valueIn(tab, '#community-preview'));
    expect(preview).toEqual({ domains: { 'millbrookcu.org': 0 } });
    await tab.type('#community-url', server);
    await tab.type('#community-token', 'a-token-from-the-administrator');
    await tab.click('#join-community');
    await expect.poll(() => tab.text('#community-status')).toMatch(/Members\s+12/);
    expect(JSON.parse(sent('PUT')[0].body)).toEqual(preview);
    await tab.click('#leave-community');
    await tab.click('#leave-community-confirm');
    await tab.waitFor('#join-community');
    await expect.poll(() => sent('DELETE').length).toBe(1);
  });
});
