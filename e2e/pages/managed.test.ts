import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { BROWSERS, type Session } from '../harness/session.ts';
import { BLOCKED } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { launchManaged, type ManagedBrowser, policyWith, RELEASED_POLICY } from '../organisation/policy-file.ts';
import { faultsOf } from './audit.ts';
import { countOf, openPopup, openWarning, waitForText } from './page-actions.ts';

// Chromium reads policy only from /etc.
const mayWritePolicy = process.platform === 'linux' && process.getuid() === 0 && BROWSERS.includes('chromium');

describe.runIf(mayWritePolicy)('the pages under the released manuals’ policy', () => {
  let managed: ManagedBrowser;
  let session: Session;

  beforeAll(async () => {
    managed = await launchManaged('chromium', policyWith('chromium', RELEASED_POLICY));
    session = managed.session;
    await until('the policy', async () => (await session.ask('viewSettings', null)).preventOverride);
  });
  afterEach(() => session?.closeTabs());
  afterAll(() => managed?.close());

  test('the warning links to the contact, and neither it nor the popup offers a way on', async () => {
    const tab = await openWarning(session, BLOCKED);
    await tab.waitFor('#support-contact a[href="mailto:security@example.org"]');
    expect(await countOf(tab, '#go-on')).toBe(0);
    expect(await faultsOf(tab)).toEqual([]);
    const popup = await openPopup(session, tab);
    await popup.waitFor('#protection-on');
    expect(await popup.text('.verdict')).toContain('PayPal');
    expect(await countOf(popup, '#always-allow, #pause')).toBe(0);
  });

  test.each(['protection', 'tuning', 'search'])('every control of “%s” shows as locked', async (section) => {
    const tab = await session.openPage(`options.html#${section}`);
    await waitForText(tab, 'main', 'Set by your organisation');
    expect(await countOf(tab, 'main input:disabled')).toBeGreaterThan(0);
    expect(await countOf(tab, 'main :is(input, button):enabled')).toBe(0);
  });

  test('the organisation’s entries cannot be removed, and none can be added to the allowed list', async () => {
    const tab = await session.openPage('options.html#lists');
    await tab.waitFor('#entries .locked');
    expect(await countOf(tab, '#entries button, #new-entry, #import-list')).toBe(0);
    expect(await faultsOf(tab)).toEqual([]);
    await tab.click('[href="#popular"]');
    await tab.waitFor('#download-ranking');
    expect(await countOf(tab, '#import-ranking')).toBe(0);
  });

  test('the community cannot be left, and the welcome page owns up to it', async () => {
    const tab = await session.openPage('options.html#community');
    await waitForText(tab, '#community-status', 'phishmatch.example.org');
    expect(await countOf(tab, '#leave-community')).toBe(0);
    expect(await faultsOf(tab)).toEqual([]);
    await waitForText(await session.openPage('welcome.html'), 'main', 'Your organisation has turned on');
  });
});
