import type { Judgement, TypedPassword, Verdict } from '../judgement.ts';
import type { PageFinding, PageReading } from '../page/reading.ts';
import { POLICY_TRAITS } from '../settings/policy-traits.ts';
import type { Settings } from '../settings/settings.ts';
import type { Grant } from '../trust/grants.ts';
import { settles } from '../trust/guard-answers.ts';
import { hasGoneOn, isWhitelisted } from '../trust/list-verdict.ts';
import type { Arrival } from '../visit.ts';
import { verdictOnFinding } from './by-page.ts';

export const SEVERITY: Record<Verdict, number> = { invalid: 0, allow: 0, caution: 1, block: 2 };

const LONGEST_SCOPE = 512;

/** All that is known of one document. */
export interface Evidence {
  /** The verdict on its address alone. */
  address: Judgement;
  /** Absent until the page has been read. */
  page?: PageReading;
  arrival?: Arrival;
  password?: TypedPassword;
  /** For a real device-code page: the verdict on the page that showed a code and led here. */
  lure?: Judgement;
  /** The answers to the guard's question that may cover it. */
  trust?: readonly Grant[];
}

/** Whether the page at a judged address is to be read. The paper's policy knows only addresses. */
export function needsPageCheck(address: Judgement, { policy, layers }: Settings): boolean {
  return (
    POLICY_TRAITS[policy].readsPages &&
    layers.page &&
    (address.verdict !== 'invalid' || isLocalFile(address)) &&
    !isWhitelisted(address)
  );
}

export function isLocalFile({ url }: Judgement): boolean {
  return url.startsWith('file:');
}

/** The verdict that the user meets. */
export function weigh({ address, page, arrival, password, lure, trust = [] }: Evidence, settings: Settings): Judgement {
  const isWitnessed =
    address.doubtedPart === 'path' ? arrival !== undefined : address.doubtedPart && arrival === 'handed-over';
  let judgement = isWitnessed ? cleared(address) : address;
  if (page && needsPageCheck(address, settings)) {
    if (judgement.doubtedPart && page.isOwn) judgement = cleared(judgement);
    judgement = withFindings(judgement, page.findings, arrival === 'handed-over');
    if (judgement.verdict === 'caution' && !page.namesItsSite) judgement = { ...judgement, isUnnamed: true };
  }
  if (password && settings.layers.passwordAlarm && !isWhitelisted(address)) judgement = alarmed(judgement, password);
  // The real page is honest, but what is entered there would let the lure's author in.
  if (lure) judgement = { ...lure, verdict: 'caution', answered: undefined };
  const answer = judgement.verdict === 'allow' ? undefined : trust.find((grant) => settles(grant, judgement));
  return answer ? { ...judgement, answered: answer.source === 'once' ? 'once' : 'always' } : judgement;
}

/** Whether to keep secrets from the document. */
export function isGuarded({ verdict, answered }: Judgement): boolean {
  return (verdict === 'caution' || verdict === 'block') && !answered;
}

/**
 * What is known of a page once it has been read again. It cannot take back what it has shown, so the weightier findings
 * stay. One of its frames can add findings, but only the page `itself` says whose it is.
 */
export function withReading(
  evidence: Evidence,
  reading: PageReading,
  itself: boolean,
  settings: Settings,
): PageReading {
  const { page: before = { findings: [], namesItsSite: false, isOwn: false } } = evidence;
  const base = itself ? reading : before;
  const severityOf = ({ findings }: PageReading): number =>
    SEVERITY[weigh({ ...evidence, page: { ...base, findings, isOwn: false } }, settings).verdict];
  const isWeightier = reading.findings.length > 0 && severityOf(reading) >= severityOf(before);
  return { ...base, findings: isWeightier ? reading.findings : before.findings };
}

function cleared({ doubtedPart: _, ...address }: Judgement): Judgement {
  return { ...address, verdict: 'allow', layer: 'model', target: null, findings: [], clues: [], searchQuery: null };
}

/** It needs no doubt about the address, and no witness clears it. */
function alarmed({ doubtedPart: _, ...judgement }: Judgement, password: TypedPassword): Judgement {
  if (judgement.verdict === 'block') return { ...judgement, password };
  const target = password.owner.domain;
  return { ...judgement, verdict: 'caution', layer: 'password-alarm', target, searchQuery: null, password };
}

/** What a page shows can only add doubt, because its author controls it. */
function withFindings(address: Judgement, findings: readonly PageFinding[], isHandedOver: boolean): Judgement {
  if (findings.length === 0) return address;
  const isVouchedFor = hasGoneOn(address) || (address.verdict === 'allow' && address.search !== null);
  const verdictOf = (finding: PageFinding): Verdict => {
    const verdict = verdictOnFinding(finding, { isDoubted: SEVERITY[address.verdict] > 0, isHandedOver });
    return verdict === 'block' && isVouchedFor ? 'caution' : verdict;
  };
  const page = findings.toSorted((a, b) => SEVERITY[verdictOf(b)] - SEVERITY[verdictOf(a)]);
  const verdict = verdictOf(page[0]);
  if (verdict === 'allow') return { ...address, page };
  const target = page.find(({ claim }) => claim)?.claim?.target ?? address.target;
  if (SEVERITY[verdict] <= SEVERITY[address.verdict]) return { ...address, target, page };
  return { ...address, verdict, layer: 'page', target, scope: scopeOf(address), searchQuery: null, page };
}

/** The tenant, or the one page of a site that may have been hacked. */
function scopeOf({ site, sharedHost, address }: Judgement): string {
  if (sharedHost !== null || address === null) return site;
  return (address.asciiHost + address.path.split(/[?#]/, 1)[0]).slice(0, LONGEST_SCOPE);
}
