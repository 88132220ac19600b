/** A messenger adds whichever device shows the QR code that is scanned, or is told the code that was sent. */
import { isBrandsPlace } from '../claims/entitled.ts';
import { titledAsSite } from '../own-site.ts';
import { type Page, says } from '../page.ts';
import type { PageFinding } from '../reading.ts';

export function findMessengerLink(page: Page): PageFinding | null {
  const { facts, asks, isBare, ownWords, catalogue } = page;
  const { messenger, messengerTool } = catalogue.patterns;
  const text = `${facts.title}\n${facts.text}`;
  if (!isBare || !messenger.test(text) || messengerTool.test(text) || titledAsSite(page) !== null) return null;
  const marks = page.marks.filter(({ brand }) => messenger.test(brand.name ?? ''));
  if (marks.length === 0 || isBrandsPlace(page, marks)) return null;
  const isByCode = asks.kinds.includes('code') && says(page, 'sentCode', text);
  // Many honest sites send their own codes through WhatsApp. They do not say that the messenger sent it.
  if (isByCode) {
    const isMessengers = catalogue.patterns.messengersCode.test(text);
    return isMessengers ? { sign: 'messenger-link', ask: 'code', strong: false, mayBeHonest: true } : null;
  }
  if (!says(page, 'linkDevice', text) || page.hasOtherOwner) return null;
  const posesAsIt = ownWords.length === 0 && marks.some(({ place }) => place === 'title');
  const isBait = catalogue.patterns.messengerBait.test(text);
  return posesAsIt || isBait ? { sign: 'messenger-link', ask: null, strong: true } : null;
}
