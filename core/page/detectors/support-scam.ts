/** A false alarm in a vendor's name, with a number to call. There is no field to lock, so only a block helps. */
import { ANCHOR } from '../claims/marks.ts';
import { plainWords } from '../fields/field-words.ts';
import { titledAsSite } from '../own-site.ts';
import { count, type Page, says } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** Nine to fifteen digits, however they are grouped. */
const PHONE_NUMBER = /\d(?:[ ().\u2010-\u2015-]{0,3}\d){8,14}/g;
/** In characters. */
const CALL_WITHIN = 120;
/** Of: a threat, a locked computer, an order to stay put, a page that seizes the screen or the speakers. */
const FEWEST_ALARMS = 2;
const FEW_LINKS = 5;

export function findSupportScam(page: Page): PageFinding | null {
  const { facts, catalogue, isBare } = page;
  const text = `${facts.title}\n${facts.text}`.normalize('NFKC');
  const top = [facts.title, ...facts.headings, ...facts.leadLines, ...facts.images.map(({ label }) => label)];
  const isVendors = (line: string): boolean => catalogue.patterns.supportVendor.test(line);
  if (!top.some(isVendors) && !(isBare && isVendors(text))) return null;
  const isToCall = ({ index }: RegExpExecArray): boolean =>
    says(page, 'call', text.slice(Math.max(0, index - CALL_WITHIN), index + CALL_WITHIN));
  if (![...text.matchAll(PHONE_NUMBER)].some(isToCall)) return null;
  const alarms = count(
    says(page, 'threat', text),
    says(page, 'lockedOut', text),
    says(page, 'stayPut', text),
    facts.isIntrusive,
  );
  // A repair shop and a warning about this scam use the same words, but under a name of their own.
  const posesAsVendor = page.marks.some(({ points, brand }) => points >= ANCHOR && isVendors(brand.name ?? ''));
  const hasMenu = facts.links.filter(Boolean).length > FEW_LINKS;
  const isSomebodys = titledAsSite(page) === 'whole' || page.hasOtherOwner || (hasMenu && !posesAsVendor);
  const isNotice = catalogue.findFieldWords('notice', plainWords(text)).length > 0;
  const needed = FEWEST_ALARMS + count(isSomebodys || hasMenu || !isBare, isNotice);
  const isScam = alarms >= needed && (facts.isIntrusive || !(isSomebodys || (isNotice && !posesAsVendor)));
  return isScam ? { sign: 'support-scam', ask: null, strong: true } : null;
}
