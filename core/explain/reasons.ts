import type { Judgement, Layer, SearchPlacement } from '../judgement.ts';
import type { MessageKey } from '../message-key.ts';
import { isSuspected } from '../trust/guard-answers.ts';
import { evidenceOf, keyOf, type Say } from './evidence.ts';
import { pageReasonsOf } from './page-reasons.ts';
import { quotable } from './printable.ts';

const ALLOWED_BECAUSE: Partial<Record<Layer, MessageKey>> = {
  session: 'reason_session',
  local: 'reason_local',
  community: 'reason_community',
  global: 'reason_global',
  protected: 'reason_protected',
};

/** Why the verdict is what it is. Never empty. */
export function reasonsOf(judgement: Judgement, say: Say): string[] {
  const { layer, verdict, wrapper, site } = judgement;
  if (layer === 'invalid' || layer === 'not-web' || layer === 'private') return [say(keyOf('reason', layer))];
  if (layer === 'carrier') return [say('reason_carrier', quotable(site.split('/', 1)[0]))];
  const carried = wrapper ? [say('reason_wrapper', quotable(wrapper), quotable(site))] : [];
  if (layer === 'subscribed') return [say('reason_subscribed', quotable(judgement.list ?? '')), ...carried];
  if (layer === 'managed' || layer === 'user-list') return [say(listKey('reason', judgement)), ...carried];
  const reasons = verdict === 'allow' ? reasonsToAllow(judgement, say) : reasonsToWarn(judgement, say);
  return [...new Set([...reasons, ...carried])];
}

export function listKey(prefix: 'headline' | 'reason', { layer, verdict }: Judgement): MessageKey {
  return `${prefix}_${layer === 'managed' ? 'managed' : 'user'}_${verdict === 'allow' ? 'allowed' : 'blocked'}`;
}

function reasonsToAllow({ layer, search, ...judgement }: Judgement, say: Say): string[] {
  const site = quotable(judgement.site);
  const because = ALLOWED_BECAUSE[layer];
  if (because) return [say(because, site)];
  if (search && layer === 'search-result')
    return [say('reason_search_clicked', search.engine), ...placeOf(search, say)];
  if (search && layer === 'search') return [say('reason_search_found', site, search.engine), ...placeOf(search, say)];
  return [say('reason_unremarkable', site)];
}

function reasonsToWarn(judgement: Judgement, say: Say): string[] {
  const { layer, verdict, search, answered, isUnnamed } = judgement;
  const site = quotable(judgement.site);
  const reasons = [
    ...(answered && site !== '' ? [say(`reason_answered_${answered}`, site)] : []),
    ...(judgement.password ? [say('reason_password_alarm', quotable(judgement.password.owner.domain))] : []),
    ...pageReasonsOf(judgement, say),
    ...(isUnnamed && !isSuspected(judgement) ? [say('reason_unnamed', site)] : []),
    ...evidenceOf(judgement, say),
  ];
  if (layer === 'session') return [...reasons, say('reason_went_on')];
  if (layer === 'blacklist') return [...reasons, say('reason_blocked_before')];
  if (search && layer === 'search') reasons.push(poorPlacement(site, search, say));
  else if (layer === 'model' && verdict === 'block') reasons.push(say('reason_model_block'));
  return answered || site === '' ? reasons : [...reasons, say('reason_unknown', site)];
}

function placeOf({ rank, total }: SearchPlacement, say: Say): string[] {
  if (rank === null) return [];
  return [total === null ? say('reason_search_place', rank) : say('reason_search_place_of', rank, total)];
}

function poorPlacement(site: string, { engine, rank, total }: SearchPlacement, say: Say): string {
  if (rank === null) return say('reason_search_missing', site, engine);
  if (total === null) return say('reason_search_low', site, engine, rank);
  return say('reason_search_faint', site, engine, rank, total);
}
