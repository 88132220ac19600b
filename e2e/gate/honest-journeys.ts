/** Things that honest sites do. Each must look the same to the servers, and to the page, with the extension as without. */
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser } from 'wxt/browser';
import type { Session } from '../harness/session.ts';
import { LINK_SOURCE } from '../harness/sites.ts';
import type { Tab } from '../harness/tab.ts';
import { until } from '../harness/until.ts';
import { type Answer, redirectTo } from '../harness/web.ts';
import { button, COOKIES, postForm } from './pages.ts';

declare const chrome: typeof Browser;

/** `sites` are roots of unknown honest sites. The result is whatever else must match. */
export type Journey = (session: Session, sites: string[]) => Promise<unknown>;

const START = `${LINK_SOURCE}start?private=detail`;
const SIGNED_IN: Answer = { headers: { 'set-cookie': COOKIES }, body: '<h1>Signed in</h1>' };

/** A click by script gives the extension no notice, so the navigation takes the gate's detour. */
const unannouncedLink = (url: string, attributes = ''): string =>
  `<a id="link" href="${url}" ${attributes}></a>${button("document.getElementById('link').click()")}`;

async function go(session: Session, page: Answer, end: string, from = START): Promise<Tab> {
  session.web.route(from, page);
  const tab = await session.open(from);
  await tab.click('#go');
  await tab.waitForUrl(end);
  return tab;
}

async function signIn(session: Session, site: string): Promise<void> {
  session.web.route(`${site}sign-in`, SIGNED_IN);
  await (await session.open(`${site}sign-in`)).close();
}

function chain(session: Session, hops: string[], status = 302): string {
  for (const [place, hop] of hops.slice(0, -1).entries()) session.web.route(hop, redirectTo(hops[place + 1], status));
  return hops[0];
}

const linkWith =
  (attributes: string, headers = {}, scheme = 'https'): Journey =>
  async (session, [site]) => {
    const url = site.replace('https', scheme);
    await go(session, { headers, body: unannouncedLink(url, attributes) }, url);
  };

const onTenant = (site: string): string => `https://${new URL(site).hostname.split('.')[1]}.weebly.com/`;

