import { isSlip } from '../core/explain/explain.ts';
import type { Judgement } from '../core/judgement.ts';
import type { Look } from './badge.tsx';

/** Green is kept for sites that a list or a search vouches for; finding nothing wrong is not the same. */
export function lookOf(judgement: Judgement): Look {
  const { verdict, layer } = judgement;
  if (judgement.answered === 'always') return { icon: 'allow', tone: 'info' };
  if (verdict === 'caution') return { icon: 'caution', tone: 'caution' };
  if (verdict === 'block') {
    if (layer === 'managed' || layer === 'user-list') return { icon: 'block', tone: 'neutral' };
    return isSlip(judgement) ? { icon: 'question', tone: 'info' } : { icon: 'block', tone: 'danger' };
  }
  if (verdict === 'invalid' || layer === 'not-web' || layer === 'private') return { icon: 'info', tone: 'neutral' };
  return { icon: 'allow', tone: layer === 'model' || layer === 'session' ? 'info' : 'safe' };
}
