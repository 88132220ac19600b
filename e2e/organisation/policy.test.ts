import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import type { Session } from '../harness/session.ts';
import { BLOCKED } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { judge } from '../profile/profile-steps.ts';
import { CONSENTING, giveConsent } from '../search/consent.ts';
import { launchManaged, MANAGED_BROWSERS, type ManagedBrowser, policyWith, RELEASED_POLICY } from './policy-file.ts';

const SERVER = 'https://phishmatch.example.org';

describe.skipIf(process.platform !== 'linux').each(MANAGED_BROWSERS)('the released manuals’ policy in %s', (name) => {
  let managed: ManagedBrowser;
  let session: Session;
  let firstTabs: string[];

  beforeAll(async () => {
    managed = await launchManaged(name, policyWith(name, RELEASED_POLICY), CONSENTING);
    session = managed.session;
    await until('the policy', async () => (await session.ask('viewSettings', null)).preventOverride);
    await session.ask('policyProblems', null);
    firstTabs = await Promise.all((await session.tabs()).map((tab) => tab.url()));
  });
  afterEach(() => session?.closeTabs());
  afterAll(() => managed?.close());

  test('is read without a fault, and no welcome page opens', async () => {
    expect(await session.ask('policyProblems', null)).toEqual([]);
    expect((await session.ask('viewSettings', null)).problems).toEqual([]);
    expect(firstTabs.join()).not.toContain('welcome.html');
  });

  test.each(['https://www.unwanted-files.com/', 'http://203.0.113.9/'])('blocks %s before any request', async (url) => {
    await (await session.follow(url)).waitForWarning();
    expect(session.web.requestsTo(url)).toEqual([]);
    expect((await judge(session, url)).layer).toBe('managed');
  });

  test.each(['https://paypal.com.training-vendor.com/', 'http://198.51.100.9/'])('allows %s', async (url) => {
    expect(await judge(session, url)).toMatchObject({ verdict: 'allow', layer: 'managed' });
  });

  test('catches a look-alike of the protected domain', async () => {
    const twin = await judge(session, 'https://quillbrookworks-login.com/');
    expect(twin).toMatchObject({ verdict: 'block', target: 'quillbrookworks.com' });
  });

  test('names the contact on the warning page, and lets nobody go on', async () => {
    await session.stopWorker();
    const tab = await session.follow(BLOCKED);
    await tab.waitForWarning();
    expect(await tab.text('#support-contact')).toContain('security@example.org');
    expect((await session.ask('describeWarning', { url: BLOCKED })).mayGoOn).toBe(false);
    await expect(session.ask('goOn', { url: BLOCKED })).rejects.toThrow();
    await expect(session.ask('pause', { minutes: 5 })).rejects.toThrow('override_forbidden');
  });

  test('locks the settings and the search, and the options page shows it', async () => {
    expect(await session.ask('viewSettings', null)).toMatchObject({
      preset: 'strict',
      settings: { thresholds: { blockScore: 0.98 } },
    });
    await expect(session.ask('changeSettings', { preset: 'relaxed' })).rejects.toThrow();
    expect(await session.ask('viewSearch', null)).toMatchObject({ locked: true });
    await (await session.openPage('options.html')).waitFor('.locked');
  });

  test('joins the community server by itself, and cannot leave', async () => {
    await giveConsent(session);
    const uploads = () => session.web.requestsTo(SERVER).filter(({ method }) => method === 'PUT');
    await expect.poll(() => session.web.requestsTo(SERVER)[0]?.headers.authorization).toBe('Bearer SERVER_TOKEN');
    // So far the address has answered with an ordinary web page.
    expect(uploads()).toEqual([]);
    session.web.route(`${SERVER}/*`, { status: 204 });
    session.web.route(`${SERVER}/v1/whitelist`, { body: '{"members":3,"domains":[{"domain":"a.org","score":0}]}' });
    expect(await session.ask('syncCommunity', null)).toMatchObject({ locked: true, error: null, domains: ['a.org'] });
    expect(JSON.parse(uploads().at(-1).body)).toEqual(await session.ask('communityPreview', null));
    await expect(session.ask('leaveCommunity', null)).rejects.toThrow('community_locked');
  });

  test('follows a changed policy, shows its bad key and deletes the member', async () => {
    const changes = { preset: 'tough', blockedSites: ['unwanted-games.com'], community: undefined };
    managed.rewrite(policyWith(name, { ...RELEASED_POLICY, ...changes }));
    // Firefox reads its policy only as it starts.
    if (name === 'firefox') await session.restart();
    const layerOf = async (url) => (await judge(session, url)).layer;
    await expect.poll(() => layerOf('https://unwanted-games.com/'), { timeout: 45_000 }).toBe('managed');
    expect(await layerOf('https://www.unwanted-files.com/')).not.toBe('managed');
    const options = await session.openPage('options.html');
    await expect.poll(() => options.text('body')).toContain('preset must be one of');
    await expect.poll(() => session.web.requestsTo(SERVER).at(-1).method).toBe('DELETE');
  });
});
