import type { Trick } from '../judgement.ts';
import { FIRST_HALF, KEYWORD_SHIFT, KIND_MASK, LAST, MIDDLE_SWAP, WHOLE } from '../pack/target-index.ts';
import { editDistance } from '../structures/edit-distance.ts';
import { NONE, ROOT } from '../structures/machine.ts';
import { isSeparator } from '../structures/symbols.ts';
import { compareWithBrand } from './misspellings.ts';
import { attribute, type Scan, type Targets } from './scan.ts';

/** From this folded length a near spelling is unlikely to be chance, even in the middle of a word. */
const DISTINCTIVE = 8;
/** The stretch of text to try against a keyword: as long as it, then one longer, then one shorter. */
const LENGTH_CHANGES = [0, 1, -1];
/** Pieces, with their starts and ends, that wait until the whole keywords are noted, lest they report a worse match for the same place. */
const WAITING = new Int32Array(3 * 4096);

/** Brands in the host that read the same at a glance (`paypa1`), or are one edit from that (`trezzerwallet`). */
export function findNearSpellings(scan: Scan, targets: Targets, mostEdits: number): void {
  const { symbols, length } = scan.folded;
  const { foldedPieces, pieces } = targets.index;
  let waiting = 0;
  for (let end = 1, state = ROOT; end <= length; end++) {
    state = foldedPieces.advance(state, symbols[end - 1]);
    for (let hit = foldedPieces.firstHit(state); hit !== NONE; hit = foldedPieces.nextHit(hit)) {
      const start = end - foldedPieces.lengthOf(hit);
      for (let at = foldedPieces.valueAt(hit), piece = 0; !(piece & LAST); at++) {
        piece = pieces[at];
        if ((piece & KIND_MASK) === WHOLE) note(scan, targets, piece >> KEYWORD_SHIFT, start, end, 0);
        else if (mostEdits > 0 && waiting < WAITING.length) {
          WAITING[waiting++] = piece;
          WAITING[waiting++] = start;
          WAITING[waiting++] = end;
        }
      }
    }
  }
  for (let at = 0; at < waiting; at += 3) {
    const keyword = WAITING[at] >> KEYWORD_SHIFT;
    const kind = WAITING[at] & KIND_MASK;
    if (kind === MIDDLE_SWAP) note(scan, targets, keyword, WAITING[at + 1], WAITING[at + 2], 1);
    else extendHalf(scan, targets, keyword, kind === FIRST_HALF, WAITING[at + 1], WAITING[at + 2]);
  }
}

function extendHalf(scan: Scan, targets: Targets, keyword: number, isFirst: boolean, start: number, end: number): void {
  const { index } = targets;
  const keywordStart = index.foldedStartOf(keyword);
  const keywordEnd = index.foldedStartOf(keyword + 1);
  for (let attempt = 0; attempt < LENGTH_CHANGES.length; attempt++) {
    const length = keywordEnd - keywordStart + LENGTH_CHANGES[attempt];
    const from = isFirst ? start : end - length;
    const to = from + length;
    if (from < 0 || to > scan.folded.length) continue;
    if (editDistance(scan.folded.symbols, from, to, index.foldedTexts, keywordStart, keywordEnd, 1) !== 1) continue;
    if (note(scan, targets, keyword, from, to, 1)) return;
  }
}

/** `from` and `to` point into the folded text. Returns whether the match counts. */
function note(scan: Scan, targets: Targets, keyword: number, from: number, to: number, edits: number): boolean {
  const { index } = targets;
  const start = scan.folded.starts[from];
  const end = scan.folded.ends[to - 1];
  const isWholeName = scan.isWholeName(start, end);
  const isSplit = hasSeparator(scan.subject.symbols, start, end);
  const length = index.foldedStartOf(keyword + 1) - index.foldedStartOf(keyword);
  const doubts = edits + (index.isAmbiguous(keyword) ? 1 : 0) + (length < DISTINCTIVE - 2 ? 1 : 0);
  const edgesNeeded = isSplit || doubts > 1 ? 2 : length >= DISTINCTIVE ? 0 : doubts;
  if (scan.edgesOf(start, end) < edgesNeeded || scan.words.isInsideInnocentWord(start, end)) return false;
  // Across a separator a match must begin a word: `payments.express` does not hold `s.express`.
  const isWordStart = start === scan.subject.start || isSeparator(scan.subject.symbols[start - 1]);
  if (isSplit && !isWordStart && (edits > 0 || !scan.words.hasLureEdgeAt(start))) return false;
  // `webmail` is a word of its own, whatever brand its end resembles.
  if (edits > 0 && scan.words.isInsideLure(start, end)) return false;
  if (scan.findings.has(index, keyword, start, end, isWholeName ? 0 : length)) return true;
  // One brand's name is no misspelling of another's.
  if (edits > 0 && index.keywords.find(scan.subject.symbols, start, end) !== NONE) return true;
  const trick: Trick =
    edits === 0 && hasStandIn(scan, targets, keyword, start, end)
      ? 'lookalike'
      : isWholeName
        ? 'typosquatting'
        : 'near-spelling';
  const finding = scan.note(trick, start, end);
  attribute(finding, targets, keyword);
  finding.isFolded = edits === 0;
  finding.isOneEditFolded = edits > 0 && scan.folded.symbols[from] === index.foldedTexts[index.foldedStartOf(keyword)];
  if (edits > 0) finding.edits = editsFrom(scan, targets, keyword, start, end);
  compareWithBrand(finding, scan, targets);
  return true;
}

/** An edit on top of folding may be two edits from the brand as it is really spelt. */
function editsFrom(scan: Scan, { index }: Targets, keyword: number, start: number, end: number): number {
  const length = index.spellings.lengthOf(keyword);
  const from = index.spellings.startOf(keyword, length);
  return editDistance(scan.subject.symbols, start, end, index.spellings.texts, from, from + length, 1);
}

function hasSeparator(text: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) if (isSeparator(text[at])) return true;
  return false;
}

/** Whether some letter stands in for another, rather than being doubled, undoubled or set apart. */
function hasStandIn(scan: Scan, { index }: Targets, keyword: number, start: number, end: number): boolean {
  const { spellings } = index;
  const length = spellings.lengthOf(keyword);
  const text = scan.subject.symbols;
  let wanted = spellings.startOf(keyword, length);
  const wantedEnd = wanted + length;
  for (let at = start; at < end; at++) {
    if (isSeparator(text[at]) || (at > start && text[at] === text[at - 1])) continue;
    if (wanted === wantedEnd || text[at] !== spellings.texts[wanted]) return true;
    while (wanted < wantedEnd && spellings.texts[wanted] === text[at]) wanted++;
  }
  return false;
}
