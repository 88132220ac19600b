import type { Clue, Finding } from '../judgement.ts';
import { hasEmailAddress } from '../layers/features/path-features.ts';
import type { Scan } from '../layers/scan.ts';
import type { Pack } from '../pack/pack.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { sharedHostOf } from './address.ts';
import { hasRiskySuffix, pathPatternClue, weightiestPartClue } from './pattern-clue.ts';
import { pathWordsClue, phishyWordsClue } from './phishy-words.ts';
import { shapeClues } from './shape-clues.ts';

/** What a person can check in a URL that got a warning, most telling first. A block always has a clue or a finding. */
export function cluesOf(
  scan: Scan,
  parts: UrlParts,
  pack: Pack,
  findings: readonly Finding[],
  isBlocked: boolean,
): Clue[] {
  const isNamed = parts.kind === 'name' && !scan.tenantNames.isNamedByService(parts);
  const service = sharedHostOf(parts);
  const specific = [
    ...(isNamed ? [phishyWordsClue(scan, findings), ...shapeClues(scan, parts, findings)] : []),
    pathWordsClue(scan, parts),
    hasEmailAddress(parts) ? ({ kind: 'email-in-link', quotes: [], span: null } satisfies Clue) : null,
  ].filter((clue) => clue !== null);
  const general: Clue[] = [];
  if (service !== null) {
    general.push({ kind: parts.hosting === 'shortener' ? 'shortener' : 'shared-host', quotes: [service], span: null });
  } else if (isNamed && hasRiskySuffix(parts, pack)) {
    general.push({ kind: 'risky-suffix', quotes: [parts.host.slice(parts.suffixStart - 1)], span: null });
  }
  if (findings.length === 0 && specific.length === 0) {
    const clue = pathPatternClue(scan, parts, pack) ?? (isBlocked ? weightiestPartClue(scan, parts, pack) : null);
    if (clue !== null) specific.push(clue);
  }
  return [...specific.slice(0, 2), ...general, ...specific.slice(2)];
}
