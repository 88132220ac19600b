import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { answer, countQuestions, findQuestion, focusOn, typeKeys, valueIn } from '../guard/question.ts';
import type { Session } from '../harness/session.ts';
import { freshBlockedUrl, freshDoubtedUrl, freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { faultsOf } from '../pages/audit.ts';
import { openPopup } from '../pages/page-actions.ts';
import { CONSENTING, giveConsent, withdrawConsent } from '../search/consent.ts';
import { openReport } from './open-report.ts';
import { launchManaged, MANAGED_BROWSERS, type ManagedBrowser, policyWith } from './policy-file.ts';

const LIST = 'https://lists.example.org/blocked.txt';
const HOOK = 'https://alerts.example.org/hook-path?sig=hook-signature';
/** A picture that would fetch another, if it could. */
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" width="96" height="32"><rect width="96" height="32" fill="#146c3f"/>
  <image href="https://logo.example.org/pixel.png" width="1" height="1"/></svg>`;
const POLICY = {
  organisation: {
    name: 'Quillbrook <b>Works</b>',
    logo: `data:image/svg+xml;base64,${btoa(LOGO)}`,
    message: 'If in doubt, ask us.',
  },
  webhook: { url: HOOK, label: 'Front desk', token: 'hook-token' },
  blockLists: [LIST],
  supportContact: 'security@example.org',
  skipWelcome: true,
};
const DAY_MS = 86_400_000;
const TAIL = '?session=s3cret#s3cret';
const SIGN_IN = '<!doctype html><title>Members</title><input id="field" type="password">';
const RELAY = `<!doctype html><title>Members</title><form method="post" action="https://formspree.io/f/abc">
  <input id="field" type="password"></form>`;
const CLONE = `<!doctype html><title>Log in to your PayPal account</title><img alt="PayPal"><h1>Log in to PayPal</h1>
  <form method="post"><input type="email"><input id="field" type="password"><button>Log in</button></form>
  <footer>© 1999-2026 PayPal, Inc. All rights reserved.</footer>`;

describe.skipIf(process.platform !== 'linux').each(MANAGED_BROWSERS)('a webhook in %s', (name) => {
  let managed: ManagedBrowser;
  let session: Session;

  const receive = (route) => session.web.route(HOOK, route);
  const alertsOf = (url) =>
    session.web
      .requestsTo(HOOK)
      .map(({ body }) => JSON.parse(body))
      .filter(({ address }) => address?.startsWith(url));
  const heartbeats = () =>
    session.web
      .requestsTo(HOOK)
      .map(({ body }) => JSON.parse(body))
      .filter(({ event }) => event === 'heartbeat');
  const alertOf = (url, event) => until(`a ${event} alert`, () => alertsOf(url).find((alert) => alert.event === event));
  const stored = () =>
    session.inExtension(async () =>
      JSON.stringify([await chrome.storage.local.get(), await chrome.storage.session.get()]),
    );
  const queue = () => session.inExtension(async () => (await chrome.storage.local.get())['alert-queue']?.data);

  async function block(url = freshBlockedUrl()) {
    const tab = await session.follow(url + TAIL);
    await tab.waitForWarning();
    return { tab, url };
  }

  async function openAt(url, html) {
    session.web.route(url, html);
    const tab = await session.follow(url + TAIL);
    await tab.waitForUrl(url);
    return tab;
  }

  /** Alerts arrive in order, so whatever came before this one has been sent or never will be. */
  async function drain() {
    const address = freshHonestUrl();
    await session.ask('sendReport', { kind: 'phishing', text: address });
    await alertOf(address, 'report');
  }

  beforeAll(async () => {
    const options = { ...CONSENTING, allowPrivate: true };
    managed = await launchManaged(name, policyWith(name, POLICY), options);
    session = managed.session;
    await until('the policy', async () => (await session.ask('viewOrganisation', null)).supportContact);
  });
  afterEach(async () => {
    expect(JSON.stringify(session.web.requestsTo(HOOK))).not.toContain('s3cret');
    await session.closeTabs();
  });
  afterAll(() => managed?.close());

  test.runIf(name === 'firefox')(
    'gets nothing before the user’s consent, which the options page asks for',
    async () => {
      const { url } = await block();
      const options = await session.openPage('options.html');
      await options.waitFor('#tell-organisation');
      expect(await options.text('main')).not.toContain('is told');
      expect(session.web.requestsTo(HOOK)).toEqual([]);
      await options.click('#tell-organisation');
      await options.waitFor('#organisation-told');
      await drain();
      expect(alertsOf(url)).toEqual([]);
    },
  );

  test('gets a heartbeat, and the next from a woken worker once a day has passed', async () => {
    const first = await until('a heartbeat', () => heartbeats()[0]);
    expect(first).toMatchObject({ protection: 'on', label: 'Front desk', extension: { browser: name } });
    const { scheduledTime } = await until('the next alarm', async () => {
      const alarm = await session.inExtension(() => chrome.alarms.get('send-heartbeat'));
      return alarm.scheduledTime > Date.now() + DAY_MS / 2 && alarm;
    });
    expect(scheduledTime).toBeLessThanOrEqual(Date.now() + DAY_MS);
    session.web.route(LIST, { body: 'listed-elsewhere.com\n', headers: { 'content-type': 'text/plain' } });
    await until('the list', async () => {
      const [{ id, count, isUpdating }] = await session.ask('viewSubscriptions', null);
      if (count === 0 && !isUpdating) await session.ask('updateSubscription', { id });
      return count > 0;
    });
    await session.ask('pause', { minutes: 5 });
    await session.stopWorker();
    await session.inExtension(async (day) => {
      const { version, data } = (await chrome.storage.local.get())['last-heartbeat'];
      await chrome.storage.local.set({ 'last-heartbeat': { version, data: { ...data, at: data.at - day } } });
      await chrome.alarms.create('send-heartbeat', { when: Date.now() + 200 });
    }, DAY_MS);
    const second = await until('another heartbeat', () => heartbeats()[1]);
    await session.ask('resume', null);
    expect(second).toMatchObject({
      protection: 'paused',
      installation: first.installation,
      lists: [{ url: LIST, ageHours: 0 }],
    });
  });

  test('gets a block and going on, and the warning and the options say so', async () => {
    const { tab, url } = await block(`${freshBlockedUrl()}signin`);
    expect(await tab.text('#organisation-told')).toContain('Your organisation is told');
    expect(await tab.text('#organisation')).toMatch(/Quillbrook <b>Works<\/b>\s*If in doubt/);
    await expect.poll(() => tab.evaluate(() => document.querySelector('#organisation img').naturalWidth)).toBe(96);
    const alert = await alertOf(url, 'block');
    expect(session.web.requestsTo('https://logo.example.org/')).toEqual([]);
    expect(alert).toMatchObject({
      version: 1,
      address: url,
      target: 'paypal.com',
      logOnly: false,
      label: 'Front desk',
    });
    expect(alert.text).toContain('hxxps[://]paypal[.]com[.]');
    const { method, path, headers } = session.web.requestsTo(HOOK).at(-1);
    expect([method, path, headers.authorization]).toEqual([
      'POST',
      '/hook-path?sig=hook-signature',
      'Bearer hook-token',
    ]);
    await tab.click('#go-on');
    await tab.waitForUrl(url);
    expect(await alertOf(url, 'went-on')).toMatchObject({ verdict: 'block' });
    expect(await (await session.openPage('options.html')).text('#organisation-told')).toContain('is told');
    const welcome = await session.openPage('welcome.html');
    await welcome.waitFor('#organisation-told');
    await expect.poll(() => welcome.text('main')).not.toContain('Nothing about your browsing');
  });

  test.runIf(name === 'chromium')('gets the popup’s “Always allow” as going on', async () => {
    const { tab, url } = await block();
    await (await openPopup(session, tab)).click('#always-allow');
    expect(await alertOf(url, 'went-on')).toMatchObject({ verdict: 'block' });
  });

  test('gets the guard’s answer, and the question offers a report', async () => {
    const url = freshDoubtedUrl();
    await (await openAt(url, SIGN_IN)).click('#field');
    const question = await findQuestion(session);
    await question.waitFor('#organisation-told');
    await question.waitFor('#organisation');
    const page = await openReport(session, question, 'phishing');
    expect(await valueIn(page, '#report-text')).toContain(`${url}\n`);
    await answer(session, '#trust');
    await alertOf(url, 'guard-answer');
    expect(alertsOf(url)).toMatchObject([{ choice: 'trust', verdict: 'caution' }]);
  });

  test('hears of a suspected question as it is asked, though the user never answers', async () => {
    const url = freshHonestUrl();
    const tab = await openAt(url, RELAY);
    // The field is locked only once the page has been read.
    await until('the question', async () => {
      if ((await countQuestions(session)) > 0) return true;
      await focusOn(tab);
      await typeKeys(tab, 'a');
    });
    expect(await (await findQuestion(session)).text('#organisation')).toContain('Quillbrook');
    expect(await alertOf(url, 'guard-asked')).toMatchObject({ logOnly: false, layer: 'page', choice: null });
    await answer(session, '#stay');
  });

  test('gets a report only on a click, as the user edited it', async () => {
    const { tab, url } = await block();
    await tab.waitFor('#organisation');
    const page = await openReport(session, tab, 'mistake');
    expect(await page.url()).not.toContain('s3cret');
    await page.click('#report-text');
    await page.evaluate(() => document.querySelector('textarea').setSelectionRange(0, 0));
    await typeKeys(page, '<!here> a+b ');
    const text = await valueIn(page, '#report-text');
    const mail = new URL(await page.evaluate(() => document.querySelector('#mail-report').href));
    expect(mail.pathname).toBe('security@example.org');
    expect(decodeURIComponent(mail.search.split('&body=')[1])).toBe(text.replaceAll('\n', '\r\n'));
    if (name === 'chromium') expect(await faultsOf(page)).toEqual([]);
    await drain();
    expect(alertsOf(url).map(({ event }) => event)).toEqual(['block']);
    await page.click('#send-report');
    const alert = await alertOf(url, 'report');
    expect(alert).toMatchObject({ choice: 'mistake', address: url });
    expect(alert.message).toMatch(/^＜!here＞ a\+b I think/);
    await expect(session.ask('sendReport', { kind: 'mistake', text: 'a'.repeat(4001) })).rejects.toThrow('bad_length');
  });

  test('gets nothing from a private window, which leaves no trace', async () => {
    const url = freshBlockedUrl();
    const tab = await session.openPrivate(url);
    await tab.waitForWarning();
    expect(await tab.text('#organisation-told')).toContain('is not told');
    await tab.waitFor('#organisation');
    const page = await openReport(session, tab, 'phishing');
    expect(await page.text('#send-hint')).toContain('private window');
    expect(await page.evaluate(() => document.querySelector('#send-report'))).toBeNull();
    const forced = { name: 'sendReport', input: { kind: 'phishing', text: url } };
    const reply = await page.evaluate((request) => chrome.runtime.sendMessage(request), forced);
    expect(reply.userError.key).toBe('report_private');
    await tab.click('#go-on');
    await tab.waitForUrl(url);
    await drain();
    expect(alertsOf(url)).toEqual([]);
    const traces = await session.inExtension(async () => [
      await chrome.storage.local.get(),
      (await chrome.storage.session.get())['recent-alerts'],
      await chrome.history.search({ text: '' }),
    ]);
    expect(JSON.stringify(traces)).not.toContain(new URL(url).host);
  });

  test('that hangs or fails stops no browsing, and gets its alerts later from a woken worker', async () => {
    let fail: (answer: object) => void;
    const failure = new Promise((resolve) => (fail = resolve));
    receive(() => failure);
    const first = await block();
    const { id } = await alertOf(first.url, 'block');
    const second = await block();
    await openAt(freshHonestUrl(), SIGN_IN);
    fail({ status: 503 });
    await expect.poll(queue).toMatchObject({ failures: 1, alerts: { length: 2 } });
    const alarm = await until('the alarm', async () => {
      const set = await session.inExtension(() => chrome.alarms.get('send-alerts'));
      return set.scheduledTime === (await queue()).retryAt && set;
    });
    expect((await session.ask('viewFaults', null)).text).toContain('sending an alert');
    expect(await stored()).not.toMatch(/alerts\.example|hook-(path|signature|token)/);
    await session.closeTabs();
    await session.stopWorker();
    receive({ status: 204 });
    // Rung early, to spare the half minute.
    await session.inExtension((early) => chrome.alarms.create(early, { when: Date.now() + 200 }), alarm.name);
    await alertOf(second.url, 'block');
    expect(alertsOf(first.url).map((alert) => alert.id)).toEqual([id, id]);
  });

  describe('in log-only mode', () => {
    let waiting: string;

    beforeAll(async () => {
      receive({ status: 503 });
      waiting = (await block()).url;
      await until('a failed try', async () => (await queue()).failures > 0);
      managed.rewrite(policyWith(name, { ...POLICY, logOnly: true, blockedSites: ['unwanted-files.com'] }));
      session.web.reset();
      await session.restart({ extension: true });
      await until('the policy', async () => (await session.ask('viewOrganisation', null)).logOnly);
      await giveConsent(session);
    });

    // Firefox forgets a temporary add-on's consent as it closes, and the queue goes with it.
    test.runIf(name === 'chromium')('first gets what waited while the browser was closed', async () => {
      expect(await alertOf(waiting, 'block')).toMatchObject({ logOnly: false });
    });

    test.runIf(name === 'firefox')('gets no technical data when the user agreed only to the addresses', async () => {
      await session.inExtension(() => chrome.permissions.remove({ data_collection: ['technicalAndInteraction'] }));
      const url = freshHonestUrl();
      await session.ask('sendReport', { kind: 'phishing', text: url });
      expect((await alertOf(url, 'report')).extension).toEqual({ version: null, browser: null, language: null });
    });

    test('hears of each block and question, and nobody is interrupted', async () => {
      const [blocked, listed, doubted] = [freshBlockedUrl(), 'https://unwanted-files.com/', freshDoubtedUrl()];
      for (const url of [listed, blocked, doubted]) {
        const tab = await openAt(url, SIGN_IN);
        await focusOn(tab);
        await typeKeys(tab, 'typed');
        await alertOf(url, 'guard-asked');
        expect(await valueIn(tab)).toBe('typed');
        expect(await tab.url()).toBe(url + TAIL);
      }
      expect(await countQuestions(session)).toBe(0);
      expect(await alertOf(blocked, 'block')).toMatchObject({ logOnly: true, text: expect.stringContaining('would') });
      expect(await alertOf(listed, 'block')).toMatchObject({ logOnly: true, layer: 'managed' });
    });

    test('hears of a page’s verdict, and the page stays', async () => {
      const url = freshDoubtedUrl();
      const tab = await openAt(url, CLONE);
      expect(await alertOf(url, 'block')).toMatchObject({ logOnly: true, target: 'paypal.com' });
      await tab.type('#field', 'typed');
      expect(await valueIn(tab)).toBe('typed');
    });

    test('the options and the popup say so', async () => {
      const options = await session.openPage('options.html');
      expect(await options.text('#log-only')).toContain('does not stop or warn you');
      const popup = await openPopup(session, await session.open(freshHonestUrl()));
      expect(await popup.text('#log-only')).toContain('does not stop or warn you');
      expect(await popup.text('body')).not.toContain('Protection is on');
    });
  });

  test.runIf(name === 'firefox')('loses its queue when the consent is withdrawn', async () => {
    receive({ status: 503 });
    await session.ask('sendReport', { kind: 'phishing', text: freshHonestUrl() });
    await expect.poll(queue).toMatchObject({ failures: 1 });
    await withdrawConsent(session);
    await expect.poll(queue).toBeFalsy();
    await expect(session.ask('sendReport', { kind: 'phishing', text: 'a' })).rejects.toThrow('report_no_webhook');
  });
});
