import { ask } from '../../protocol/ask.ts';
import { fieldOf, hasValue, targetOf } from '../guard-lock/find-fields.ts';
import { ATTEMPT, ENTRY, MOVING_KEY } from '../guard-lock/key-events.ts';
import { clearLockedLooks, lookLocked } from '../guard-lock/locked-look.ts';
import { isMasked } from './masked-fields.ts';

export interface AlarmLock {
  isClosed(): boolean;
  /** Empties the field, and from now on keeps all entry from the frame. */
  close(field: Element): void;
  open(): void;
  recheck(): void;
  handle(event: Event): void;
}

/** It covers the whole frame, since the page could move the focus to another field to hear the rest. */
export function createAlarmLock(): AlarmLock {
  /** `text` is given back if the user goes on. Half a password is not, as they could not see where it ends. */
  let locked: { field: Element; text: string } | null = null;
  let isAsking = false;

  function close(field: Element): void {
    if (locked) return;
    locked = { field, text: hasValue(field) && !isMasked(field) ? field.value : '' };
    empty(field);
    lookLocked(field);
  }

  function open(): void {
    if (locked?.text && hasValue(locked.field)) locked.field.value = locked.text;
    locked = null;
    clearLockedLooks();
  }

  /** A fault of ours opens the lock. */
  async function check(isAttempt: boolean): Promise<void> {
    if (!locked || (isAttempt && isAsking)) return;
    isAsking = true;
    const askOnce = (): Promise<boolean> => ask('checkAlarm', { isAttempt });
    const staysLocked = await askOnce()
      .catch(askOnce)
      .catch(() => false);
    isAsking = false;
    if (!staysLocked) open();
  }

  function refuse(event: Event): void {
    event.stopImmediatePropagation();
    event.preventDefault();
    // A page can submit its own form, and must not be able to bring the question up over and over.
    if (event.isTrusted && event.type !== 'submit') void check(true);
  }

  function onEntry(event: Event): void {
    if (event instanceof KeyboardEvent && MOVING_KEY.test(event.key)) return;
    const field = fieldOf(targetOf(event));
    // Keys are only hidden, so that the browser's shortcuts still work. Their text comes as `beforeinput`.
    const isCancelled = event instanceof KeyboardEvent ? event.type === 'keypress' && event.key === 'Enter' : true;
    if (field && ATTEMPT.test(event.type) && isCancelled) refuse(event);
    event.stopImmediatePropagation();
    // A composition cannot be cancelled, but it ends with the focus.
    if (event.type.startsWith('composition') && field instanceof HTMLElement) field.blur();
  }

  function handle(event: Event): void {
    if (!locked) return;
    const { type } = event;
    if (ENTRY.test(type)) onEntry(event);
    else if (type === 'input' || type === 'change') {
      // Autofill and compositions write first and tell afterwards.
      const field = fieldOf(targetOf(event));
      if (field && (field === locked.field || isMasked(field))) empty(field);
      if (field) event.stopImmediatePropagation();
    } else if (type === 'submit' || (type === 'click' && targetOf(event)?.closest('input, textarea, button'))) {
      refuse(event);
    } else if (type === 'formdata') {
      // A script's `form.submit()` cannot be cancelled, but what it sends can be taken out.
      const { formData } = event as FormDataEvent;
      const names: string[] = [];
      formData.forEach((_, name) => void names.push(name));
      for (const name of names) formData.delete(name);
    }
  }

  return { isClosed: () => locked !== null, close, open, recheck: () => void check(false), handle };
}

function empty(field: Element): void {
  if (hasValue(field)) field.value = '';
}
