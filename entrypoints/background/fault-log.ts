import * as v from 'valibot';
import { browser } from 'wxt/browser';

/** A fault that PhishMatch failed open on. Repeats are counted, so that one cannot crowd out the others. */
export type Fault = v.InferOutput<typeof STORED>['data'][number];

const KEY = 'faults';
const STORED = v.object({
  version: v.literal(1),
  data: v.array(v.object({ task: v.string(), cause: v.string(), day: v.string(), count: v.number() })),
});
const MAX_FAULTS = 50;
const MAX_CAUSE = 200;
/** A tab, frame or window can close at any step, and that is no fault. */
const GONE =
  /no (tab|frame|window) with|invalid (tab|window) id|(tab|frame)\b.* (closed|removed|not found)|showing error page|receiving end does not exist/i;
/** Quoted text, and each word that could be a URL, host, IP address, path or mail address. */
const MAY_BE_ADDRESS = /(["'“`]).*(\1|”)|\S*([^\s.:][.:][^\s.]|[/@\\])\S*/g;

/** A handler for a rejection that must not stop browsing. `task` is a fixed phrase, never part of an address. */
export function logFault(task: string): (error: unknown) => undefined {
  return (error) => {
    if (GONE.test(String(error))) return;
    const cause = withoutAddresses(String(error));
    console.error(`${task}: ${cause}`);
    // When storage is itself the fault, the console has to do.
    navigator.locks.request('faults', () => store(task, cause)).catch(() => undefined);
  };
}

export function withoutAddresses(text: string): string {
  return text
    .slice(0, MAX_CAUSE)
    .replace(/\S+$/, (word) => (text.length > MAX_CAUSE ? '' : word))
    .replace(MAY_BE_ADDRESS, '…');
}

/** Oldest first. It goes to storage directly, since the stored values report their own faults here. */
export async function readFaults(): Promise<Fault[]> {
  const stored = (await browser.storage.local.get(KEY))[KEY];
  return v.is(STORED, stored) ? stored.data : [];
}

export function clearFaults(): Promise<void> {
  return navigator.locks.request('faults', () => browser.storage.local.remove(KEY));
}

async function store(task: string, cause: string): Promise<void> {
  if (await mayBePrivate()) return;
  const faults = await readFaults();
  const earlier = faults.find((fault) => fault.task === task && fault.cause === cause);
  // The day alone: a time would show when the user was browsing.
  const fault = { task, cause, day: new Date().toISOString().slice(0, 10), count: (earlier?.count ?? 0) + 1 };
  const data = [...faults.filter((other) => other !== earlier), fault].slice(-MAX_FAULTS);
  await browser.storage.local.set({ [KEY]: { version: 1, data } });
}

/** Chromium has a worker for private windows. Firefox has one for all, so any open private window may be the cause. */
async function mayBePrivate(): Promise<boolean> {
  if (!import.meta.env.FIREFOX) return browser.extension.inIncognitoContext;
  return (await browser.windows.getAll()).some(({ incognito }) => incognito);
}
