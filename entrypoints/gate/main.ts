/** The worker answers for this page, so it loads only on a hard reload or when the worker cannot run. */
import { browser } from 'wxt/browser';
import { ask } from '../../protocol/ask.ts';
import { GATE_PREFIX, resumeUrl } from '../background/gate/chromium/gate-url.ts';
import { allowRule, PRIORITY } from '../background/gate/chromium/rule-order.ts';
import { show } from '../background/status/toolbar.ts';
import { isWebUrl } from '../background/tabs.ts';
import { withTimeout } from '../background/timeout.ts';

const PATIENCE_MS = 8000;
const FAIL_OPEN_RULE = 2_000_000_000;

/** Opens the gate as a pause would. A worker that starts again closes it. */
async function failOpen(url: string): Promise<string> {
  const addRules = [allowRule(FAIL_OPEN_RULE, PRIORITY.judgedUrl, {})];
  await browser.declarativeNetRequest.updateSessionRules({ removeRuleIds: [FAIL_OPEN_RULE], addRules });
  await show({ icon: 'off-', titleKey: 'status_off' }).catch(() => undefined);
  return resumeUrl(url);
}

const url = location.href.slice(GATE_PREFIX.length);
if (window.top === window && isWebUrl(url)) {
  const answer = await withTimeout(PATIENCE_MS, ask('passGate', { url }));
  location.replace(answer?.next ?? (await failOpen(url)));
}
