/** A secret goes to a service that passes it on to whoever made the page. */
import type { AskKind } from '../fields/kinds.ts';
import { type Page, resolve } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { relayAt, relayOf } from '../receivers.ts';

const RELAYED: readonly AskKind[] = ['password', 'card', 'phrase'];
const SIGN_IN_FIELDS = 2;

export function findRelay(page: Page): PageFinding | null {
  const { facts, url, parts, asks, catalogue } = page;
  const ask = asks.kinds.find((kind) => RELAYED.includes(kind));
  const relay = relayOf(page);
  if (ask && relay) {
    // A script may use its bot for something else than the secret.
    const isPostedTo = facts.fields.some(({ action }) => resolve(action, url)?.href === relay.href);
    const strong = isPostedTo && relayAt(relay, catalogue) === 'bot';
    return { sign: 'relay', ask, strong, receiver: relay.hostname || relay.protocol };
  }
  if (!isBuiltSignIn(page)) return null;
  // A club's form may really ask its members to choose a PIN.
  return {
    sign: 'relay',
    ask: 'password',
    strong: false,
    mayBeHonest: parts.hosting === 'form',
    receiver: parts.domain,
  };
}

/** Form services and site builders mail each answer to the form's author. Their own sign-ins mask the password. */
function isBuiltSignIn({ facts, parts, asks, isBare }: Page): boolean {
  if (!asks.showsPassword) return false;
  return (
    parts.hosting === 'form' || (parts.hosting === 'site-builder' && isBare && facts.fields.length === SIGN_IN_FIELDS)
  );
}
