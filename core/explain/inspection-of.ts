import type { Inspection, Judgement, Layer } from '../judgement.ts';
import type { Scan, Targets } from '../layers/scan.ts';
import { probabilityOf } from '../model/logistic.ts';
import type { Pack } from '../pack/pack.ts';
import { BalancedPolicy } from '../policy/balanced.ts';
import { Decision } from '../policy/decision.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import type { Lists } from '../trust/lists.ts';
import { findBlock } from '../trust/remembered-blocks.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { CLICKED } from '../visit.ts';
import { addressOf, shorten } from './address.ts';
import { cluesOf } from './clues.ts';
import { findingsOf } from './findings.ts';

/** Runs every layer on a URL, whatever the lists and switches say. */
export function inspectionOf(
  judgement: Judgement,
  parts: UrlParts | null,
  lists: Lists,
  scan: Scan,
  pack: Pack,
  targets: readonly Targets[],
): Inspection {
  const listedIn = parts === null ? [] : listsHolding(judgement, parts, lists, pack);
  if (parts === null || parts.kind === 'private') {
    return { judgement, address: judgement.address, listedIn, findings: [], clues: [], score: null, paperScore: null };
  }
  const decision = new Decision();
  new BalancedPolicy(scan, pack, targets, DEFAULT_SETTINGS).decide(decision, parts, CLICKED, false);
  pack.paperModel.run(parts);
  // A known site bears its own name, which is no imitation.
  const findings = findingsOf(scan, parts, pack).filter(
    ({ span }) => span.part !== 'host' || !listedIn.includes('global'),
  );
  const clues = decision.verdict === 'allow' ? [] : cluesOf(scan, parts, pack, findings, decision.verdict === 'block');
  const address = addressOf(parts);
  shorten(
    address,
    [...findings, ...clues].flatMap(({ span }) => span ?? []),
  );
  const paperScore = parts.kind === 'name' ? probabilityOf(pack.paperModel.logit) : null;
  return { judgement, address, listedIn, findings, clues, score: probabilityOf(decision.logit), paperScore };
}

function listsHolding(judgement: Judgement, parts: UrlParts, lists: Lists, pack: Pack): Layer[] {
  const { site } = parts;
  const holds: [Layer, boolean][] = [
    ['managed', lists.managedAllowed.match(parts) + lists.managedBlocked.match(parts) > 0],
    ['user-list', lists.userAllowed.match(parts) + lists.userBlocked.match(parts) > 0],
    ['blacklist', findBlock(lists.blacklist, parts) !== undefined],
    ['session', judgement.layer === 'session'],
    ['subscribed', lists.subscribed.listOf(parts, false) !== undefined],
    ['local', lists.local.get(site) !== undefined],
    ['community', lists.community.has(site)],
    ['global', parts.hosting === null && pack.whitelist.has(site)],
  ];
  return holds.filter(([, isHeld]) => isHeld).map(([layer]) => layer);
}
