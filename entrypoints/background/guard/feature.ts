/** Locks the secret fields of doubted documents, and asks the question when one is used. */
import { browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import { ASK_KINDS, type AskKind } from '../../../core/page/fields/kinds.ts';
import { isGuarded, isLocalFile, needsPageCheck } from '../../../core/policy/weigh.ts';
import { RECHECK, type Standing } from '../../../protocol/guard-requests.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { findFrames, recordOfSender } from '../records/follow-tabs.ts';
import { type DocumentRecord, TOP_FRAME } from '../records/tab-records.ts';
import { type Sender, serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { inject } from '../tabs.ts';
import { withTimeout } from '../timeout.ts';
import { closeQuestion, serveQuestions, showQuestion } from './questions.ts';

/** How long the guard waits for a page to speak for its doubted address. */
const WITNESS_MS = 1000;

export function startGuard(services: Services): void {
  const { profile, records, events } = services;
  /** Sites whose question would not open. No fault of ours keeps a field locked. */
  const waived = new Set<string>();
  const onFault = logFault('arming the guard');

  /** The outermost doubted document of those around this one. Whatever a doubted page frames is doubted too. */
  async function doubtAround(record: DocumentRecord | null): Promise<DocumentRecord | undefined> {
    if (!record || !profile.settings().layers.guard || profile.pausedUntil()) return undefined;
    const chain = await records.chainOf(record);
    return chain.find((one, depth) => {
      const { judgement } = one;
      // Whatever cleared the doubt about a page, such as a search result, clears it for the site's own frames too.
      const isOwnFrame = chain.slice(0, depth).some(({ address }) => address.site === one.address.site);
      return isGuarded(judgement) && !waived.has(judgement.site) && (!isOwnFrame || judgement.verdict === 'block');
    });
  }

  /** The lock asks about its own document before it stops anything, so one that lands on a later page does no harm. */
  async function arm(tabId: number, frameIds?: number[]): Promise<void> {
    const ids = frameIds ?? [...(await records.tabs.get(tabId)).documents.keys()];
    const doubts = await Promise.all(ids.map((frameId) => records.at(tabId, frameId).then(doubtAround)));
    const doubted = ids.filter((_, place) => doubts[place]);
    // That also reaches the frames that the browser does not list.
    void inject('/guard-lock.js', tabId, doubted.includes(TOP_FRAME) ? undefined : doubted);
  }

  records.onChange(async ([{ tabId, frameId }], cause) => {
    if (cause !== 'load') browser.tabs.sendMessage(tabId, RECHECK).catch(onFault);
    await arm(tabId, cause === 'load' ? [frameId] : undefined);
    const tab = await records.tabs.get(tabId);
    // The password alarm closes its own question.
    if (tab.question?.judgement.password) return;
    const { question } = tab;
    const hasGone = cause === 'load' && frameId === question?.frameId;
    if (question && (hasGone || !(await doubtAround(await records.at(tabId, question.frameId)))))
      await closeQuestion(records, tab);
    if (cause !== 'review' && frameId === TOP_FRAME) await askAtOnce(await records.at(tabId, frameId));
  });

  /** For a real device-code page that a lure led to, and for a blocked local file, which no warning can replace. */
  async function askAtOnce(record: DocumentRecord | null): Promise<void> {
    if (!record || !(await doubtAround(record))) return;
    const { judgement, address } = record;
    const kind =
      judgement.site === address.site
        ? isLocalFile(address) && judgement.verdict === 'block' && judgement.page?.[0].ask
        : 'code';
    if (kind) ask(record, judgement, kind, record);
  }
  // A second look reaches the frames of the page's markup that are still waiting for a document.
  on('contentLoaded', ({ tabId, frameId }) => (frameId === TOP_FRAME ? arm(tabId, [frameId]) : undefined));

  /** A doubt that the page itself may clear counts only once the page has been heard, as it stands at this moment. */
  async function settledDoubt(record: DocumentRecord | null, isAttempt: boolean): Promise<DocumentRecord | undefined> {
    const doubt = await doubtAround(record);
    if (!doubt?.judgement.doubtedPart || !needsPageCheck(doubt.address, profile.settings())) return doubt;
    if (doubt.page && !isAttempt) return doubt;
    const heard = records.nextReading(doubt);
    if (isAttempt) void inject('/page.js', doubt.tabId, [doubt.frameId]);
    await withTimeout(WITNESS_MS, heard);
    return doubtAround(record);
  }

  function ask(record: DocumentRecord, judgement: Judgement, kind: AskKind, top: DocumentRecord | null): void {
    const { frameId, isPrivate, tabId } = record;
    const noteAsked = (): void => events.emit({ kind: 'guard-asked', judgement, isPrivate });
    if (profile.managed().logOnly) {
      noteAsked();
      return;
    }
    const framedBy = top && top.judgement.site !== judgement.site ? (top.address.address?.host ?? null) : null;
    // Not awaited, as a slow window must not look like silence, which opens the lock.
    showQuestion(records, tabId, { kind, judgement, frameId, framedBy }).then(
      (isNew) => isNew && noteAsked(),
      (error) => {
        logFault('opening the question')(error);
        waived.add(judgement.site);
        records.review(tabId).catch(onFault);
      },
    );
  }

  async function standingOf(sender: Sender, kind: AskKind | undefined): Promise<Standing> {
    const tabId = sender.tab?.id ?? browser.tabs.TAB_ID_NONE;
    const top = await records.at(tabId, TOP_FRAME);
    const record = (await recordOfSender(records, sender)) ?? (sender.frameId ? top : null);
    const doubt = await settledDoubt(record, kind !== undefined);
    if (!record || !doubt) return 'open';
    const { logOnly } = profile.managed();
    if (kind && (logOnly || sender.tab?.active)) ask(record, doubt.judgement, kind, top);
    return logOnly ? 'watched' : 'locked';
  }

  serveContentScripts({
    checkFrame: (input, sender) =>
      standingOf(
        sender,
        ASK_KINDS.find((kind) => kind === input?.attempt),
      ),
    async armFrames(_, { tab }) {
      if (tab?.id !== undefined) await findFrames(records, tab.id).then(() => arm(tab.id ?? -1));
      return null;
    },
  });
  serveQuestions(services);
}
