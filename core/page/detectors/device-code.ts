/**
 * The page shows a code and leads to the real page where a TV or a terminal is signed in. Whoever made the code is then
 * signed in as the user, although every page that they typed on was real.
 */
import { getDomain } from 'tldts';
import { isBrandsHost } from '../claims/entitled.ts';
import { isDeviceCodePage } from '../device-code-page.ts';
import { plainWords } from '../fields/field-words.ts';
import { linksSite } from '../own-site.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** `DK7RQ4MHX`, `WDJB-MJHT` or `GQV-QJK-CBP`. A manual's `XXXX-XXXX` is no code, and nor is a word in capitals. */
const CODE = /\b(?!X{3})(?=[\d-]*[A-Z])([A-Z\d]{3,5}(-[A-Z\d]{3,5}){1,2}|(?=[A-Z]*(\d|[^AEIOUY\W]{4}))[A-Z\d]{8,9})\b/;
const WRITTEN_ADDRESS = /[\w.-]+\.[a-z]{2,}\/[\w./-]*\w/gi;

export function findDeviceCode(page: Page): PageFinding | null {
  const { facts, parts, isBare, names, catalogue } = page;
  // A manual has a block of code, and a menu.
  if (!facts.isWhole || (facts.showsCode && linksSite(page))) return null;
  const addresses = [
    ...facts.links,
    ...facts.scriptAddresses.map(({ address }) => address),
    // A manual quotes a terminal's message, with its address and its code.
    ...((isBare && !facts.showsCode && facts.text.match(WRITTEN_ADDRESS)) || []).map((written) => `https://${written}`),
  ];
  const address = addresses.find((each) => isDeviceCodePage(each, catalogue.deviceCodePages));
  if (address === undefined) return null;
  const has = (topic: 'copy' | 'notice', text: string): boolean =>
    catalogue.findFieldWords(topic, plainWords(text)).length > 0;
  // The code may be in a box, whose value is never read.
  const showsCode =
    CODE.test(facts.text) || (isBare && !facts.showsCode && facts.buttons.some((caption) => has('copy', caption)));
  if (!showsCode || (!isBare && has('notice', facts.text))) return null;
  const brand = names.ownerOf(getDomain(address) ?? '');
  return brand && isBrandsHost(parts.host, brand)
    ? null
    : { sign: 'device-code', ask: null, strong: false, mayBeHonest: true };
}
