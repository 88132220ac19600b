import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { openRelay } from '../guard.content/relay.ts';

/** Registered for every frame while the password alarm is on, and injected into those that were open before. */
export default defineUnlistedScript(() => {
  const relay = openRelay();
  const stop = (): void => {
    relay.alarm = undefined;
  };
  // The first use of the extension API is slow, so the rest starts at the frame's first focus, click or key.
  relay.alarm ??= {
    stop,
    recheck: () => undefined,
    async handle(event) {
      const { watchFrame } = await import('./watch-frame.ts');
      if (!relay.alarm) return;
      if (relay.alarm.stop === stop) relay.alarm = watchFrame(relay);
      relay.alarm.handle(event);
    },
  };
});
