/** The guard's question, in a window of the extension's own, which no page can read, style or click. */
import { browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import { UserError } from '../../../core/message.ts';
import { answerOf, mayBeTrusted } from '../../../core/trust/guard-answers.ts';
import { logFault } from '../fault-log.ts';
import type { Records } from '../records/records.ts';
import type { Question, TabRecord } from '../records/tab-records.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';

const SIZE = { width: 600, height: 760 };
/** The pages of the present visit are in the history too. */
const PRESENT_VISIT_MS = 3_600_000;
const MOST_PAGES_LOOKED_UP = 20;

/** A tab has one question at most: asking again brings it to the front. Gives whether the question is a new one. */
export function showQuestion(
  records: Records,
  tabId: number,
  asked: Omit<Question, 'id' | 'windowId'>,
): Promise<boolean> {
  return navigator.locks.request('question', async () => {
    const tab = await records.tabs.get(tabId);
    const { windowId, judgement } = tab.question ?? {};
    const isSame = judgement?.site === asked.judgement.site && judgement.layer === asked.judgement.layer;
    if (windowId && isSame && (await bringToFront(windowId))) return false;
    await closeQuestion(records, tab);
    const question: Question = { ...asked, id: `${tabId}.${crypto.randomUUID()}`, windowId: null };
    tab.question = question;
    await records.tabs.save(tab);
    // Chromium cannot open the dynamic address that `getURL` may give.
    question.windowId = await openWindow(`${location.origin}/guard-question.html?${question.id}`, tabId);
    // The page may have gone while the window opened.
    await (tab.question === question ? records.tabs.save(tab) : closeWindow(question));
    return true;
  });
}

export async function closeQuestion(records: Records, tab: TabRecord): Promise<void> {
  const { question } = tab;
  tab.question = undefined;
  if (question) await Promise.all([closeWindow(question), records.tabs.save(tab)]);
}

export function serveQuestions({ events, profile, records }: Services): void {
  async function find(id: string): Promise<[TabRecord, Question]> {
    const [tab] = await Promise.all([records.tabs.get(Number.parseInt(id, 10) || -1), profile.ready]);
    if (tab.question?.id !== id) throw new UserError('guard_question_gone');
    return [tab, tab.question];
  }

  records.tabs.onEmptied(async (tab) => {
    // The password alarm outlasts its page, or a page that has heard a password could silence it by moving on.
    const stays = tab.question?.judgement.password && (await browser.tabs.get(tab.id).catch(() => null));
    if (!stays) await closeQuestion(records, tab);
  });

  servePages({
    async describeQuestion({ id }, sender) {
      const isPrivate = sender.tab?.incognito === true;
      const [, { judgement, kind, framedBy }] = await find(id);
      const { preventOverride, supportContact } = profile.managed();
      return {
        judgement,
        kind,
        framedBy,
        isFirstVisit: await isFirstVisit(judgement).catch(() => false),
        leftBefore: profile.leftBefore(judgement, isPrivate),
        mayGoOn: mayBeTrusted(judgement, 'once', preventOverride),
        mayTrust: mayBeTrusted(judgement, 'trust', preventOverride) && !(isPrivate && judgement.password),
        lasting: !isPrivate,
        supportContact,
      };
    },
    async answerQuestion({ id, choice, toTarget }, sender) {
      if (choice) {
        const isPrivate = sender.tab?.incognito === true;
        const [tab, { judgement }] = await find(id);
        if (choice !== 'leave' && !mayBeTrusted(judgement, choice, profile.managed().preventOverride))
          throw new UserError('guard_may_not_trust');
        // "I use this password here too" is remembered with that password, and earns the site no lasting trust.
        const granted = choice === 'trust' && judgement.password ? 'once' : choice;
        const answer = answerOf(judgement, granted, Date.now());
        // Taken off the tab first, or the change of verdict would close the window before the answer is in force.
        tab.question = undefined;
        if (granted === 'once') tab.answers.push(answer);
        if (granted === 'once') await records.review(tab.id);
        else if (judgement.site !== '') await profile.answer(answer, isPrivate);
        events.emit({ kind: 'guard-answer', choice, judgement, isPrivate });
        const url = toTarget && judgement.target ? `https://${judgement.target}/` : undefined;
        const isShown = [...tab.documents.values()].some(({ record }) => record?.address.site === judgement.site);
        if (choice === 'leave')
          await (isShown || !judgement.password ? leavePage(tab.id, url) : url && openBeside(tab.id, url));
      }
      browser.tabs.remove(sender.tab?.id ?? -1).catch(logFault('closing the question'));
      return null;
    },
  });
}

/** Puts a new tab, empty or at `url`, in place of the page's. Going back would not do: a page can fill the history with itself. */
async function leavePage(tabId: number, url?: string): Promise<void> {
  await openBeside(tabId, url);
  // Not awaited: a page can make the browser ask before it closes.
  browser.tabs.remove(tabId).catch(logFault('leaving a page'));
}

async function openBeside(tabId: number, url?: string): Promise<void> {
  const { windowId, index, incognito } = await browser.tabs.get(tabId);
  if ((await browser.windows.get(windowId)).type === 'normal') await browser.tabs.create({ windowId, index, url });
  else if (url) await browser.windows.create({ url, incognito });
}

/** Whether the history shows no earlier visit to the site. When unsure, false. */
async function isFirstVisit({ site, address }: Judgement): Promise<boolean> {
  if (!address) return false;
  const pages = await browser.history.search({ text: site, startTime: 0, maxResults: MOST_PAGES_LOOKED_UP });
  const visits = await Promise.all(pages.map(({ url = '' }) => browser.history.getVisits({ url })));
  const isEarlier = ({ visitTime = 0 }): boolean => visitTime < Date.now() - PRESENT_VISIT_MS;
  return pages.length < MOST_PAGES_LOOKED_UP && !visits.flat().some(isEarlier);
}

async function closeWindow({ windowId }: Question): Promise<void> {
  if (windowId !== null) await browser.windows.remove(windowId).catch(logFault('closing the question'));
}

function bringToFront(windowId: number): Promise<boolean> {
  return browser.windows.update(windowId, { focused: true }).then(
    () => true,
    () => false,
  );
}

async function openWindow(url: string, tabId: number): Promise<number | null> {
  const { windowId } = await browser.tabs.get(tabId);
  const { left = 0, top = 0, width = 0, height = 0, incognito } = await browser.windows.get(windowId);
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
