import { createEngine, type Engine } from '../../core/engine.ts';
import type { Layer, Verdict } from '../../core/judgement.ts';
import type { Pack } from '../../core/pack/pack.ts';
import type { PolicyName, Settings } from '../../core/settings/settings.ts';
import { type DisguiseResults, measureDisguises } from './measure-disguises.ts';
import { type MetOutcome, measureMet } from './measure-met.ts';
import { type Rate, rateOf } from './rate.ts';
import type { UrlSet } from './read-sets.ts';

export const POLICIES: readonly PolicyName[] = ['balanced', 'paper'];

/** Little-known honest sites. When several of these sets are given, they are also reported as one. */
const LONG_TAIL = /^benign-(links|homepages|login|banks|hosted)$/;

export interface Outcome {
  blocked: Rate;
  /** `caution` or `block`. */
  warned: Rate;
  /** How many URLs each layer decided, and how. */
  layers: Partial<Record<Layer, Partial<Record<Verdict, number>>>>;
}

export interface SetResult {
  name: string;
  label: 'phishing' | 'benign';
  urls: number;
  balanced: Outcome;
  paper: Outcome;
  met: MetOutcome;
}

export interface Evaluation {
  sets: SetResult[];
  /** Under `balanced`; null without a phishing set. */
  stillBlocked: DisguiseResults | null;
}

export function evaluateSets(sets: readonly UrlSet[], pack: Pack, settings: Settings): Evaluation {
  const phishing = sets.filter(({ isPhishing }) => isPhishing).flatMap(({ urls }) => urls);
  return {
    sets: measureSets(sets, pack, settings),
    stillBlocked: phishing.length > 0 ? measureDisguises(phishing, createEngine(pack, { settings })) : null,
  };
}

export function longTailOf(sets: readonly UrlSet[]): UrlSet | null {
  const members = sets.filter(({ name }) => LONG_TAIL.test(name));
  return members.length > 1
    ? { name: 'long tail', isPhishing: false, urls: members.flatMap(({ urls }) => urls) }
    : null;
}

/** Each URL is judged on its own, as a clicked link in a fresh profile. Text that is no URL counts as let through. */
function measureSets(sets: readonly UrlSet[], pack: Pack, settings: Settings): SetResult[] {
  const [balanced, paper] = POLICIES.map((policy) => createEngine(pack, { settings: { ...settings, policy } }));
  const withParts = sets.flatMap((set) =>
    set.atStake?.length ? [set, { ...set, name: `${set.name}, at stake`, urls: set.atStake }] : set,
  );
  return [...withParts, longTailOf(sets) ?? []].flat().map(({ name, isPhishing, urls }) => ({
    name,
    label: isPhishing ? 'phishing' : 'benign',
    urls: urls.length,
    balanced: outcomeOf(urls, balanced),
    paper: outcomeOf(urls, paper),
    met: measureMet(urls, balanced),
  }));
}

function outcomeOf(urls: readonly string[], engine: Engine): Outcome {
  const layers: Outcome['layers'] = {};
  const totals: Record<Verdict, number> = { allow: 0, caution: 0, block: 0, invalid: 0 };
  for (const url of urls) {
    const { layer, verdict } = engine.judge(url);
    layers[layer] = { ...layers[layer], [verdict]: (layers[layer]?.[verdict] ?? 0) + 1 };
    totals[verdict]++;
  }
  return {
    blocked: rateOf(totals.block, urls.length),
    warned: rateOf(totals.block + totals.caution, urls.length),
    layers,
  };
}
