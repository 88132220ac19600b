/** Every document has a record, whatever made it and whenever it loaded, and its verdict touches no other. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { button, postForm } from '../gate/pages.ts';
import { untilStanding } from '../guard/arming.ts';
import { countQuestions, findQuestion } from '../guard/question.ts';
import { BROWSERS } from '../harness/session.ts';
import { freshBlockedUrl, freshDoubtedUrl, freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { countOf, NO_PROMPTS } from '../pages/page-actions.ts';

const PASSWORD = '<form><input id="mail" type="email"><input id="field" type="password"></form>';
const BRAND =
  '<!doctype html><meta charset="utf-8"><title>PayPal Login</title><body><h1>PayPal</h1><p>© 2026 PayPal, Inc.</p>';
const FAKE = BRAND + PASSWORD;
const blobOf = (html) => `window.URL.createObjectURL(new Blob([${JSON.stringify(html)}], { type: 'text/html' }))`;

describe.each(BROWSERS)('in %s', (name) => {
  const session = useSession(name, { ...NO_PROMPTS, allowFiles: true });
  const judged = async (url) => session.ask('judgeTab', { tabId: await session.tabId(url) });
  const warningAbout = (url) => session.tabId(`warning.html?${encodeURIComponent(url)}`);

  function serve(html, url = freshHonestUrl()) {
    session.web.route(url, html);
    return url;
  }

  test.each([
    ['a blob: page', `location = ${blobOf(FAKE)}`],
    ['a blob: window', `window.open(${blobOf(FAKE)})`],
    [
      'a blob: frame',
      `document.body.append(Object.assign(document.createElement('iframe'), { src: ${blobOf(FAKE)} }))`,
    ],
    [
      'a written window',
      `const { document: page } = window.open(''); page.write(${JSON.stringify(FAKE)}); page.close()`,
    ],
  ])('a false sign-in in %s is blocked', async (_, script) => {
    const url = serve(button(script));
    await (await session.open(url)).click('#go');
    const judgement = await session.ask('judgeTab', { tabId: await warningAbout(url) });
    expect(judgement).toMatchObject({ verdict: 'block', layer: 'page', target: 'paypal.com' });
  });

  test('a blob: page of a doubted address is locked', async () => {
    const tab = await session.open(serve(button(`location = ${blobOf(PASSWORD)}`), freshDoubtedUrl()));
    await tab.click('#go');
    await tab.waitForUrl('blob:');
    await until('the question', () => tab.click('#field').then(() => countQuestions(session)));
  });

  test('a kit that posts to itself is no payment in progress', async () => {
    const site = freshHonestUrl();
    const second = serve(`${BRAND}<form><input autocomplete="one-time-code"></form>`, `${site}two`);
    const tab = await session.open(serve(postForm(second, { a: '1' }), site));
    await tab.click('#go');
    expect(await tab.waitForWarning()).toBe(second);
  });

  test('pages that loaded during a pause are checked when it ends', async () => {
    await session.ask('pause', { minutes: 5 });
    const urls = [freshBlockedUrl(), serve(FAKE)];
    const tabs = [await session.open(urls[0]), await session.open(urls[1])];
    await session.stopWorker();
    await session.ask('resume', null);
    expect(await Promise.all(tabs.map((tab) => tab.waitForWarning()))).toEqual(urls);
  });

  test('a copy at ?p=991 leaves the home page and the site’s own sign-in alone, also after Back', async () => {
    const site = freshHonestUrl();
    const copy = `${site}?p=991`;
    const home = `<!doctype html><title>Sign in</title>${PASSWORD}<a id="go" href="${copy}">Post</a>`;
    session.web.route(site, ({ path }) => (path === '/' ? home : FAKE));
    const tab = await session.open(site);
    await tab.click('#go');
    expect(await tab.waitForWarning()).toBe(copy);
    await tab.click('#go-back');
    await tab.waitFor('#field');
    const other = await session.follow(site);
    for (const each of [tab, other]) await each.type('#field', 'secret');
    const tabIds = await session.inExtension(
      async (url) => (await chrome.tabs.query({ url })).map(({ id }) => id),
      site,
    );
    expect(tabIds).toHaveLength(2);
    for (const tabId of tabIds) {
      const { verdict, page } = await session.ask('judgeTab', { tabId });
      expect([verdict, page]).toEqual(['allow', undefined]);
    }
  });

  test('a verdict that comes as the user leaves does not replace the next site', async () => {
    const [url, next] = [freshHonestUrl(), freshHonestUrl()];
    const slow = {};
    slow.promise = new Promise((resolve) => Object.assign(slow, { resolve }));
    session.web.route(next, () => slow.promise);
    const reveal = `location = '${next}'; setTimeout(() => document.body.innerHTML += ${JSON.stringify(PASSWORD)}, 100)`;
    const tab = await session.open(serve(BRAND + button(reveal), url));
    const tabId = await session.tabId(url);
    await until('the first reading', async () => (await judged(url)).page);
    await tab.click('#go');
    await until('the block', async () => (await session.ask('judgeTab', { tabId })).verdict === 'block');
    slow.resolve('<h1 id="site">The next site</h1>');
    await tab.waitForUrl(next);
    // Past the time that a leaving page is given.
    await tab.evaluate(() => new Promise((resolve) => setTimeout(resolve, 4200)));
    expect(await tab.url()).toBe(next);
  });

  test('a site on the user’s own blocked list is not offered for trust, and blocking it again closes it', async () => {
    const url = serve(`<title>Sign in</title>${PASSWORD}`);
    await session.ask('blockSite', { url, isPrivate: false });
    const tab = await session.follow(url);
    await tab.waitForWarning();
    await tab.click('#go-on');
    await tab.waitFor('#field');
    await (await untilStanding(session, tab)).click('#field');
    const question = await findQuestion(session);
    await until('the second step', () => question.click('#go-on').then(() => countOf(question, '#unlock')));
    expect(await countOf(question, '#always, #trust')).toBe(0);
    await session.ask('blockSite', { url, isPrivate: false });
    await tab.waitForWarning();
    await expect.poll(() => countQuestions(session)).toBe(0);
  });

  test('the real device-code page brings the question after a lure, and nothing when opened directly', async () => {
    const real = serve(
      '<title>Sign in</title><input id="field" name="otc">',
      'https://login.microsoftonline.com/common/oauth2/deviceauth',
    );
    const own = await session.open(real);
    await own.type('#field', 'ABCD');
    expect(await countQuestions(session)).toBe(0);
    await own.close();
    const url = serve(
      `<title>Shared document</title><h1>Verify your identity</h1><p>Copy this code and enter it on the next page:</p><p>H7KQ2M9XD</p><a id="go" target="_blank" href="${real}">Continue to Microsoft</a>`,
    );
    const tab = await session.open(url);
    await until('the lure to be read', async () => (await judged(url)).page);
    await tab.click('#go');
    expect(await (await findQuestion(session)).text('main')).toContain(new URL(url).hostname.replace('www.', ''));
  });

  test('an attachment that asks for a password brings the question', async () => {
    const file = join(session.folders.downloads, 'invoice.html');
    writeFileSync(file, FAKE);
    // Chromium gives an unpacked extension this access from the start.
    const options = await session.openPage('options.html');
    if (name === 'firefox') await options.click('#allow-files');
    await options.waitFor('#files-allowed');
    await session.open(pathToFileURL(file).href);
    const question = await findQuestion(session);
    expect(await question.text('main')).toContain('PayPal');
  });

  test('an open page is still read after an update', async () => {
    const url = serve(BRAND + button(`document.body.innerHTML += ${JSON.stringify(PASSWORD)}`));
    const tab = await session.open(url);
    await session.reloadExtension();
    await tab.click('#go');
    expect(await tab.waitForWarning()).toBe(url);
  });
});
