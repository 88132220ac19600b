import { execFile } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { memberId } from '../../community/testing/api.ts';
import { type Backend, createBackend } from '../../community/testing/backends.ts';
import { type ServerProcess, startServerProcess } from '../../community/testing/server-process.ts';
import { ROOT } from '../../scripts/release/project.ts';
import { answer, countQuestions } from '../guard/question.ts';
import { unzipRelease } from '../harness/release.ts';
import { BROWSERS, launch, type Session } from '../harness/session.ts';
import { freshBlockedUrl, freshDoubtedUrl, freshHonestUrl } from '../harness/sites.ts';
import type { Tab } from '../harness/tab.ts';
import { until } from '../harness/until.ts';
import {
  goOnTo,
  judge,
  learnedScores,
  meetQuestion,
  openSignIn,
  passWarning,
  rowsOf,
  takesPassword,
} from '../profile/profile-steps.ts';
import { seedChromium, seedFirefox, visitsTo } from '../profile/seed-history.ts';
import { CONSENTING, giveConsent } from '../search/consent.ts';
import { buildRelease, COMMITS, folderOf, HAS_HISTORY, installRelease } from './past-releases.ts';

const SHARED_SITE = 'officesupplier.org';
const RANKED_SITE = 'oakfieldchoir.org';
const HISTORY = ['www.quillbrookcu.org', 'knitting-circle.weebly.com', '159.203.9.9', SHARED_SITE].flatMap((host) =>
  visitsTo(`https://${host}/`, [2, 30, 60]),
);
const LISTS = {
  allowed: ['paypal.com.allowed-tool.org', '159.203.8.0/24'],
  blocked: ['bücher.example.org', 'wikipedia.org/wiki/Spam'],
  protected: ['harborlightcu.org'],
};

/** The backup's format has grown, and these are the parts that every version has. */
function chosenIn(backup) {
  const { settings, lists } = JSON.parse(backup);
  return { settings, lists };
}

const base64Of = (text) => Buffer.from(text).toString('base64');