export const JOURNEYS: Record<string, Journey> = {
  'a link keeps its Referer': linkWith(''),
  'rel=noreferrer adds no Referer': linkWith('rel="noreferrer"'),
  "a page's no-referrer header adds no Referer": linkWith('', { 'referrer-policy': 'no-referrer' }),
  "a page's same-origin header adds no Referer": linkWith('', { 'referrer-policy': 'same-origin' }),
  'unsafe-url keeps the whole Referer': linkWith('referrerpolicy="unsafe-url"'),
  'no-referrer-when-downgrade keeps the whole Referer': linkWith('referrerpolicy="no-referrer-when-downgrade"'),
  'a link to plain http adds no Referer': linkWith('', {}, 'http'),

  async 'a redirector cannot bring back a Referer that the link withheld'(session, [site]) {
    session.web.route(`${LINK_SOURCE}out`, {
      status: 302,
      headers: { location: site, 'referrer-policy': 'unsafe-url' },
    });
    await go(session, unannouncedLink('/out', 'rel="noreferrer"'), site);
  },

  async 'a redirector can withhold the Referer'(session, [redirector, site]) {
    session.web.route(redirector, { status: 302, headers: { location: site, 'referrer-policy': 'no-referrer' } });
    await go(session, unannouncedLink(redirector), site);
  },

  async 'a link that the user presses keeps document.referrer'(session, [site]) {
    session.web.route(START, `<a id="go" href="${site}" style="position:fixed;inset:0">Go</a>`);
    const tab = await session.open(START);
    const mouse = (tab.playwright ?? tab.puppeteer)?.mouse;
    await mouse?.move(50, 50);
    await mouse?.down();
    if (session.name === 'chromium' && session.hasExtension) {
      const rules = (): Promise<unknown> => session.inExtension(() => chrome.declarativeNetRequest.getSessionRules());
      await until('the pass', async () => JSON.stringify(await rules()).includes(site));
    }
    await mouse?.up();
    await tab.waitForUrl(site);
    return tab.evaluate(() => document.referrer);
  },

  async 'a cross-site link sends no Strict cookie, and the address bar and the site itself do'(session, [site]) {
    await signIn(session, site);
    session.web.route(`${site}linked`, '<a id="own" href="/own">Own</a>');
    const tab = await go(session, unannouncedLink(`${site}linked`), `${site}linked`);
    await tab.click('#own');
    await tab.waitForUrl(`${site}own`);
    await session.open(`${site}typed`);
  },

  async 'a SAML response arrives whole on a first visit'(session, [site]) {
    const fields = { SAMLResponse: 'PHNhbWw+'.repeat(20_000), RelayState: 'é & ü' };
    session.web.route(`${site}acs`, redirectTo('/home', 303));
    await go(session, postForm(`${site}acs`, fields), `${site}home`);
  },

  async '3-D Secure posts to the bank and back with the right cookies'(session, [shop, bank]) {
    await signIn(session, shop);
    session.web.route(bank, postForm(`${shop}paid`, { cres: 'e30=' }));
    const tab = await go(session, postForm(bank, { creq: 'eyJhIjoxfQ==' }), bank, `${shop}pay`);
    await tab.click('#go');
    await tab.waitForUrl(`${shop}paid`);
  },

  async 'a post under no-referrer has no Origin to restore'(session, [site]) {
    await go(session, { headers: { 'referrer-policy': 'no-referrer' }, body: postForm(site, { a: '1' }) }, site);
  },

  async 'a post follows a 307 to another site'(session, [first, second]) {
    await go(session, postForm(chain(session, [first, second], 307), { a: '1' }), second);
  },

  async 'tenants of a shared host link and post to each other and to themselves'(session, sites) {
    const [first, second] = sites.map(onTenant);
    await signIn(session, second);
    session.web.route(second, postForm('/own', { a: '2' }));
    const tab = await go(session, postForm(second, { a: '1' }), second, first);
    await tab.click('#go');
    await tab.waitForUrl(`${second}own`);
  },

  async 'a tenant by path posts to itself'(session) {
    const page = 'https://sites.google.com/view/millbrookpottery/';
    await go(session, postForm(`${page}thanks`, { a: '1' }), `${page}thanks`, `${page}order?item=7`);
  },

  async 'a redirect back to the unknown site that a sign-in began at keeps its Referer'(session, [app, provider]) {
    const end = `${app}callback`;
    await go(session, unannouncedLink(chain(session, [`${provider}authorize`, end])), end, `${app}sign-in`);
  },

  async 'a chain of posts by 307 arrives with its body'(session, sites) {
    const hops = [...sites, ...sites.slice(0, 6).map((site) => site.replace('www.', 'id.'))];
    await go(session, postForm(chain(session, hops, 307), { submit: 'é &amp; &quot;</form>', action: '1' }), hops[15]);
  },

  async 'OAuth by redirect asks for its code once'(session, [provider, app]) {
    const end = `${app}callback?code=once&state=it's#token`;
    await go(session, unannouncedLink(chain(session, [`${provider}authorize`, end])), `${app}callback`);
  },

  async 'an OAuth pop-up keeps its opener'(session, [provider, app]) {
    session.web.route(`${app}callback`, `<script>opener.postMessage(location.search, '*')</script>`);
    const start = chain(session, [`${provider}authorize`, `${app}callback?code=once`]);
    const listen = `<script>onmessage = ({ data }) => document.body.innerHTML = '<p id=code>' + data</script>`;
    const tab = await go(session, button(`window.open('${start}', '', 'width=500,height=500')`) + listen, START);
    return tab.text('#code');
  },

  async 'HTTP authentication works'(session, [site]) {
    const challenge = { status: 401, headers: { 'www-authenticate': 'Basic realm="staff"' } };
    session.web.route(site, ({ headers }) => (headers.authorization ? '<h1>Staff</h1>' : challenge));
    return (await session.open(site.replace('//', '//ann:secret@'))).text('h1');
  },

  async 'a chain of ten unknown hosts arrives'(session, sites) {
    await go(session, unannouncedLink(chain(session, sites)), sites[9]);
  },

  async 'a site redirects within itself fifteen times'(session, [site]) {
    const hops = Array.from({ length: 16 }, (_, step) => `${site}step/${step}/`);
    await go(session, unannouncedLink(chain(session, hops)), hops[15]);
  },

  async 'a download leaves no stray tab'(session, [site]) {
    const { downloads } = session.folders;
    for (const file of readdirSync(downloads)) rmSync(join(downloads, file));
    session.web.route(site, {
      headers: { 'content-type': 'application/zip', 'content-disposition': 'attachment; filename=a.zip' },
      body: 'PK',
    });
    session.web.route(START, unannouncedLink(site, 'target="_blank"'));
    const tab = await session.open(START);
    const before = (await session.tabs()).length;
    await tab.click('#go');
    await until('the download', () => readdirSync(downloads).length > 0);
    await until('its tab to close', async () => (await session.tabs()).length === before);
    return tab.url();
  },

  async 'Back works, and fragments are kept'(session, [site]) {
    const tab = await go(session, unannouncedLink(`${site}#part`), `${site}#part`);
    await tab.back();
    await tab.waitForUrl(START);
    return tab.evaluate(() => history.length);
  },

  async 'a hard reload keeps its cookies and bypasses the cache'(session, [site]) {
    await signIn(session, site);
    const tab = await session.open(site);
    const loadedAt = await tab.evaluate(() => performance.timeOrigin);
    if (tab.playwright) {
      await (await tab.playwright.context().newCDPSession(tab.playwright)).send('Page.reload', { ignoreCache: true });
    } else await tab.evaluate(() => void setTimeout('location.reload(true)'));
    await until('the reload', () => session.web.requestsFor(site).length === 2);
    await until('its page', () => tab.evaluate((before) => performance.timeOrigin !== before, loadedAt));
  },
};
