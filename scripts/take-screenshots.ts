/** Writes the store listing's screenshots to `docs/images/`, from the release build in real Chromium. */
import { writeFileSync } from 'node:fs';
import type { Page } from 'playwright';
import { findQuestion } from '../e2e/guard/question.ts';
import { launch } from '../e2e/harness/session.ts';
import type { Tab } from '../e2e/harness/tab.ts';
import { enter, openPopup } from '../e2e/pages/page-actions.ts';
import { meetQuestion } from '../e2e/profile/profile-steps.ts';
import { EXAMPLES } from '../entrypoints/welcome/examples.ts';

const STORE_SIZE = { width: 1280, height: 800 };
/** The Chrome Web Store's small promotional tile. */
const TILE_SIZE = { width: 440, height: 280 };
const QUESTION_SIZE = { width: 600, height: 740 };
const BACKDROP = 'display: grid; place-content: center; height: 100vh; margin: 0; background: #1d58c6';

const session = await launch('chromium');
try {
  const welcome = await session.findTab('welcome.html');
  await welcome.waitFor('#history-status[data-state=done]');
  await welcome.waitFor('.verdict');
  await save(welcome, 'welcome');

  const [borrowed, foreign, misspelt] = EXAMPLES.map(({ url }) => url);
  await visitBlocked(misspelt);
  await save(await visitBlocked(borrowed), 'warning');
  await savePopup(await openPopup(session, await visitBlocked(foreign)));

  await saveQuestion();

  const options = await session.openPage('options.html');
  await options.waitFor('#preset-balanced');
  await save(options, 'options');
  await options.click('[href="#try"]');
  await enter(options, '#try-url', 'https://ssl-paypalupdate.com/login');
  await options.waitFor('#layer-reports');
  await pageOf(options).emulateMedia({ colorScheme: 'dark' });
  await save(options, 'check');

  await saveTile(await session.open());
} finally {
  await session.close();
}

function pageOf(tab: Tab): Page {
  if (!tab.playwright) throw new Error('Screenshots are taken in Chromium.');
  return tab.playwright;
}

async function visitBlocked(url: string): Promise<Tab> {
  const tab = await session.follow(url);
  await tab.waitForWarning();
  await tab.waitFor('#go-back');
  return tab;
}

async function save(tab: Tab, name: string, size: typeof STORE_SIZE = STORE_SIZE): Promise<void> {
  const page = pageOf(tab);
  await page.setViewportSize(size);
  await page.mouse.move(0, 0);
  await tab.evaluate(() => scrollTo(0, 0));
  writeFileSync(new URL(`../docs/images/${name}.png`, import.meta.url), await page.screenshot());
}

async function saveQuestion(): Promise<void> {
  const url = 'https://recipe-box-tau.vercel.app/login';
  session.web.route(url, '<title>Sign in</title><h1>Welcome back</h1><input id="password" type="password">');
  await meetQuestion(session, await session.open(url));
  const question = await findQuestion(session);
  await question.waitFor('#leave:enabled');
  await save(question, 'question', QUESTION_SIZE);
  await question.close();
}

/** The popup is far smaller than a store's picture, so it is centred on a backdrop. */
async function savePopup(popup: Tab): Promise<void> {
  await popup.waitFor('#recent-blocks');
  await popup.waitFor('#pause');
  await pageOf(popup).addStyleTag({
    content: `html { ${BACKDROP} } body { zoom: 1.25; clip-path: inset(0 round 12px) }`,
  });
  await save(popup, 'popup');
}

async function saveTile(tab: Tab): Promise<void> {
  await tab.goto(session.extensionUrl('welcome.html'));
  await tab.waitFor('.brand');
  await tab.evaluate(() => document.body.replaceChildren(document.querySelector('.brand') ?? ''));
  await pageOf(tab).addStyleTag({
    content: `html { ${BACKDROP}; background: #e9f0fd } body { background: none; font-size: 44px }`,
  });
  await save(tab, 'tile', TILE_SIZE);
}
