import { expect, test } from 'vitest';
import { readSources } from '../../../build-data/sources/read-sources.ts';
import { UserError } from '../../../core/message.ts';
import { compilePack } from '../../../core/pack/compile-pack.ts';
import { openPack } from '../../../core/pack/pack.ts';
import { releaseLocks } from '../../../scripts/set-up-unit-tests.ts';
import { createUpdater } from './updater.ts';

const bundled = openPack(compilePack({ ...(await readSources()), directory: [] }));
const NEVER = new Promise(() => {});

/** What outlives a worker. `faults` stands in for a write, which a test can make fail or hang. */
function createBrowser() {
  const disk = {
    pack: bundled,
    saved: null,
    state: { ranking: null, packMark: '', monthly: false, phase: 'idle', failure: null },
  };
  const startWorker = (faults = {}) => {
    releaseLocks();
    return createUpdater({
      keepAwake() {},
      packs: {
        load: async () => disk.pack,
        bundled: async () => bundled,
        replace: faults.replace ?? (async (bytes) => Object.assign(disk, { pack: bytes ? openPack(bytes) : bundled })),
      },
      state: {
        read: async () => disk.state,
        update: async (change) => Object.assign(disk, { state: change(disk.state) }),
      },
      archive: { load: async () => disk.saved, save: faults.save ?? (async (saved) => Object.assign(disk, { saved })) },
    });
  };
  const add = (domain, faults) => startWorker(faults).update('file', async () => Buffer.from(`1,${domain}`));
  const trusted = () => ['old-one.org', 'new-one.org'].filter((domain) => disk.pack.whitelist.has(domain));
  return { disk, startWorker, add, trusted };
}

test.each(['replace', 'save'])('when %s fails, the old ranking stays and the failure is kept', async (write) => {
  const { disk, startWorker, add, trusted } = createBrowser();
  await add('old-one.org');
  await add('new-one.org', { [write]: () => Promise.reject(new UserError('storage_full')) });
  expect(trusted()).toEqual(['old-one.org']);
  await startWorker().recover();
  expect(trusted()).toEqual(['old-one.org']);
  expect(disk.state).toMatchObject({ phase: 'idle', failure: { key: 'storage_full' } });
});

test('a worker stopped between the two writes is undone by the next', async () => {
  const { disk, startWorker, add, trusted } = createBrowser();
  await add('old-one.org');
  void add('new-one.org', { save: () => NEVER });
  await expect.poll(trusted, { timeout: 30_000 }).toEqual(['new-one.org']);
  await startWorker().recover();
  expect(trusted()).toEqual(['old-one.org']);
  expect(disk.state).toMatchObject({ phase: 'idle', failure: { key: 'ranking_interrupted' } });
});

test('a start compiles only when the pack was replaced, and says when the saved ranking is gone', async () => {
  const { disk, startWorker, add } = createBrowser();
  await add('old-one.org');
  const { pack } = disk;
  await startWorker().recover();
  expect(disk.pack).toBe(pack);

  Object.assign(disk, { pack: bundled, saved: null });
  await startWorker().recover();
  expect(disk.state).toMatchObject({ ranking: null, failure: { key: 'ranking_lost' } });
});
