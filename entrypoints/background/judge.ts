import { assembleEngine, type EngineCode, type StagedEngine } from '../../core/assemble-engine.ts';
import type { Pack } from '../../core/pack/pack.ts';
import { FRESH_PROFILE } from '../../core/trust/lists.ts';
import { CLICKED } from '../../core/visit.ts';
import { memo } from './memo.ts';
import { addressStageOf, type Stage } from './pack-store/stages.ts';
import { keepTargets } from './profile/kept-targets.ts';
import type { Judge, PackStore, Profile } from './services.ts';

/** Runs the engine with the user's settings and lists. Its code and its data are loaded a stage at a time. */
export function createJudge(packs: PackStore, profile: Profile): Judge {
  const targets = keepTargets(profile);
  const code: EngineCode = { keptTargets: targets.kept };
  let pack: Pack;
  const currentEngine = memo(
    () => [pack, profile.settings(), profile.protectedDomains()],
    (from, settings, protectedDomains) => assembleEngine(from, { settings, protectedDomains }, code),
  );

  async function loadCode(stage: Stage): Promise<void> {
    if (stage !== 'lists') code.UrlChecks ??= (await import('../../core/url-checks.ts')).UrlChecks;
    if (stage === 'page') code.PageCheck ??= (await import('../../core/page/page-check.ts')).PageCheck;
  }

  async function engineFor(stage: Stage): Promise<StagedEngine> {
    [pack] = await Promise.all([
      packs.load(stage),
      loadCode(stage),
      stage === 'lists' ? profile.ready : targets.load(),
    ]);
    return currentEngine();
  }

  return {
    engineFor,
    async address(url, isPrivate, visit = CLICKED, { afresh = false } = {}) {
      const forLists = await engineFor('lists');
      if (profile.subscribed.isAnyOn()) await profile.subscribed.load(forLists.parse(url));
      const inForce = profile.lists(isPrivate);
      const lists = afresh ? { ...inForce, blacklist: FRESH_PROFILE.blacklist } : inForce;
      const isListed = forLists.isListed(url, visit, lists);
      return (isListed ? forLists : await engineFor(addressStageOf(profile.settings()))).judge(url, visit, lists);
    },
  };
}
