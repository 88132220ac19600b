import { browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import { UserError } from '../../../core/message.ts';
import { weigh } from '../../../core/policy/weigh.ts';
import { mayGoOnAlways, sourceOfGoingOn } from '../../../core/trust/grants.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { CLICKED, IN_FRAME, type Visit } from '../../../core/visit.ts';
import type { GoingOn } from '../../../protocol/gate-requests.ts';
import { contextOf, type WentOn } from '../../../protocol/gate-warning.ts';
import { logFault } from '../fault-log.ts';
import { recordOfTab } from '../records/follow-tabs.ts';
import { LONGEST_STORED_TEXT } from '../records/tab-records.ts';
import { type Sender, serveContentScripts, servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { hurryFeatures } from '../start-up.ts';
import { isPrivateTab, shownUrl, webUrl } from '../tabs.ts';
import { urlWarnedOf, warningUrl } from '../warning-url.ts';
import type { Gate } from './gate.ts';
import { goBack } from './move-tab.ts';

/** Answers the warning page, the popup and the options page's box for trying a URL. */
export function serveVerdicts(services: Services, gate: Gate): void {
  const { events, judge, profile } = services;

  function judgeFor(url: string, { url: pageUrl = '', tab }: Sender): Promise<Judgement> {
    const { frameIn } = contextOf(pageUrl);
    const tabId = frameIn ?? tab?.id ?? browser.tabs.TAB_ID_NONE;
    return judgeWarning(
      services,
      webUrl(url),
      tabId,
      tab?.incognito ?? false,
      frameIn === undefined ? CLICKED : IN_FRAME,
    );
  }

  function goingOn(judgement: Judgement, isPrivate: boolean): GoingOn {
    const { policy } = profile.settings();
    const { lasts } = TRUST[sourceOfGoingOn(judgement, policy, false)];
    const span = isPrivate ? 'private' : lasts === 'browser' ? 'session' : 'always';
    return { span, mayLast: mayGoOnAlways(judgement, isPrivate, policy) };
  }

  servePages({
    judgeTab: ({ tabId }) => judgeTab(services, tabId),
    async inspectUrl({ url, typed }, { tab }) {
      const [engine, { readPasted }] = await Promise.all([
        judge.engineFor('all'),
        import('../../../core/files/read-pasted.ts'),
      ]);
      const address = readPasted(url) ?? '';
      await profile.subscribed.load(engine.parse(address));
      return engine.inspect(address, { typed }, profile.lists(tab?.incognito ?? false));
    },
    async describeWarning({ url }, sender) {
      const judgement = await judgeFor(url, sender);
      const { preventOverride, supportContact } = profile.managed();
      const mayGoOn = judgement.verdict !== 'block' || (!preventOverride && judgement.layer !== 'managed');
      return { judgement, mayGoOn, goingOn: goingOn(judgement, sender.tab?.incognito ?? false), supportContact };
    },
    async goOn({ url, always }, sender) {
      hurryFeatures();
      const [judgement, isPrivate] = [await judgeFor(url, sender), sender.tab?.incognito ?? false];
      if (judgement.verdict === 'block') {
        await profile.goOn(judgement, isPrivate, { always: always === true });
        events.emit({ kind: 'went-on', judgement, isPrivate });
      }
      const tabId = warningTab(sender);
      if (tabId === null) return null;
      const { form, frameIn } = contextOf(sender.url ?? '');
      if (frameIn !== undefined) await returnToFrame(tabId, frameIn, { wentOnTo: new URL(url).host });
      else if (!form) await gate.leaveWarning(webUrl(url), tabId, sender.origin === 'null');
      return null;
    },
    async goBack(_, sender) {
      const tabId = warningTab(sender);
      if (tabId === null) throw new UserError('gate_no_warning');
      const { frameIn } = contextOf(sender.url ?? '');
      await (frameIn === undefined ? goBack(tabId) : returnToFrame(tabId, frameIn));
      return null;
    },
  });

  // The page around a frame can steal a click on it, so a frame may ask for nothing but a warning in a tab.
  serveContentScripts({
    async reviewFrame(_, { url: pageUrl = '', tab }) {
      const url = urlWarnedOf(pageUrl);
      if (url === null || !tab) throw new UserError('request_forbidden');
      const context = { ...contextOf(pageUrl), frameIn: tab.id };
      await browser.tabs.create({ url: warningUrl(url, context), windowId: tab.windowId, index: tab.index + 1 });
      return null;
    },
  });
}

/** The verdict on what a tab shows. On a warning, that is the verdict on the document that it stands for. */
export async function judgeTab(services: Services, tabId: number): Promise<Judgement | null> {
  const warnedOf = urlWarnedOf(await shownUrl(tabId));
  if (warnedOf !== null) return judgeWarning(services, warnedOf, tabId, await isPrivateTab(tabId), CLICKED);
  return (await recordOfTab(services.records, tabId))?.judgement ?? null;
}

async function judgeWarning(
  { judge, profile, records }: Services,
  url: string,
  tabId: number,
  isPrivate: boolean,
  visit: Visit,
): Promise<Judgement> {
  const { stopped } = await records.tabs.get(tabId);
  const record = stopped.findLast((one) => one.url.slice(0, LONGEST_STORED_TEXT) === url.slice(0, LONGEST_STORED_TEXT));
  if (record) return { ...(await records.current(record)).judgement, url };
  // A warning that was reopened or restored has lost its record. What the page showed is still among the recent blocks.
  const address = await judge.address(url, isPrivate, visit);
  const findings = profile.recentBlocks(isPrivate).findLast((block) => block.url === url.split(/[?#]/, 1)[0])?.page;
  return weigh({ address, page: findings && { findings, namesItsSite: false, isOwn: false } }, profile.settings());
}

/** Closes the warning's tab. The frame's own may have closed or moved on by now. */
async function returnToFrame(warningTabId: number, frameTabId: number, news?: WentOn): Promise<void> {
  const onFault = logFault('returning to a frame');
  if (news) browser.tabs.sendMessage(frameTabId, news).catch(onFault);
  const tab = await browser.tabs.update(frameTabId, { active: true }).catch(onFault);
  if (tab) browser.windows.update(tab.windowId, { focused: true }).catch(onFault);
  await (tab ? browser.tabs.remove(warningTabId) : goBack(warningTabId));
}

function warningTab({ url = '', tab }: Sender): number | null {
  return urlWarnedOf(url) === null ? null : (tab?.id ?? null);
}
