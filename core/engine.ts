import { assembleEngine, type Engine, type EngineOptions } from './assemble-engine.ts';
import type { Pack } from './pack/pack.ts';
import { PageCheck } from './page/page-check.ts';
import { UrlChecks } from './url-checks.ts';

export type { Inspection } from './judgement.ts';
export type { Engine, EngineOptions };

export function createEngine(pack: Pack, options: EngineOptions = {}): Engine {
  return assembleEngine(pack, options, { UrlChecks, PageCheck });
}
