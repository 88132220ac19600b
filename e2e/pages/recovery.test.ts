import { describe, expect, test } from 'vitest';
import { recoveryPath } from '../../protocol/recovery.ts';
import { findQuestion } from '../guard/question.ts';
import { BROWSERS } from '../harness/session.ts';
import { freshDoubtedUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { meetQuestion, openSignIn } from '../profile/profile-steps.ts';
import { faultsOf } from './audit.ts';
import { countOf } from './page-actions.ts';

describe.each(BROWSERS)('“I already entered something” in %s', (name) => {
  const session = useSession(name);
  const open = (target) => session.openPage(recoveryPath({ site: '<b>x</b>.example', target }).slice(1));
  const linksOf = (tab) => tab.evaluate(() => [...document.links].map(({ href }) => href));

  test('leads to the real site, unless the computer may be in other hands', async () => {
    await session.ask('addToList', { list: 'protected', text: 'hartwell-credit-union.com' });
    const tab = await open('hartwell-credit-union.com');
    expect(await tab.text('#suspect-site')).toBe('<b>x</b>.example');
    await tab.click('#gave-password');
    await tab.waitFor('#change-password');
    expect(await linksOf(tab)).toEqual([
      'https://hartwell-credit-union.com/.well-known/change-password',
      'https://hartwell-credit-union.com/',
    ]);
    if (tab.playwright) expect(await faultsOf(tab)).toEqual([]);
    await tab.click('#gave-command');
    await tab.waitFor('#step-disconnect:first-child');
    expect(await linksOf(tab)).toEqual([]);
  });

  test('gives the steps, but no link, for a target that is not known', async () => {
    const tab = await open('hartwell-joinery.com');
    await session.ask('inspectUrl', { url: 'https://hartwell-joinery.com/', typed: false });
    await tab.click('#gave-password');
    await tab.waitFor('#step-password');
    expect(await countOf(tab, 'a')).toBe(0);
  });

  test('opens from the question’s small window as a tab of the main one', async () => {
    const url = freshDoubtedUrl();
    await meetQuestion(session, await openSignIn(session, url));
    await (await findQuestion(session)).click('#recovery-link');
    const opened = await until('the page', () =>
      session.inExtension(async () => {
        const pages = await chrome.runtime.getContexts({ contextTypes: ['TAB'] });
        const page = pages.find(({ documentUrl }) => documentUrl?.includes('/recovery.html'));
        return page && { url: page.documentUrl, window: (await chrome.windows.get(page.windowId)).type };
      }),
    );
    expect(opened).toEqual({ url: expect.stringContaining(`site=${new URL(url).host}`), window: 'normal' });
  });
});
