import { describe, expect, test } from 'vitest';
import { readCatalogues } from '../../scripts/locale-files.ts';
import { untilStanding } from '../guard/arming.ts';
import { findQuestion } from '../guard/question.ts';
import { BLOCKED, BLOCKED_TARGET, freshDoubtedUrl } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { faultsOf } from './audit.ts';
import { openPopup } from './page-actions.ts';

const catalogues = readCatalogues();
const RATES = { de: /\d,\d+\u00a0%/, ja: /\d\.\d+%/, ar: /\p{Nd}[.٫]\p{Nd}+\p{Cf}?[%٪]/u };

describe.each([
  ['chromium', 'de', 'ltr'],
  ['chromium', 'ja', 'ltr'],
  ['chromium', 'ar', 'rtl'],
  ['firefox', 'ar', 'rtl'],
])('%s in the language %s', (name, language, direction) => {
  const session = useSession(name, { language });
  const wordsFor = (key) => catalogues.get(language)[key].message;

  async function expectTranslated(tab, size) {
    const page = await tab.evaluate(() => [document.documentElement.lang, document.dir]);
    expect(page).toEqual([language, direction]);
    expect(await tab.text('body')).not.toMatch(/<U\+|\$\d|\b(the|this|your)\b/i);
    if (tab.playwright) expect(await faultsOf(tab, size)).toEqual([]);
  }

  test('the warning and the popup, with the address left to right', async () => {
    const tab = await session.follow(BLOCKED);
    await tab.waitForWarning();
    expect(await tab.text('#go-back')).toBe(wordsFor('warning_go_back'));
    expect(await tab.text('.reasons')).toContain(BLOCKED_TARGET);
    expect(await tab.evaluate(() => getComputedStyle(document.querySelector('.address')).direction)).toBe('ltr');
    await expectTranslated(tab);
    if (tab.playwright) await expectTranslated(await openPopup(session, tab), { width: 380, height: 600 });
  });

  test('the question', async () => {
    const url = freshDoubtedUrl();
    session.web.route(url, '<input id="field" type="password">');
    const tab = await untilStanding(session, await session.open(url));
    await tab.click('#field');
    const question = await findQuestion(session);
    expect(await question.text('main')).toContain(wordsFor('guard_locked_password'));
    await expectTranslated(question);
  });

  test('the options, with the rates in the language’s own way', async () => {
    const tab = await session.openPage('options.html#tuning');
    expect(await tab.text('#blockScore-rates')).toMatch(RATES[language]);
    await expectTranslated(tab);
  });

  test('addresses and JSON in fields run left to right', async () => {
    const tab = await session.openPage('options.html#community');
    await tab.waitFor('#community-preview');
    const directions = await tab.evaluate(() =>
      [...document.querySelectorAll('main :is(input, textarea)')].map((field) => getComputedStyle(field).direction),
    );
    expect(directions).toEqual(['ltr', 'ltr', 'ltr']);
  });

  test('the page for someone who already entered something', async () => {
    const tab = await session.openPage('recovery.html#site=paypal.com.example.org&target=paypal.com');
    await tab.click('#gave-password');
    await tab.waitFor('#change-password');
    await expectTranslated(tab);
  });
});
