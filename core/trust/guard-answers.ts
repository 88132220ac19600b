import type { Judgement } from '../judgement.ts';
import { type Grant, grantOf } from './grants.ts';
import { hasGoneOn, isForbidden } from './list-verdict.ts';

/** `once` lasts while the tab stays on the site, and `trust` until it is taken back. */
export type GuardChoice = 'once' | 'trust' | 'leave';

const SOURCES = { once: 'once', trust: 'vouched', leave: 'left' } as const;

/** Whether a doubt is a suspicion: the page or its address imitates someone, or the page was seen to do harm. */
export function isSuspected(judgement: Judgement): boolean {
  const { verdict, layer, findings, page = [] } = judgement;
  if (verdict !== 'caution') return verdict === 'block';
  if (
    layer === 'page' ||
    judgement.password ||
    hasGoneOn(judgement) ||
    page.some(({ sign, ask, strong }) => sign !== 'claim' || strong || ask !== null)
  )
    return true;
  return !judgement.doubtedPart && findings.some(({ strong, target }) => strong && target !== null);
}

/** A block that the user or the administrator wrote is lifted for good only by editing that list. A local file has no site to trust. */
export function mayBeTrusted(judgement: Judgement, choice: 'once' | 'trust', preventOverride: boolean): boolean {
  return (
    !preventOverride &&
    !isForbidden(judgement) &&
    (choice === 'once' || (judgement.site !== '' && judgement.trust !== 'went-past-own-block'))
  );
}

export function answerOf(judgement: Judgement, choice: GuardChoice, at: number): Grant {
  const grant = { ...grantOf(SOURCES[choice], judgement, at), despiteBlock: wasBlocked(judgement) };
  if (judgement.password && choice === 'once') return { ...grant, accountId: judgement.password.accountId };
  return isSuspected(judgement) ? grant : { ...grant, wasUnfamiliar: true };
}

/** An answer does not stretch to a graver doubt than the one that it was given under. */
export function settles(answer: Grant, judgement: Judgement): boolean {
  if (answer.key !== judgement.site || !mayBeTrusted(judgement, answer.source === 'once' ? 'once' : 'trust', false))
    return false;
  const { password } = judgement;
  if (password && answer.source === 'once' && answer.accountId !== password.accountId) return false;
  return wasBlocked(judgement) ? answer.despiteBlock === true : !(answer.wasUnfamiliar && isSuspected(judgement));
}

function wasBlocked(judgement: Judgement): boolean {
  return judgement.verdict === 'block' || hasGoneOn(judgement);
}
