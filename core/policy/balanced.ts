import { type DraftFinding, NOT_EMBEDDED } from '../layers/draft-findings.ts';
import { runLayers } from '../layers/run-layers.ts';
import type { Scan, Targets } from '../layers/scan.ts';
import type { Pack } from '../pack/pack.ts';
import { STRONG_LURE } from '../pack/vocabulary.ts';
import type { Settings } from '../settings/settings.ts';
import { DOT } from '../structures/symbols.ts';
import { hasBrandSuffix, hasVettedSuffix } from '../url/suffix-kinds.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { Visit } from '../visit.ts';
import { ModelOpinion } from './by-model.ts';
import { clearDoubtBySearch, settleBySearchResult } from './by-search.ts';
import { ALLOW, BLOCK, CAUTION, type Decision, type Policy, VERDICTS, widerOf } from './decision.ts';
import { FAINT, GRAVE, LEAST_SCORE, rankOf, STRONG, WEAK, weightOf } from './weights.ts';

/** Weighs the findings together with the model's score against two thresholds. */
export class BalancedPolicy implements Policy {
  private readonly scan: Scan;
  private readonly pack: Pack;
  private readonly targets: readonly Targets[];
  private readonly settings: Settings;
  private readonly opinion: ModelOpinion;
  private readonly levelOfWeight: number[];

  constructor(scan: Scan, pack: Pack, targets: readonly Targets[], settings: Settings) {
    this.scan = scan;
    this.pack = pack;
    this.targets = targets;
    this.settings = settings;
    this.opinion = new ModelOpinion(scan, pack.scorer, settings.thresholds);
    const { cautionScore, blockScore } = settings.thresholds;
    this.levelOfWeight = LEAST_SCORE.map((score) =>
      score >= blockScore ? BLOCK : score >= cautionScore ? CAUTION : ALLOW,
    );
  }

  decide(decision: Decision, parts: UrlParts, visit: Visit, hasMet: boolean): void {
    const { scan, settings, opinion } = this;
    runLayers(scan, parts, this.pack, this.targets, settings);
    decision.isScanned = true;
    decision.scope = 'path';
    this.weighFindings(decision, parts, visit.typed && settings.layers.context, hasMet);
    const { lead } = decision;
    const weight = lead === null ? FAINT : lead.weight;
    const found = Math.min(this.levelOfWeight[weight], parts.hosting === 'sign-in' ? CAUTION : BLOCK);

    let scored = ALLOW;
    const isScored = settings.layers.model && parts.hosting !== 'sign-in';
    if (isScored) {
      opinion.form(decision, parts, hasMet);
      scored = visit.midFlow && weight < STRONG ? Math.min(opinion.level, CAUTION) : opinion.level;
      if (scored === BLOCK) decision.scope = widerOf(decision.scope, opinion.scope);
    }
    const level = Math.max(found, scored);
    if (level === ALLOW || this.isVouchedByRegistry(parts, lead)) {
      decision.settle('allow', hasMet ? 'local' : 'model');
      if (!hasMet && weight < STRONG) settleBySearchResult(decision, visit, settings);
      return;
    }
    const doubtedPart = this.partNeedingWitness(parts, isScored && opinion.doubtsName, isScored && opinion.doubtsHost);
    decision.settle(doubtedPart ? 'caution' : VERDICTS[level], lead !== null && found > ALLOW ? lead.trick : 'model');
    decision.doubtedPart = doubtedPart;
    if (weight >= STRONG) return;
    // Phishing does reach the top results, mostly under names that play on a brand.
    if ((level < BLOCK || weight < WEAK) && settleBySearchResult(decision, visit, settings)) return;
    if (decision.verdict === 'caution') clearDoubtBySearch(decision, parts, visit, settings);
  }

  /**
   * Honest sites take passwords and payments at `secure.` and `/payment`, and name their clients and couriers there.
   * So under an allowed name, neither the model nor a brand's bare name is evidence enough to block.
   */
  private partNeedingWitness(parts: UrlParts, doubtsName: boolean, doubtsHost: boolean): Decision['doubtedPart'] {
    if (parts.kind !== 'name' || (doubtsName && doubtsHost)) return undefined;
    const { all, count } = this.scan.findings;
    let part: Decision['doubtedPart'] = doubtsHost ? 'subdomain' : 'path';
    for (let at = 0; at < count; at++) {
      if (all[at].weight < STRONG) continue;
      if (!this.isBareName(all[at])) return undefined;
      if (all[at].place === 'subject') part = 'subdomain';
    }
    return doubtsName && part === 'subdomain' ? undefined : part;
  }

  /** A brand's name, rightly spelt, as a folder; or a protected firm's as a subdomain, as on its account at a vendor. */
  private isBareName(finding: DraftFinding): boolean {
    const { place, start, end, trick, embedding, isPersonal } = finding;
    if (embedding !== NOT_EMBEDDED || !isRightlySpelt(finding)) return false;
    if (place === 'path') return true;
    if (!isPersonal || trick !== 'subdomain-spoofing') return false;
    const { subject, words } = this.scan;
    let labelStart = start;
    let labelEnd = end;
    while (labelStart > subject.start && subject.symbols[labelStart - 1] !== DOT) labelStart--;
    while (labelEnd < subject.nameEnd && subject.symbols[labelEnd] !== DOT) labelEnd++;
    return words.luresIn(STRONG_LURE, labelStart, start) + words.luresIn(STRONG_LURE, end, labelEnd) === 0;
  }

  /** A registry that vets its owners vouches for a name, but not for a disguised one, nor for a grave finding around it. */
  private isVouchedByRegistry(parts: UrlParts, lead: DraftFinding | null): boolean {
    if (lead?.trick === 'homograph') return false;
    const isAroundName = lead !== null && lead.weight === GRAVE && this.scan.scopeOf(lead) !== 'site';
    return !isAroundName && (hasVettedSuffix(parts) || hasBrandSuffix(parts));
  }

  /** Weighs each finding, picks the lead, and widens the scope to hold every finding that blocks. */
  private weighFindings(decision: Decision, parts: UrlParts, isTyped: boolean, hasMet: boolean): void {
    const { findings } = this.scan;
    for (let at = 0; at < findings.count; at++) {
      const finding = findings.all[at];
      const scope = this.scan.scopeOf(finding);
      finding.weight = weightOf(finding, parts);
      if (finding.weight > FAINT && scope === 'site' && (hasMet || this.scan.tenantNames.isNamedByService(parts)))
        finding.weight = FAINT;
      // An identity provider writes its own paths, and a brand is often its customer.
      if (parts.hosting === 'sign-in' && (scope === 'path' || (finding.isWholeName && isRightlySpelt(finding))))
        finding.weight = FAINT;
      if (finding.weight === GRAVE && scope === 'host' && this.isBareName(finding)) finding.weight = STRONG;
      // Someone who types a name meant that name, unless their finger slipped.
      if (isTyped && finding.weight === STRONG && finding.trick !== 'ip-address') {
        finding.weight = finding.trick === 'typosquatting' || finding.trick === 'lookalike' ? GRAVE : WEAK;
      }
      if (this.levelOfWeight[finding.weight] === BLOCK) decision.scope = widerOf(decision.scope, scope);
      if (decision.lead === null || rankOf(finding) > rankOf(decision.lead)) decision.lead = finding;
    }
  }
}

function isRightlySpelt({ edits, isFolded, trick }: DraftFinding): boolean {
  return edits === 0 && !isFolded && trick !== 'homograph';
}
