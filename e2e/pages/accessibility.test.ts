import { expect, test } from 'vitest';
import { BLOCKED, DOUBTED, HONEST } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { faultsOf } from './audit.ts';
import { chooseFile, countOf, enter, openPopup, openWarning } from './page-actions.ts';

const POPUP = { width: 380, height: 600 };

const session = useSession('chromium');

test('the audit finds the faults that it looks for', async () => {
  const tab = await openWarning(session, BLOCKED);
  await tab.waitFor('#go-on');
  await tab.evaluate(() => {
    document.querySelector('#go-on').textContent = '';
    document.querySelector('h1').textContent = 'some_key';
    document.querySelector('h1').style.cssText = 'width: 900px; color: light-dark(black, #222)';
  });
  expect((await faultsOf(tab)).join('\n')).toMatch(
    /dark: color-contrast.+light: button-name.+pixels wide.+untranslated/s,
  );
});

test.each([
  ['an imitation', BLOCKED],
  ['an IDN with a long path', `https://www.xn--pypal-4ve.com/${'long'.repeat(200)}`],
  ['a site that is not blocked', DOUBTED],
  ['no address', ''],
])('the warning page for %s', async (_, url) => {
  const tab = await openWarning(session, url);
  await tab.waitFor('#go-back');
  expect(await faultsOf(tab)).toEqual([]);
});

test('the popup, with a block, the pause open and paused', async () => {
  const site = await session.follow(BLOCKED);
  await site.waitForWarning();
  const popup = await openPopup(session, site);
  await popup.click('#recent-blocks summary');
  await popup.click('#pause');
  expect(await faultsOf(popup, POPUP)).toEqual([]);
  await popup.click('#pause-5');
  await popup.waitFor('#restore-protection');
  expect(await faultsOf(popup, POPUP)).toEqual([]);
  await session.ask('resume', null);
});

test('the welcome page', async () => {
  const tab = await session.openPage('welcome.html');
  await tab.waitFor('.verdict');
  expect(await faultsOf(tab)).toEqual([]);
});

/** Each brings out what its section shows only after use. */
const SECTIONS = {
  protection: (tab) => tab.waitFor('#layer-context'),
  async lists(tab) {
    await tab.click('[value=blocked]');
    await chooseFile(session, tab, '#import-list-file', `${HONEST}\ncom\n`);
    await tab.click('#import-preview summary');
  },
  subscriptions: (tab) => tab.waitFor('main .card button'),
  async try(tab) {
    await enter(tab, '#try-url', DOUBTED);
    await tab.waitFor('#layer-reports');
  },
  async tuning(tab) {
    await enter(tab, '#editDistance', '9');
    await tab.waitFor('.tone-danger');
  },
  popular: (tab) => tab.waitFor('#ranking-monthly'),
  async search(tab) {
    await enter(tab, '#brave-access', 'a-key');
    await tab.waitFor('#brave-remove');
  },
  community: (tab) => tab.waitFor('#community-preview'),
  data: (tab) => tab.waitFor('#history-status[data-state]'),
};

test.each(Object.keys(SECTIONS))('the options page’s section “%s”', async (section) => {
  const tab = await session.openPage('options.html');
  await tab.click(`nav [href="#${section}"]`);
  expect(await countOf(tab, 'nav a')).toBe(Object.keys(SECTIONS).length);
  await SECTIONS[section](tab);
  expect(await faultsOf(tab)).toEqual([]);
});

test('a confirmation, which starts on Cancel', async () => {
  const tab = await session.openPage('options.html#data');
  await tab.click('#forget');
  expect(await tab.evaluate(() => document.activeElement.id)).toBe('forget-cancel');
  expect(await faultsOf(tab)).toEqual([]);
});
