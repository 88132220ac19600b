import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { fakeBrowser } from 'wxt/testing/fake-browser';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../../core/engine.ts';
import { isGuarded, weigh } from '../../core/policy/weigh.ts';
import { UNMANAGED } from '../../core/settings/managed-policy.ts';
import { answerOf } from '../../core/trust/guard-answers.ts';
import { dayOf } from './profile/days.ts';

const world = vi.hoisted(() => ({ policy: null, handlers: {}, visits: [] }));
vi.mock('wxt/browser', async () => ({ browser: (await import('wxt/testing/fake-browser')).fakeBrowser }));
vi.mock('../../protocol/translate.ts', () => ({ translate: ({ key }) => key }));
vi.mock('./serve-requests.ts', () => ({ servePages: (handlers) => Object.assign(world.handlers, handlers) }));
vi.mock('./managed/managed-source.ts', () => ({ readManaged: async () => world.policy, onManagedChange: () => {} }));
vi.mock('./storage/private-area.ts', async () => {
  const { MEMORY } = await import('./storage/storage-area.ts');
  return { IN_PRIVATE_WORKER: false, openPrivateArea: () => MEMORY };
});

const DAY_MS = 86_400_000;
const BLOCKED = 'https://paypal.com.elvalorsocial.com/';
const pack = await readBuiltPack();
const base64Of = (text, encoding = 'utf8') => Buffer.from(text, encoding).toString('base64');

function needsGuard(profile, address, isPrivate) {
  const trust = [...(profile.lists(isPrivate).grants.get('vouched')?.values() ?? [])];
  return isGuarded(weigh({ address, trust }, profile.settings()));
}

async function startWorker(policy = {}) {
  for (const area of ['local', 'session']) fakeBrowser.storage[area].onChanged.removeAllListeners();
  fakeBrowser.alarms.onAlarm.removeAllListeners();
  // A new worker has none of the last one's listeners.
  vi.resetModules();
  const { openProfile } = await import('./open-profile.ts');
  const { startProfileUpkeep } = await import('./profile-upkeep.ts');
  world.policy = { ...UNMANAGED, ...policy };
  const packs = { load: async () => pack, onChange: () => {} };
  const { profile, state } = openProfile(packs);
  startProfileUpkeep(profile, state, packs);
  await profile.ready;
  const judge = (url) =>
    createEngine(pack, { settings: profile.settings(), protectedDomains: profile.protectedDomains() }).judge(
      url,
      undefined,
      profile.lists(false),
    );
  const requests = { ...world.handlers };
  const rows = async (list, search = '') => (await requests.viewList({ list, search, offset: 0, limit: 9 })).rows;
  const learn = async () => {
    await fakeBrowser.alarms.onAlarm.trigger({ name: 'history.learn' });
    while ((await requests.historyProgress()).state === 'building') await new Promise(setImmediate);
  };
  return { profile, requests, judge, rows, learn };
}

beforeEach(() => {
  vi.useFakeTimers({ toFake: ['Date', 'setTimeout'], now: new Date(2026, 5, 15, 12) });
  fakeBrowser.reset();
  world.visits = [];
  fakeBrowser.history = {
    search: async ({ startTime, endTime }) => world.visits.filter(({ at }) => at >= startTime && at < endTime),
    getVisits: async () => [],
    onVisitRemoved: { addListener: () => {} },
  };
});
afterEach(() => void vi.useRealTimers());

