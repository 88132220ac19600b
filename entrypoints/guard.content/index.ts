import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { openRelay } from './relay.ts';

export default defineUnlistedScript(() => {
  openRelay();
  const { protocol } = location;
  if (protocol !== 'blob:' && !(protocol === 'about:' && window === top)) return;
  // The first use of the extension API is slow, so an ordinary page is spared it.
  const announce = (): void =>
    void import('../../protocol/ask.ts').then(({ ask }) => ask('announceDocument', null)).catch(() => undefined);
  announce();
  addEventListener('pageshow', ({ persisted }) => persisted && announce());
});
