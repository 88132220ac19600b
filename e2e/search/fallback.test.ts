import { beforeEach, describe, expect, test } from 'vitest';
import { BROWSERS } from '../harness/session.ts';
import { WHITELISTED } from '../harness/sites.ts';
import { useSession } from '../harness/use-session.ts';
import { redirectTo } from '../harness/web.ts';
import { waitForText } from '../pages/page-actions.ts';
import { freshDoubtedDomain, widenDoubt } from './doubted-domains.ts';
import { ACCESS, ENDPOINTS, json, serveSearchServices } from './services.ts';

describe.runIf(BROWSERS.includes('chromium'))('the search fallback', () => {
  const session = useSession('chromium', { allowPrivate: true });
  const searches = () =>
    session.web.requests.filter(({ url }) => Object.values(ENDPOINTS).some((at) => url.startsWith(at)));
  const turnOn = (providers, more = {}) => session.ask('changeSearch', { enabled: true, providers, ...more });
  const cached = () =>
    session.inExtension(async () => [
      ...((await chrome.storage.local.get())['search.cache']?.data ?? []),
      ...((await chrome.storage.session.get())['search.transient']?.data ?? []),
    ]);

  /** The judgement of a link to `domain`, followed to its end. */
  async function visit(domain, path = '') {
    const tab = await session.follow(`https://${domain}/${path}`);
    await expect.poll(() => tab.url()).toContain(domain);
    await tab.waitFor('h1');
    const judgement = await session.ask('judgeTab', { tabId: await session.tabId(domain) });
    await tab.close();
    return judgement;
  }

  /** On a busy machine a good answer can miss the deadline. It then serves the next visit. */
  async function visitAnswered(domain, path) {
    const first = await visit(domain, path);
    await expect.poll(cached).toContainEqual(expect.objectContaining({ domain }));
    return first.verdict === 'caution' ? visit(domain, path) : first;
  }

  beforeEach(async () => {
    await session.ask('forgetEverything', null);
    await widenDoubt(session);
    session.web.reset();
    serveSearchServices(session.web, (domain) => [WHITELISTED, `https://www.${domain}/about`]);
  });

  test('is off until it is turned on, and never gives a key back', async () => {
    const view = await session.ask('changeSearch', { providers: ACCESS });
    expect(await visit(freshDoubtedDomain())).toMatchObject({ verdict: 'caution', searchQuery: expect.any(String) });
    expect(searches()).toEqual([]);
    expect(view.providers.map(({ configured }) => configured)).toEqual([true, true, true]);
    expect(JSON.stringify([view, await session.ask('exportBackup', null)])).not.toMatch(/-key-/);
  });

  test('asks the services in turn, with the domain alone, until the budget is spent', async () => {
    await turnOn(ACCESS, { dailyBudget: 3 });
    await session.open(ENDPOINTS.brave);
    session.web.requests.length = 0;
    const placements = [];
    const domains = [freshDoubtedDomain(), freshDoubtedDomain(), freshDoubtedDomain()];
    for (const domain of domains) {
      const { verdict, search } = await visitAnswered(domain, 'my-page?user=ann');
      placements.push({ verdict, ...search });
      await session.stopWorker();
    }
    expect(placements).toEqual([
      { verdict: 'allow', engine: 'SearXNG', rank: 2, total: null },
      { verdict: 'allow', engine: 'Brave Search', rank: 2, total: null },
      { verdict: 'allow', engine: 'Mojeek', rank: 2, total: 112_094 },
    ]);
    expect((await visit(domains[0])).verdict).toBe('allow');
    expect((await visit(freshDoubtedDomain())).verdict).toBe('caution');
    expect(searches().map(({ url }) => new URL(url).searchParams.get('q'))).toEqual([
      `"${domains[0]}"`,
      ...domains.slice(1),
    ]);
    expect(JSON.stringify(searches())).not.toMatch(/my-page|user=ann|cookie|referer/);
    expect((await session.ask('viewSearch', null)).usedToday).toBe(3);

    await session.inExtension(() => chrome.history.deleteAll());
    await expect.poll(cached).toEqual([]);
  });

  test('takes neither a host nor a neighbour for its tenant', async () => {
    await turnOn({ brave: ACCESS.brave });
    const tenant = freshDoubtedDomain().replace('.top', '.weebly.com');
    serveSearchServices(session.web, () => [
      'https://www.weebly.com/',
      'https://a.weebly.com/',
      `${WHITELISTED}${tenant}`,
    ]);
    await visitAnswered(tenant);
    expect(await cached()).toMatchObject([{ domain: tenant, standing: { rank: null } }]);
  });

  test.each([
    ['a spent quota', json({ type: 'ErrorResponse' }, 429)],
    ['silence', () => new Promise(() => undefined)],
  ])('%s leaves the doubt as it was', async (_, reply) => {
    await turnOn({ brave: ACCESS.brave });
    session.web.route(ENDPOINTS.brave, reply);
    expect(await visit(freshDoubtedDomain())).toMatchObject({ verdict: 'caution', search: null });
    await expect.poll(searches).toHaveLength(1);
  });

  test('an empty reply blocks nothing, and a failing service is named in the options and the fault log', async () => {
    await turnOn({ searxng: ACCESS.searxng });
    session.web.route(ENDPOINTS.searxng, json({ results: [] }));
    expect((await visitAnswered(freshDoubtedDomain())).verdict).toBe('caution');
    const domain = freshDoubtedDomain();
    session.web.route(ENDPOINTS.searxng, json({ results: [], unresponsive_engines: [['google', 'CAPTCHA']] }));
    expect((await visitAnswered(domain)).verdict).toBe('caution');
    await session.stopWorker();
    await waitForText(
      await session.openPage('options.html#search'),
      '#provider-searxng',
      'The last search with SearXNG failed',
    );
    const { text } = await session.ask('viewFaults', null);
    expect(text).toContain('SearXNG');
    expect(text).not.toContain(domain);
  });

  test('sends nothing from a private window', async () => {
    await turnOn(ACCESS);
    const tab = await session.openPrivate(`https://${freshDoubtedDomain()}/`);
    await tab.waitFor('#site');
    const domain = freshDoubtedDomain();
    await visitAnswered(domain);
    expect(searches().map(({ url }) => url)).toEqual([expect.stringContaining(domain)]);
  });

  test('"test connection" names each fault, follows no redirect and quotes no key', async () => {
    const tried = (provider, access = ACCESS[provider]) => session.ask('testSearch', { provider, access });
    for (const provider of Object.keys(ACCESS)) expect((await tried(provider)).ok).toBe(true);
    expect((await tried('brave', 'wrong')).message.key).toBe('search_key_refused');
    expect((await tried('mojeek', 'wrong')).message.values).toEqual(['ERROR: Invalid key …']);
    for (const [provider, reply, key] of [
      ['searxng', { status: 403 }, 'search_json_off'],
      ['searxng', '<h1>Not JSON</h1>', 'search_unreadable'],
      ['searxng', json({ results: [], padding: 'x'.repeat(2 << 20) }), 'search_too_large'],
      ['brave', redirectTo('https://elsewhere.example.org/', 307), 'search_redirected'],
    ]) {
      session.web.route(ENDPOINTS[provider], reply);
      expect(await tried(provider)).toMatchObject({ ok: false, message: { key } });
    }
    expect(session.web.requestsTo('https://elsewhere.example.org/')).toEqual([]);
    expect(await session.ask('viewSearch', null)).toMatchObject({ enabled: false, usedToday: 0 });
  });
});