describe('version 1', () => {
  const SETTINGS = { preset: 'strict', policy: 'balanced', thresholds: { searchRank: 3 }, layers: { typos: false } };
  const LISTS = { allowed: ['allowed.org'], blocked: ['blocked.org', '203.0.113.0/24'], protected: ['quillbrook.org'] };
  const BACKUP = { format: 'phishmatch-backup', version: 1, settings: SETTINGS, lists: LISTS };

  test('of what is stored opens whole', async () => {
    const judgement = JSON.parse(`{"url":"https://bad.org/","verdict":"block","layer":"model","target":null,
      "site":"bad.org","scope":"bad.org","address":{"userInfo":"","host":"bad.org","asciiHost":"bad.org","path":"/",
      "ownerStart":0},"wrapper":null,"sharedHost":null,"findings":[],"clues":[],"score":1,"typed":false,"search":null,
      "searchQuery":null}`);
    const block = { judgement, blockedAt: Date.now() };
    const table = '0\t0\t20600\told.org\n8\t\t20600\tonce.org\n\t2\t20600\tyoung.org';
    await fakeBrowser.storage.local.set({
      'profile.settings': { version: 1, data: SETTINGS },
      'profile.lists': { version: 1, data: LISTS },
      'profile.session': { version: 1, data: [{ site: 'passed.org', cause: 'went-on', at: 1, lasts: true }] },
      'profile.blocks': { version: 1, data: { blacklist: [block], recent: [block], warned: ['20600 bad.org'] } },
      'guard.answers': {
        version: 1,
        data: [
          { site: 'vouched.org', choice: 'trust', verdict: 'caution' },
          { site: 'left.org', choice: 'leave', verdict: 'caution' },
        ],
      },
      'profile.community': { version: 1, data: [['shared.org', 16]] },
      'history.learned': { version: 1, data: { scoredWith: '45/30/10/7', table, reliedOn: ['old.org'] } },
      'history.exclusions': { version: 1, data: { forgottenAt: 0, since: 0, unlearned: ['a.org'], unprotected: [] } },
    });
    const { profile, requests, judge } = await startWorker();
    expect(await requests.viewSettings()).toMatchObject({ preset: 'strict', customised: ['searchRank'], problems: [] });
    expect(profile.lists(false)).toMatchObject({
      blacklist: new Map([['bad.org', block]]),
      community: new Map([['shared.org', 16]]),
    });
    expect(['old.org', 'once.org', 'young.org', 'ld.org'].map(profile.lists(false).local.get)).toEqual([
      0,
      8,
      undefined,
      undefined,
    ]);
    expect(judge('passed.org')).toMatchObject({ verdict: 'allow', layer: 'session' });
    expect(needsGuard(profile, { ...judge('vouched.org'), verdict: 'caution' }, false)).toBe(false);
    expect(profile.leftBefore({ site: 'left.org' }, false)).toBe(true);
    await vi.waitFor(async () => expect(await fakeBrowser.storage.local.get('guard.answers')).toEqual({}));
    expect((await (await startWorker()).rows('allowed')).map(({ entry, source }) => `${source} ${entry}`)).toEqual([
      'user allowed.org',
      'went-on passed.org',
      'vouched vouched.org',
    ]);
    expect(Object.fromEntries(profile.relaxedList())).toEqual({ 'old.org': 0, 'young.org': 2 });
    expect(profile.protectedDomains()).toEqual(['quillbrook.org', 'old.org']);
    expect(JSON.parse((await requests.exportBackup()).text)).toMatchObject({
      ...BACKUP,
      version: 2,
      trust: [{ key: 'vouched.org' }, { key: 'passed.org' }],
      notLearned: { unlearned: ['a.org'] },
    });
  });

  test.each(['1.0', '1.1'])('of a backup, as release %s wrote it, is restored whole', async (release) => {
    const { requests } = await startWorker();
    const text = readFileSync(new URL(`profile/saved/backup-${release}.txt`, import.meta.url), 'utf8');
    const { leftOut } = await requests.restoreBackup({ base64: base64Of(text) });
    expect(leftOut).toEqual([{ key: 'backup_left_out_old', values: [] }]);
    const { settings, lists } = JSON.parse((await requests.exportBackup()).text);
    expect({ format: 'phishmatch-backup', version: 1, settings, lists }).toEqual(JSON.parse(text));
  });

  test.each(['utf8', 'utf16le'])('of a backup in %s is restored beside what is there', async (encoding) => {
    const { requests } = await startWorker();
    await requests.addToList({ list: 'allowed', text: 'mine.org' });
    const base64 = base64Of(`\ufeff${JSON.stringify(BACKUP)}`, encoding);
    expect((await requests.restoreBackup({ base64 })).additions.flatMap(({ entries }) => entries)).toHaveLength(4);
    const lists = { ...LISTS, allowed: ['mine.org', 'allowed.org'] };
    expect(JSON.parse((await requests.exportBackup()).text)).toMatchObject({ settings: SETTINGS, lists });
  });

  test('of a backup opens with a comment or a last comma, and names the line at which it is cut', async () => {
    const { requests } = await startWorker();
    const text = JSON.stringify(BACKUP, null, 2);
    const preview = (edited) => requests.previewRestore({ base64: base64Of(edited) });
    expect(await preview(`// From the old laptop\n${text.replace('"allowed.org"', '$&,')}`)).toEqual(
      await preview(text),
    );
    await expect(preview(text.split('\n').slice(0, 9).join('\n'))).rejects.toThrow('backup_bad_line 9');
  });

  test('of a backup opens though it names what is now a host of strangers', async () => {
    const { requests, judge } = await startWorker();
    const lists = { allowed: ['free.fr'], blocked: ['tumblr.com'], protected: [] };
    await requests.restoreBackup({ base64: base64Of(JSON.stringify({ ...BACKUP, lists })) });
    const listed = ['free.fr', 'ann.free.fr', 'ann.tumblr.com'].map((url) => judge(url).layer === 'user-list');
    expect(listed).toEqual([true, false, true]);
  });

  test.each([
    [{ ...BACKUP, lists: { ...LISTS, blocked: ['co.uk'] } }, 'entry_whole_suffix'],
    ['example.com', 'profile_not_a_backup'],
    [{ ...BACKUP, version: 3 }, 'profile_backup_newer'],
    [{ ...BACKUP, lists: undefined }, 'profile_backup_damaged lists'],
    [
      { ...BACKUP, version: 2, trust: [{ source: 'vouched', key: 'a b', at: 0 }] },
      'profile_backup_damaged trust.0.key',
    ],
    [{ ...BACKUP, settings: { ...SETTINGS, thresholds: { cautionScore: 0.9, blockScore: 0.5 } } }, 'not_below_block'],
    [{ ...BACKUP, settings: { ...SETTINGS, thresholds: { ageDays: 20, matureDays: 30 } } }, 'not_above_mature'],
    [{ ...BACKUP, lists: { ...LISTS, blocked: 3 } }, 'profile_backup_damaged lists.blocked'],
    [{ ...BACKUP, settings: { ...SETTINGS, thresholds: { ageDays: -1 } } }, 'settings.thresholds.ageDays'],
    [{ ...BACKUP, lists: { ...LISTS, allowed: ['com'] } }, 'entry_whole_suffix'],
  ])('refuses a bad backup and changes nothing (%#)', async (backup, reason) => {
    const { requests } = await startWorker();
    await expect(requests.restoreBackup({ base64: base64Of(JSON.stringify(backup)) })).rejects.toThrow(reason);
    expect(await fakeBrowser.storage.local.get(['profile.lists', 'profile.settings'])).toEqual({});
  });
});

