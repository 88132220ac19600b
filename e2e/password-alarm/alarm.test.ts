import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { makeWorker } from '../guard/arming.ts';
import {
  answer,
  countQuestions,
  findQuestion,
  focusOn,
  pressWithControl,
  typeInFrame,
  typeKeys,
  valueIn,
} from '../guard/question.ts';
import { FILLING_FIELD, frame, heardBy, openSpyPage, PASSWORD_FIELD, spyPage } from '../guard/spy-page.ts';
import { BROWSERS } from '../harness/session.ts';
import { freshHonestUrl, WHITELISTED } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { faultsOf } from '../pages/audit.ts';
import { NO_PROMPTS } from '../pages/page-actions.ts';
import { MICROSOFT, openVisit, ownersCovered, PASSWORD, SIGN_IN_FORM, signIn, switchAlarm, VISITS } from './steps.ts';

// A busy machine would fail a race with the keys, so these tests wait after the sixth. The benchmark runs the race.
const [BEGINNING, REST] = [PASSWORD.slice(0, 6), PASSWORD.slice(6)];
const HEADLINE = 'This looks like your Microsoft password, and this site is not Microsoft';
const FIREFOX_PREFS = { ...NO_PROMPTS.prefs, 'signon.autofillForms': true, 'signon.rememberSignons': true };

/** Saves the password in Firefox's own manager. */
async function saveLogin(tab, origin) {
  const { connection } = tab.puppeteer.browser();
  const tree = await connection.send('browsingContext.getTree', { 'moz:scope': 'chrome', maxDepth: 0 });
  const expression = `{
    const login = Cc['@mozilla.org/login-manager/loginInfo;1'].createInstance(Ci.nsILoginInfo);
    login.init('${origin}', '${origin}', null, 'ann', '${PASSWORD}');
    Services.logins.addLoginAsync(login);
  }`;
  const target = { context: tree.result.contexts[0].context };
  await connection.send('script.evaluate', { expression, target, awaitPromise: true });
}

