import type { Finding, Span } from '../judgement.ts';
import { type DraftFinding, NOT_EMBEDDED } from '../layers/draft-findings.ts';
import type { Scan } from '../layers/scan.ts';
import type { Pack } from '../pack/pack.ts';
import { FAINT, rankOf, STRONG } from '../policy/weights.ts';
import { NONE } from '../structures/machine.ts';
import { decode } from '../structures/symbols.ts';
import type { UrlParts } from '../url/url-parts.ts';

const MOST_FINDINGS = 5;

/** The scan's draft findings in their lasting form, weightiest first, one for each stretch of the URL. */
export function findingsOf(scan: Scan, parts: UrlParts, pack: Pack): Finding[] {
  const { all, count } = scan.findings;
  const kept: DraftFinding[] = [];
  for (const finding of all.slice(0, count).sort((a, b) => rankOf(b) - rankOf(a))) {
    const overlaps = kept.some(
      ({ place, start, end }) => place === finding.place && start < finding.end && end > finding.start,
    );
    if (finding.weight > FAINT && !overlaps) kept.push(finding);
  }
  return kept.slice(0, MOST_FINDINGS).map((finding) => ({
    trick: finding.trick,
    ...imitated(finding, scan, parts, pack),
    span: spanOf(finding, scan, parts),
    strong: finding.weight >= STRONG,
  }));
}

function spanOf({ place, start, end }: DraftFinding, scan: Scan, { tenantPathEnd }: UrlParts): Span {
  if (place === 'subject') return scan.subject.spanOf(start, end);
  const offset = place === 'path' ? tenantPathEnd : 0;
  return { part: place, start: start + offset, end: end + offset };
}

function imitated(finding: DraftFinding, scan: Scan, parts: UrlParts, pack: Pack): Pick<Finding, 'target' | 'brand'> {
  if (finding.trick === 'ip-address') return { target: null, brand: null };
  const { targets, keyword, place, start, end, nameLength } = finding;
  const { symbols } = scan[place];
  const seen = decode(symbols, start, end);
  const asDomain =
    finding.embedding === NOT_EMBEDDED ? seen : seen.slice(0, nameLength) + seen.slice(nameLength).replaceAll('-', '.');
  if (targets !== null) {
    const { name, domains } = targets.targetOf(keyword);
    const underOwnSuffix = `${targets.spellings.textOf(keyword)}.${parts.host.slice(parts.suffixStart)}`;
    // `amazom.de` is after `amazon.de`, but `paypal-login.me` is after `paypal.com`.
    const isMeant = (domain: string): boolean =>
      domain === asDomain || (finding.isWholeName && !scan.isTenant && domain === underOwnSuffix);
    const namesake =
      finding.trick === 'wrong-tld' ? domains.find((domain) => domain.startsWith(`${seen}.`)) : undefined;
    return { target: domains.find(isMeant) ?? namesake ?? domains[0], brand: name };
  }
  if (finding.sites !== null) return { target: finding.sites.textOf(keyword), brand: null };
  const { domains } = pack.whitelist;
  const name = domains.names.find(symbols, start, end);
  return { target: name === NONE ? asDomain : `${seen}.${domains.bestSuffix(name)}`, brand: null };
}
