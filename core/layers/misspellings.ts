import { SHORTEST_LONG } from '../pack/target-index.ts';
import { popcount } from '../structures/bits.ts';
import { editDistance } from '../structures/edit-distance.ts';
import { NONE } from '../structures/machine.ts';
import { type TypoIndex, unigramsOf } from '../structures/typo-index.ts';
import type { DraftFinding } from './draft-findings.ts';
import { attribute, type Scan, type Targets } from './scan.ts';
import { PLAIN } from './skeleton.ts';

/** The paper allows one edit in a domain of up to this many characters, and two in a longer one. */
const LONGEST_WITH_ONE_EDIT = 10;
/** The shortest keywords for which one edit, and two, say anything. */
const SHORTEST_KEYWORD = [0, 4, 8];
const SHORTEST_DISGUISED = [0, 5, 6];
const SHORTEST_AMBIGUOUS = 5;
const MOST_INITIALS = 5;
const SHORTEST_WITH_THREE_EDITS = 13;
/** A mangled brand has much the same letters. Honest neighbours, such as `bancodebolivia`, bring their own. */
const MOST_CHANGED_LETTERS = 2;

/** A site's whole name that is a brand's with an edit or two, under any ending. */
export function findMisspeltBrands(scan: Scan, targets: Targets, mostEdits: number): void {
  const { symbols, nameStart, nameEnd } = scan.subject;
  const { spellings } = targets.index;
  // Foreign letters are no slip of the finger, so with them even a short name may be two edits off.
  const isDisguised = scan.subject.disguiseIn(nameStart, nameEnd) !== PLAIN;
  const limit = Math.min(mostEdits, isDisguised || nameEnd - nameStart + '.com'.length > LONGEST_WITH_ONE_EDIT ? 2 : 1);
  if (limit === 0 || scan.words.isInsideInnocentWord(nameStart, nameEnd)) return;
  // One brand's name is no misspelling of another's.
  if (targets.index.keywords.find(symbols, nameStart, nameEnd) !== NONE) return;
  const count = spellings.search(symbols, nameStart, nameEnd, limit);
  for (let at = 0; at < count; at++) {
    const keyword = spellings.found[at];
    const edits = spellings.distances[at];
    if (edits === 0 || spellings.lengthOf(keyword) < (isDisguised ? SHORTEST_DISGUISED : SHORTEST_KEYWORD)[edits])
      continue;
    if (spellings.lengthOf(keyword) < SHORTEST_AMBIGUOUS && targets.index.isAmbiguous(keyword)) continue;
    const finding = scan.note('typosquatting', nameStart, nameEnd);
    attribute(finding, targets, keyword);
    finding.edits = edits;
    compareWithBrand(finding, scan, targets);
  }
}

/** A site's whole name that is a long brand's after folding and a few edits, as `staemcomunutty` is. */
export function findMangledBrands(scan: Scan, targets: Targets): void {
  const { folded, subject } = scan;
  const { index } = targets;
  let start = 0;
  while (start < folded.length && folded.starts[start] < subject.nameStart) start++;
  const length = folded.length - start;
  if (length < SHORTEST_LONG) return;
  const initial = folded.symbols[start];
  const unigrams = unigramsOf(folded.symbols, start, folded.length);
  for (let at = index.longStarts[initial]; at < index.longStarts[initial + 1]; at += 2) {
    if (popcount(unigrams ^ index.longKeywords[at + 1]) > MOST_CHANGED_LETTERS) continue;
    const keyword = index.longKeywords[at];
    const from = index.foldedStartOf(keyword);
    const to = index.foldedStartOf(keyword + 1);
    const limit = Math.min(to - from, length) >= SHORTEST_WITH_THREE_EDITS ? 3 : 2;
    const edits = editDistance(folded.symbols, start, folded.length, index.foldedTexts, from, to, limit);
    if (edits > limit || index.isAmbiguous(keyword)) continue;
    if (scan.findings.has(index, keyword, subject.nameStart, subject.nameEnd, length >> 1)) continue;
    if (index.keywords.find(subject.symbols, subject.nameStart, subject.nameEnd) !== NONE) return;
    const finding = scan.note('typosquatting', subject.nameStart, subject.nameEnd);
    attribute(finding, targets, keyword);
    finding.edits = 2;
    compareWithBrand(finding, scan, targets);
  }
}

/** Notes what a misspelling shares with the brand's domain. An honest neighbour tends to differ in both. */
export function compareWithBrand(finding: DraftFinding, scan: Scan, { index, domains }: Targets): void {
  const { symbols, nameEnd, length } = scan.subject;
  const { texts } = index.spellings;
  const from = index.spellings.startOf(finding.keyword, finding.nameLength);
  finding.keepsInitial = symbols[finding.start] === texts[from];
  if (!finding.isWholeName || scan.isTenant) return;
  const lureStart = scan.words.lureEndingAt(nameEnd);
  finding.isInitials = lureStart < nameEnd && lureStart - finding.start <= MOST_INITIALS;
  const isPrefixed = finding.isAmbiguous && finding.end - finding.start > finding.nameLength;
  finding.isPrefixedWord = !finding.keepsInitial && (isPrefixed || scan.words.hasInnocentEndingAt(nameEnd));
  const name = domains.names.find(texts, from, from + finding.nameLength);
  finding.keepsSuffix = domains.tagWithSuffix(name, symbols, nameEnd + 1, length) !== NONE;
}

/** The paper's typosquatting check: the nearest of these domains, and of those as near, the best known. */
export function findMisspeltDomain(scan: Scan, spellings: TypoIndex, mostEdits: number): DraftFinding | null {
  const { symbols, nameStart, nameEnd, length } = scan.subject;
  const limit = Math.min(mostEdits, length - nameStart > LONGEST_WITH_ONE_EDIT ? 2 : 1);
  if (limit === 0 || scan.isTenant) return null;
  const count = spellings.search(symbols, nameStart, length, limit);
  let best = NONE;
  for (let at = 0; at < count; at++) {
    if (spellings.distances[at] === 0) continue;
    const gain = best === NONE ? 1 : spellings.distances[best] - spellings.distances[at];
    // Within a length, the index numbers its domains best first.
    if (gain > 0 || (gain === 0 && spellings.found[at] < spellings.found[best])) best = at;
  }
  if (best === NONE) return null;
  const finding = scan.note('typosquatting', nameStart, length);
  finding.sites = spellings;
  finding.keyword = spellings.found[best];
  finding.edits = spellings.distances[best];
  finding.nameLength = nameEnd - nameStart;
  finding.isWholeName = true;
  const found = spellings.lengthOf(finding.keyword);
  const from = spellings.startOf(finding.keyword, found);
  const suffixFrom = from + found - (length - nameEnd);
  finding.isAmbiguous = scan.words.isInsideInnocentWord(nameStart, nameEnd);
  finding.keepsInitial = symbols[nameStart] === spellings.texts[from];
  finding.keepsSuffix =
    suffixFrom > from && editDistance(symbols, nameEnd, length, spellings.texts, suffixFrom, from + found, 0) === 0;
  return finding;
}
