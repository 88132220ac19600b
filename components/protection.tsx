import type { VNode } from 'preact';
import { browser } from 'wxt/browser';
import { ask } from '../protocol/ask.ts';
import type { Protection } from '../protocol/gate-requests.ts';
import { Notice } from './notice.tsx';
import { Outcome } from './outcome.tsx';
import { say, sayTime } from './say.ts';
import { useAction } from './use-action.ts';
import { type Answer, useAnswer } from './use-answer.ts';

interface Trouble {
  text: string;
  remedy: string;
  fix(): Promise<unknown>;
}

/** Watches while permission is missing, since it can also be granted from the browser's own menus. */
export function useProtection(): Answer<Protection> {
  return useAnswer('protection', null, (now) => now.state === 'off' && now.cause === 'no-permission');
}

/** Says why protection is paused or off, with the button that brings it back. Nothing while it is on. */
export function ProtectionNotice({ protection }: { protection: Answer<Protection> }): VNode | null {
  const action = useAction(protection.refresh);
  const now: Protection | undefined = protection.error ? { state: 'off', cause: 'fault' } : protection.value;
  if (!now || now.state === 'on') return null;
  const { text, remedy, fix } = troubleOf(now);
  return (
    <Notice icon="paused" tone={now.state === 'paused' ? 'caution' : 'danger'}>
      <div class="row spread" id="protection-notice">
        <p>{text}</p>
        <button id="restore-protection" type="button" class="button small" onClick={() => action.run(fix)}>
          {remedy}
        </button>
      </div>
      <Outcome error={action.error} />
    </Notice>
  );
}

function troubleOf(protection: Exclude<Protection, { state: 'on' }>): Trouble {
  if (protection.state === 'paused') {
    const text = say('page_paused', { own: sayTime(protection.until) });
    return { text, remedy: say('page_resume'), fix: () => ask('resume', null) };
  }
  if (protection.cause === 'no-permission') {
    const origins = browser.runtime
      .getManifest()
      .host_permissions?.filter((origin: string) => origin.startsWith('http'));
    return {
      text: say('page_no_permission'),
      remedy: say('page_grant'),
      fix: () => browser.permissions.request({ origins }),
    };
  }
  const text = say(protection.cause === 'no-pack' ? 'page_no_pack' : 'page_fault');
  return { text, remedy: say('page_restart'), fix: async () => browser.runtime.reload() };
}