describe('a backup', () => {
  const DOUBTED = 'http://159.203.6.191/';

  async function saveAndForget({ profile, judge, requests }) {
    await profile.goOn(judge(BLOCKED), false, { always: true });
    await profile.goOn(judge('https://paypal.com.passing.org/'), false);
    await profile.answer(answerOf(judge(DOUBTED), 'trust', 1), false);
    await requests.removeFromList({ list: 'learned', entry: 'private-matter.org', source: 'history' });
    for (const text of ['old-shop.org', 'pay.old-bank.org']) await requests.addToList({ list: 'allowed', text });
    await requests.addToList({ list: 'blocked', text: 'casino.org' });
    const { text } = await requests.exportBackup();
    await requests.forgetEverything();
    return { text, base64: base64Of(text) };
  }

  test('brings back every lasting choice, and its preview changes nothing', async () => {
    const worker = await startWorker();
    const { requests, judge, profile } = worker;
    const { text, base64 } = await saveAndForget(worker);
    const stored = await fakeBrowser.storage.local.get(null);
    const preview = await requests.previewRestore({ base64 });
    expect(await fakeBrowser.storage.local.get(null)).toEqual(stored);
    expect(await requests.restoreBackup({ base64 })).toEqual({ ...preview, failures: [] });
    expect([judge(BLOCKED).trust, needsGuard(profile, judge(DOUBTED), false)]).toEqual(['went-on-always', false]);
    expect(text).not.toContain('passing.org');
    expect((await requests.exportBackup()).text).toBe(text);
    expect(await requests.previewRestore({ base64 })).toMatchObject({ settings: [], additions: [], nowBlocked: [] });
  });

  test.each([
    [false, ['block', 'block', 'block', 'allow']],
    [true, ['allow', 'allow', 'block', 'block']],
  ])('names what the user has since decided otherwise (overruled: %s)', async (overrule, verdicts) => {
    const worker = await startWorker();
    const { requests, judge } = worker;
    const { base64 } = await saveAndForget(worker);
    for (const text of ['old-shop.org', 'old-bank.org', 'elvalorsocial.com'])
      await requests.addToList({ list: 'blocked', text });
    await requests.addToList({ list: 'allowed', text: 'casino.org' });
    expect(await requests.restoreBackup({ base64, overrule })).toMatchObject({
      nowBlocked: ['old-shop.org', 'pay.old-bank.org', 'paypal.com.elvalorsocial.com'],
      nowAllowed: ['casino.org'],
    });
    expect(['old-shop.org', 'pay.old-bank.org', BLOCKED, 'casino.org'].map((url) => judge(url).verdict)).toEqual(
      verdicts,
    );
  });

  test('restores what an administrator permits, and says that it left the rest', async () => {
    const { base64 } = await saveAndForget(await startWorker());
    const { requests, rows } = await startWorker({ preventOverride: true });
    expect((await requests.restoreBackup({ base64 })).leftOut).toEqual([{ key: 'backup_left_out_locked', values: [] }]);
    expect([await rows('allowed'), await rows('blocked')]).toMatchObject([[], [{ entry: 'casino.org' }]]);
  });

  test('says so when storage fails halfway through its restore', async () => {
    const worker = await startWorker();
    const { base64 } = await saveAndForget(worker);
    const set = fakeBrowser.storage.local.set.bind(fakeBrowser.storage.local);
    const writing = vi
      .spyOn(fakeBrowser.storage.local, 'set')
      .mockImplementation((items) => ('profile.trust' in items ? Promise.reject(new Error('quota')) : set(items)));
    const { failures, additions } = await worker.requests.restoreBackup({ base64 });
    writing.mockRestore();
    expect(failures).toEqual([{ key: 'storage_full', values: [] }]);
    expect(additions.map(({ label }) => label)).not.toContain('backup_trusted');
  });

  test('is refused, and not written empty, while storage cannot be read', async () => {
    const reading = vi.spyOn(fakeBrowser.storage.local, 'get').mockRejectedValue(new Error('IO error'));
    const { requests } = await startWorker();
    await expect(requests.exportBackup()).rejects.toThrow('storage_failed');
    await expect(requests.exportList({ list: 'allowed' })).rejects.toThrow('storage_failed');
    reading.mockRestore();
  });
});

