import { misplacedAccount } from '../../../core/password-alarm/accounts.ts';
import { beginningOf, fingerprintOf } from '../../../core/password-alarm/fingerprint.ts';
import { type Compared, comparedIn } from '../../../core/password-alarm/places.ts';
import { isGuarded } from '../../../core/policy/weigh.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import { logFault } from '../fault-log.ts';
import { closeQuestion, showQuestion } from '../guard/questions.ts';
import { recordOfSender } from '../records/follow-tabs.ts';
import type { DocumentRecord } from '../records/tab-records.ts';
import { type Sender, serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { isWebUrl } from '../tabs.ts';
import type { AccountStore } from './account-store.ts';
import { tellFrames } from './follow-switch.ts';
import { ownerAt } from './owner-at.ts';

/** A document that asks, the record that its entries count for, and the tab's page. */
interface Asker {
  frameId: number;
  record: DocumentRecord;
  top: DocumentRecord;
  compared: Compared;
}

/** More than anyone types, and so few that a page which took over our script would need days to try all 65,536. */
const MOST_A_MINUTE = 30;
const MINUTE_MS = 60_000;
const NO_FRAME = -1;

/** Compares what is typed with the accounts, and raises the alarm. */
export function serveComparing(services: Services, store: AccountStore): void {
  const { profile, packs, records, events } = services;
  const isOn = (): boolean => profile.settings().layers.passwordAlarm;
  const isAlarmed = ({ judgement }: DocumentRecord): boolean =>
    judgement.password !== undefined && isGuarded(judgement) && !profile.pausedUntil();
  let recent: { key: string; at: number }[] = [];

  /** Plain fields have an allowance of their own, so that a long form cannot use up the password field's. */
  function isWithinRate(tabId: number, isMasked: boolean): boolean {
    const [key, now] = [`${tabId} ${isMasked}`, Date.now()];
    recent = recent.filter(({ at }) => now - at < MINUTE_MS);
    if (recent.filter((one) => one.key === key).length >= MOST_A_MINUTE) return false;
    recent.push({ key, at: now });
    return true;
  }

  /** A pasted password can be sent, and its page gone, before we hear of it. The user must still be told. */
  async function recordOfGone({ tab, url }: Sender): Promise<DocumentRecord | null> {
    if (tab?.id === undefined || !isWebUrl(url)) return null;
    const frame = { tabId: tab.id, frameId: NO_FRAME, url };
    const record = await records.approach({ ...frame, isPrivate: tab.incognito, typed: false, isPosted: false });
    return { ...record, isUnchecked: false };
  }

  async function askerOf(sender: Sender): Promise<Asker | null> {
    const [own, { hosting }] = await Promise.all([
      recordOfSender(records, sender).then((shown) => shown ?? recordOfGone(sender)),
      packs.load('lists'),
      profile.ready,
    ]);
    if (!own || !isOn() || profile.pausedUntil()) return null;
    const chain = await records.chainOf(own);
    // A site's own frames are part of its page.
    const record = chain.find(({ address }) => address.site === own.address.site) ?? own;
    const around = chain.map(({ judgement }) => judgement);
    const compared = comparedIn(own.address, around, parseUrl(own.url, hosting));
    return { frameId: own.frameId, record, top: chain[0], compared };
  }

  /** Brands' own sites are trusted outright, and so never compared, unless the user has turned that list off. */
  async function isBrandsSignIn({ url, address }: DocumentRecord): Promise<boolean> {
    return !profile.settings().layers.global && !address.sharedHost && (await ownerAt(services, url)) !== null;
  }

  /** Gives whether to lock. The question follows, since the lock must not wait for a window to open. */
  function raise({ record, top, frameId }: Asker): boolean {
    const { tabId, isPrivate, judgement: weighed } = record;
    // A blocked page keeps its own layer, but what is asked and reported here is the alarm.
    const judgement = { ...weighed, layer: 'password-alarm' as const, target: weighed.password?.owner.domain ?? null };
    const tell = (): void => events.emit({ kind: 'guard-asked', judgement, isPrivate });
    if (profile.managed().logOnly) {
      tell();
      return false;
    }
    const framedBy = top.address.site === judgement.site ? null : (top.address.address?.host ?? null);
    showQuestion(records, tabId, { kind: 'password', judgement, frameId, framedBy }).then(
      (isNew) => isNew && tell(),
      async (error) => {
        logFault('opening the question')(error);
        await records.notePassword(record, undefined);
        await tellFrames(tabId, 'recheck');
      },
    );
    return true;
  }

  serveContentScripts({
    async prepareForEntry(_, sender) {
      const [asker] = await Promise.all([askerOf(sender), store.read()]);
      return isOn() ? (asker?.compared ?? 'masked') : 'off';
    },
    async compareEntry(input, sender) {
      const beginning = beginningOf(String(input?.beginning));
      const isMasked = input?.isMasked === true;
      const [asker, { salt, accounts }] = await Promise.all([askerOf(sender), store.read()]);
      if (!asker || !beginning || accounts.length === 0) return false;
      const { record, compared } = asker;
      if (compared === 'none' || (compared === 'masked' && !isMasked) || !isWithinRate(record.tabId, isMasked))
        return false;
      const where = { site: record.address.site, isRisky: compared === 'all' };
      const account = misplacedAccount(accounts, await fingerprintOf(beginning, salt), where);
      if (!account || (await isBrandsSignIn(record))) return false;
      await records.notePassword(record, { owner: account.owner, accountId: account.id });
      // Autofill can also come in a tab that the user is not looking at. Its question waits for their first key there.
      return isAlarmed(record) && (sender.tab?.active || profile.managed().logOnly ? raise(asker) : true);
    },
    async checkAlarm(input, sender) {
      const asker = await askerOf(sender);
      if (!asker || !isAlarmed(asker.record) || profile.managed().logOnly) return false;
      return input?.isAttempt && sender.tab?.active ? raise(asker) : true;
    },
  });

  // An answer, a pause, an edited list or the switch may have ended an alarm.
  records.onChange(async (changed, cause) => {
    const ended = changed.filter((record) => record.password && !isAlarmed(record));
    if (cause !== 'review' || ended.length === 0) return;
    const tab = await records.tabs.get(ended[0].tabId);
    void tellFrames(tab.id, 'recheck');
    const asked = tab.question?.judgement;
    if (asked?.password && ended.some(({ address }) => address.site === asked.site)) await closeQuestion(records, tab);
  });
}