describe.runIf(HAS_HISTORY).each(Object.keys(COMMITS))('what was made with release %s', (past) => {
  const isFirst = past === '1.0';
  beforeAll(() => buildRelease(past), 600_000);

  test('a program compiles against both releases, and prints the same', async ({ onTestFinished }) => {
    const folder = mkdtempSync(join(tmpdir(), 'phishmatch-program-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const node = (...args) => promisify(execFile)(process.execPath, args, { cwd: folder });
    copyFileSync(new URL('program.ts.txt', import.meta.url), join(folder, 'program.mts'));

    async function outputWith(release) {
      const paths = { phishmatch: [join(release, 'core/index.ts')], 'phishmatch/node': [join(release, 'cli/node.ts')] };
      const compilerOptions = { paths, typeRoots: [join(ROOT, 'node_modules/@types')] };
      const config = { extends: join(release, 'tsconfig.json'), compilerOptions, include: ['program.mts'] };
      writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
      expect((await node(join(ROOT, 'node_modules/typescript/bin/tsc')).catch((failed) => failed)).stdout).toBe('');
      const tsx = join(ROOT, 'node_modules/tsx/dist/cli.mjs');
      return (await node(tsx, 'program.mts', join(release, '.generated/pack.bin'))).stdout;
    }

    const before = await outputWith(folderOf(past));
    expect(before).toMatch(/^block subdomain-spoofing paypal\.com\n(.+\n){4}$/);
    expect(await outputWith(ROOT)).toBe(before);
  });

  // The tests build on each other, in order.
  describe.each(BROWSERS)('a profile in %s, updated with its tabs open,', (name) => {
    const [passed, blocked] = [freshBlockedUrl(), freshBlockedUrl()];
    const [trusted, left] = [freshDoubtedUrl(), freshDoubtedUrl()];
    let session: Session;
    let backend: Backend;
    let server: ServerProcess;
    let draft: Tab;
    let backup: string;
    let before: Awaited<ReturnType<typeof view>>;

    /** All that the options page shows of it. */
    async function view() {
      const { preset, customised, settings, problems } = await session.ask('viewSettings', null);
      const { server, syncedAt, domains, members } = await session.ask('communityStatus', null);
      const entries = async (list) => (await rowsOf(session, list)).map(({ entry, source }) => `${source} ${entry}`);
      return {
        settings: [preset, customised, settings.thresholds.searchRank, settings.layers.typos, problems],
        learned: await learnedScores(session),
        allowed: await entries('allowed'),
        blocked: (await entries('blocked')).filter((row) => row.startsWith('user')),
        protected: await entries('protected'),
        recent: (await session.ask('recentBlocks', { isPrivate: false })).map(({ judgement }) => judgement.site),
        ranking: (await session.ask('rankingStatus', null)).ranking,
        community: { server, syncedAt, domains, members },
        upload: await session.ask('communityPreview', null),
        backup: chosenIn((await session.ask('exportBackup', null)).text),
        exported: (await session.ask('exportList', { list: 'blocked' })).text,
      };
    }

    async function answerOldGuard(url, choice) {
      await meetQuestion(session, await openSignIn(session, url));
      const question = await session.findTab(isFirst ? '/guard.html?' : '/guard-question.html?');
      await question.waitFor('#leave');
      await question.evaluate((choice) => {
        const input = { id: location.search.slice(1), choice };
        setTimeout(() => chrome.runtime.sendMessage({ name: 'answerQuestion', input }));
      }, choice);
      await until('the question to close', async () => (await countQuestions(session)) === 0);
    }

    beforeAll(async () => {
      backend = await createBackend('PGlite');
      const prepare = ({ extension }) => installRelease(past, name, extension);
      [server, session] = await Promise.all([
        startServerProcess(backend.env, folderOf(past)),
        launch(name, { ...CONSENTING, prepare, extension: name === 'firefox' }),
      ]);
      if (name === 'firefox') await seedFirefox(session, HISTORY).then(() => session.ask('relearnHistory', null));
      else await session.restart({ extension: true, prepare: ({ profile }) => seedChromium(profile, HISTORY) });

      await session.ask('changeSettings', { thresholds: { searchRank: 3 }, layers: { typos: false } });
      for (const [list, texts] of Object.entries(LISTS)) {
        for (const text of texts) await session.ask('addToList', { list, text });
      }
      // It has since been catalogued as a host of strangers, which cannot be listed by its bare name.
      await session.ask('addToList', { list: 'blocked', text: isFirst ? 'tumblr.com' : 'ann.tumblr.com' });
      await session.ask('importRanking', { base64: base64Of(`1,${RANKED_SITE}\n`) });
      await learnedScores(session);
      for (const number of [1, 2]) await server.put(memberId(number), { [SHARED_SITE]: 0 });
      await giveConsent(session);
      await session.ask('joinCommunity', { url: server.url, token: server.token });
      await answerOldGuard(trusted, 'trust');
      await answerOldGuard(left, 'leave');
      await (await session.follow(`${blocked}?victim=ann`)).waitForWarning();
      if (isFirst) await goOnTo(session, passed);
      else {
        // Going on for this session alone ends with an update, since the browser then empties its memory.
        const tab = await session.follow(passed);
        await tab.click('#go-on-always');
        await passWarning(tab, passed);
      }
      const honest = freshHonestUrl();
      session.web.route(honest, '<textarea id="draft"></textarea>');
      draft = await session.open(honest);
      await draft.type('#draft', 'Half a ');
      await until('the ranking', async () => (await session.ask('rankingStatus', null)).ranking);
      before = await view();
      backup = (await session.ask('exportBackup', null)).text;

      rmSync(session.folders.extension, { recursive: true });
      unzipRelease(name, session.folders.extension);
      await session.reloadExtension();
    }, 240_000);

    afterAll(async () => {
      await Promise.all([session?.close(), server?.stop()]);
      await backend?.remove();
    });

    test('shows all that it held, and the trusted site too', async () => {
      expect(before).toMatchObject({
        learned: { 'quillbrookcu.org': 0, '159.203.9.9': isFirst ? 0 : 8 },
        allowed: expect.arrayContaining([expect.stringMatching(/^went-on/)]),
        community: { members: 3, domains: [SHARED_SITE] },
      });
      expect(await view()).toEqual({
        ...before,
        // An older member syncs once after the update.
        community: { ...before.community, syncedAt: expect.any(Number) },
        allowed: [...new Set([...before.allowed, `vouched ${new URL(trusted).host}`])],
        // An update may end the session, whose allowed sites have then been met.
        learned: expect.objectContaining(before.learned),
      });
    });

    test('keeps its tabs, and what was typed in them', async () => {
      await draft.type('#draft', 'letter');
      expect(await draft.evaluate(() => document.querySelector('#draft').value)).toBe('Half a letter');
      const tab = await session.findTab(passed);
      await tab.evaluate(() => void setTimeout(() => location.assign('/next')));
      await tab.waitForUrl(`${passed}next`);
    });

    test('judges by it', async () => {
      await expect.poll(async () => (await judge(session, RANKED_SITE)).layer).toBe('global');
      const expected = {
        [passed]: isFirst ? 'allow session' : 'caution session',
        [blocked]: 'block blacklist',
        'http://159.203.8.7/': 'allow user-list',
        'http://159.203.9.9/': 'allow local',
        'https://www.wikipedia.org/wiki/Spam': 'block user-list',
        'https://quillbrookcu-login.com/': 'block combosquatting',
      };
      for (const [url, outcome] of Object.entries(expected)) {
        const { verdict, layer } = await judge(session, url);
        expect(`${verdict} ${layer}`, url).toBe(outcome);
      }
      await (await session.follow('https://ann.tumblr.com/')).waitForWarning();
      expect(session.web.requestsTo('https://ann.tumblr.com/')).toEqual([]);
      await expect
        .poll(() => session.inExtension(async () => JSON.stringify(await chrome.storage.local.get())))
        .not.toMatch(/victim|guard\.answers/);
    });

    test('guards the site that was left, and not the one that was trusted', async () => {
      expect(await takesPassword(session, await openSignIn(session, `${trusted}again`))).toBe(true);
      await meetQuestion(session, await openSignIn(session, left));
      await answer(session, '#stay');
    });

    test('stays the same member of a server that was updated too', async () => {
      const { url, token } = server;
      await server.stop();
      server = await startServerProcess({ ...backend.env, PORT: new URL(url).port });
      expect(await session.ask('syncCommunity', null)).toMatchObject({
        error: null,
        members: 3,
        domains: [SHARED_SITE],
      });
      expect((await fetch(`${url}/v1/whitelist`, { headers: { Authorization: `Bearer ${token}` } })).status).toBe(200);
    });

    test('opens its backup and its exported list', async () => {
      await session.ask('forgetEverything', null);
      await session.ask('restoreBackup', { base64: base64Of(backup) });
      expect(chosenIn((await session.ask('exportBackup', null)).text)).toEqual(before.backup);
      await session.ask('forgetEverything', null);
      await session.ask('importList', { list: 'blocked', base64: base64Of(before.exported), withTrusted: true });
      const linesOf = (text) => text.split('\r\n').sort();
      expect(linesOf((await session.ask('exportList', { list: 'blocked' })).text)).toEqual(linesOf(before.exported));
    });
  });
});
