import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { BROWSERS, launch, type Session } from '../harness/session.ts';
import { freshDoubtedUrl, freshHonestUrl } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { makeWorker, standingsAt, untilStanding, WORKER_STATES } from './arming.ts';
import { answer, countQuestions, findQuestion, focusOn, pressWithControl, typeKeys, valueIn } from './question.ts';

const FORMS = new URL('forms/', import.meta.url);
const form = (name) => readFileSync(new URL(`${name}.html`, FORMS), 'utf8');
const keyboardOf = (tab) => (tab.playwright ?? tab.puppeteer).keyboard;

/** Runs in the page, and notes what it and its frames hear. */
function record() {
  window.log = [];
  const types =
    'keydown keypress keyup beforeinput textInput input change paste submit compositionupdate compositionend';
  for (const view of [window, ...Array.from(frames)]) {
    for (const type of types.split(' ')) {
      view.addEventListener(type, ({ key, data, inputType, isTrusted, defaultPrevented, target }) => {
        log.push([type, key, data, inputType, isTrusted, defaultPrevented, target.id, target.value].join());
      });
    }
  }
}

function outcome() {
  const inputs = [window, ...Array.from(frames)].flatMap((view) => [
    ...view.document.querySelectorAll('input, output'),
  ]);
  return { log, result: window.editor?.innerHTML ?? inputs.map(({ value }) => value).join() };
}

/** What the user does on each allowed page, and what comes of it. */
const HONEST_USES = {
  'editor-autofocus-allowed': [
    /^(<div>)?Hi.*<b>Ann.*private key/,
    async (tab) => {
      await focusOn(tab, '#editor');
      await typeKeys(tab, 'Hi\n');
      await tab.evaluate(() => document.execCommand('bold'));
      await typeKeys(tab, 'Ann\nprivate key?');
    },
  ],
  'held-editing': [
    /^good,(123)?,good$/,
    async (tab) => {
      await focusOn(tab, '#pw');
      await typeKeys(tab, 'bad');
      await pressWithControl(tab, 'a');
      await typeKeys(tab, 'god');
      await keyboardOf(tab).press('ArrowLeft');
      await typeKeys(tab, 'o\n');
      if (!tab.playwright) return;
      await focusOn(tab, '[name=otp]');
      const devTools = await tab.playwright.context().newCDPSession(tab.playwright);
      await devTools.send('Input.imeSetComposition', { text: '123', selectionStart: 3, selectionEnd: 3 });
      await devTools.send('Input.insertText', { text: '123' });
    },
  ],
  'held-enter-disabled-button': [/^pw,pw$/, (tab) => focusOn(tab, '#pw').then(() => typeKeys(tab, 'pw\n'))],
  'held-frame-steals-focus': [
    /^Ann,4242$/,
    async (tab) => {
      await focusOn(tab, '#frame');
      await tab.evaluate(() => frames[0].document.querySelector('input').focus());
      await typeKeys(tab, '4242');
      await tab.type('#holder', 'Ann');
    },
  ],
  'held-otp-async-focus': [/^1,2,3,4,5,6$/, (tab) => focusOn(tab, 'input').then(() => typeKeys(tab, '123456'))],
  'held-otp-paste': [
    /^1,2,3,4,5,6$/,
    async (tab) => {
      await focusOn(tab, 'body');
      await tab.evaluate(() => {
        const code = document.body.appendChild(document.createElement('p'));
        code.append('123456');
        getSelection().selectAllChildren(code);
      });
      await pressWithControl(tab, 'c');
      await focusOn(tab, 'input');
      await pressWithControl(tab, 'v');
    },
  ],
  'held-tab-onward': [
    /^4242,12,4242\|12$/,
    async (tab) => {
      await focusOn(tab, '#num');
      await typeKeys(tab, '4242');
      await tab.press('Tab');
      await typeKeys(tab, '12\n');
    },
  ],
};

