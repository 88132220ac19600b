import { say, sayMessage } from '../../../components/say.ts';
import type { Inspection } from '../../../core/engine.ts';
import { clueSentence, findingSentence } from '../../../core/explain/evidence.ts';
import type { Layer, Trick } from '../../../core/judgement.ts';
import type { Message } from '../../../core/message.ts';
import type { MessageKey } from '../../../core/message-key.ts';
import type { Settings } from '../../../core/settings/settings.ts';
import { scoreNotes } from '../settings/score-notes.ts';

interface LayerReport {
  name: string;
  /** Empty when the layer found nothing. */
  lines: string[];
}

/** The message key of the check that looks for each trick, in the order shown. */
const CHECKS: Record<Trick, MessageKey> = {
  'ip-address': 'options_layer_ip_address',
  homograph: 'options_layer_homograph',
  lookalike: 'options_layer_homograph',
  'user-info': 'options_layer_brands',
  'wrong-tld': 'options_layer_brands',
  combosquatting: 'options_layer_brands',
  'subdomain-spoofing': 'options_layer_brands',
  'directory-spoofing': 'options_layer_brands',
  typosquatting: 'options_layer_typos',
  'near-spelling': 'options_layer_typos',
};

const LISTS: Partial<Record<Layer, MessageKey>> = {
  managed: 'options_try_in_managed',
  'user-list': 'options_try_in_own',
  subscribed: 'options_subscriptions',
  blacklist: 'options_layer_blacklist',
  session: 'options_try_in_session',
  local: 'options_layer_history',
  community: 'options_layer_community',
  global: 'options_layer_global',
  protected: 'options_list_protected',
};

export function layerReports(inspection: Inspection, settings: Settings): LayerReport[] {
  const { address, listedIn, findings, clues, score, paperScore } = inspection;
  const judgement = { ...inspection.judgement, address };
  const notes = scoreNotes(inspection, settings);
  const findingsOf = (check: string): string[] =>
    findings.filter(({ trick }) => CHECKS[trick] === check).map((finding) => findingSentence(finding, judgement, say));
  return [
    { name: say('options_try_lists'), lines: listedIn.flatMap((layer) => (LISTS[layer] ? say(LISTS[layer]) : [])) },
    ...[...new Set(Object.values(CHECKS))].map((check) => ({ name: say(check), lines: findingsOf(check) })),
    { name: say('options_layer_model'), lines: clues.map((clue) => clueSentence(clue, say)) },
    { name: say('options_try_score'), lines: sayScore(score, notes.score) },
    { name: say('options_try_paper_score'), lines: sayScore(paperScore, notes.paperScore) },
  ];
}

function sayScore(score: number | null, note: Message | null): string[] {
  if (score === null) return [say('options_try_no_score')];
  return [say('options_try_score_of', Number(score.toFixed(3))), ...(note ? [sayMessage(note)] : [])];
}
