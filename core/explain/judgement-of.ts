import type { Judgement } from '../judgement.ts';
import { probabilityOf } from '../model/logistic.ts';
import type { Decision } from '../policy/decision.ts';
import { toUrl } from '../url/to-url.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { addressOf, sharedHostOf, shorten } from './address.ts';

export type Grounds = Pick<Judgement, 'findings' | 'clues'>;

const LONGEST_SCOPE = 512;

/** For text that is no http or https URL. */
export function invalidJudgementOf(url: string, typed: boolean): Judgement {
  const protocol = toUrl(url)?.protocol;
  return {
    url,
    verdict: 'invalid',
    layer: protocol === undefined || /^https?:$/.test(protocol) ? 'invalid' : 'not-web',
    target: null,
    site: '',
    scope: '',
    address: null,
    wrapper: null,
    sharedHost: null,
    findings: [],
    clues: [],
    score: null,
    typed,
    search: null,
    searchQuery: null,
  };
}

/** Copies a decision into a judgement that outlives it. */
export function judgementOf(
  url: string,
  typed: boolean,
  parts: UrlParts,
  decision: Decision,
  { findings, clues }: Grounds,
): Judgement {
  const address = addressOf(parts);
  shorten(
    address,
    [...findings, ...clues].flatMap(({ span }) => span ?? []),
  );
  const judgement: Judgement = {
    url,
    verdict: decision.verdict,
    layer: decision.layer,
    target: findings[0]?.target ?? null,
    site: parts.site,
    scope: scopeOf(parts, decision),
    address,
    wrapper: parts.wrapper,
    sharedHost: sharedHostOf(parts),
    findings,
    clues,
    score: Number.isNaN(decision.logit) ? null : probabilityOf(decision.logit),
    typed,
    search: decision.search,
    searchQuery: decision.wantsSearch ? parts.site : null,
  };
  if (decision.doubtedPart) judgement.doubtedPart = decision.doubtedPart;
  return judgement;
}

function scopeOf({ site, host, path, pathEnd }: UrlParts, { verdict, scope }: Decision): string {
  if (verdict !== 'block' || scope === 'site') return site;
  return scope === 'host' ? host : (host + path.slice(0, pathEnd)).slice(0, LONGEST_SCOPE);
}
