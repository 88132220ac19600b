import { zipSync } from 'fflate';
import { beforeEach, describe, expect, test } from 'vitest';
import { BROWSERS, SAMPLE_BROWSERS } from '../harness/session.ts';
import { BLOCKED, freshBlockedUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';

const TRANCO = 'https://tranco-list.eu/top-1m.csv.zip';
const [FIRST, SECOND] = ['millbrookpottery.org', 'oakfieldchoir.org'];

const csvOf = (domains) => Buffer.from(domains.map((domain, index) => `${index + 1},${domain}\r\n`).join(''));
const zipOf = (domains) => zipSync({ 'top-1m.csv': csvOf(domains) });

describe.each(SAMPLE_BROWSERS)('popular sites in %s', (name) => {
  const session = useSession(name);

  const status = () => session.ask('rankingStatus', null);
  const statusWhen = (what, holds) => until(what, () => status().then((now) => holds(now) && now));
  const settled = () => statusWhen('the update to end', ({ progress }) => !progress);
  const importFile = (bytes) =>
    session.ask('importRanking', { base64: Buffer.from(bytes).toString('base64') }).then(settled);
  const download = () => session.ask('downloadRanking', null).then(settled);

  async function trusted() {
    const found = [];
    for (const domain of [FIRST, SECOND]) {
      const { listedIn } = await session.ask('inspectUrl', { url: `https://${domain}/`, typed: false });
      if (listedIn.includes('global')) found.push(domain);
    }
    return found;
  }

  /** Starts a download that the server answers only when told to. */
  async function holdDownload() {
    let answer = () => {};
    const held = new Promise((resolve) => {
      answer = resolve;
    });
    session.web.route(TRANCO, () => held);
    await session.ask('downloadRanking', null);
    await until('the request', () => session.web.requestsFor(TRANCO).length > 0);
    return answer;
  }

  beforeEach(async () => {
    await session.ask('removeRanking', null);
    session.web.reset();
  });

  test('a full-size download shows progress, lets navigations through and outlives the worker', async () => {
    const before = await status();
    const filler = Array.from({ length: 160_000 }, (_, index) => `w${((index + 1) * 2_654_435_761).toString(36)}.com`);
    const answer = await holdDownload();
    expect((await status()).progress).toMatchObject({ step: 'downloading' });
    await expect(session.ask('downloadRanking', null)).rejects.toThrow('ranking_busy');

    answer({ body: zipOf([FIRST, ...filler, SECOND]) });
    await statusWhen(
      'an answer in the middle of the work',
      ({ progress }) => progress && progress.step !== 'downloading',
    );
    expect(await (await session.follow(BLOCKED)).waitForWarning()).toBe(BLOCKED);
    const after = await settled();
    expect(after).toMatchObject({ ranking: { source: 'download', count: 100_000 }, failure: null });
    expect(after.trustedCount - before.trustedCount).toBeGreaterThan(49_000);
    const [{ headers }] = session.web.requestsFor(TRANCO);
    expect([headers.cookie, headers.referer]).toEqual([undefined, undefined]);

    await session.stopWorker();
    expect(await trusted()).toEqual([FIRST]);
    expect(await status()).toEqual(after);
  });

  test('an import replaces the last one, and removing it goes back to the directory', async () => {
    const before = await status();
    await importFile(zipOf([FIRST]));
    const { ranking } = await importFile(Buffer.from(`\ufeffRank;Domain\r\n1;${SECOND}\r\n`, 'utf16le'));
    expect(ranking).toMatchObject({ source: 'file', count: 1 });
    expect(await trusted()).toEqual([SECOND]);
    expect(await session.ask('removeRanking', null)).toEqual(before);
    expect(await trusted()).toEqual([]);
    expect(session.web.requestsTo(TRANCO)).toEqual([]);
  });

  test('each failure is named and keeps the old pack', async () => {
    const { ranking } = await importFile(csvOf([FIRST]));
    for (const [answer, key] of [
      [{ status: 503 }, 'ranking_http_error'],
      ['<h1>Sign in to the hotel network</h1>', 'ranking_bad_domain'],
      [{ body: zipOf([SECOND]).subarray(0, 50) }, 'ranking_archive_damaged'],
    ]) {
      session.web.route(TRANCO, answer);
      expect(await download()).toMatchObject({ ranking, failure: { key } });
    }
    expect(await importFile(csvOf([SECOND, 'no domain']))).toMatchObject({
      ranking,
      failure: { values: [2, 'no domain'] },
    });
    expect(await trusted()).toEqual([FIRST]);
  });

  test('a block list is refused, by its format or by its names', async () => {
    const names = Array.from({ length: 5 }, (_, place) => `paypal-login-verify${place}.com`);
    for (const text of [names.map((each) => `0.0.0.0 ${each}`).join('\n'), [FIRST, ...names].join('\n')]) {
      const base64 = Buffer.from(text).toString('base64');
      await expect(session.ask('previewRanking', { base64 })).rejects.toThrow('ranking_is_block_list');
      expect(await importFile(text)).toMatchObject({ ranking: null, failure: { key: 'ranking_is_block_list' } });
    }
  });

  test('a worker that is stopped in the middle keeps the old pack and says so', async () => {
    const { ranking } = await importFile(csvOf([FIRST]));
    await holdDownload();
    await session.stopWorker();
    const after = await statusWhen('the failure', ({ failure }) => failure);
    expect(after).toMatchObject({ ranking, progress: null, failure: { key: 'ranking_interrupted' } });
    expect(await trusted()).toEqual([FIRST]);
  });

  test('a ranking that version 1 saved is added to a new pack, and downloaded again when a month old', async () => {
    await importFile(csvOf([SECOND]));
    await session.inExtension(async (domain) => {
      const origin = { source: 'download', updatedAt: 1_700_000_000_000 };
      const database = await new Promise((resolve) => {
        indexedDB.open('phishmatch-ranking').onsuccess = ({ target }) => resolve(target.result);
      });
      const transaction = database.transaction('ranking', 'readwrite');
      transaction.objectStore('ranking').put({ version: 1, ...origin, domains: `${domain}\nexample.com` }, 'ranking');
      await new Promise((resolve) => transaction.addEventListener('complete', resolve));
      database.close();
      const data = {
        ranking: { ...origin, count: 2 },
        packMark: '1 2 3',
        monthly: false,
        phase: 'idle',
        failure: null,
      };
      await chrome.storage.local.set({ ranking: { version: 1, data } });
      // A new release drops the stored pack for its own.
      await new Promise((resolve) => indexedDB.deleteDatabase('pack').addEventListener('success', resolve));
    }, FIRST);
    await session.stopWorker();
    await expect.poll(trusted).toEqual([FIRST]);
    expect((await settled()).ranking).toEqual({ source: 'download', updatedAt: 1_700_000_000_000, count: 2 });

    session.web.route(TRANCO, { body: zipOf([SECOND]) });
    await session.inExtension(async () => {
      const { ranking } = await chrome.storage.local.get('ranking');
      await chrome.storage.local.set({ ranking: { ...ranking, data: { ...ranking.data, monthly: true } } });
      await chrome.alarms.create('ranking', { when: Date.now() });
    });
    await expect.poll(trusted).toEqual([SECOND]);
  });

  test('the monthly switch sets an alarm and leaves a fresh ranking alone', async () => {
    const period = () => session.inExtension(async () => (await chrome.alarms.get('ranking'))?.periodInMinutes ?? null);
    await importFile(csvOf([FIRST]));
    expect(await session.ask('setRankingMonthly', { monthly: true })).toMatchObject({ monthly: true, progress: null });
    expect(await period()).toBe(1440);
    await session.ask('setRankingMonthly', { monthly: false });
    expect(await period()).toBeNull();
    expect(session.web.requestsTo(TRANCO)).toEqual([]);
  });

  test('forgetting everything drops the ranking and stops an update', async () => {
    await importFile(csvOf([FIRST]));
    await session.ask('setRankingMonthly', { monthly: true });
    await holdDownload();
    await session.ask('forgetEverything', null);
    expect(await status()).toMatchObject({ ranking: null, monthly: false, progress: null, failure: null });
    expect(await trusted()).toEqual([]);
  });
});

/** Flips a bit in a stored section if told to, and gives the section's first byte; null when it is not stored. */
async function storedByte([section, flip]) {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const database = await done(indexedDB.open('pack'));
  const store = (mode) => database.transaction('packs', mode).objectStore('packs');
  const piece = await done(store('readonly').get([section, 0]));
  const bytes = piece && new Uint8Array(await new Blob([piece]).arrayBuffer());
  if (flip) {
    bytes[0] ^= 1;
    await done(store('readwrite').put(piece instanceof Blob ? new Blob([bytes]) : bytes.buffer, [section, 0]));
  }
  database.close();
  return bytes?.[0] ?? null;
}

describe.each(BROWSERS)('the stored pack in %s', (name) => {
  const session = useSession(name);

  test('a damaged section is caught when a verdict needs it and is replaced, and the ranking comes back', async () => {
    const layer = async () => (await session.ask('describeWarning', { url: `https://${FIRST}/` })).judgement.layer;
    const status = () => session.ask('rankingStatus', null);
    await session.ask('importRanking', { base64: csvOf([FIRST]).toString('base64') });
    await until('the import', () => status().then(({ ranking, progress }) => ranking && !progress));
    const sound = await session.inExtension(storedByte, ['scorer', false]);
    expect(await session.inExtension(storedByte, ['scorer', true])).toBe(sound ^ 1);
    await session.stopWorker();
    expect(await layer()).toBe('global');

    const bad = freshBlockedUrl();
    await (await session.follow(bad)).waitForWarning();
    expect(session.web.requestsTo(bad)).toEqual([]);
    await until('the repair', async () => (await session.inExtension(storedByte, ['scorer', false])) === sound);
    await until('the ranking', async () => (await layer()) === 'global');
  });
});
