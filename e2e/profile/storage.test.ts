import { describe, expect, test } from 'vitest';
import { DEFAULT_SETTINGS } from '../../core/settings/settings.ts';
import { answer, findQuestion } from '../guard/question.ts';
import { BROWSERS } from '../harness/session.ts';
import { freshBlockedUrl, freshDoubtedUrl, freshHonestUrl, WHITELISTED } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import {
  entriesOf,
  goOnTo,
  judge,
  learnedScores,
  meetQuestion,
  passWarning,
  SIGN_IN,
  storedText,
  takesPassword,
} from './profile-steps.ts';

describe.each(BROWSERS)('what is stored in %s', (name) => {
  const session = useSession(name, { allowPrivate: true });
  const store = (items) => session.inExtension((items) => chrome.storage.local.set(items), items);
  const stored = (key) => session.inExtension(async (key) => (await chrome.storage.local.get(key))[key], key);
  const expectBlocked = async (url) => expect(await (await session.follow(url)).waitForWarning()).toBe(url);

  test('outlives the browser', async () => {
    const [allowed, blocked] = [freshBlockedUrl(), freshHonestUrl()];
    await session.ask('alwaysAllowSite', { url: allowed, isPrivate: false });
    await session.ask('blockSite', { url: blocked, isPrivate: false });
    const view = await session.ask('changeSettings', { preset: 'strict', thresholds: { searchRank: 3 } });
    await session.restart();
    expect(await session.ask('viewSettings', null)).toEqual(view);
    await expectBlocked(blocked);
    await (await session.follow(allowed)).waitForUrl(allowed);
  });

  test('lets "block this site" beat going on', async () => {
    const url = freshBlockedUrl();
    await goOnTo(session, url);
    await session.ask('blockSite', { url, isPrivate: false });
    await expectBlocked(url);
  });

  test('leaves a host that was gone on to doubted, until the user trusts it, and takes both back', async () => {
    const url = freshBlockedUrl();
    const { site } = await judge(session, url);
    session.web.route(url, SIGN_IN);
    const tab = await session.follow(url);
    await passWarning(tab, url);
    await meetQuestion(session, tab);
    const question = await findQuestion(session);
    await question.click('#go-on');
    await question.click('#always');
    await answer(session, '#unlock');
    await session.stopWorker();
    expect(await takesPassword(session, tab)).toBe(true);
    await expectBlocked(`https://apple.com.${site}/`);

    const options = await session.openPage('options.html#lists');
    const [answerRow, hostRow] = [site, new URL(url).host].map((entry) => `[data-entry="${entry}"]`);
    expect(await options.text(answerRow)).toContain('you said that you trust it');
    expect(await options.text(hostRow)).toContain('ends when the browser closes');
    await options.click(`${answerRow} button`);
    await meetQuestion(session, tab);
    await answer(session, '#stay');
    await options.click(`${hostRow} button`);
    await expect.poll(() => entriesOf(session, 'allowed', 'went-on')).toEqual([]);
    await expectBlocked(`${url}again`);
  });

  test.each([
    ['https://paypal.com.hollyoakpottery.org/', 'https://www.hollyoakpottery.org/shop'],
    ['https://paypal-login.ann.workers.dev/', 'https://blog.ann.workers.dev/'],
  ])('remembers the block of %s for that host, and not for %s', async (bad, honest) => {
    await expectBlocked(`${bad}quince`);
    await (await session.follow(honest)).waitForUrl(honest);
    const warning = await session.follow(`${bad}medlar`);
    await warning.waitForWarning();
    await warning.waitFor('#go-on');
    expect((await judge(session, bad)).layer).toBe('blacklist');
    const text = await warning.evaluate(() => document.body.textContent);
    expect([text.includes('medlar'), text.includes('quince')]).toEqual([true, false]);
  });

  test('keeps every acknowledged one of 50 writes when the worker stops among them', async () => {
    await session.inExtension(() => {
      globalThis.acknowledged = [];
      const adding = Array.from({ length: 50 }, async (_, n) => {
        const input = { list: 'allowed', text: `writer${n}.org` };
        const { output } = await chrome.runtime.sendMessage({ name: 'addToList', input });
        acknowledged.push(output.entry);
      });
      return Promise.any(adding);
    });
    await session.stopWorker();
    const acknowledged = await session.inExtension(() => acknowledged);
    expect(acknowledged).not.toEqual([]);
    expect(await entriesOf(session, 'allowed', 'user')).toEqual(expect.arrayContaining(acknowledged));
    expect((await session.ask('viewSettings', null)).problems).toEqual([]);
  });

  test('gives way to the defaults when damaged, and is kept', async () => {
    const damaged = { version: 1, data: { preset: 7 } };
    await store({ 'profile.settings': damaged, 'profile.blocks': 'rubbish' });
    // A worker starts from its copy in memory, which follows the disk a moment later.
    const copy = () => session.inExtension(async () => (await chrome.storage.session.get())['copy:profile.settings']);
    await expect.poll(copy).toEqual({ value: damaged });
    await session.stopWorker();
    const { settings, problems } = await session.ask('viewSettings', null);
    expect(settings).toEqual(DEFAULT_SETTINGS);
    expect(problems).toContainEqual({ key: 'storage_damaged', values: ['profile.settings'] });
    await expectBlocked(freshBlockedUrl());
    await session.ask('resetSettings', null);
    expect(await stored('profile.settings.damaged')).toEqual(damaged);
    expect(await entriesOf(session, 'blocked', 'user')).toHaveLength(2);
  });

  // Firefox's quota is a share of the disk, too much to fill in a test.
  test.runIf(name === 'chromium')('stays whole when storage is full, and browsing goes on', async () => {
    await learnedScores(session);
    await session.inExtension(async () => {
      const { local } = chrome.storage;
      await local.set({ filler: 'x'.repeat(local.QUOTA_BYTES - (await local.getBytesInUse(null)) - 10) });
    });
    const lists = await stored('profile.lists');
    await expect(session.ask('addToList', { list: 'blocked', text: 'one-more.org' })).rejects.toThrow('storage_full');
    await goOnTo(session, freshBlockedUrl());
    expect(await stored('profile.lists')).toEqual(lists);
    await session.inExtension(() => chrome.storage.local.remove('filler'));
    await session.ask('addToList', { list: 'blocked', text: 'one-more.org' });
  });

  test('holds nothing from a private window, where going on and new settings still work', async () => {
    const [passed, honest, chosen] = [freshBlockedUrl(), freshHonestUrl(), freshBlockedUrl()];
    const sites = await Promise.all([passed, honest, chosen].map(async (url) => (await judge(session, url)).site));
    const privateSites = new RegExp(sites.join('|'));
    const tab = await session.openPrivate(honest);
    await tab.waitForUrl(honest);
    await tab.goto(passed);
    await passWarning(tab, passed);
    await tab.goto(chosen);
    await tab.waitForWarning();
    const ask = (name, input) => tab.evaluate((request) => chrome.runtime.sendMessage(request), { name, input });
    expect((await ask('alwaysAllowSite', { url: chosen, isPrivate: true })).output.lasting).toBe(false);

    await session.stopWorker();
    for (const url of [`${passed}again`, chosen]) {
      await tab.goto(url);
      await tab.waitForUrl(url);
    }
    await session.ask('blockSite', { url: WHITELISTED, isPrivate: false });
    await tab.goto(WHITELISTED);
    await tab.waitForWarning();

    const onDisk = await session.inExtension(async () => JSON.stringify(await chrome.storage.local.get(null)));
    expect(onDisk).not.toMatch(privateSites);
    if (name === 'chromium') expect(await storedText(session)).not.toMatch(privateSites);
    expect(JSON.stringify(await session.ask('recentBlocks', { isPrivate: false }))).not.toMatch(privateSites);
    for (const url of [passed, chosen]) expect((await judge(session, url)).verdict).toBe('block');

    await session.ask('blockSite', { url: passed, isPrivate: false });
    await tab.goto(`${passed}blocked`);
    await tab.waitForWarning();
    await session.ask('removeFromList', { list: 'blocked', entry: sites[0], source: 'user' });

    await session.inExtension(async () => {
      for (const { id, incognito } of await chrome.windows.getAll()) if (incognito) await chrome.windows.remove(id);
    });
    await tab.close();
    await expect.poll(() => storedText(session)).not.toMatch(privateSites);
    await (await session.openPrivate(chosen)).waitForWarning();
  });

  test.runIf(name === 'chromium')('is closed to content scripts', async () => {
    const tab = await session.open();
    const devTools = await tab.playwright.context().newCDPSession(tab.playwright);
    const worlds = [];
    devTools.on('Runtime.executionContextCreated', ({ context }) => worlds.push(context));
    await devTools.send('Runtime.enable');
    await tab.goto(freshDoubtedUrl());
    const { id } = await until('a content script', () => worlds.find((world) => world.name === 'PhishMatch'));
    const expression = `(async () => chrome.storage.local.set({ planted: 1 }))().then(() => 'open', () => 'closed')`;
    const { result } = await devTools.send('Runtime.evaluate', { expression, contextId: id, awaitPromise: true });
    expect(result.value).toBe('closed');
  });

  test('is all forgotten on request', async () => {
    await session.ask('forgetEverything', null);
    expect(await learnedScores(session)).toEqual({});
    expect(await storedText(session)).not.toMatch(/writer0|wikipedia|paypal|damaged/);
  });
});
