import type { Clue, ClueKind, Finding } from '../judgement.ts';
import { Shape } from '../layers/features/shape.ts';
import type { Scan } from '../layers/scan.ts';
import { decode } from '../structures/symbols.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { isInFinding } from './phishy-words.ts';

const FALSE_SUFFIX = /(?<=^|[.-])(com|net|org|gov|gouv|co[.-](jp|uk))(?=[.-]|$)/;
const MANY_LABELS = 4;

/** What is odd about the owner's part of the address, whatever it says. */
export function shapeClues({ subject, tenantNames }: Scan, parts: UrlParts, findings: readonly Finding[]): Clue[] {
  // Symbols lose the case of a path and the accents of a name, so only a plain host is quoted from them.
  if (subject.part !== 'host' || subject.skeleton !== null) return [];
  if (tenantNames.hasMadeUpName(parts) || tenantNames.hasMadeUpSubdomain(parts)) return [];
  const chosenLength = tenantNames.lengthBeforeTag(parts);
  const text = decode(
    subject.symbols,
    subject.start,
    chosenLength > 0 ? subject.nameStart + chosenLength : subject.nameEnd,
  );
  const clues: Clue[] = [];
  const add = (kind: ClueKind, { 0: quote, index }: { 0: string; index: number }): void => {
    const span = subject.spanOf(subject.start + index, subject.start + index + quote.length);
    if (!isInFinding(span, findings) && clues.every((clue) => clue.kind !== kind))
      clues.push({ kind, quotes: [quote], span });
  };
  const falseSuffix = FALSE_SUFFIX.exec(text);
  if (falseSuffix) add('false-suffix', falseSuffix);
  const labels = [...text.matchAll(/[^.]+/g)];
  const shape = new Shape();
  for (const label of labels.toReversed()) {
    const { length } = label[0];
    shape.measure(subject.symbols, subject.start + label.index, subject.start + label.index + length);
    const letters = length - shape.digits - shape.breaks;
    if (shape.longestConsonants >= 6 || shape.turns >= 4 || (letters >= 5 && shape.vowels * 7 < letters))
      add('random-name', label);
    else if (shape.digits >= 5) add('many-digits', label);
    else if (shape.breaks >= 3) add('many-hyphens', label);
  }
  if (labels.length >= MANY_LABELS) add('many-labels', { 0: text, index: 0 });
  return clues;
}
