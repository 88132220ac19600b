import { beginningOf, mayBeLearned } from '../../core/password-alarm/fingerprint.ts';
import { ask } from '../../protocol/ask.ts';
import { fieldsAt } from '../guard-lock/find-fields.ts';
import { isMasked } from './masked-fields.ts';

const BUTTON =
  'button, input:is([type=submit], [type=button], [type=image]), [role=button], a:not([href]), a[href="#"]';
/** A page that began to load this soon after a submission is the answer to it. */
const ANSWER_MS = 1000;
const RETRY_MS = 60_000;

/**
 * Tells the background how a submitted password begins. This reads the field's value, however it got there: the
 * background listens only to an owner's own sign-in page, which has the password anyway.
 */
export function followSignIns(): { handle(event: Event, target: Element | null): void } {
  /** The password fields that have changed since they were last submitted. */
  const changed = new Set<HTMLInputElement>();
  const seen = new WeakSet<Element>();

  function submit(passwords: Map<HTMLInputElement, string>): void {
    const at = Date.now();
    const isFromOwnSite = document.referrer.startsWith(`${origin}/`);
    const followsSince = Math.max(performance.timeOrigin - (isFromOwnSite ? ANSWER_MS : 0), at - RETRY_MS);
    for (const [field, password] of passwords) {
      const beginning = beginningOf(password);
      if (changed.delete(field) && beginning && mayBeLearned(password) && field.autocomplete !== 'one-time-code')
        ask('learnPassword', { beginning, at, followsSince }).catch(() => undefined);
    }
  }

  function entered(): Map<HTMLInputElement, string> {
    // A password manager, or the browser as the page loads, fills a field with no event that we trust.
    for (const field of document.querySelectorAll<HTMLInputElement>('input[type=password]'))
      if (field.value && !seen.has(field)) note(field);
    return new Map([...changed].filter((field) => field.isConnected).map((field) => [field, field.value]));
  }

  function note(field: HTMLInputElement): void {
    seen.add(field);
    changed.add(field);
  }

  /** Many pages sign in from a button's script, with no form. The button that shows the password is not one of those. */
  function onButton(): void {
    const passwords = entered();
    const typesOf = (): string => [...passwords.keys()].map(({ type }) => type).join();
    const before = typesOf();
    if (passwords.size > 0) setTimeout(() => typesOf() === before && submit(passwords));
  }

  return {
    handle(event, target) {
      if (location.protocol !== 'https:' || !target) return;
      const { type } = event;
      const isInInput = target instanceof HTMLInputElement;
      if (type === 'change' || (type === 'input' && isInInput && (target.type === 'password' || seen.has(target)))) {
        for (const field of fieldsAt(target)) if (field instanceof HTMLInputElement && isMasked(field)) note(field);
      } else if (type === 'submit' || (type === 'keydown' && isInInput && (event as KeyboardEvent).key === 'Enter')) {
        submit(entered());
      } else if (type === 'click' && target.closest(BUTTON)) onButton();
    },
  };
}