test('choosing a level ends the paper’s method', async () => {
  const { requests } = await startWorker();
  await requests.changeSettings({ policy: 'paper' });
  expect((await requests.changeSettings({ preset: 'balanced' })).settings.policy).toBe('balanced');
});

describe('the user’s lists', () => {
  test.each([
    ['blocked a-shop.org', 'blocked https://www.a-shop.org/', 'old'],
    ['blocked a-shop.org', 'allowed a-shop.org', 'new, list_added_unblocked'],
    ['allowed a-shop.org', 'blocked a-shop.org', 'new, list_added_unallowed'],
    ['blocked pay.a-shop.org', 'allowed a-shop.org', 'new, list_added_still_blocked pay.a-shop.org'],
    ['allowed pay.a-shop.org', 'blocked a-shop.org', 'new, list_added_still_allowed pay.a-shop.org'],
    ['blocked 203.0.113.7', 'allowed 203.0.113.0/24', 'new, list_added_still_blocked 203.0.113.7'],
    ['blocked 203.0.0.0/16', 'allowed 203.0.0.0/24', 'new'],
    ['blocked a-shop.org', 'allowed pay.a-shop.org', 'new'],
    ['blocked not-a-shop.org', 'allowed a-shop.org', 'new'],
    ['blocked a-shop.org', 'blocked pay.a-shop.org', 'new, list_added_covered a-shop.org'],
    ['allowed a-shop.org', 'allowed games.casino.org', 'new, profile_site_managed games.casino.org'],
  ])('after %s, adding %s is %s', async (first, second, outcome) => {
    const { requests } = await startWorker({ blockedSites: ['casino.org'] });
    const add = (step) => requests.addToList({ list: step.split(' ')[0], text: step.split(' ')[1] });
    await add(first);
    const { isNew, notes, exceptions } = await add(second);
    const said = [...notes, ...exceptions].map(({ key, values }) => [key, ...values].join(' '));
    expect([isNew ? 'new' : 'old', ...said].join(', ')).toBe(outcome);
  });

  test.each([
    ['https://login.a-shop.org/cart?id=7#top', ['a-shop.org']],
    ['https://sites.google.com/view/kit/home', ['sites.google.com/view/kit']],
    ['http://203.0.113.9:8080/x', ['203.0.113.0/24']],
    ['https://www.bücher.de/neu', ['xn--bcher-kva.de']],
    ['See <hxxps://login.a-shop[.]org/cart>, please', ['a-shop.org']],
    ['shop', ['not-a-shop.org', 'a-shop.org']],
    ['https://other.org/?next=a-shop.org', []],
  ])('are searched for %s', async (search, found) => {
    const { requests, rows } = await startWorker();
    for (const text of ['a-shop.org', 'not-a-shop.org', 'sites.google.com/view/kit', '203.0.113.0/24', 'bücher.de'])
      await requests.addToList({ list: 'blocked', text });
    expect((await rows('blocked', search)).map(({ entry }) => entry)).toEqual(found);
  });

  test('take back the removal of any kind of row, with all that went with it', async () => {
    const { requests, rows, judge, profile, learn } = await startWorker();
    await requests.addToList({ list: 'allowed', text: 'a-shop.org' });
    const visitsTo = (url) => [1, 30, 60].map((days) => ({ url, at: Date.now() - days * DAY_MS }));
    world.visits = ['https://a-shop.org/', 'https://millbrookpottery.org/'].flatMap(visitsTo);
    await learn();
    profile.record(judge('https://paypal.com.caught.org/'), false);
    await profile.goOn(judge(BLOCKED), false, { always: true });
    await profile.answer(answerOf(judge('http://159.203.6.191/'), 'trust', 1), false);
    const lists = ['allowed', 'blocked', 'protected', 'learned'];
    const everything = () => Promise.all(lists.map((list) => rows(list)));
    const before = await everything();
    expect(before.map(({ length }) => length)).toEqual([3, 1, 2, 2]);
    for (const [place, list] of lists.entries()) {
      for (const { entry, source } of before[place]) {
        const removal = await requests.removeFromList({ list, entry, source });
        expect(await rows(list)).toHaveLength(before[place].length - 1);
        await requests.undoRemoval(removal);
        expect(await everything()).toEqual(before);
      }
    }
    await requests.relearnHistory();
    await learn();
    expect(await everything()).toEqual(before);
  });

  test('take back an earlier "always trust" when the site is blocked', async () => {
    const { requests, rows, judge, profile } = await startWorker();
    await profile.answer(answerOf(judge('http://159.203.6.191/'), 'trust', 1), false);
    const { notes } = await requests.blockSite({ url: 'http://159.203.6.191/', isPrivate: false });
    expect([notes[0].key, await rows('allowed')]).toEqual(['list_added_revoked', []]);
  });

  test('take a file’s good lines and name the bad ones', async () => {
    const { requests, rows } = await startWorker();
    const base64 = base64Of('https://login.MyBank.org/a\ngithub.io\nbücher.de\n203.0.113.7\nshop.weebly.com\n');
    const { added, problems } = await requests.importList({ list: 'protected', base64 });
    expect([added, ...problems.map(({ line, reason }) => `${line} ${reason.key}`)]).toEqual([
      2,
      '2 entry_whole_suffix',
      '4 profile_not_a_domain',
      '5 profile_protected_tenant',
    ]);
    expect(await rows('protected', 'BÜCH')).toMatchObject([{ entry: 'xn--bcher-kva.de' }]);
    const exported = base64Of((await requests.exportList({ list: 'protected' })).text);
    const again = await requests.importList({ list: 'protected', base64: exported });
    expect(again).toMatchObject({ added: 0, alreadyListed: 2, problemCount: 0 });
  });

  test('move an entry between allowed and blocked', async () => {
    const { requests, judge, profile } = await startWorker();
    await requests.addToList({ list: 'blocked', text: BLOCKED });
    await requests.alwaysAllowSite({ url: BLOCKED, isPrivate: false });
    expect([judge(BLOCKED).verdict, profile.blockedEntries()]).toEqual(['allow', []]);
  });

  test('refuse a file that would overfill them', async () => {
    const { requests, rows } = await startWorker();
    const base64 = base64Of(Array.from({ length: 501 }, (_, n) => `site${n}.org`).join('\n'));
    await expect(requests.importList({ list: 'protected', base64 })).rejects.toThrow('profile_list_full 500');
    expect(await rows('protected')).toEqual([]);
  });
});

