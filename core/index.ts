/** The library. It runs anywhere and does no I/O; `phishmatch/node` loads the bundled pack. See docs/command.md. */
export { createEngine, type Engine, type EngineOptions } from './engine.ts';
export type { Explanation } from './explain/explain.ts';
export { explain } from './explain/explain-in-english.ts';
export type { Finding, Judgement, Layer, Verdict } from './judgement.ts';
export { openPack, type Pack } from './pack/pack.ts';
export type { PageFacts } from './page/facts.ts';
export type { PageFinding } from './page/reading.ts';
export { readHtml } from './page/saved/read-html.ts';
export type { Settings } from './settings/settings.ts';
export { DEFAULT_SETTINGS } from './settings/settings.ts';
export type { Visit } from './visit.ts';
