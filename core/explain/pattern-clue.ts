import type { Clue, Span } from '../judgement.ts';
import { extractFeatures } from '../layers/features/extract-features.ts';
import { addEnding } from '../layers/features/host-features.ts';
import type { Scan } from '../layers/scan.ts';
import { toUnicodeHost } from '../layers/skeleton.ts';
import { FeatureList } from '../model/feature-list.ts';
import type { Pack } from '../pack/pack.ts';
import { hasEstablishedSuffix } from '../url/suffix-kinds.ts';
import type { UrlParts } from '../url/url-parts.ts';

/** Clues that come from asking the scorer which part of the URL it holds against it. */

const LONGEST_QUOTE = 80;
/** A smaller rise in the log-odds is not worth naming. */
const TELLING_GAIN = 2;
const RISKY_SUFFIX_GAIN = 0.5;

/** Letters of both cases or digits that take turns, or a run of consonants. */
const CODE = /[a-z][A-Z\d]+[a-z]{1,2}[A-Z\d]|[A-Z]{2}[a-z]{1,2}[A-Z\d]|[A-Z]\d+[A-Za-z]+\d|[b-df-hj-np-tv-xz]{6}/;

const features = new FeatureList();

/** Whether the ending alone makes phishing clearly likelier than `.com` does. A country's own is never held against it. */
export function hasRiskySuffix(parts: UrlParts, { scorer }: Pack): boolean {
  const logitOf = (ending: UrlParts): number => {
    features.count = 0;
    addEnding(features, ending);
    features.nameCount = features.hostCount = features.count;
    scorer.run(features);
    return scorer.logit;
  };
  const plain = { ...parts, host: 'example.com', domain: 'example.com', suffixStart: 'example.'.length };
  return !hasEstablishedSuffix(parts) && logitOf(parts) - logitOf(plain) >= RISKY_SUFFIX_GAIN;
}

/** A path that is visibly a code, or a script where a site keeps its pictures and styles. */
export function pathPatternClue(scan: Scan, parts: UrlParts, { scorer }: Pack): Clue | null {
  const { path, pathEnd, tenantPathEnd } = parts;
  const own = path.slice(tenantPathEnd, pathEnd);
  const isHiddenScript = new RegExp(String.raw`/(?:${scan.patterns.assetFolders.join('|')})/.*\.php$`).test(own);
  if (!CODE.test(own) && !isHiddenScript) return null;
  if (scan.destinationStart < scan.path.length) return null;
  extractFeatures(features, scan, parts);
  scorer.run(features);
  if (scorer.logit - scorer.hostLogit < TELLING_GAIN) return null;
  const span: Span = { part: 'path', start: tenantPathEnd, end: Math.min(path.length, tenantPathEnd + LONGEST_QUOTE) };
  return { kind: 'path-pattern', quotes: [path.slice(span.start, span.end)], span };
}

/** For a block in which nothing else stands out: the part of the address that raises the score the most. */
export function weightiestPartClue(scan: Scan, parts: UrlParts, { scorer }: Pack): Clue {
  const { subject } = scan;
  extractFeatures(features, scan, parts);
  scorer.run(features);
  const { nameLogit, hostLogit, logit } = scorer;
  const isPathsDoing = hostLogit < 0 && logit > hostLogit;
  const isNamesDoing = nameLogit >= hostLogit - nameLogit && subject.nameEnd > subject.nameStart;
  const whole: Span = isPathsDoing
    ? { part: 'path', start: parts.tenantPathEnd, end: parts.path.length }
    : isNamesDoing
      ? subject.spanOf(subject.nameStart, subject.nameEnd)
      : subject.spanOf(0, subject.length);
  const span = { ...whole, end: Math.min(whole.end, whole.start + LONGEST_QUOTE) };
  const text = span.part === 'path' ? parts.path : toUnicodeHost(parts.host);
  return { kind: isPathsDoing ? 'path-pattern' : 'name-pattern', quotes: [text.slice(span.start, span.end)], span };
}
