import { browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import type { PageField } from '../../../core/page/facts.ts';
import { needsPageCheck } from '../../../core/policy/weigh.ts';
import { IN_FRAME } from '../../../core/visit.ts';
import type { Gate } from '../gate/gate.ts';
import { pageAddressOf } from '../judge/tab-pages.ts';
import { serveContentScripts } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { checkedFacts } from './checked-facts.ts';
import { urlOfFrame, urlShownBy } from './frame-url.ts';
import { injectReaders } from './inject-readers.ts';

const MOST_ADOPTED_FIELDS = 12;

/** A frame that is to be read. */
interface Place {
  /** What it is judged as. A frame of the page's own site, or with no address, is part of that page. */
  address: Judgement;
  /** It is another site's. */
  isForeign: boolean;
  isPrivate: boolean;
}

/** Injects the reader into pages that are not trusted outright, judges what it reports, and acts on a block. */
export function startPageCheck({ judge, profile, events }: Services, gate: Gate): void {
  async function placeOf(pageUrl: string, frameUrl: string, isPrivate: boolean): Promise<Place | null> {
    await profile.ready;
    const topUrl = pageAddressOf(pageUrl);
    if (topUrl === null || profile.pausedUntil()) return null;
    const top = await judge.look(topUrl, isPrivate);
    if (!needsPageCheck(top, profile.settings())) return null;
    const ownUrl = frameUrl === pageUrl ? null : pageAddressOf(frameUrl);
    const own = ownUrl === null ? top : await judge.look(ownUrl, isPrivate, IN_FRAME);
    if (own.site === top.site) return { address: top, isForeign: false, isPrivate };
    return needsPageCheck(own, profile.settings()) ? { address: own, isForeign: true, isPrivate } : null;
  }

  injectReaders(async (...frame) => (await placeOf(...frame)) !== null);

  serveContentScripts({
    async reportPage(input, sender) {
      const { tab, frameId = 0 } = sender;
      const facts = checkedFacts(input);
      if (!facts || tab?.id === undefined) return { isOver: true };
      const url = await urlShownBy(sender, tab.id, frameId);
      if (url === null) return { isOver: true };
      const place = await placeOf(frameId === 0 ? url : await urlOfFrame(tab.id, 0), url, tab.incognito);
      if (!place) return { isOver: true };
      const { address, isForeign, isPrivate } = place;
      const raised = await judge.page({ url: address.url, tabId: tab.id, isPrivate, isForeign, facts });
      if (raised?.verdict !== 'block') {
        // Of another site's frame only a password counts, so that an advertisement cannot get its host page blocked.
        const fields = isForeign ? facts.fields.filter(({ masked }) => masked) : facts.fields;
        if (frameId !== 0 && fields.length > 0) await lendToPage(fields, tab.id);
        return { isOver: false };
      }
      events.emit({ kind: 'block', judgement: raised, isPrivate });
      if (!profile.managed().logOnly) await gate.replaceWithWarning(address.url, tab.id, isForeign ? frameId : 0);
      return { isOver: true };
    },
  });
}

/** A page may name the brand and leave the form to a frame. */
async function lendToPage(fields: PageField[], tabId: number): Promise<void> {
  await browser.scripting.executeScript({
    target: { tabId },
    injectImmediately: true,
    args: [fields.slice(0, MOST_ADOPTED_FIELDS).map((field) => ({ ...field, action: '' }))],
    func: (lent: PageField[]): void => globalThis.phishMatchReader?.adopt(lent),
  });
}
