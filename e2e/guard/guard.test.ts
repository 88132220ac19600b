import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { beforeEach, describe, expect, test } from 'vitest';
import { BROWSERS } from '../harness/session.ts';
import { BLOCKED_PATH, DOUBTED, freshDoubtedUrl, freshHonestUrl, WHITELISTED } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { makeWorker, standingsAt, untilStanding, WORKER_STATES } from './arming.ts';
import { answer, countQuestions, findQuestion, focusOn, typeInFrame, typeKeys, valueIn } from './question.ts';
import { FILLING_FIELD, frame, heardBy, openSpyPage, PASSWORD_FIELD, SECRET, spyPage } from './spy-page.ts';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');
const inShadow = (mode) => `<span id="field"></span><script>
  const inner = field.attachShadow({ mode: '${mode}' }).appendChild(document.createElement('span'));
  const root = inner.attachShadow({ mode: '${mode}' });
  root.innerHTML = '<input type="password">';
  fields.push(root.firstChild);
</script>`;
const quoted = (html) => `"${html.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
const literal = (html) => JSON.stringify(html).replaceAll('</', '<\\/');
const FRAMED = spyPage(FILLING_FIELD);

describe.each(BROWSERS)('in %s', (name) => {
  const session = useSession(name, { allowPrivate: true });
  // The page check would replace some of these pages before the guard is tried.
  beforeEach(() => session.ask('changeSettings', { layers: { page: false } }));
  /** These drive Chromium's own debugger. */
  const inChromium = test.runIf(name === 'chromium');
  const open = async (body = PASSWORD_FIELD, url = freshDoubtedUrl()) =>
    untilStanding(session, await openSpyPage(session, url, body));
  const reopen = async (url) => untilStanding(session, await session.open(url));

  /** The question came up, and the page has learned nothing. */
  async function expectStopped(tab, words = 'a password') {
    const question = await findQuestion(session);
    expect(await question.text('.heading')).toContain(words);
    expect((await heardBy(tab)).filter((text) => text !== 'ready')).toEqual([]);
    expect((await valueIn(tab)) ?? '').toBe('');
    return question;
  }

  async function expectTyped(tab) {
    await focusOn(tab);
    await expect.poll(() => tab.evaluate(() => getComputedStyle(field).cursor)).toBe('text');
    await typeKeys(tab, SECRET);
    await expect.poll(() => valueIn(tab)).toBe(SECRET);
  }

  async function openFramed(body, url = freshDoubtedUrl()) {
    const tab = await openSpyPage(session, url, body);
    await expect.poll(() => heardBy(tab)).toContain('ready');
    return untilStanding(session, tab);
  }

  describe('on a doubted site', () => {
    test('other fields work, and a password field asks only when it is used', async () => {
      const tab = await open(
        '<input id="field" type="password" autofocus><input id="mail" class="plain" type="email">',
      );
      await tab.type('#mail', 'me');
      expect([await valueIn(tab, '#mail'), await countQuestions(session)]).toEqual(['me', 0]);
      await tab.click('#field');
      await findQuestion(session);
    });

    test.each(WORKER_STATES)('the first key into a new field is stopped at once, with the worker %s', async (state) => {
      const tab = await open('');
      await makeWorker(session, tab, state);
      await tab.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), PASSWORD_FIELD);
      await focusOn(tab);
      await typeKeys(tab, SECRET);
      await expectStopped(tab);
      expect(await countQuestions(session)).toBe(1);
    });

    test.each([
      ['a card number', '<table><tr><td>Card number<td><input id="field"></table>', 'card details'],
      ['a one-time code', `<input id="field" maxlength="1">${'<input maxlength="1">'.repeat(5)}`, 'one-time code'],
      [
        'a wallet phrase',
        '<h1>Import</h1><p>Enter your recovery phrase.</p><br><textarea id="field"></textarea>',
        'wallet phrase',
      ],
      [
        'a field in a form whose properties are shadowed',
        `<form>${['parentNode', 'firstChild', 'nextSibling', 'children', 'localName', 'getAttribute'].map((shadowed) => `<input type="hidden" name="${shadowed}">`).join('')}${PASSWORD_FIELD}</form>`,
        'a password',
      ],
      ['a masked text field', '<input id="field" style="-webkit-text-security: disc">', 'a password'],
      ['an editable block', '<div id="field" contenteditable aria-label="Password"></div>', 'a password'],
      [
        'a field that becomes one for a password',
        '<input id="field" onfocus="setTimeout(() => this.type = `password`)">',
        'a password',
      ],
      [
        'a password field that becomes plain',
        '<input id="field" type="password" onfocus="this.type = `text`">',
        'a password',
      ],
    ])('%s is guarded', async (_, body, words) => {
      const tab = await open(body);
      await focusOn(tab);
      await tab.evaluate(() => new Promise((resolve) => setTimeout(resolve)));
      await typeKeys(tab, SECRET);
      await expectStopped(tab, words);
    });

    test.each(['open', 'closed'])('a field in %s shadow roots is guarded', async (mode) => {
      const tab = await open(inShadow(mode));
      await tab.evaluate(() => fields[0].focus());
      await typeKeys(tab, SECRET);
      await expectStopped(tab);
      expect(await tab.evaluate(() => fields[0].value)).toBe('');
    });

    test('pasting is stopped', async () => {
      const tab = await open(`<p id="note">${SECRET}</p>${PASSWORD_FIELD}`);
      const { keyboard } = tab.playwright ?? tab.puppeteer;
      await keyboard.down('Control');
      await tab.evaluate(() => getSelection().selectAllChildren(note));
      await keyboard.press('c');
      await expect.poll(() => heardBy(tab)).toContain('c');
      await focusOn(tab);
      await tab.evaluate(() => void setTimeout(() => heard.splice(0)));
      await keyboard.press('v');
      await keyboard.up('Control');
      await expectStopped(tab);
    });

    inChromium.each([
      [
        'dropping',
        PASSWORD_FIELD,
        'a password',
        async (devTools, page) => {
          const { x, y } = await page.locator('#field').boundingBox();
          const data = { items: [{ mimeType: 'text/plain', data: SECRET }], dragOperationsMask: 1 };
          for (const type of ['dragEnter', 'dragOver', 'drop']) {
            await devTools.send('Input.dispatchDragEvent', { type, x: x + 9, y: y + 9, data });
          }
        },
      ],
      [
        'an input method',
        '<textarea id="field" name="recovery phrase"></textarea>',
        'wallet phrase',
        async (devTools, page) => {
          await page.focus('#field');
          await devTools.send('Input.imeSetComposition', { text: 'ひみつ', selectionStart: 3, selectionEnd: 3 });
          await devTools.send('Input.insertText', { text: '秘密' });
        },
      ],
      [
        "the browser's autofill",
        '<form><input id="field" autocomplete="cc-number"><input class="plain" autocomplete="cc-exp"></form>',
        'card details',
        async (devTools) => {
          const { result } = await devTools.send('Runtime.evaluate', { expression: 'field' });
          const { node } = await devTools.send('DOM.describeNode', { objectId: result.objectId });
          const card = { number: '4444444444444448', name: '', expiryMonth: '', expiryYear: '', cvc: '' };
          await expect
            .poll(() => devTools.send('Autofill.trigger', { fieldId: node.backendNodeId, card }))
            .toBeDefined();
        },
      ],
    ])('%s is stopped', async (_, body, words, enter) => {
      const tab = await open(body);
      await enter(await tab.playwright.context().newCDPSession(tab.playwright), tab.playwright);
      await expectStopped(tab, words);
    });

    test('a site that the user went on to is guarded, also when it rewrites its path', async () => {
      const url = freshHonestUrl() + BLOCKED_PATH;
      session.web.route(url, spyPage(`${PASSWORD_FIELD}<script>history.replaceState(null, '', '/')</script>`));
      const tab = await session.follow(url);
      await tab.waitForWarning();
      await tab.click('#go-on');
      await tab.waitFor('#field');
      await (await untilStanding(session, tab)).type('#field', SECRET);
      await expectStopped(tab);
    });

    test('text from before the lock stays, and the user may delete it', async () => {
      await session.ask('pause', { minutes: 5 });
      const tab = await openSpyPage(session, freshDoubtedUrl(), PASSWORD_FIELD);
      await tab.type('#field', 'abc').finally(() => session.ask('resume', null));
      await untilStanding(session, tab);
      await tab.press('Backspace');
      await typeKeys(tab, SECRET);
      await findQuestion(session);
      await tab.evaluate(() => {
        field.value = 'filled';
        field.dispatchEvent(new Event('input'));
      });
      expect(await valueIn(tab)).toBe('ab');
    });

    test("a password manager's fill is taken back", async () => {
      const tab = await open();
      await tab.click('#field');
      await answer(session, '#stay');
      await tab.evaluate((secret) => {
        field.value = secret;
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
      }, SECRET);
      expect([await valueIn(tab), await heardBy(tab)]).toEqual(['', []]);
    });
  });

  describe('in frames', () => {
    test.each([
      ['srcdoc', frame(`srcdoc=${quoted(FRAMED)}`)],
      [
        'about:blank',
        `${frame('')}<script>onload = () => field.contentDocument.body.append(field.contentDocument.createRange().createContextualFragment(${literal(FRAMED)}))</script>`,
      ],
      ['sandboxed data:', frame(`sandbox="allow-scripts" src="data:text/html,${encodeURIComponent(FRAMED)}"`)],
      ['whitelisted', frame(`src="${WHITELISTED}pay"`)],
    ])("a doubted page's %s frame is guarded", async (_, body) => {
      session.web.route(`${WHITELISTED}pay`, FRAMED);
      const tab = await openFramed(body);
      await typeInFrame(tab, SECRET);
      await expectStopped(tab);
    });

    test('a frame that was rewritten, so that its own listeners come first, asks before any key', async () => {
      const write = `field.contentDocument.write(${literal(FRAMED)}); field.contentDocument.close();`;
      const tab = await openFramed(`${frame('')}<script>onload = () => { ${write} }</script>`);
      await focusOn(tab);
      await tab.evaluate(() => field.contentDocument.querySelector('input').focus());
      await expectStopped(tab);
      await typeKeys(tab, SECRET);
      expect(await tab.evaluate(() => field.contentDocument.querySelector('input').value)).toBe('');
    });

    test('a frame that never commits is armed when it gets the focus', async () => {
      const url = freshDoubtedUrl();
      session.web.route(`${url}nothing`, { status: 204 });
      const tab = await open('', url);
      await tab.evaluate((html) => {
        document.body.innerHTML = '<button>Go</button><iframe src="/nothing"></iframe>';
        frames[0].document.body.innerHTML = html;
      }, PASSWORD_FIELD);
      await focusOn(tab, 'button');
      await tab.evaluate(() => frames[0].field.focus());
      await expect.poll(() => tab.evaluate(() => getComputedStyle(frames[0].field).cursor)).toBe('not-allowed');
      await typeKeys(tab, SECRET);
      await findQuestion(session);
    });

    test.each([
      ['srcdoc', FRAMED],
      ['src', '/framed'],
    ])('a blank frame that gets its %s while it waits for the background is guarded', async (attribute, value) => {
      const url = freshDoubtedUrl();
      session.web.route(`${url}nothing`, { status: 204 });
      session.web.route(`${url}framed`, FRAMED);
      const tab = await open('', url);
      await tab.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), frame('src="/nothing"'));
      const tabId = await session.tabId(url);
      await makeWorker(session, tab, name === 'chromium' ? 'busy' : 'stopped');
      await session.inExtension(
        (target) => chrome.scripting.executeScript({ target, files: ['/guard-lock.js'], injectImmediately: true }),
        { tabId, allFrames: true },
      );
      await tab.evaluate((change) => field.setAttribute(...change), [attribute, value]);
      await expect.poll(() => heardBy(tab)).toContain('ready');
      await typeInFrame(await untilStanding(session, tab), SECRET);
      await expectStopped(tab);
    });

    test('a blank window of a doubted page is guarded', async () => {
      const tab = await open('<button onclick="window.opened = window.open()">Open</button>');
      await tab.click('button');
      await expect
        .poll(() =>
          tab.evaluate((html) => {
            opened.document.body.innerHTML = html;
            opened.field.focus();
            return getComputedStyle(opened.field).cursor;
          }, PASSWORD_FIELD),
        )
        .toBe('not-allowed');
      // Firefox starts a blank window's scripts late, so it asks at the focus.
      if (name === 'firefox') await findQuestion(session);
    });

    test('a doubted frame in a whitelisted page is guarded', async () => {
      const url = DOUBTED.replace('http:', 'https:');
      session.web.route(url, FRAMED);
      const tab = await openFramed(frame(`src="${url}"`), WHITELISTED);
      expect(await standingsAt(session, WHITELISTED)).toEqual(['unarmed', 'locked']);
      await typeInFrame(tab, SECRET);
      const address = await (await expectStopped(tab)).text('#asked-address');
      expect(address).toContain(new URL(url).host);
      expect(address).toContain(new URL(WHITELISTED).host);
    });

    test('of the frames that a whitelisted page adds later, only a doubted one and its own are guarded', async () => {
      const [honest, doubted] = [freshHonestUrl(), DOUBTED].map((url) => url.replace('http:', 'https:'));
      const page = `${WHITELISTED}later`;
      session.web.route(doubted, '<body><script>onmessage = ({ data }) => { document.body.innerHTML = data }</script>');
      const tab = await openSpyPage(session, page, '');
      const add = async (src, standings) => {
        await tab.evaluate((html) => document.body.insertAdjacentHTML('beforeend', html), frame(`src="${src}"`));
        await expect.poll(async () => (await standingsAt(session, page)).sort()).toEqual(standings);
      };
      await add(honest, ['unarmed', 'unarmed']);
      await add(doubted, ['locked', 'unarmed', 'unarmed']);
      await tab.evaluate((html) => frames[1].postMessage(html, '*'), frame(`src="${honest}"`));
      await expect
        .poll(async () => (await standingsAt(session, page)).sort())
        .toEqual(['locked', 'locked', 'unarmed', 'unarmed']);
    });
  });

  describe('the question', () => {
    test('gives the reasons, and axe finds nothing in light or dark', async () => {
      await (await open(PASSWORD_FIELD, DOUBTED)).click('#field');
      const question = await findQuestion(session);
      expect(await question.text('.reasons')).toContain('paypal.com');
      expect(await question.text('body')).not.toContain('guard_');
      await question.waitFor('#leave:enabled');
      await (question.playwright ?? question.puppeteer).evaluate(AXE);
      for (const colorScheme of question.playwright ? ['light', 'dark'] : ['light']) {
        await question.playwright?.emulateMedia({ colorScheme });
        expect(await question.evaluate(async () => (await axe.run()).violations)).toEqual([]);
      }
    });

    test('marks the ending, leaves the field looking locked, and offers the real site', async () => {
      const tab = await open(PASSWORD_FIELD, DOUBTED);
      await tab.click('#field');
      expect(await (await findQuestion(session)).text('mark')).toBe('.is');
      await answer(session, '#stay');
      expect(await tab.evaluate(() => getComputedStyle(field).backgroundImage)).toContain('gradient');
      await tab.click('#field');
      await answer(session, '#go-to-target');
      await session.tabId('https://paypal.com/');
      await expect.poll(() => session.inExtension((at) => chrome.tabs.query({ url: at }), DOUBTED)).toEqual([]);
    });

    test('cannot be dismissed or answered by the page, nor by the rest of the password, and goes with its page', async () => {
      const tab = await open();
      await tab.click('#field');
      const question = await findQuestion(session);
      await question.waitFor('#leave:enabled');
      await typeKeys(question, `${SECRET} \n`);
      expect(await question.evaluate(() => document.activeElement.tagName)).toBe('H1');
      await tab.evaluate(() => {
        for (const type of ['click', 'focus', 'DOMContentLoaded'])
          field.dispatchEvent(new Event(type, { bubbles: true }));
        dispatchEvent(new KeyboardEvent('keydown', { key: 'Escape' }));
        history.pushState(null, '', '/safe');
        document.documentElement.innerHTML = '<input id="field" type="password">';
      });
      await focusOn(tab);
      await typeKeys(tab, SECRET);
      await expectStopped(tab);
      await tab.goto(WHITELISTED);
      await expect.poll(() => countQuestions(session)).toBe(0);
    });

    test('works by keyboard, and closing it keeps the field locked', async () => {
      const tab = await open();
      await tab.click('#field');
      await (await findQuestion(session)).press('Escape');
      await expect.poll(() => countQuestions(session)).toBe(0);
      await typeKeys(tab, SECRET);
      const question = await expectStopped(tab);
      await question.waitFor('#once:enabled');
      for (const key of ['Tab', 'Enter']) await question.press(key);
      await expect.poll(() => countQuestions(session)).toBe(0);
      await expectTyped(tab);
    });

    test('leaving closes the page, and a return visit is asked again', async () => {
      const url = freshDoubtedUrl();
      await (await open(PASSWORD_FIELD, url)).click('#field');
      await answer(session, '#leave');
      await expect.poll(() => session.inExtension((at) => chrome.tabs.query({ url: at }), url)).toEqual([]);
      const tab = await reopen(url);
      await tab.type('#field', SECRET);
      expect(await (await expectStopped(tab)).text('main')).toContain('You chose to leave');
    });

    test('trust unlocks that site alone, until it is taken back', async () => {
      const url = freshDoubtedUrl();
      const tab = await open(PASSWORD_FIELD, url);
      await tab.click('#field');
      await findQuestion(session);
      await session.stopWorker();
      await answer(session, '#trust');
      await expectTyped(tab);
      await expectTyped(await openSpyPage(session, `${url}another-page`, PASSWORD_FIELD));
      await (await open()).click('#field');
      await answer(session, '#stay');

      await session.ask('removeFromList', { list: 'allowed', entry: new URL(url).host, source: 'vouched' });
      await (await untilStanding(session, await session.findTab(`${url}another-page`))).click('#field');
      await findQuestion(session);
    });

    test('an answer in a private window is stored nowhere, and counts nowhere else', async () => {
      const url = freshDoubtedUrl();
      session.web.route(url, spyPage(PASSWORD_FIELD));
      const tab = await session.openPrivate(url);
      // The harness's own page cannot see into a private tab.
      await expect
        .poll(() => tab.click('#field').then(() => tab.evaluate(() => getComputedStyle(field).cursor)))
        .toBe('not-allowed');
      // The lock may have come just after that click.
      await tab.click('#field');
      const question = await findQuestion(session);
      expect(await question.text('main')).toContain('until private browsing ends');
      await answer(session, '#trust');
      await expectTyped(tab);
      const stored = (area) =>
        session.inExtension(async (one) => JSON.stringify(await chrome.storage[one].get(null)), area);
      expect(await stored('local')).not.toContain(new URL(url).host);
      await tab.close();
      await expect.poll(() => stored('session')).not.toContain(new URL(url).host);
      await (await reopen(url)).click('#field');
      await findQuestion(session);
    });
  });

  describe('stays out of the way', () => {
    test.each([
      ['during a pause', ['pause', { minutes: 5 }], ['resume', null]],
      ['when switched off', ['changeSettings', { layers: { guard: false } }], ['resetSettings', null]],
    ])('%s, also in a page that is already locked', async (_, turnOff, turnOn) => {
      const tab = await open();
      await tab.click('#field');
      await (await findQuestion(session)).close();
      await session.ask(...turnOff);
      await expectTyped(tab).finally(() => session.ask(...turnOn));
      await untilStanding(session, tab);
    });
  });

  describe('over time', () => {
    test('a page that comes back from the back-forward cache follows what changed meanwhile', async () => {
      const url = freshDoubtedUrl();
      const note = '<script>onpageshow = ({ persisted }) => { window.isRestored = persisted; }</script>';
      session.web.route(url, { headers: { 'cache-control': 'max-age=60' }, body: spyPage(PASSWORD_FIELD + note) });
      await session.ask('pause', { minutes: 5 });
      const tab = await session.open(url);
      await tab.goto(WHITELISTED).finally(() => session.ask('resume', null));
      await tab.back();
      await tab.waitForUrl(url);
      await untilStanding(session, tab);
      // Playwright turns Chromium's cache off.
      expect(await tab.evaluate(() => isRestored)).toBe(name === 'firefox');
    });

    test('trust outlives a restart, but not "forget everything"', async () => {
      const url = freshDoubtedUrl();
      await (await open(PASSWORD_FIELD, url)).click('#field');
      await answer(session, '#trust');
      await session.restart();
      await expectTyped(await session.open(url));
      await session.ask('forgetEverything', null);
      await (await reopen(url)).click('#field');
      await findQuestion(session);
    });

    test('a tab that was open during an update stays guarded', async () => {
      const tab = await open();
      await session.reloadExtension();
      await untilStanding(session, tab);
      await focusOn(tab);
      await typeKeys(tab, SECRET);
      expect(await valueIn(tab)).toBe('');
    });

    // Firefox ends a content script along with its extension.
    inChromium('a locked field opens when the background is gone', async () => {
      const tab = await open();
      await tab.click('#field');
      await answer(session, '#stay');
      await session.inExtension(() => void setTimeout(() => chrome.management.uninstallSelf()));
      await expect.poll(() => tab.playwright.context().serviceWorkers()).toEqual([]);
      await tab.click('#field');
      await expectTyped(tab);
    });
  });
});
