import { invalidJudgementOf, judgementOf } from './explain/judgement-of.ts';
import type { Inspection, Judgement, Verdict } from './judgement.ts';
import type { Pack } from './pack/pack.ts';
import type { PageFacts } from './page/facts.ts';
import type { PageCheck } from './page/page-check.ts';
import type { PageFinding, PageReading } from './page/reading.ts';
import { ListPolicy } from './policy/by-lists.ts';
import { Decision } from './policy/decision.ts';
import { needsPageCheck, weigh } from './policy/weigh.ts';
import type { Settings } from './settings/settings.ts';
import { DEFAULT_SETTINGS } from './settings/settings.ts';
import { FRESH_PROFILE, type Lists } from './trust/lists.ts';
import { parseUrl } from './url/parse-url.ts';
import type { UrlParts } from './url/url-parts.ts';
import type { KeptTargets, UrlChecks } from './url-checks.ts';
import { CLICKED, type Visit } from './visit.ts';

export interface EngineOptions {
  settings?: Settings;
  /** Domains to guard from look-alikes as if they were catalogue brands. */
  protectedDomains?: readonly string[];
}

export interface Engine {
  /** Judges a URL, by default as a clicked link in a fresh profile. A bare host gets `https://`. */
  judge(url: string, visit?: Visit, lists?: Lists): Judgement;
  /** Judges a URL together with what its page claims and asks for. The page can only add doubt. */
  judgePage(url: string, facts: PageFacts, visit?: Visit, lists?: Lists): Judgement;
  inspect(url: string, visit?: Visit, lists?: Lists): Inspection;
  /** Null when `url` is not an http or https URL. */
  parse(url: string): UrlParts | null;
  /** The verdict alone. Allocates nothing unless the host is an IDN. */
  decide(parts: UrlParts, visit?: Visit, lists?: Lists): Verdict;
}

/** For a caller that loads its code in stages, and adds each part here before it is needed. A listed site needs neither. */
export interface EngineCode {
  UrlChecks?: typeof UrlChecks;
  PageCheck?: typeof PageCheck;
  keptTargets?: KeptTargets;
}

export interface StagedEngine extends Engine {
  /** Whether the lists settle the URL, so that judging it needs no `UrlChecks`. */
  isListed(url: string, visit: Visit, lists: Lists): boolean;
  /** `earlier` is what was found on the step before. Null when `url` is no address. */
  readPage(url: string, facts: PageFacts, earlier?: readonly PageFinding[]): PageReading | null;
}

export function assembleEngine(pack: Pack, options: EngineOptions, code: EngineCode): StagedEngine {
  const { settings = DEFAULT_SETTINGS } = options;
  const protectedDomains = settings.layers.personalTargets ? (options.protectedDomains ?? []) : [];
  const decision = new Decision();
  const byLists = new ListPolicy(pack.whitelist, settings, new Set(protectedDomains));
  let checks: UrlChecks | undefined;
  let pageCheck: PageCheck | undefined;

  function urlChecks(): UrlChecks {
    checks ??= new (loaded(code.UrlChecks))(pack, settings, protectedDomains, code.keptTargets);
    return checks;
  }

  function parse(url: string): UrlParts | null {
    return parseUrl(url, pack.hosting);
  }

  /** A block on a carrier holds whatever it carries, so the carrier is then what is judged. */
  function judgedPartsOf(parts: UrlParts, lists: Lists): UrlParts {
    for (let { outer } = parts; outer !== null; outer = outer.outer) {
      if (byLists.settleByChoice(decision, outer, lists) && decision.verdict === 'block') return outer;
    }
    return parts;
  }

  function decide(carried: UrlParts, visit: Visit = CLICKED, lists: Lists = FRESH_PROFILE): Verdict {
    const parts = judgedPartsOf(carried, lists);
    decision.reset();
    if (byLists.settle(decision, parts, visit, lists)) return decision.verdict;
    urlChecks().policy.decide(decision, parts, visit, byLists.hasMet(parts, lists));
    byLists.amend(decision, parts, lists);
    return decision.verdict;
  }

  function judge(url: string, visit: Visit = CLICKED, lists: Lists = FRESH_PROFILE): Judgement {
    const carried = parse(url);
    if (carried === null) return invalidJudgementOf(url, visit.typed);
    const parts = judgedPartsOf(carried, lists);
    decide(parts, visit, lists);
    const isExplained = decision.isScanned && decision.verdict !== 'allow';
    const grounds = isExplained ? urlChecks().groundsOf(decision, parts) : { findings: [], clues: [] };
    return byLists.complete(judgementOf(url, visit.typed, parts, decision, grounds));
  }

  function isListed(url: string, visit: Visit, lists: Lists): boolean {
    const parts = parse(url);
    return parts === null || byLists.settle(decision, judgedPartsOf(parts, lists), visit, lists);
  }

  function readPage(url: string, facts: PageFacts, earlier?: readonly PageFinding[]): PageReading | null {
    const parts = parse(url);
    pageCheck ??= new (loaded(code.PageCheck))(pack, urlChecks().targets);
    return parts || url.startsWith('file:') ? pageCheck.read(facts, url, parts, earlier) : null;
  }

  function judgePage(url: string, facts: PageFacts, visit: Visit = CLICKED, lists: Lists = FRESH_PROFILE): Judgement {
    const address = judge(url, visit, lists);
    const page = needsPageCheck(address, settings) ? readPage(url, facts, visit.earlierPage) : null;
    return weigh({ address, page: page ?? undefined, arrival: visit.midFlow ? 'handed-over' : undefined }, settings);
  }

  function inspect(url: string, visit: Visit = CLICKED, lists: Lists = FRESH_PROFILE): Inspection {
    return urlChecks().inspect(judge(url, visit, lists), parse(url), lists);
  }

  return { judge, judgePage, inspect, parse, decide, isListed, readPage };
}

function loaded<Part>(part: Part | undefined): Part {
  if (!part) throw new Error('A part of the engine has not been loaded.');
  return part;
}
