import { type DraftFinding, type Scope, WITH_DOTS } from '../layers/draft-findings.ts';
import { extractFeatures } from '../layers/features/extract-features.ts';
import type { Scan } from '../layers/scan.ts';
import { FeatureList } from '../model/feature-list.ts';
import { logitOf } from '../model/logistic.ts';
import type { Scorer } from '../model/scorer.ts';
import { STRONG_LURE } from '../pack/vocabulary.ts';
import type { Thresholds } from '../settings/thresholds.ts';
import type { HostingClass } from '../url/hosting-catalogue.ts';
import { hasEstablishedSuffix } from '../url/suffix-kinds.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { ALLOW, BLOCK, CAUTION, type Decision } from './decision.ts';
import { FAINT, STRONG, WEAK } from './weights.ts';

/** Services whose honest names far outnumber the others, and look just the same. */
const OPAQUE_HOSTING: readonly (HostingClass | null)[] = [
  'shortener',
  'form',
  'document',
  'business-service',
  'dynamic-dns',
  'tunnel',
];

/**
 * A caution costs nothing until someone signs in, which they seldom do on a shared host, under a new suffix or
 * under a name made of lures. There it comes this much sooner, in log-odds.
 */
const READIER_CAUTION = 1.5;
/** Phishing crowds these services, and training sees few honest tenants, so the service itself earns much of the score. */
const BUILDERS: readonly (HostingClass | null)[] = ['site-builder', 'blog', 'link-page', 'shop'];
/** An address there that holds no brand and no lure is blocked only this much later. */
const BUILDER_MARGIN = 1.4;
/** A name that plays on a brand is blocked this much sooner, as few honest names do that. */
const BRAND_MARGIN = 1.4;
/** How much of the path's score counts towards a block. An honest route that training never saw can score high. */
const PATH_SHARE = 0.8;
/** A doubtful name that the user has met counts as one this far below caution, as an ordinary site's does. */
const MET_MARGIN = 2.5;

/** What the scorer makes of a URL. All of the address can earn caution, but only what its owner chose can block. */
export class ModelOpinion {
  /** After `form`: ALLOW, CAUTION or BLOCK, and for a block, the narrowest part that earns it. */
  level = ALLOW;
  scope: Scope = 'path';
  /** After `form`: whether the site's home page, and the host's, would get `caution` or worse. */
  doubtsName = false;
  doubtsHost = false;
  private readonly scan: Scan;
  private readonly scorer: Scorer;
  private readonly features = new FeatureList();
  private readonly trackedLink: RegExp;
  private readonly cautionLogit: number;
  private readonly blockLogit: number;

  constructor(scan: Scan, scorer: Scorer, { cautionScore, blockScore }: Thresholds) {
    this.scan = scan;
    this.scorer = scorer;
    this.trackedLink = new RegExp(`^/(?:uni/)?(?:${scan.patterns.trackedLinks.join('|')})`);
    this.cautionLogit = logitOf(cautionScore);
    this.blockLogit = logitOf(blockScore);
  }

  /** The findings must have their weights. Leaves the score in `decision`. */
  form(decision: Decision, parts: UrlParts, hasMet: boolean): void {
    const { scan, scorer } = this;
    extractFeatures(this.features, scan, parts);
    scorer.run(this.features);
    this.level = ALLOW;
    this.doubtsName = this.doubtsHost = false;
    decision.logit = scorer.logit;
    if (scorer.logit < this.cautionLogit - READIER_CAUTION) return;
    const isCarrier = this.isCarrier(parts);
    if (isCarrier) decision.logit = scorer.hostLogit;
    const cautionLogit = this.cautionLogit - (this.isOddPlaceToSignIn(parts) ? READIER_CAUTION : 0);
    const isNameWaived = hasMet && scorer.nameLogit >= cautionLogit;
    const doubtLogit = isNameWaived ? scorer.nameLogit + MET_MARGIN : cautionLogit;
    this.doubtsName = scorer.nameLogit >= doubtLogit;
    this.doubtsHost = scorer.hostLogit >= doubtLogit;
    if (decision.logit >= doubtLogit) this.level = CAUTION;
    if (decision.logit >= this.blockLogit - BRAND_MARGIN && parts.kind === 'name')
      this.weighOwnersPart(decision, parts, hasMet, isCarrier);
  }