describe('verdicts', () => {
  test('on 10,000 hosts and a 2 MB URL leave bounded lists that keep the user’s choice', async () => {
    const { profile, judge, requests } = await startWorker();
    await profile.goOn(judge(BLOCKED), false);
    const engine = createEngine(pack);
    for (let n = 0; n < 10_000; n++) profile.record(engine.judge(`https://paypal.com.s${n}.org/`), false);
    const padded = judge(`https://paypal.com.padded.org/${'a'.repeat(2_000_000)}`);
    profile.record(padded, false);
    await new Promise(setImmediate);
    await profile.goOn(judge('https://paypal.com.last.org/'), false);

    expect(JSON.stringify(await fakeBrowser.storage.local.get(null)).length).toBeLessThan(500_000);
    expect(await requests.recentBlocks({ isPrivate: false })).toHaveLength(20);
    const { 'profile.session': session } = await fakeBrowser.storage.local.get('profile.session');
    const restarted = await startWorker();
    const { blacklist } = restarted.profile.lists(false);
    expect([session.data.length, blacklist.size, restarted.judge(BLOCKED).trust]).toEqual([2000, 200, 'went-on']);
    expect([blacklist.has('paypal.com.s9999.org'), blacklist.has(padded.scope)]).toEqual([true, true]);
  }, 180_000);

  test('leave the blacklist when new settings would not give them', async () => {
    const { profile, judge, requests } = await startWorker();
    await requests.changeSettings({ policy: 'paper' });
    for (const url of [BLOCKED, 'http://159.203.6.191/']) profile.record(judge(url), false);
    expect(profile.lists(false).blacklist.size).toBe(2);
    await requests.changeSettings({ layers: { ipAddress: false, model: false } });
    expect([...profile.lists(false).blacklist.keys()]).toEqual(['elvalorsocial.com']);
  });

  test('under the paper’s policy roll over at midnight, and the days of a warning earn nothing', async () => {
    const { profile, judge, learn, rows, requests } = await startWorker();
    await requests.changeSettings({ policy: 'paper' });
    for (const days of [0, 50, 1]) {
      vi.setSystemTime(Date.now() + days * DAY_MS);
      world.visits.push({ url: BLOCKED, at: Date.now() });
      profile.record(judge(BLOCKED), false);
      await learn();
    }
    expect(await rows('learned')).toEqual([]);
    await profile.goOn(judge(BLOCKED), false);
    const { scheduledTime } = await fakeBrowser.alarms.get('history.learn');
    expect(dayOf(scheduledTime)).toBe(dayOf(Date.now()) + 1);
    vi.setSystemTime(scheduledTime);
    await learn();
    expect(await rows('learned')).toMatchObject([{ entry: 'elvalorsocial.com', score: 8 }]);
    expect(judge(BLOCKED).verdict).toBe('allow');
  });

  test('are remembered for a week, and then leave storage', async () => {
    const { profile, judge, requests } = await startWorker();
    profile.record(judge(BLOCKED), false);
    vi.setSystemTime(Date.now() + 7 * DAY_MS - 60_000);
    expect(judge(BLOCKED).layer).toBe('blacklist');
    vi.setSystemTime(Date.now() + 60_000);
    expect(judge(BLOCKED).layer).toBe('subdomain-spoofing');
    await vi.advanceTimersByTimeAsync(1000);
    expect(await requests.recentBlocks({ isPrivate: false })).toEqual([]);
  });

  test('on a page are not remembered under its address, which other pages may share', async () => {
    const { profile, judge } = await startWorker();
    const site = 'https://millbrookpottery.org/';
    for (const page of ['?p=991', '#/pay', ''])
      profile.record({ ...judge(site + page), verdict: 'block', layer: 'page', target: 'paypal.com' }, false);
    expect(judge(site).verdict).toBe('allow');
  });
});

