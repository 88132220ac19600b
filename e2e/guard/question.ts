import type { Frame } from 'puppeteer-core';
import type { Browser } from 'wxt/browser';
import type { Session } from '../harness/session.ts';
import type { Tab } from '../harness/tab.ts';
import { until } from '../harness/until.ts';

declare const chrome: typeof Browser;

interface KeyTarget {
  performActions(sources: object[]): Promise<void>;
}

export async function findQuestion(session: Session): Promise<Tab> {
  const question = await session.findTab('/guard-question.html?');
  await question.waitFor('#leave');
  return question;
}

export function countQuestions(session: Session): Promise<number> {
  return session.inExtension(async () => (await chrome.windows.getAll({ windowTypes: ['popup'] })).length);
}

/** Clicks a button of the question, and waits for its window to close. */
export async function answer(
  session: Session,
  button: '#once' | '#trust' | '#unlock' | '#leave' | '#stay' | '#go-to-target',
): Promise<void> {
  const question = await findQuestion(session);
  const page = question.playwright ?? question.puppeteer;
  await page?.bringToFront();
  // The buttons rest for a moment whenever the window comes to the front, and take no click then.
  await until('the question to close', async () => {
    const box = await question.evaluate(boxOf, `${button}:enabled`).catch((error: Error) => {
      // Puppeteer does not notice that the extension has closed a window.
      if (page?.isClosed() || /no such frame/.test(error.message)) return 'closed' as const;
      throw error;
    });
    if (box === 'closed') return true;
    if (box) await page?.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
    return false;
  });
}

/** Types at the focus, with no click that would bring up the question first. */
export async function typeKeys(tab: Tab, text: string): Promise<void> {
  await (tab.playwright ?? tab.puppeteer)?.keyboard.type(text);
}

/** Types into the field of the page's frame. Firefox's automation sends no key on into another site's process. */
export async function typeInFrame(tab: Tab, text: string): Promise<void> {
  await focusOn(tab);
  const frame = tab.puppeteer?.frames().at(-1) as (Frame & { browsingContext: KeyTarget }) | undefined;
  if (!frame) return tab.press('Tab').then(() => typeKeys(tab, text));
  await until('the frame to have the focus', () => frame.evaluate(() => document.hasFocus()));
  await frame.evaluate(() => document.querySelector('input')?.focus());
  const actions = [...text].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
  await frame.browsingContext.performActions([{ type: 'key', id: 'frame', actions }]);
}

export async function pressWithControl(tab: Tab, key: 'a' | 'c' | 'v'): Promise<void> {
  const keyboard = (tab.playwright ?? tab.puppeteer)?.keyboard;
  await keyboard?.down('Control');
  await keyboard?.press(key);
  await keyboard?.up('Control');
}

export async function focusOn(tab: Tab, selector = '#field'): Promise<void> {
  await (tab.playwright ?? tab.puppeteer)?.bringToFront();
  // A window gets the focus some time after it is asked to, and drops keys until then.
  await until('the page to have the focus', () => tab.evaluate(() => document.hasFocus()));
  await tab.evaluate((query) => document.querySelector<HTMLElement>(query)?.focus(), selector);
}

export function valueIn(tab: Tab, selector = '#field'): Promise<string | undefined> {
  return tab.evaluate((query) => {
    const field = document.querySelector<HTMLInputElement>(query);
    return field?.value ?? field?.textContent;
  }, selector);
}

function boxOf(selector: string): DOMRectReadOnly | undefined {
  return document.querySelector(selector)?.getBoundingClientRect().toJSON();
}
