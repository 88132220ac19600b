import type { Clue, Finding, Span } from '../judgement.ts';
import type { Scan } from '../layers/scan.ts';
import { MILD_LURE, STRONG_LURE } from '../pack/vocabulary.ts';
import { decode } from '../structures/symbols.ts';
import type { UrlParts } from '../url/url-parts.ts';

const MOST_QUOTES = 3;
const SHORTEST_QUOTE = 3;

export function isInFinding({ part, start, end }: Span, findings: readonly Finding[]): boolean {
  return findings.some(({ span }) => span.part === part && start < span.end && end > span.start);
}

export function phishyWordsClue(scan: Scan, findings: readonly Finding[]): Clue | null {
  const { subject, words } = scan;
  const ranges: [start: number, end: number][] = [];
  const textOf = (start: number, end: number): string => decode(subject.symbols, start, end);
  const offer = (start: number, end: number): void => {
    const isNew = ranges.every(([from, to]) => start >= to || end <= from);
    const isTelling = end - start >= SHORTEST_QUOTE && !scan.patterns.vagueWords.includes(textOf(start, end));
    if (isNew && isTelling && !isInFinding(subject.spanOf(start, end), findings)) ranges.push([start, end]);
  };
  const offerLures = (kind: number): void => {
    for (let at = 0; at < words.count; at++) if (words.kinds[at] === kind) offer(words.starts[at], words.ends[at]);
  };
  offerLures(STRONG_LURE);
  // A mild lure says something only beside a brand.
  if (findings.some(({ span }) => span.part === subject.part)) offerLures(MILD_LURE);
  const quoted = ranges.slice(0, MOST_QUOTES).sort(([a], [b]) => a - b);
  if (quoted.length === 0) return null;
  const quotes = [...new Set(quoted.map(([start, end]) => textOf(start, end)))];
  return { kind: 'phishy-words', quotes, span: subject.spanOf(...quoted[0]) };
}

export function pathWordsClue({ path, pathWords, destinationStart }: Scan, parts: UrlParts): Clue | null {
  const { tenantPathEnd } = parts;
  const lures = Array.from({ length: pathWords.count }, (_, at) => at).filter(
    (at) => pathWords.kinds[at] === STRONG_LURE && pathWords.starts[at] < destinationStart,
  );
  if (lures.length === 0) return null;
  const { starts, ends } = pathWords;
  return {
    kind: 'path-words',
    quotes: [...new Set(lures.map((at) => decode(path.symbols, starts[at], ends[at])))].slice(0, MOST_QUOTES),
    span: { part: 'path', start: tenantPathEnd + starts[lures[0]], end: tenantPathEnd + ends[lures[0]] },
  };
}
