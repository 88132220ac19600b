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
  /** The page's password fields, with the beginning that each was last submitted with. One submission is several events. */
  const fields = new Map<HTMLInputElement, string | null>();

  function submit(passwords: Map<HTMLInputElement, string>): void {
    const at = Date.now();
    const isFromOwnSite = document.referrer.startsWith(`${origin}/`);
    const followsSince = Math.max(performance.timeOrigin - (isFromOwnSite ? ANSWER_MS : 0), at - RETRY_MS);
    for (const [field, password] of passwords) {
      const beginning = beginningOf(password);
      if (!beginning || beginning === fields.get(field) || !mayBeLearned(password)) continue;
      fields.set(field, beginning);
      ask('learnPassword', { beginning, at, followsSince }).catch(() => undefined);
    }
  }

  function note(field: Element): void {
    if (!(field instanceof HTMLInputElement) || fields.has(field) || field.autocomplete === 'one-time-code') return;
    if (isMasked(field)) fields.set(field, null);
  }

  function entered(): Map<HTMLInputElement, string> {
    // A password manager may fill a field that never gets the focus.
    document.querySelectorAll('input[type=password]').forEach(note);
    for (const field of fields.keys()) if (!field.isConnected) fields.delete(field);
    return new Map([...fields.keys()].filter(({ value }) => value).map((field) => [field, field.value]));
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
      const isEnter = type === 'keydown' && (event as KeyboardEvent).key === 'Enter' && target.localName === 'input';
      if (type === 'focus') note(target);
      else if (type === 'change') fieldsAt(target).forEach(note);
      else if (type === 'submit' || isEnter) submit(entered());
      else if (type === 'click' && target.closest(BUTTON)) onButton();
    },
  };
}