describe('going on', () => {
  const closeBrowser = () => fakeBrowser.storage.session.clear().then(() => startWorker());

  test('lasts until the browser closes, or with "always" until it is taken back', async () => {
    const other = 'https://paypal.com.millbrookpottery.org/';
    const { profile, judge } = await startWorker();
    await profile.goOn(judge(BLOCKED), false);
    await profile.goOn(judge(other), false, { always: true });
    expect([BLOCKED, other].map((await startWorker()).judge).map(({ trust }) => trust)).toEqual([
      'went-on',
      'went-on-always',
    ]);
    const later = await closeBrowser();
    expect([BLOCKED, other].map(later.judge).map(({ verdict }) => verdict)).toEqual(['block', 'caution']);
    const [row] = await later.rows('allowed');
    await later.requests.removeFromList({ list: 'allowed', ...row });
    expect(later.judge(other).verdict).toBe('block');
  });

  test('past the user’s own block never lasts, and blocking again ends it', async () => {
    const { profile, judge, requests } = await startWorker();
    await requests.blockSite({ url: BLOCKED, isPrivate: false });
    for (const end of [
      () => requests.blockSite({ url: BLOCKED, isPrivate: false }).then(() => judge),
      () => closeBrowser().then((worker) => worker.judge),
    ]) {
      await profile.goOn(judge(BLOCKED), false, { always: true });
      expect(judge(BLOCKED).verdict).toBe('caution');
      expect((await end())(BLOCKED)).toMatchObject({ verdict: 'block', layer: 'user-list' });
    }
  });

  test('past a page’s block earns no trust by use, until the user vouches for the site', async () => {
    const url = 'https://millbrookpottery.org/';
    const { profile, judge, learn, rows, requests } = await startWorker();
    await profile.goOn({ ...judge(url), verdict: 'block', layer: 'page' }, false, { always: true });
    const visitAfter = async (days) => {
      vi.setSystemTime(Date.now() + days * DAY_MS);
      world.visits.push({ url, at: Date.now() });
      profile.record(judge(url), false);
      await learn();
    };
    for (const days of [0, 25, 25]) await visitAfter(days);
    expect([judge(url).verdict, await rows('learned')]).toMatchObject(['caution', [{ score: 8 }]]);
    await profile.answer(answerOf(judge(url), 'trust', Date.now()), false);
    await visitAfter(1);
    expect([judge(url).verdict, await rows('learned')]).toMatchObject(['allow', [{ score: 0 }]]);
    await requests.removeFromList({ list: 'allowed', entry: 'millbrookpottery.org', source: 'vouched' });
    expect(needsGuard(profile, judge(url), false)).toBe(true);
  });
});

