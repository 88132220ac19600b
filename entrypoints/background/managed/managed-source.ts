import * as v from 'valibot';
import { browser } from 'wxt/browser';
import type { ManagedPolicy } from '../../../core/settings/managed-policy.ts';
import { type ParsedManaged, parseManaged } from '../../../core/settings/parse-managed.ts';
import { logFault } from '../fault-log.ts';
import { storedValue } from '../storage/stored-value.ts';
import { withTimeout } from '../timeout.ts';

type Listener = (policy: ManagedPolicy) => void;
type Written = Record<string, unknown>;

const DEADLINE_MS = 300;
/** At install there is no copy to stand in yet. This must stay below the deadline at which the gate fails open. */
const INSTALL_DEADLINE_MS = 4500;

const listeners = new Set<Listener>();

/** Stands in while `storage.managed` is slow, so that a link which starts the browser is judged under the policy. */
const lastSeen = storedValue<Written | null>({
  key: 'policy-copy',
  version: 1,
  schema: v.record(v.string(), v.unknown()),
  fallback: null,
});

/** The policy and its faults, however long the browser takes. Never rejects. */
export async function readSettledManaged(): Promise<ParsedManaged> {
  return parseManaged(await readWritten());
}

/** Never rejects, and has a deadline: an answer that comes late goes to the `onManagedChange` listeners. */
export async function readManaged(): Promise<ManagedPolicy> {
  const answer = readWritten();
  const prompt = await withTimeout(DEADLINE_MS, answer);
  const copy = prompt ? null : await lastSeen.read();
  const written = prompt ?? (copy ? null : await withTimeout(INSTALL_DEADLINE_MS, answer));
  if (written) return adopt(written);
  void answer.then(announce);
  return parseManaged(copy ?? {}).policy;
}

/** Call this as the background starts, so that a change wakes it. */
export function onManagedChange(listener: Listener): void {
  if (listeners.size === 0) {
    // Not `storage.onChanged`, which would wake the worker for every write to the other areas too.
    browser.storage.managed?.onChanged?.addListener(() => void readWritten().then(announce));
  }
  listeners.add(listener);
}

async function readWritten(): Promise<Written> {
  try {
    return await browser.storage.managed.get(null);
  } catch {
    // Firefox throws when no policy names the extension.
    return {};
  }
}

function adopt(written: Written): ManagedPolicy {
  // With storage full, the policy holds all the same.
  keepCopy(written).catch(logFault('copying the policy'));
  return parseManaged(written).policy;
}

/** No verdict needs the secrets of the community server and the webhook, or a logo, so they are left out. */
async function keepCopy(written: Written): Promise<void> {
  const { community: _token, webhook: _address, organisation: _logo, ...copy } = written;
  if (JSON.stringify(await lastSeen.read()) !== JSON.stringify(copy)) await lastSeen.write(copy);
}

function announce(written: Written): void {
  const policy = adopt(written);
  for (const listener of listeners) listener(policy);
}
