/** Puts the alarm's script into pages while the alarm is on, and takes it out of them when it is switched off. */
import { browser } from 'wxt/browser';
import { logFault } from '../fault-log.ts';
import type { Profile } from '../services.ts';
import { IN_PRIVATE_WORKER, openPrivateArea } from '../storage/private-area.ts';
import { inject } from '../tabs.ts';
import type { AccountStore } from './account-store.ts';

const SCRIPT = 'password-alarm';
/** The state that the open tabs were last brought to. The browser forgets it when it starts or updates the extension. */
const APPLIED = 'password-alarm.applied';

export function followSwitch(profile: Profile, store: AccountStore): void {
  const memory = openPrivateArea();

  async function apply(): Promise<void> {
    await profile.ready;
    const isOn = profile.settings().layers.passwordAlarm;
    const wasOn = await memory.get(APPLIED);
    if (wasOn === isOn) return;
    // Reading fills the copy that private windows compare with.
    if (!IN_PRIVATE_WORKER) await Promise.all([register(isOn), isOn ? store.read() : store.clear()]);
    const tabs = isOn || wasOn ? await browser.tabs.query({ discarded: false }) : [];
    // Not awaited: a page that is busy or shows a dialog takes its script later.
    for (const { id = -1 } of tabs) void (isOn ? inject('/password-alarm.js', id) : tellFrames(id, 'stop'));
    await memory.set({ [APPLIED]: isOn });
  }

  const follow = (): Promise<void> => navigator.locks.request(APPLIED, apply);
  profile.onChange(async (change) => {
    if (change === 'forgotten') await store.clear();
    if (change === 'settings') await follow();
  });
  follow().catch(logFault('starting the password alarm'));
}

async function register(isOn: boolean): Promise<void> {
  const ids = [SCRIPT];
  const isRegistered = (await browser.scripting.getRegisteredContentScripts({ ids })).length > 0;
  if (isRegistered === isOn) return;
  if (!isOn) return browser.scripting.unregisterContentScripts({ ids });
  await browser.scripting.registerContentScripts([
    {
      id: SCRIPT,
      js: ['password-alarm.js'],
      // Local files count only once the user has allowed access to them.
      matches: ['http://*/*', 'https://*/*', 'file:///*'],
      runAt: 'document_start',
      allFrames: true,
      matchOriginAsFallback: true,
    },
  ]);
}

/** By injection, so that no frame pays for a message listener. Some tabs, such as the browser's own, take no script. */
export async function tellFrames(tabId: number, order: 'stop' | 'recheck'): Promise<void> {
  const func = (name: typeof order): void => globalThis.phishMatchGuard?.alarm?.[name]();
  const target = { tabId, allFrames: true };
  await browser.scripting.executeScript({ target, func, args: [order], injectImmediately: true }).catch(() => null);
}
