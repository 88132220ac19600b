import { browser } from 'wxt/browser';
import { logFault } from '../fault-log.ts';
import type { Question, Questions } from './question-store.ts';

const SIZE = { width: 600, height: 700 };
const QUESTIONS_KEPT = 20;

/**
 * Shows the question in a window of the extension's own, which no page can read, style or click.
 * A tab has one at most: asking again brings it to the front. Gives whether the question is a new one.
 */
export function showQuestion(
  questions: Questions,
  asked: Omit<Question, 'id' | 'windowId'>,
  parentId: number,
): Promise<boolean> {
  return navigator.locks.request('question', async () => {
    const earlier = (await questions.read()).find(({ tabId }) => tabId === asked.tabId);
    if (earlier?.windowId) {
      if (earlier.judgement.site === asked.judgement.site && (await bringToFront(earlier.windowId))) return false;
      await browser.windows.remove(earlier.windowId).catch(logFault('closing the question'));
    }
    const id = crypto.randomUUID();
    const store = (windowId: number | null): Promise<unknown> =>
      questions.update((all) =>
        [...all.filter(({ tabId }) => tabId !== asked.tabId), { ...asked, id, windowId }].slice(-QUESTIONS_KEPT),
      );
    await store(null);
    // Chromium cannot open the dynamic address that `getURL` may give.
    await store(await openWindow(`${location.origin}/guard-question.html?${id}`, parentId));
    return true;
  });
}

function bringToFront(windowId: number): Promise<boolean> {
  return browser.windows.update(windowId, { focused: true }).then(
    () => true,
    () => false,
  );
}

async function openWindow(url: string, parentId: number): Promise<number | null> {
  const { left = 0, top = 0, width = 0, height = 0, incognito } = await browser.windows.get(parentId);
  const options = { url, type: 'popup' as const, focused: true, incognito };
  const centred = {
    ...SIZE,
    left: Math.round(left + (width - SIZE.width) / 2),
    top: Math.round(top + Math.max(0, height - SIZE.height) / 2),
  };
  // Chromium refuses a place that is mostly off the screen.
  const opened = await browser.windows.create({ ...options, ...centred }).catch(() => browser.windows.create(options));
  return opened?.id ?? null;
}