  /** Raises the level to BLOCK if the score holds without what a platform or a link tracker wrote. */
  private weighOwnersPart(decision: Decision, parts: UrlParts, hasMet: boolean, isCarrier: boolean): void {
    const { scan, scorer } = this;
    const { tenantNames } = scan;
    const { start, nameStart, nameEnd, skeleton } = scan.subject;
    const isOpaque = OPAQUE_HOSTING.includes(parts.hosting) || tenantNames.hasMadeUpName(parts);
    const isNameMute = isOpaque && !this.nameSpeaks(parts);
    // A name that says nothing is like an allowed one: `login.` or `/payment` beside it is no evidence.
    if (isNameMute && (decision.lead?.weight ?? FAINT) < STRONG) return;

    const isSubdomainMute =
      nameStart === start || tenantNames.hasMadeUpSubdomain(parts) || (isCarrier && !this.hostSpeaks(start, nameStart));
    const isPathMute = isCarrier || this.looksUpSite(parts);
    const isPlain = BUILDERS.includes(parts.hosting) && !this.hostSpeaks(start, nameEnd) && !this.pathSpeaks();
    const blockLogit = this.blockLogit + (isPlain ? BUILDER_MARGIN : this.namePlaysOnBrand() ? -BRAND_MARGIN : 0);
    const chosenLength = isOpaque || skeleton !== null ? 0 : tenantNames.lengthBeforeTag(parts);
    if (chosenLength > 0) {
      extractFeatures(this.features, scan, parts, nameStart + chosenLength);
      scorer.run(this.features);
    }
    const name = isNameMute || hasMet ? Math.min(scorer.nameLogit, this.cautionLogit) : scorer.nameLogit;
    const subdomain = scorer.hostLogit - scorer.nameLogit;
    const host = name + (isSubdomainMute ? Math.min(0, subdomain) : subdomain);
    if (host + (isPathMute ? 0 : PATH_SHARE * (scorer.logit - scorer.hostLogit)) < blockLogit) return;
    this.level = BLOCK;
    this.scope = name >= blockLogit ? 'site' : host >= blockLogit ? 'host' : 'path';
  }

  private isOddPlaceToSignIn(parts: UrlParts): boolean {
    const { words, subject } = this.scan;
    const hasLureInName = words.luresIn(STRONG_LURE, subject.nameStart, subject.nameEnd) > 0;
    return parts.hosting !== null || !hasEstablishedSuffix(parts) || hasLureInName;
  }

  /** Whether the path does no more than send the visitor on. The next hop is judged in its turn. */
  private isCarrier(parts: UrlParts): boolean {
    const { path, destinationStart } = this.scan;
    return (
      path.length > 1 && (destinationStart < path.length || this.trackedLink.test(parts.path)) && !this.pathSpeaks()
    );
  }

  /** Whether the path ends in a brand's domain, as on a page that reviews or checks it. */
  private looksUpSite({ hosting }: UrlParts): boolean {
    const found = this.findingIn('path', 0, this.scan.pathEnd);
    return hosting === null && found?.embedding === WITH_DOTS && found.end >= this.scan.pathEnd - 1;
  }

  /** A brand's own name under another suffix does not count: brands own more of those than any catalogue lists. */
  private namePlaysOnBrand(): boolean {
    const { nameStart, nameEnd } = this.scan.subject;
    const found = this.findingIn('subject', nameStart, nameEnd);
    return found !== null && found.trick !== 'wrong-tld' && (found.weight >= STRONG || !found.isAmbiguous);
  }

  private nameSpeaks(parts: UrlParts): boolean {
    const { subject, words, tenantNames } = this.scan;
    const { nameStart, nameEnd } = subject;
    const found = this.findingIn('subject', nameStart, nameEnd);
    if (tenantNames.mayHoldChanceLure(parts)) return found?.isAmbiguous === false;
    if (!OPAQUE_HOSTING.includes(parts.hosting)) return this.hostSpeaks(nameStart, nameEnd);
    // People name their own servers and links after what they hold, as in `kowal-bitwarden.duckdns.org`.
    return words.luresIn(STRONG_LURE, nameStart, nameEnd) > 0 || (found?.weight ?? FAINT) >= STRONG;
  }

  /** Whether a stretch of the subject holds a lure, or a brand that is no everyday word. */
  private hostSpeaks(start: number, end: number): boolean {
    if (this.scan.words.luresIn(STRONG_LURE, start, end) > 0) return true;
    const found = this.findingIn('subject', start, end);
    if (found === null) return false;
    return found.weight >= STRONG || !found.isAmbiguous;
  }

  private pathSpeaks(): boolean {
    const { pathWords, destinationStart } = this.scan;
    return (
      pathWords.luresIn(STRONG_LURE, 0, destinationStart) > 0 || this.findingIn('path', 0, destinationStart) !== null
    );
  }

  /** The weightiest finding that begins in a stretch, unless it is faint. */
  private findingIn(place: DraftFinding['place'], start: number, end: number): DraftFinding | null {
    const { all, count } = this.scan.findings;
    let best: DraftFinding | null = null;
    for (let at = 0; at < count; at++) {
      const each = all[at];
      const isInside = each.place === place && each.start >= start && each.start < end;
      if (isInside && each.weight >= WEAK && (best === null || each.weight > best.weight)) best = each;
    }
    return best;
  }
}
