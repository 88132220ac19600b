import { expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { readBuiltPack } from '../../../build-data/pack-file.ts';
import { assembleEngine } from '../../../core/assemble-engine.ts';
import { UrlChecks } from '../../../core/url-checks.ts';
import { keepTargets } from './kept-targets.ts';

vi.mock('wxt/browser', async () => ({ browser: (await import('wxt/testing/fake-browser')).fakeBrowser }));

const pack = await readBuiltPack();

/** Starts a worker, and says what it makes of a look-alike and whether it had to build the index. */
async function start(protectedDomains, listeners = []) {
  const profile = {
    ready: Promise.resolve(),
    protectedDomains: () => protectedDomains,
    onChange: (one) => listeners.push(one),
  };
  const { load, kept } = keepTargets(profile);
  await load();
  const build = vi.fn((write) => write());
  const keptTargets = (domains, from, write) => kept(domains, from, () => build(write));
  const { target } = assembleEngine(pack, { protectedDomains }, { UrlChecks, keptTargets }).judge(
    'millbr00kpottery.org',
  );
  return { target, builds: build.mock.calls.length };
}

test('a later start uses the kept index, until the domains change', async () => {
  const listeners = [];
  expect(await start(['millbrookpottery.org'])).toEqual({ target: 'millbrookpottery.org', builds: 1 });
  expect(await start(['millbrookpottery.org'])).toEqual({ target: 'millbrookpottery.org', builds: 0 });
  expect(await start(['oakfieldchoir.org'], listeners)).toEqual({ target: null, builds: 1 });
  await listeners[0]('protected');
  expect(await fakeBrowser.storage.session.get()).toEqual({});
});
