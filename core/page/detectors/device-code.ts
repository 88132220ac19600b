/**
 * The page shows a code and leads to the real page where a TV or a terminal is signed in. Whoever made the code is then
 * signed in as the user, although every page that they typed on was real.
 */
import { getDomain } from 'tldts';
import { isBrandsHost } from '../claims/entitled.ts';
import { isDeviceCodePage } from '../device-code-page.ts';
import { plainWords } from '../fields/field-words.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** `DK7RQ4MHX`, `WDJB-MJHT` or `GQV-QJK-CBP`, at the end of a line. A manual's `XXXX-XXXX` is no code. */
const CODE = /(?:^|[\s:：])(?!X{3})([A-Z\d]{3,5}(?:[- ][A-Z\d]{3,5}){1,2}|[A-Z\d]{8,9})\.?$/m;
const WRITTEN_ADDRESS = /[\w.-]+\.[a-z]{2,}\/[\w./-]*\w/gi;

export function findDeviceCode({ facts, parts, isBare, names, catalogue }: Page): PageFinding | null {
  if (!facts.isWhole) return null;
  const addresses = [
    ...facts.links,
    ...facts.scriptAddresses.map(({ address }) => address),
    // A manual quotes a terminal's message, with its address and its code.
    ...((isBare && !facts.showsCode && facts.text.match(WRITTEN_ADDRESS)) || []).map((written) => `https://${written}`),
  ];
  const address = addresses.find((each) => isDeviceCodePage(each, catalogue.deviceCodePages));
  if (address === undefined) return null;
  const has = (topic: 'copy' | 'anyCode' | 'notice', text: string): boolean =>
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
