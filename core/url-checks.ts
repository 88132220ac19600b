import { cluesOf } from './explain/clues.ts';
import { findingsOf } from './explain/findings.ts';
import { inspectionOf } from './explain/inspection-of.ts';
import type { Grounds } from './explain/judgement-of.ts';
import type { Inspection, Judgement } from './judgement.ts';
import { personalTargetsIn, writePersonalTargets } from './layers/personal-targets.ts';
import { Scan, type Targets } from './layers/scan.ts';
import type { Pack } from './pack/pack.ts';
import { BalancedPolicy } from './policy/balanced.ts';
import type { Decision, Policy } from './policy/decision.ts';
import { PaperPolicy } from './policy/paper.ts';
import type { Settings } from './settings/settings.ts';
import type { Lists } from './trust/lists.ts';
import type { UrlParts } from './url/url-parts.ts';

const POLICIES = { balanced: BalancedPolicy, paper: PaperPolicy };

/** Gives what `write` gave for the same domains and pack, if it has kept that, and otherwise calls it. */
export type KeptTargets = (domains: readonly string[], pack: Pack, write: () => Uint8Array) => Uint8Array;

/** The layers, model and policy for an address that no list settles. It holds what it found of the last one. */
export class UrlChecks {
  readonly policy: Policy;
  /** The user's own sites and the catalogue's brands. */
  readonly targets: Targets[];
  private readonly pack: Pack;
  private readonly scan: Scan;

  constructor(pack: Pack, settings: Settings, protectedDomains: readonly string[], kept?: KeptTargets) {
    const write = (): Uint8Array => writePersonalTargets(protectedDomains, pack);
    const personal = personalTargetsIn(kept ? kept(protectedDomains, pack, write) : write());
    const catalogue = { index: pack.brands, domains: pack.whitelist.domains, isPersonal: false };
    this.pack = pack;
    this.scan = new Scan(pack);
    this.targets = [personal ?? [], catalogue].flat();
    this.policy = new POLICIES[settings.policy](this.scan, pack, this.targets, settings);
  }

  groundsOf({ verdict }: Decision, parts: UrlParts): Grounds {
    const findings = findingsOf(this.scan, parts, this.pack);
    return { findings, clues: cluesOf(this.scan, parts, this.pack, findings, verdict === 'block') };
  }

  inspect(judgement: Judgement, parts: UrlParts | null, lists: Lists): Inspection {
    return inspectionOf(judgement, parts, lists, this.scan, this.pack, this.targets);
  }
}
