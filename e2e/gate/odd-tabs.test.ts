/** Tabs that reach the gate by unusual ways. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { BROWSERS } from '../harness/session.ts';
import { freshBlockedUrl, freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { countOf } from '../pages/page-actions.ts';
import { button, openSource } from './pages.ts';

/** The worker never hears the first time that the gate is asked about a path that ends in `lost`. */
const LOSING = `{
  let wasLost = false;
  addEventListener('fetch', (event) => {
    if (wasLost || !event.request.url.endsWith('lost')) return;
    wasLost = true;
    chrome.storage.session.set({ wasLost });
    event.stopImmediatePropagation();
    event.respondWith(new Promise(() => {}));
  });
}`;

function prepare({ extension }) {
  const file = join(extension, 'background.js');
  writeFileSync(file, LOSING + readFileSync(file, 'utf8'));
}

describe.each(BROWSERS)('in %s', (name) => {
  const session = useSession(name, { prepare });
  const warningsAbout = (url) =>
    session.inExtension(
      async (part) =>
        (await chrome.runtime.getContexts({ contextTypes: ['TAB'] }))
          .filter(({ documentUrl }) => documentUrl?.includes(part))
          .map(({ tabId }) => tabId),
      `warning.html?${encodeURIComponent(url)}`,
    );

  async function popUpFromSandbox(url) {
    const html = button(`window.open('${url}')`).replace(
      '<button',
      '<button style="position:fixed;inset:0;width:100%;height:100%"',
    );
    const tab = await openSource(
      session,
      `<iframe id="ad" sandbox="allow-scripts allow-popups" srcdoc="${html.replaceAll('"', '&quot;')}"></iframe>`,
    );
    const count = () => session.inExtension(async () => (await chrome.tabs.query({})).length);
    const before = await count();
    // A frame in another process takes no click until it is drawn.
    await until('the pop-up', () =>
      tab.click('#ad').then(() => until('it', async () => (await count()) > before, 3000)),
    );
  }

  test('a pop-up from a sandboxed frame loads or is stopped, and the gate stays shut', async () => {
    const [honest, bad, next] = [freshHonestUrl(), freshBlockedUrl(), freshBlockedUrl()];
    await popUpFromSandbox(honest);
    await (await session.findTab(honest)).waitFor('#site');
    await popUpFromSandbox(bad);
    // Firefox moves the warning to another tab.
    const warning = await until('the warning', async () => {
      const tab = await session.findTab(encodeURIComponent(bad));
      return (await countOf(tab, '#go-on')) > 0 && tab;
    });
    await (await session.follow(next)).waitForWarning();
    expect([bad, next].flatMap(session.web.requestsTo)).toEqual([]);
    await warning.click('#go-on');
    await expect.poll(() => session.web.requestsFor(bad)).toHaveLength(1);
  });

  // Firefox has no detour, and its automation cannot restore a session.
  const inChromium = test.runIf(name === 'chromium');

  inChromium('a navigation whose fetch event was lost, as when a waking worker is stopped, starts again', async () => {
    const url = `${freshHonestUrl()}lost`;
    const tab = await openSource(session, button(`location = '${url}'`));
    await tab.click('#go');
    await tab.waitForUrl(url);
    expect(session.web.requestsFor(url)).toHaveLength(1);
    expect(await session.inExtension(() => chrome.storage.session.get('wasLost'))).toEqual({ wasLost: true });
  });

  inChromium('a restored tab of a blocked site shows the warning', async () => {
    const url = freshBlockedUrl();
    const tab = await session.follow(url);
    await tab.waitForWarning();
    await tab.click('#go-on');
    await tab.waitForUrl(url);
    await session.restart({ args: ['--restore-last-session'] });
    await session.inExtension(async () => {
      for (const { id } of await chrome.tabs.query({})) await chrome.tabs.update(id, { active: true });
    });
    await expect.poll(() => warningsAbout(url)).toHaveLength(1);
    expect(session.web.requestsFor(url)).toHaveLength(1);
  });
});
