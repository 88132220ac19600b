import { AnyBrandLayer } from '../layers/any-brand.ts';
import { findBrandNames } from '../layers/brand-names.ts';
import type { DraftFinding } from '../layers/draft-findings.ts';
import { findHomograph } from '../layers/known-sites.ts';
import { findMisspeltBrands, findMisspeltDomain } from '../layers/misspellings.ts';
import { findBrandInUserInfo } from '../layers/outside-host.ts';
import type { Scan, Targets } from '../layers/scan.ts';
import { logitOf } from '../model/logistic.ts';
import type { Pack } from '../pack/pack.ts';
import type { Settings } from '../settings/settings.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { Visit } from '../visit.ts';
import { clearDoubtBySearch, settleBySearchResult } from './by-search.ts';
import type { Decision, Policy } from './decision.ts';
import { GRAVE, rankOf } from './weights.ts';

/** The paper's flow chart: the first layer that fires decides. */
export class PaperPolicy implements Policy {
  private readonly scan: Scan;
  private readonly pack: Pack;
  private readonly targets: readonly Targets[];
  private readonly settings: Settings;
  private readonly anyBrand: AnyBrandLayer;
  private readonly confidentLogit: number;

  constructor(scan: Scan, pack: Pack, targets: readonly Targets[], settings: Settings) {
    this.scan = scan;
    this.pack = pack;
    this.targets = targets;
    this.settings = settings;
    this.confidentLogit = logitOf(settings.thresholds.modelConfidence);
    this.anyBrand = new AnyBrandLayer(pack.whitelist.domains);
  }

  decide(decision: Decision, parts: UrlParts, visit: Visit, hasMet: boolean): void {
    const { scan, settings } = this;
    const isTyped = visit.typed && settings.layers.context;
    if (hasMet) {
      decision.settle('allow', 'local');
      return;
    }
    if (parts.kind === 'name' && !isTyped && settleBySearchResult(decision, visit, settings)) return;
    scan.begin(parts);
    decision.isScanned = true;
    decision.lead = parts.kind === 'name' ? this.firstFinding(parts, isTyped) : this.addressFinding();
    if (decision.lead !== null) {
      decision.lead.weight = GRAVE;
      decision.scope = decision.lead.place === 'subject' ? 'site' : 'path';
      decision.settle('block', decision.lead.trick);
      return;
    }
    decision.settle('allow', 'model');
    if (!settings.layers.model || parts.kind !== 'name') return;
    const { paperModel } = this.pack;
    paperModel.run(parts);
    decision.logit = paperModel.logit;
    if (paperModel.logit >= this.confidentLogit) decision.settle('block', 'model');
    else if (paperModel.logit > -this.confidentLogit) decision.settle('caution', 'model');
    if (decision.verdict !== 'caution') return;
    const poorAnswer = clearDoubtBySearch(decision, parts, visit, settings);
    if (poorAnswer === null) return;
    decision.search = poorAnswer;
    decision.settle('block', 'search');
  }

  private addressFinding(): DraftFinding | null {
    const { findings, subject } = this.scan;
    return this.settings.layers.ipAddress ? findings.add('ip-address', 'subject', 0, subject.length) : null;
  }

  private firstFinding(parts: UrlParts, isTyped: boolean): DraftFinding | null {
    const { scan, pack, targets } = this;
    const { layers, thresholds } = this.settings;
    if (scan.subject.skeleton !== null && !layers.homograph) return null;
    let found = findHomograph(scan, pack.whitelist.domains);
    if (found === null && layers.brands && !isTyped) {
      // The catalogue goes first, so that the warning names PayPal and not whichever other site's name is longer.
      for (let at = 0; at < targets.length; at++) {
        findBrandInUserInfo(scan, targets[at]);
        findBrandNames(scan, targets[at]);
      }
      found = this.bestDistinctBrand() ?? this.anyBrand.find(scan, parts);
    }
    if (found !== null || !layers.typos) return found;
    for (let at = 0; at < targets.length; at++) {
      if (targets[at].isPersonal) findMisspeltBrands(scan, targets[at], thresholds.editDistance);
    }
    return findMisspeltDomain(scan, pack.whitelist.spellings, thresholds.editDistance) ?? this.bestDistinctBrand();
  }

  private bestDistinctBrand(): DraftFinding | null {
    const { findings } = this.scan;
    let best: DraftFinding | null = null;
    for (let at = 0; at < findings.count; at++) {
      const finding = findings.all[at];
      if (!finding.isAmbiguous && (best === null || rankOf(finding) > rankOf(best))) best = finding;
    }
    return best;
  }
}
