/** The worker answers for this page, so it loads only on a hard reload, in a sandboxed pop-up, or when the worker cannot run. */
import { browser } from 'wxt/browser';
import { ask } from '../../protocol/ask.ts';
import { logFault } from '../background/fault-log.ts';
import { GATE_PREFIX, resumeUrl } from '../background/gate/chromium/gate-url.ts';
import { allowRule, PRIORITY } from '../background/gate/chromium/rule-order.ts';
import { onHost } from '../background/gate/chromium/url-conditions.ts';
import { show } from '../background/status/toolbar.ts';
import { isWebUrl } from '../background/tabs.ts';
import { withTimeout } from '../background/timeout.ts';

const PATIENCE_MS = 8000;
const FIRST_FAIL_OPEN_RULE = 1_000_000_000;
const TABS_APART = 1_000_000;

/** Lets this one tab through to this one host. A failure here must not open the gate for any other. */
async function failOpen(url: string): Promise<string> {
  const { id: tabId = -1 } = (await browser.tabs.getCurrent()) ?? {};
  const id = FIRST_FAIL_OPEN_RULE + 1000 * (tabId % TABS_APART);
  const addRules = [allowRule(id, PRIORITY.judgedUrl, { tabIds: [tabId], ...onHost(url) })];
  logFault('asking the worker at the gate')('No answer');
  await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds: [id], addRules });
  await show({ icon: 'off-', titleKey: 'status_off' }).catch(() => undefined);
  // A page in a sandbox has no origin already.
  return window.origin === 'null' ? url : resumeUrl(url);
}

const url = location.href.slice(GATE_PREFIX.length);
if (window.top === window && isWebUrl(url)) {
  const { next } = (await withTimeout(PATIENCE_MS, ask('passGate', { url }))) ?? { next: await failOpen(url) };
  if (next) location.replace(next);
}