test('a site earns regular use while it is in the allowed list, and loses that with its entry', async () => {
  const { judge, learn, requests, profile } = await startWorker();
  await requests.addToList({ list: 'allowed', text: BLOCKED });
  world.visits = [1, 30, 60].map((days) => ({ url: BLOCKED, at: Date.now() - days * DAY_MS }));
  await learn();
  expect([...profile.relaxedList()]).toEqual([['elvalorsocial.com', 0]]);
  await requests.removeFromList({ list: 'allowed', entry: 'elvalorsocial.com', source: 'user' });
  expect([judge(BLOCKED).verdict, profile.relaxedList().size]).toEqual(['block', 0]);
});

test('a private window knows the lasting answers, and its own come on top', async () => {
  const { profile, judge } = await startWorker();
  const doubted = judge('http://159.203.6.191/');
  const guarded = () => [false, true].map((isPrivate) => needsGuard(profile, doubted, isPrivate));
  await profile.answer(answerOf(doubted, 'trust', Date.now()), false);
  expect(guarded()).toEqual([false, false]);
  await profile.answer(answerOf(doubted, 'leave', Date.now()), true);
  expect(guarded()).toEqual([false, true]);
});

test('a pause ends on time, and says so', async () => {
  const { profile, requests } = await startWorker();
  await expect(requests.pause({ minutes: 0 })).rejects.toThrow('profile_bad_pause');
  const { until } = await requests.pause({ minutes: 5 });
  expect((await startWorker()).profile.pausedUntil()).toBe(until);
  const restarted = (await startWorker()).profile;
  const changes = [];
  restarted.onChange((change) => void changes.push(change));
  vi.setSystemTime(until);
  await fakeBrowser.alarms.onAlarm.trigger(await fakeBrowser.alarms.get('profile.pause'));
  expect([profile.pausedUntil(), changes]).toEqual([null, ['pause']]);
});

