import { MILD_LURE, STRONG_LURE } from '../pack/vocabulary.ts';
import type { DomainMachine } from '../structures/domain-machine.ts';
import { NONE, ROOT } from '../structures/machine.ts';
import { DOT, HYPHEN, isLetter, isSeparator, OTHER } from '../structures/symbols.ts';
import { NOT_EMBEDDED, WITH_DOTS, WITH_HYPHENS } from './draft-findings.ts';
import { attribute, type Scan, type Targets } from './scan.ts';

/** Brands before and after the host, where anyone can write anything. */

const SHORTEST_INSIDE_WORD = 6;
/** What makes one mention of a brand more telling than another. The brand's tier is taken off. */
const MERIT = { dottedDomain: 16, hyphenatedDomain: 8, distinct: 8, word: 3 };

/** The query and any destination are left out: honest links name other sites there all the time. */
export function findBrandInPath(scan: Scan, targets: Targets): void {
  findBestBrand(scan, targets, 'path', scan.path.symbols, Math.min(scan.pathEnd, scan.destinationStart));
}

export function findBrandInUserInfo(scan: Scan, targets: Targets): void {
  findBestBrand(scan, targets, 'userInfo', scan.userInfo.symbols, scan.userInfo.length);
}

/** Only the most telling brand is noted, so that no amount of padding can crowd it out. */
function findBestBrand(
  scan: Scan,
  targets: Targets,
  place: 'path' | 'userInfo',
  text: Uint8Array,
  length: number,
): void {
  const { index, domains } = targets;
  const { keywords } = index;
  let best = NONE;
  let bestMerit = 0;
  let bestEnd = 0;
  for (let end = 1, state = ROOT; end <= length; end++) {
    state = keywords.advance(state, text[end - 1]);
    const hit = keywords.firstHit(state);
    if (hit === NONE) continue;
    const start = end - keywords.lengthOf(hit);
    const keyword = keywords.valueAt(hit);
    const edges = edgesOf(text, start, end, length);
    const isEmbedded = edges === 2 && domainEndOf(domains, text, start, length) > end;
    const isDistinct = !index.isAmbiguous(keyword) && (edges === 2 || end - start >= SHORTEST_INSIDE_WORD);
    const isWord = place === 'path' && edges === 2;
    // `onmicrosoft.com` is a domain of its own, and says nothing of `microsoft.com`.
    if (place === 'path' && start > 0 && isLetter(text[start - 1]) && domains.embeddedEnd(text, start, length) > end)
      continue;
    const asDomain = !isEmbedded ? 0 : text[end] === DOT ? MERIT.dottedDomain : MERIT.hyphenatedDomain;
    const merit = asDomain + (isDistinct ? MERIT.distinct : isWord ? MERIT.word : 0) - index.tierOf(keyword);
    if (merit <= bestMerit || (place === 'path' && scan.pathWords.isInsideInnocentWord(start, end))) continue;
    best = hit;
    bestMerit = merit;
    bestEnd = end;
  }
  if (best === NONE) return;
  const start = bestEnd - keywords.lengthOf(best);
  const end = Math.max(bestEnd, domainEndOf(domains, text, start, length));
  const finding = scan.findings.add(place === 'path' ? 'directory-spoofing' : 'user-info', place, start, end);
  attribute(finding, targets, keywords.valueAt(best));
  finding.edges = edgesOf(text, start, end, length);
  finding.embedding = end === bestEnd ? NOT_EMBEDDED : text[bestEnd] === DOT ? WITH_DOTS : WITH_HYPHENS;
  if (place === 'userInfo') return;
  finding.strongLures = scan.pathWords.luresBeside(STRONG_LURE, start, end);
  finding.mildLures = scan.pathWords.luresBeside(MILD_LURE, start, end);
  finding.isLureNext = finding.embedding === WITH_DOTS && text[end] !== HYPHEN && isLureNext(scan, end, length);
}

/** The next folder is read by itself, since padding may have filled the list of the path's words. */
function isLureNext({ path, folderWords }: Scan, start: number, length: number): boolean {
  let end = Math.min(start + 1, length);
  while (end < length && path.symbols[end] !== OTHER) end++;
  folderWords.read(path.symbols, start, end);
  return folderWords.luresIn(STRONG_LURE, start, end) > 0;
}

/** Where the whitelisted domain that begins at `start` ends, if it is no part of a longer name; else NONE. */
function domainEndOf(domains: DomainMachine, text: Uint8Array, start: number, length: number): number {
  return start === 0 || isSeparator(text[start - 1]) ? domains.embeddedEnd(text, start, length) : NONE;
}

function edgesOf(text: Uint8Array, start: number, end: number, length: number): number {
  return (start === 0 || !isLetter(text[start - 1]) ? 1 : 0) + (end === length || !isLetter(text[end]) ? 1 : 0);
}
