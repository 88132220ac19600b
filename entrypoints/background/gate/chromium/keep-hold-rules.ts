import { browser } from 'wxt/browser';
import { logFault } from '../../fault-log.ts';
import { BUNDLED_PACK } from '../../pack-store/bundled-pack.ts';
import type { Profile } from '../../services.ts';
import { GATE_PREFIX } from './gate-url.ts';
import { holdRule, holdRules } from './hold-rules.ts';
import { PRIORITY } from './rule-order.ts';

const WRITTEN = 'gate.rules-written';

/** Keeps the browser's dynamic rules in step with the profile. The result says whether they are. */
export function keepHoldRules(profile: Profile): () => Promise<boolean> {
  const { declarativeNetRequest, storage } = browser;

  /** After an install the browser takes seconds to hand over the policy, which may block any site. */
  async function holdAllIfNew(): Promise<void> {
    if ((await declarativeNetRequest.getDynamicRules()).length > 0) return;
    const rule = holdRule(1, PRIORITY.holdDespiteTrust, GATE_PREFIX, {});
    await declarativeNetRequest.updateDynamicRules({ removeRuleIds: [rule.id], addRules: [rule] });
  }

  /** The note of what was written is gone while a write is under way, so a stopped worker's successor repeats it. */
  async function write(): Promise<void> {
    await profile.ready;
    const wanted = { blockedEntries: profile.blockedEntries(), trustsGlobalList: profile.settings().layers.global };
    const digest = await digestOf([BUNDLED_PACK.buildId, wanted, profile.subscribed.edition()]);
    if ((await storage.session.get(WRITTEN))[WRITTEN] === digest) return;
    await storage.session.remove(WRITTEN);
    const sharedHosts = await (await fetch('/rules/shared-hosts.json')).json();
    const heldPlaces = await profile.subscribed.heldPlaces();
    const addRules = holdRules({ gatePrefix: GATE_PREFIX, sharedHosts, heldPlaces, ...wanted });
    const old = await declarativeNetRequest.getDynamicRules();
    // Chromium's private worker may be writing the same rules.
    const removeRuleIds = [...new Set([...old, ...addRules].map(({ id }) => id))];
    await declarativeNetRequest.updateDynamicRules({ removeRuleIds, addRules });
    await storage.session.set({ [WRITTEN]: digest }).catch(logFault('writing the gate’s rules'));
  }

  function fail(error: unknown): false {
    logFault('writing the gate’s rules')(error);
    return false;
  }

  const update = (): Promise<boolean> => navigator.locks.request('hold-rules', write).then(() => true, fail);
  let latest: Promise<boolean> | undefined;
  function areInStep(): Promise<boolean> {
    latest ??= update();
    return latest;
  }

  navigator.locks
    .request('hold-rules', async () => {
      // A worker that only woke up has a navigation waiting, so its rules are checked when the toolbar asks.
      if ((await storage.session.get(WRITTEN))[WRITTEN]) return;
      void areInStep();
      await holdAllIfNew();
    })
    .catch(fail);
  profile.onChange(async (change) => {
    if (change !== 'settings' && change !== 'user-lists') return;
    latest = update();
    await latest;
  });
  return areInStep;
}

async function digestOf(value: unknown): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(value)));
  return new Uint32Array(digest).join();
}