describe('an administrator', () => {
  test('adds locked entries, and a bad one is reported', async () => {
    const { requests, judge, rows, profile } = await startWorker({ blockedSites: ['WWW.Casino.org', 'com'] });
    const [row] = await rows('blocked');
    expect(row).toMatchObject({ entry: 'casino.org', locked: true });
    expect((await requests.viewSettings()).problems).toEqual([{ key: 'entry_whole_suffix', values: ['com'] }]);
    await expect(requests.removeFromList({ list: 'blocked', ...row })).rejects.toThrow('profile_entry_locked');
    await expect(profile.goOn(judge('https://casino.org/'), false)).rejects.toThrow('profile_site_managed');
  });

  test('prevents every override, earlier ones too', async () => {
    const before = await startWorker();
    await before.profile.goOn(before.judge(BLOCKED), false);
    await before.profile.answer(answerOf(before.judge(BLOCKED), 'trust', Date.now()), false);
    await before.requests.addToList({ list: 'allowed', text: BLOCKED });
    await before.requests.pause({ minutes: 5 });

    const { profile, requests, judge } = await startWorker({ preventOverride: true });
    expect([judge(BLOCKED).verdict, profile.pausedUntil()]).toEqual(['block', null]);
    expect(needsGuard(profile, judge(BLOCKED), false)).toBe(true);
    const attempts = [
      () => profile.goOn(judge(BLOCKED), false),
      () => requests.pause({ minutes: 5 }),
      () => requests.alwaysAllowSite({ url: BLOCKED, isPrivate: true }),
      () => requests.importList({ list: 'allowed', base64: base64Of('example.org') }),
    ];
    for (const attempt of attempts) await expect(attempt()).rejects.toThrow('profile_override_forbidden');
  });
});
