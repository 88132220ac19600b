import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { type Backend, createBackend } from '../../community/testing/backends.ts';
import { type ServerProcess, startServerProcess } from '../../community/testing/server-process.ts';
import { BROWSERS, launch, SAMPLE_BROWSERS } from '../harness/session.ts';
import { BLOCKED } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { judge, learnedScores, storedText } from '../profile/profile-steps.ts';
import { seedChromium, seedFirefox, visitsTo } from '../profile/seed-history.ts';
import { CONSENTING, giveConsent } from '../search/consent.ts';
import { freshDoubtedDomain, widenDoubt } from '../search/doubted-domains.ts';

/** The office's supplier has an unlucky name, which a fresh profile doubts. */
const SUPPLIER_SITE = freshDoubtedDomain();
const SUPPLIER = `https://${SUPPLIER_SITE}/`;
/** An imitation that the colleagues allow, as members would who wanted to plant it. */
const PLANTED_SITE = 'elvalorsocial.com';
const SHARED_HOST = 'https://weebly.com/';

let backend: Backend;
let server: ServerProcess;

const join = (session) => session.ask('joinCommunity', { url: server.url, token: server.token });

async function joinOnOptionsPage(session) {
  const options = await session.openPage('options.html#community');
  await options.type('#community-url', server.url);
  await options.type('#community-token', server.token);
  await options.click('#join-community');
  await options.waitFor('#leave-community');
}

async function launchWithHistory(name, urls) {
  const visits = urls.flatMap((url) => visitsTo(url, [2, 5, 8, 11, 30, 60]));
  const session = await launch(name, { ...CONSENTING, extension: name === 'firefox' });
  await giveConsent(session);
  if (name === 'firefox') await seedFirefox(session, visits).then(() => session.ask('relearnHistory', null));
  else await session.restart({ extension: true, prepare: ({ profile }) => seedChromium(profile, visits) });
  return session;
}

beforeAll(async () => {
  backend = await createBackend('PGlite');
  server = await startServerProcess(backend.env);
});
afterAll(async () => {
  await server?.stop();
  await backend?.remove();
});

// The tests build on each other, in order.
test.for([1, 2, 3])('colleague %i syncs domains and scores, and nothing else', async (number, { onTestFinished }) => {
  const own = `hobby-number-${number}.org`;
  const unshared = ['http://159.203.9.9/', 'https://sites.google.com/view/my-diary/'];
  const history = [`${SUPPLIER}orders?id=7`, BLOCKED, SHARED_HOST, `https://${own}/`, ...unshared];
  const session = await launchWithHistory(BROWSERS[(number - 1) % BROWSERS.length], history);
  onTestFinished(session.close);
  await session.ask('addToList', { list: 'allowed', text: BLOCKED });
  await session.ask('relearnHistory', null);
  await learnedScores(session);

  expect(await session.ask('communityPreview', null)).toEqual({
    domains: { [SUPPLIER_SITE]: 0, [PLANTED_SITE]: 0, 'weebly.com': 0, [own]: 0 },
  });
  expect((await server.whitelist()).members).toBe(number - 1);
  expect(await join(session)).toMatchObject({
    error: null,
    members: number,
    domains: number < 3 ? [] : [PLANTED_SITE, SUPPLIER_SITE, 'weebly.com'],
  });
});

describe.each(SAMPLE_BROWSERS)('a fourth profile, in %s', (name) => {
  const session = useSession(name, CONSENTING);
  beforeAll(() => giveConsent(session));

  test('stays off when the token is wrong', async () => {
    await expect(session.ask('joinCommunity', { url: server.url, token: 'wrong' })).rejects.toThrow('wrong_token');
    expect((await session.ask('communityStatus', null)).server).toBeNull();
  });

  test('reaches a server on a private network over plain http', async () => {
    const url = 'http://lists.internal';
    await expect(session.ask('joinCommunity', { url, token: 'token' })).rejects.toThrow('community_bad_reply');
    expect(session.web.requestsTo(url).map((request) => request.url)).toEqual([`${url}/v1/whitelist`]);
  });

  test('doubts the shared site, and after joining allows it with "community" as the reason', async () => {
    await widenDoubt(session);
    expect((await judge(session, SUPPLIER)).verdict).toBe('caution');
    await joinOnOptionsPage(session);
    await session.stopWorker();
    await (await session.follow(SUPPLIER)).waitForUrl(SUPPLIER);
    const tabId = await session.tabId(SUPPLIER);
    expect(await session.ask('judgeTab', { tabId })).toMatchObject({ verdict: 'allow', layer: 'community' });
  });

  test('still stops a listed site that imitates a brand, in its address or on its page', async () => {
    await session.ask('resetSettings', null);
    await (await session.follow(BLOCKED)).waitForWarning();
    const copy = `${SUPPLIER}orders`;
    session.web.route(
      copy,
      '<title>Log in to your PayPal account</title><h1>PayPal</h1><form><input type="email"><input type="password"><button>Log In</button></form><p>© PayPal, Inc.</p>',
    );
    await (await session.follow(copy)).waitForWarning();
    await widenDoubt(session);
  });

  test('lends a shared host’s tenants no trust', async () => {
    expect((await session.ask('inspectUrl', { url: SHARED_HOST, typed: false })).listedIn).toContain('community');
    const tenant = await judge(session, 'https://paypal-login-secure.weebly.com/');
    expect(tenant.verdict).not.toBe('allow');
  });

  test('puts the user’s own block first', async () => {
    await session.ask('addToList', { list: 'blocked', text: SUPPLIER_SITE });
    expect(await judge(session, SUPPLIER)).toMatchObject({ verdict: 'block', layer: 'user-list' });
    await session.ask('removeFromList', { list: 'blocked', entry: SUPPLIER_SITE, source: 'user' });
  });

  test('sets an alarm for the weekly sync', async () => {
    const { syncedAt } = await session.ask('communityStatus', null);
    const alarm = await session.inExtension(() => chrome.alarms.get('community-sync'));
    expect(alarm.scheduledTime - syncedAt).toBeCloseTo(7 * 24 * 3_600_000, -4);
  });

  test('keeps the last good list while the server is down', async () => {
    await server.stop();
    expect((await session.ask('syncCommunity', null)).error.key).toBe('community_unreachable');
    expect((await judge(session, SUPPLIER)).layer).toBe('community');
  });

  test('leaves at once, and deletes the member when the server is back', async () => {
    expect(await session.ask('leaveCommunity', null)).toMatchObject({ server: null, leaving: [server.url] });
    expect((await judge(session, SUPPLIER)).layer).not.toBe('community');
    server = await startServerProcess({ ...backend.env, PORT: new URL(server.url).port });
    expect((await server.whitelist()).members).toBe(4);
    expect((await session.ask('syncCommunity', null)).leaving).toEqual([]);
    expect((await server.whitelist()).members).toBe(3);
  });

  test('"forget everything" deletes the member and the token', async () => {
    expect((await join(session)).members).toBe(4);
    await session.ask('forgetEverything', null);
    await expect.poll(async () => (await server.whitelist()).members).toBe(3);
    await expect.poll(() => storedText(session)).not.toContain(server.token);
  });
});