describe.each(BROWSERS)('in %s', (name) => {
  const session = useSession(name);

  describe('an allowed page hears what it hears without the extension, with the worker warm, stopped and busy', () => {
    let plain: Session;
    beforeAll(async () => {
      plain = await launch(name, { extension: false });
    });
    afterAll(() => plain?.close());

    test.each(Object.entries(HONEST_USES))('%s', async (page, [result, use]) => {
      const url = freshHonestUrl();
      async function visit(browser, tab, state) {
        browser.web.route(url, form(page));
        await tab.goto(url);
        await tab.waitFor('input, #editor');
        await expect.poll(() => tab.evaluate(() => document.readyState)).toBe('complete');
        await tab.evaluate(record);
        if (state) await makeWorker(browser, tab, state);
        await use(tab);
        return tab.evaluate(outcome);
      }

      const without = await visit(plain, await plain.open());
      expect(without.result).toMatch(result);
      const tab = await session.open();
      for (const state of WORKER_STATES) expect(await visit(session, tab, state), state).toEqual(without);
      expect(new Set(await standingsAt(session, url))).toEqual(new Set(['unarmed']));
    });
  });

  describe('on a doubted site', () => {
    // The page check would replace some of these pages before the guard is tried.
    beforeAll(() => session.ask('changeSettings', { layers: { page: false } }));

    async function open(html) {
      const url = freshDoubtedUrl();
      session.web.route(url, html);
      return untilStanding(session, await session.open(url));
    }

    async function lockedLooks(tab, selector) {
      await focusOn(tab, selector);
      return tab.evaluate(
        (query) =>
          [...document.querySelectorAll(query)].map((field) => {
            field.focus();
            return getComputedStyle(field).cursor === 'not-allowed' ? 'locked' : 'open';
          }),
        selector,
      );
    }

    const headline = async () => (await findQuestion(session)).text('.heading');

    test('missed-* and wrong-lock-*: secret fields look locked, and ordinary ones do not', async () => {
      const pages = readdirSync(FORMS).filter((file) => /^(missed|wrong-lock)-/.test(file));
      const html = pages.map((file) => form(file.replace('.html', ''))).join('');
      const expected = Array.from(html.matchAll(/data-expect="(\w+)"/g), ([, state]) => state);
      expect(expected).toHaveLength(30);
      expect(await lockedLooks(await open(html), '[data-expect]')).toEqual(expected);
    });

    test('editor-wiped: a draft may speak of a mnemonic', async () => {
      const tab = await open(form('editor-wiped'));
      await tab.type('#editor', 'My mnemonic is');
      await tab.type('#editor', '.');
      expect([await tab.text('#editor'), await countQuestions(session)]).toEqual(['My mnemonic is.', 0]);
    });

    test('view-personal-data: identity and bank numbers bring the question', async () => {
      const tab = await open(form('view-personal-data'));
      expect(await lockedLooks(tab, 'input')).toEqual([...Array(3).fill('open'), ...Array(5).fill('locked')]);
      await tab.type('[name=iban]', 'DE89');
      expect([await headline(), await valueIn(tab, '[name=iban]')]).toEqual([expect.stringContaining('bank'), '']);
    });

    test('view-connect-wallet: the wallet hears nothing until the site is trusted', async () => {
      const tab = await open(form('view-connect-wallet'));
      await tab.click('#go');
      expect(await headline()).toContain('connect a wallet');
      expect(await tab.evaluate(() => calls)).toEqual([]);
      await answer(session, '#trust');
      await untilStanding(session, tab, 'open');
      await tab.click('#go');
      await expect.poll(() => tab.evaluate(() => calls)).toEqual(['eth_requestAccounts']);
    });

    test('view-clickfix: the command is not copied', async () => {
      const tab = await open(form('view-clickfix'));
      await tab.evaluate(() => {
        window.copied = [];
        Object.defineProperty(navigator, 'clipboard', { value: { writeText: async (text) => copied.push(text) } });
      });
      await tab.click('#go');
      expect(await headline()).toContain('run a command');
      expect(await tab.evaluate(() => copied)).toEqual([]);
    });

    test('steps to paste a command bring the question when they are drawn after the click', async () => {
      const steps = 'Press Windows + R, then Ctrl + V, then Enter';
      await (await open(`<button onclick="setTimeout(() => this.after('${steps}'), 100)">Go on</button>`)).click(
        'button',
      );
      expect(await headline()).toContain('run a command');
    });

    test('a guide that names a terminal and a wallet keeps its buttons and links', async () => {
      const link = freshHonestUrl();
      const tab = await open(`<p>Paste this in a terminal.</p><button onclick="this.append('!')">Menu</button>
        <a href="${link}">MetaMask</a>`);
      await tab.click('button');
      expect(await tab.text('button')).toBe('Menu!');
      await tab.click('a');
      await tab.waitForUrl(link);
      expect(await countQuestions(session)).toBe(0);
    });

    test('view-two-step: the e-mail address goes through, and the password step is locked from its first key', async () => {
      const tab = await open(form('view-two-step'));
      await tab.type('#mail', 'a@b.org\npw');
      expect([await headline(), await valueIn(tab, '#pw')]).toEqual([expect.stringContaining('a password'), '']);
    });
  });
});
