import { NONE, ROOT } from '../structures/machine.ts';
import { DOT } from '../structures/symbols.ts';
import { WITH_DOTS, WITH_HYPHENS } from './draft-findings.ts';
import { attribute, type Scan, type Targets } from './scan.ts';

/** Up to this length a keyword counts only as a word of its own: `ups`, but not `groups`. */
const LONGEST_SHORT = 4;

/** Brands spelt correctly in the host: wrong TLD, combosquatting and subdomain spoofing. */
export function findBrandNames(scan: Scan, targets: Targets): void {
  const { symbols, start, nameEnd } = scan.subject;
  const { keywords } = targets.index;
  for (let end = start + 1, state = ROOT; end <= nameEnd; end++) {
    state = keywords.advance(state, symbols[end - 1]);
    for (let hit = keywords.firstHit(state); hit !== NONE; hit = keywords.nextHit(hit)) {
      noteBrand(scan, targets, keywords.valueAt(hit), end - keywords.lengthOf(hit), end);
    }
  }
}

function noteBrand(scan: Scan, targets: Targets, keyword: number, start: number, end: number): void {
  const { symbols, nameStart, nameEnd } = scan.subject;
  const edgesNeeded = end - start <= LONGEST_SHORT ? 2 : targets.index.isAmbiguous(keyword) ? 1 : 0;
  if (scan.edgesOf(start, end) < edgesNeeded || scan.words.isInsideInnocentWord(start, end)) return;
  const isOwnDomain =
    !scan.isTenant && scan.isWholeName(start, end) && targets.domains.names.find(symbols, start, end) !== NONE;
  const trick = isOwnDomain ? 'wrong-tld' : start < nameStart ? 'subdomain-spoofing' : 'combosquatting';
  const domainEnd = targets.domains.embeddedEnd(symbols, start, nameEnd);
  const finding = scan.note(trick, start, Math.max(domainEnd, end));
  attribute(finding, targets, keyword);
  if (domainEnd > end) finding.embedding = symbols[end] === DOT ? WITH_DOTS : WITH_HYPHENS;
}
