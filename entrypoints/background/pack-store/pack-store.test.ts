import { expect, test, vi } from 'vitest';
import { readBuiltPack } from '../../../build-data/pack-file.ts';
import { createEngine } from '../../../core/engine.ts';
import { addRanking, finish } from '../../../core/pack/compile-pack.ts';
import { openPack } from '../../../core/pack/pack.ts';
import { DEFAULT_SETTINGS } from '../../../core/settings/settings.ts';
import { createPackStore } from './pack-store.ts';
import { addressStageOf } from './stages.ts';
import { storePack } from './stored-pack.ts';

const built = await readBuiltPack();
const ranked = finish(addRanking(built, ['millbrookpottery.org']));
const [KNOWN, PHISHING] = ['https://www.wikipedia.org/', 'https://paypal.com.harlowe-verify.top/signin'];

function databaseOf(records) {
  const database = {
    records: new Map(records),
    readKeys: [],
    async read(keys) {
      database.readKeys.push(...keys);
      return keys.map((key) => database.records.get(key) ?? new Uint8Array());
    },
    write: async (written) => void Object.assign(database, { records: written }),
  };
  return database;
}

const filled = databaseOf([]);
await storePack(filled, openPack(ranked));

function setUp({ records = filled.records, buildId = built.buildId, bundled = built.bytes, ...faults } = {}) {
  const database = Object.assign(databaseOf(records), faults);
  const read = vi.fn(async () => bundled);
  const packs = createPackStore(database, { buildId, read });
  async function judge(url, policy = 'balanced') {
    const settings = { ...DEFAULT_SETTINGS, policy };
    return createEngine(await packs.load(url === KNOWN ? 'lists' : addressStageOf(settings)), { settings }).judge(url);
  }
  return { database, read, packs, judge };
}

function withFlippedBit(name) {
  const bytes = filled.records.get(name).slice();
  bytes[bytes.length - 1] ^= 1;
  return new Map(filled.records).set(name, bytes);
}

async function expectBundledToBeStored({ records }) {
  const { packs, read } = setUp({ records });
  expect([(await packs.load('all')).rankedCount, read.mock.calls.length]).toEqual([0, 0]);
}

test('a stored pack of this build is used, ranking and all, without reading the bundled one', async () => {
  const { packs, read } = setUp();
  expect((await packs.load('all')).rankedCount).toBe(1);
  expect(read).not.toHaveBeenCalled();
});

test('each section is read once, when a verdict first needs it, and the verdicts are those of the whole pack', async () => {
  const { judge, database } = setUp();
  const whole = (url, policy) =>
    createEngine(openPack(ranked), { settings: { ...DEFAULT_SETTINGS, policy } }).judge(url);
  expect(await judge(KNOWN)).toEqual(whole(KNOWN, 'balanced'));
  expect(database.readKeys).not.toContain('scorer');
  const urls = [PHISHING, 'https://wikipedla.org/', 'https://oakfield-choir.net/a'];
  expect(await Promise.all(urls.map((url) => judge(url)))).toEqual(urls.map((url) => whole(url, 'balanced')));
  expect(database.readKeys.filter((key) => ['paperModel', 'spellings', 'ranked'].includes(key))).toEqual([]);
  for (const url of urls) expect(await judge(url, 'paper')).toEqual(whole(url, 'paper'));
  expect(database.readKeys).toEqual([...new Set(database.readKeys)]);
});

test.each([
  ['missing', { records: [] }],
  ['what 1.0 stored', { records: [['current', new Uint8Array(64)]] }],
  ['damaged in its head', { records: withFlippedBit('head') }],
  ['damaged in a first section', { records: withFlippedBit('domains') }],
  ['damaged in a later section', { records: withFlippedBit('scorer') }],
  ['without a later section', { records: new Map(filled.records).set('brands', undefined) }],
])('a stored pack that is %s is replaced', async (_, state) => {
  const { packs, database, judge } = setUp(state);
  const before = database.records;
  expect((await judge(PHISHING)).verdict).toBe('block');
  expect((await packs.load('all')).rankedCount).toBe(0);
  await expect.poll(() => database.records !== before).toBe(true);
  expect(database.records.has('current')).toBe(false);
  await expectBundledToBeStored(database);
});

test('a pack of another build is replaced', async () => {
  expect((await setUp({ buildId: built.buildId + 1 }).packs.load('all')).rankedCount).toBe(0);
});

test('damage that shows late is announced once, so that the ranking is added again', async () => {
  const { packs, judge } = setUp({ records: withFlippedBit('scorer') });
  const listener = vi.fn();
  packs.onChange(listener);
  await Promise.all([judge(PHISHING), judge(PHISHING), packs.load('all')]);
  expect(listener).toHaveBeenCalledTimes(1);
});

test('a database that hangs is passed over, at first or later', async () => {
  const never = () => new Promise(() => {});
  const later = setUp();
  await later.judge(KNOWN);
  later.database.read = never;
  const judgements = await Promise.all([setUp({ read: never }).judge(PHISHING), later.judge(PHISHING)]);
  expect(judgements.map(({ verdict }) => verdict)).toEqual(['block', 'block']);
});

test('an old pack stands in for a damaged bundled one, and with neither the store rejects', async () => {
  const bundled = new ArrayBuffer(64);
  expect((await setUp({ buildId: 0, bundled }).packs.load('all')).rankedCount).toBe(1);
  await expect(setUp({ records: [], bundled }).packs.load('all')).rejects.toThrow();
  await expect(setUp({ records: withFlippedBit('scorer'), bundled }).judge(PHISHING)).rejects.toThrow();
});

test('a replacement is announced once it is stored, and a failed one keeps the old pack', async () => {
  const { packs, database } = setUp();
  const listener = vi.fn();
  packs.onChange(listener);
  await packs.replace(null);
  await expect(packs.replace(new ArrayBuffer(64))).rejects.toThrow();
  database.write = () => Promise.reject(new Error('full'));
  await expect(packs.replace(ranked)).rejects.toThrow('full');
  expect([(await packs.load('all')).rankedCount, listener.mock.calls.length]).toEqual([0, 1]);
  await expectBundledToBeStored(database);
});
