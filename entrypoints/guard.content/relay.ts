import type { Standing } from '../../protocol/guard-requests.ts';

/**
 * Listeners that are in place before the page's own, and do nothing until the background arms the frame by injecting
 * `guard-lock.js`. The two scripts meet in a global of the extension's own world, which the page cannot see.
 */
export interface Relay {
  /** Set once the frame has been armed. */
  guard?: { handle(event: Event): void; recheck(): void; standing(): Standing };
  /** Set while the password alarm is on. */
  alarm?: { handle(event: Event): void; recheck(): void; stop(): void };
  /** The page's listeners may come before these, so the question must not wait for the first key. */
  isLate: boolean;
  listener(event: Event): void;
  /** A frame that starts blank keeps its window for its next document. */
  document?: Document;
}

declare global {
  var phishMatchGuard: Relay | undefined;
}

/** Those that carry what the user enters. Not `focusin`, which comes after a field has had time to disguise itself. */
const EVENTS = [
  ...['focus', 'click', 'keydown', 'keypress', 'keyup', 'beforeinput', 'textInput', 'input', 'change'],
  ...['paste', 'drop', 'compositionstart', 'compositionupdate', 'compositionend'],
];

export function openRelay(): Relay {
  const relay: Relay = globalThis.phishMatchGuard ?? {
    isLate: false,
    listener(event) {
      relay.guard?.handle(event);
      // What the guard has kept from the page was not entered.
      if (!event.cancelBubble) relay.alarm?.handle(event);
    },
  };
  globalThis.phishMatchGuard = relay;
  if (relay.document === document) return relay;
  relay.document = document;
  relay.isLate ||= document.readyState !== 'loading';

  function listen(): void {
    for (const type of EVENTS) window.addEventListener(type, relay.listener, true);
  }

  listen();
  // `document.open()` drops every listener along with the root element.
  new MutationObserver((changes) => {
    if (!changes.some(({ removedNodes }) => removedNodes.length > 0)) return;
    relay.isLate = true;
    listen();
    relay.guard?.recheck();
  }).observe(document, { childList: true });
  return relay;
}