describe.each(BROWSERS)('the password alarm in %s', (name) => {
  const session = useSession(name, {
    allowPrivate: true,
    allowFiles: true,
    prefs: name === 'firefox' ? FIREFOX_PREFS : {},
  });
  const inChromium = test.runIf(name === 'chromium');
  const open = (body = SIGN_IN_FORM, url = freshHonestUrl()) => openSpyPage(session, url, body);

  /** Runs in the alarm's own world. */
  const inScript = async (tab, script) =>
    session.inExtension(
      async ([tabId, which]) => {
        const funcs = {
          isRunning: () => globalThis.phishMatchGuard?.alarm !== undefined,
          // Answers come in order, so by this one's, any earlier entry has been compared.
          settle: () =>
            chrome.runtime.sendMessage({ name: 'compareEntry', input: { beginning: 'settle', isMasked: true } }),
        };
        return (await chrome.scripting.executeScript({ target: { tabId }, func: funcs[which] }))[0].result;
      },
      [await session.tabId(await tab.url()), script],
    );

  async function expectAlarm() {
    expect(await (await findQuestion(session)).text('h1')).toBe(HEADLINE);
  }

  async function dismiss() {
    await (await findQuestion(session)).evaluate(
      () => void setTimeout(() => dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }))),
    );
    await expect.poll(() => countQuestions(session)).toBe(0);
  }

  async function expectNoAlarm(tab, text = PASSWORD, field = '#field') {
    await inScript(tab, 'settle');
    await focusOn(tab, field);
    await tab.evaluate((query) => document.querySelector(query).setSelectionRange(99, 99), field);
    await typeKeys(tab, '!');
    expect(await valueIn(tab, field)).toBe(`${text}!`);
    expect(await countQuestions(session)).toBe(0);
  }

  async function paste(tab, beforehand) {
    await tab.type('.plain', PASSWORD);
    await pressWithControl(tab, 'a');
    await pressWithControl(tab, 'c');
    await tab.click('#field');
    await beforehand?.();
    await pressWithControl(tab, 'v');
  }

  inChromium('it is offered on the welcome page, and once in the popup, and one click turns it on', async () => {
    await (await session.openPage('welcome.html')).waitFor('#turn-alarm-on');
    const popup = await session.openPage('popup.html');
    await popup.waitFor('#turn-alarm-on');
    expect(await session.ask('takeAlarmOffer', null)).toBe(false);
    await popup.click('#turn-alarm-on');
    await popup.waitFor('#alarm-offer .tone-safe');
    expect((await session.ask('viewSettings', null)).settings.layers.passwordAlarm).toBe(true);
    await switchAlarm(session, false);
  });

  test('while it is off no page runs it, and open tabs follow the switch', async () => {
    const tab = await open(SIGN_IN_FORM, MICROSOFT);
    expect(await inScript(tab, 'isRunning')).toBe(false);
    await switchAlarm(session, true);
    await until('the script', () => inScript(tab, 'isRunning'));
    await tab.type('#field', PASSWORD);
    await tab.click('#send');
    await expect.poll(() => ownersCovered(session)).toEqual(['Microsoft']);

    await tab.waitForUrl('https://login.microsoftonline.com/done');
    expect(await inScript(tab, 'isRunning')).toBe(true);
    await switchAlarm(session, false);
    await expect.poll(() => inScript(tab, 'isRunning')).toBe(false);
    expect(await inScript(await open(), 'isRunning')).toBe(false);
    expect(await session.inExtension(() => chrome.scripting.getRegisteredContentScripts())).toEqual([]);
    expect(await ownersCovered(session)).toEqual([]);
  });

  test('the real sign-in hears the same events with it as without', async () => {
    const page = `<form><input class="plain"><button type="button" id="next" onclick="field.hidden = false">Next</button>
      <input id="field" type="password" hidden><button hidden></button></form><script>
      window.events = [];
      for (const type of 'focusin keydown keypress keyup beforeinput input change paste compositionstart compositionend submit'.split(' '))
        addEventListener(type, (e) => events.push([type, e.isTrusted, e.defaultPrevented, e.key, e.data, e.target.value]));
      addEventListener('submit', (event) => event.preventDefault());</script>`;
    session.web.route(MICROSOFT, page);
    async function eventsOfSignIn(isOn) {
      await switchAlarm(session, isOn);
      const tab = await session.open(MICROSOFT);
      await tab.click('#next');
      await paste(tab);
      await typeKeys(tab, PASSWORD);
      const devTools = await tab.playwright?.context().newCDPSession(tab.playwright);
      await devTools?.send('Input.imeSetComposition', { text: 'ひみ', selectionStart: 2, selectionEnd: 2 });
      await devTools?.send('Input.insertText', { text: '秘密' });
      await tab.press('Enter');
      return tab.evaluate(() => events);
    }
    const without = await eventsOfSignIn(false);
    expect(without.map(([type]) => type)).toEqual(expect.arrayContaining(['paste', 'keydown', 'submit']));
    expect(await eventsOfSignIn(true)).toEqual(without);
    await expect.poll(() => ownersCovered(session)).toEqual(['Microsoft']);
  });

  describe('once it knows a password', () => {
    beforeAll(async () => {
      await switchAlarm(session, false);
      await session.ask('changeSettings', { layers: { passwordAlarm: true, page: false, guard: false } });
      await signIn(session);
      // Chromium lets an unpacked extension into local files from the start.
      if (name !== 'firefox') return;
      const options = await session.openPage('options.html');
      await options.click('#allow-files');
      await options.waitFor('#files-allowed');
    });
    afterAll(() => session.ask('resetSettings', null));

    test('it locks the field and its form, with the worker stopped, and offers the real site', async () => {
      const url = freshHonestUrl();
      const tab = await open(SIGN_IN_FORM, url);
      await tab.click('#field');
      await session.stopWorker();
      await typeKeys(tab, BEGINNING);
      await expectAlarm();
      expect(await session.ask('judgeTab', { tabId: await session.tabId(url) })).toMatchObject({
        verdict: 'caution',
        layer: 'password-alarm',
        target: 'microsoft.com',
      });
      for (const field of ['#field', '.plain']) {
        await focusOn(tab, field);
        await typeKeys(tab, REST);
      }
      await tab.press('Enter');
      await tab.evaluate(() => document.forms[0].requestSubmit());
      expect((await heardBy(tab)).join('')).not.toMatch(/[9Kp2$v]/);
      expect(await valueIn(tab)).toBe('');

      await tab.evaluate(
        (text) => void setTimeout(() => Object.assign(field, { value: text }).form.submit()),
        BEGINNING,
      );
      await tab.waitForUrl(`${url}done`);
      expect(session.web.requestsFor(`${url}done`).map(({ body }) => body)).toEqual(['']);
      // The question outlasts the page.
      const question = await findQuestion(session);
      expect(await question.text('main')).toMatch(/already seen the first characters.*I already entered something/s);
      if (question.playwright) expect(await faultsOf(question)).toEqual([]);
      await answer(session, '#go-to-target');
      await session.findTab('https://microsoft.com/');
    });

    test.each(VISITS)('it holds on $name', async (visit) => {
      const tab = await openVisit(session, visit);
      await tab.type(visit.field, BEGINNING);
      await expectAlarm();
      await focusOn(tab, visit.field);
      await typeKeys(tab, REST);
      expect(await valueIn(tab, visit.field)).toBe('');
    });

    test.each([
      [
        'cancels each key and draws its own dots',
        `<input id="field" onkeydown="event.preventDefault(); value += '•'; select()">`,
      ],
      [
        'moves on to another field after each key',
        `${PASSWORD_FIELD.replace('>', ' oninput="after(cloneNode()); nextSibling.focus()">')}`,
      ],
      [
        'rewrites itself, and hides its field in a closed shadow root',
        `<script>onload = () => setTimeout(() => {
          document.write('<p id="field" style="width: 99px">');
          document.close();
          field.attachShadow({ mode: 'closed' }).innerHTML = '<input style="-webkit-text-security: disc">';
        })</script>`,
      ],
    ])('it holds on a page that %s', async (_, body) => {
      await (await open(body)).type('#field', BEGINNING);
      await expectAlarm();
    });

    test('it holds in a sandboxed frame with no scripts', async () => {
      const tab = await open(frame(`sandbox="allow-forms" srcdoc='${FILLING_FIELD.split('\n')[0]}'`));
      await until('the frame', () => tab.evaluate(() => document.readyState === 'complete'));
      await typeInFrame(tab, BEGINNING);
      await expectAlarm();
    });

    test('it follows corrections, and a paste', async () => {
      const tab = await open();
      await tab.type('#field', 'wrong one');
      await pressWithControl(tab, 'a');
      await typeKeys(tab, 'Qz8');
      await tab.press('Backspace');
      await typeKeys(tab, '7#wx');
      await expectAlarm();
      await dismiss();
      await paste(await open());
      await expectAlarm();
    });

    test('it still comes when the page takes a pasted password and moves on at once', async () => {
      const tab = await open(
        `${SIGN_IN_FORM}<script>field.onpaste = () => location.replace('${WHITELISTED}')</script>`,
      );
      await paste(tab, () => makeWorker(session, tab, 'busy'));
      await expectAlarm();
    });

    inChromium('it follows an input method', async () => {
      const tab = await open('<input id="field" style="-webkit-text-security: disc">');
      await tab.click('#field');
      const devTools = await tab.playwright.context().newCDPSession(tab.playwright);
      await devTools.send('Input.imeSetComposition', { text: 'qz', selectionStart: 2, selectionEnd: 2 });
      await devTools.send('Input.insertText', { text: 'Qz7' });
      await devTools.send('Input.insertText', { text: '#wx' });
      await expectAlarm();
    });

    test.runIf(name === 'firefox')('a saved password that the browser fills in brings it', async () => {
      const url = freshHonestUrl();
      const tab = await open('<p>Members</p>', url);
      await saveLogin(tab, new URL(url).origin);
      await tab.click('body');
      await tab.evaluate((form) => document.body.insertAdjacentHTML('beforeend', form), SIGN_IN_FORM);
      await expectAlarm();
      expect(await valueIn(tab)).toBe('');
    });

    inChromium('the browser’s autofill brings it', async () => {
      // Automation cannot save a password here, so the masked field is filled from a card.
      const tab = await open(`<form><input id="field" autocomplete="cc-name" style="-webkit-text-security: disc">
        <input autocomplete="cc-number"><input autocomplete="cc-exp"></form>`);
      const devTools = await tab.playwright.context().newCDPSession(tab.playwright);
      const { result } = await devTools.send('Runtime.evaluate', { expression: 'field' });
      const { node } = await devTools.send('DOM.describeNode', { objectId: result.objectId });
      const card = { number: '4444444444444448', name: PASSWORD, expiryMonth: '', expiryYear: '', cvc: '' };
      await expect.poll(() => devTools.send('Autofill.trigger', { fieldId: node.backendNodeId, card })).toBeDefined();
      await expectAlarm();
    });

    test('a page cannot test a guess', async () => {
      const tab = await open();
      await tab.click('#field');
      await tab.evaluate((guess) => {
        const data = new DataTransfer();
        data.setData('text/plain', guess);
        field.dispatchEvent(new ClipboardEvent('paste', { bubbles: true, clipboardData: data }));
        for (const key of guess) field.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, key }));
        document.execCommand('insertText', false, guess);
        field.value = guess;
        field.dispatchEvent(new Event('input', { bubbles: true }));
        field.dispatchEvent(new InputEvent('input', { bubbles: true, inputType: 'insertReplacementText' }));
      }, PASSWORD);
      await expectNoAlarm(tab);
    });

    test('it leaves alone other passwords, plain fields, the owner’s other hosts, and trusted or allowed sites', async () => {
      const allowed = freshHonestUrl();
      await session.ask('addToList', { list: 'allowed', text: allowed });
      for (const [url, text, field] of [
        [freshHonestUrl(), 'Qz7#wY9Kp2$v', '#field'],
        [freshHonestUrl(), PASSWORD, '.plain'],
        ['https://login.live.com/', PASSWORD, '#field'],
        [WHITELISTED, PASSWORD, '#field'],
        [allowed, PASSWORD, '#field'],
      ]) {
        const tab = await open(SIGN_IN_FORM, url);
        await tab.type(field, text);
        await expectNoAlarm(tab, text, field);
      }
    });

    test('“I use this password here too” is remembered for that site, and trusts it no further', async () => {
      const url = freshHonestUrl();
      const tab = await open(SIGN_IN_FORM, url);
      await tab.type('#field', BEGINNING);
      await (await findQuestion(session)).click('#used-here-too');
      await answer(session, '#unlock');
      await expect.poll(() => tab.evaluate(() => field.getAnimations().length)).toBe(0);
      await tab.type('#field', PASSWORD);
      await expectNoAlarm(tab);
      const site = new URL(url).hostname.slice('www.'.length);
      expect(await session.ask('viewAccounts', null)).toMatchObject([{ sharedWith: [site] }]);
      await tab.close();
      const later = await open(SIGN_IN_FORM, url);
      await later.type('#field', PASSWORD);
      await expectNoAlarm(later);
      expect(
        await session.inExtension(async () => JSON.stringify(await chrome.storage.local.get('profile.trust'))),
      ).not.toContain(site);
    });

    test('a private window compares, and learns nothing', async () => {
      const [google, url] = ['https://accounts.google.com/signin', freshHonestUrl()];
      for (const address of [google, url]) session.web.route(address, spyPage(SIGN_IN_FORM));
      const tab = await session.openPrivate(google);
      await tab.type('#field', 'another-password');
      await tab.press('Enter');
      await tab.waitForUrl('https://accounts.google.com/done');
      await tab.goto(url);
      await tab.type('#field', BEGINNING);
      await expectAlarm();
      expect(await (await findQuestion(session)).text('main')).not.toContain('here too');
      expect(await ownersCovered(session)).toEqual(['Microsoft']);
    });

    test('the options list the accounts and remove one, and no backup or storage that pages share has any', async () => {
      await signIn(session, 'https://quillbrook.okta.com/', 'a-second-password');
      const { text } = await session.ask('exportBackup', null);
      const local = await session.inExtension(async () => JSON.stringify(await chrome.storage.local.get()));
      expect(text + local).not.toMatch(/fingerprint|salt|Qz7/);
      const options = await session.openPage('options.html');
      expect(await options.text('[data-owner="microsoft.com"]')).toMatch(/Microsoft\s+Last used/);
      if (options.playwright) expect(await faultsOf(options)).toEqual([]);
      await options.click('[data-owner="quillbrook.okta.com"] button');
      await expect.poll(() => ownersCovered(session)).toEqual(['Microsoft']);
    });

    test('the accounts outlast an update, and go when everything is forgotten', async () => {
      await session.reloadExtension();
      const tab = await open();
      await until('the script', () => inScript(tab, 'isRunning'));
      await tab.type('#field', BEGINNING);
      await expectAlarm();
      await session.ask('forgetEverything', null);
      await switchAlarm(session, true);
      expect(await ownersCovered(session)).toEqual([]);
    });
  });
});
