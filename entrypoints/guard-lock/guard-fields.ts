import { fieldOf, fieldsAt, fieldsIn, focusedElement, hasValue, targetOf } from './find-fields.ts';
import type { FrameLock } from './frame-lock.ts';
import { ATTEMPT, ENTRY, MOVING_KEY } from './key-events.ts';
import { clearLockedLooks, lookLocked } from './locked-look.ts';
import { kindOf } from './recognise.ts';

/** How long the rest of a secret is kept from the page once its field has lost the focus. */
const AFTERMATH_MS = 2000;

export interface FieldGuard {
  handle(event: Event): void;
  onStanding(): void;
}

/** Stops new input to secret fields while the frame is locked. What a field already holds stays there. */
export function guardFields(lock: FrameLock, isLate: () => boolean): FieldGuard {
  /** What each field held when it was last allowed to change. */
  const earlier = new WeakMap<Element, string>();
  let stoppedAt = 0;
  let hasAskedForFill = false;
  let hasAskedAtFocus = false;
  const isLocked = (): boolean => lock.standing() === 'locked';

  function remember(field: Element): void {
    if (hasValue(field)) earlier.set(field, field.value);
  }

  /** Gives whether anything had come in. */
  function takeBack(field: Element): boolean {
    if (!hasValue(field)) return false;
    const text = earlier.get(field) ?? field.defaultValue;
    if (field.value === text) return false;
    field.value = text;
    return true;
  }

  /** Keeps an event for a secret field from the page. */
  function hide(event: Event, field: Element): void {
    event.stopImmediatePropagation();
    stoppedAt = Date.now();
    lookLocked(field);
  }

  function onStanding(): void {
    clearLockedLooks();
    if (!isLocked()) return;
    fieldsIn(document).forEach(remember);
    onFocus(fieldOf(focusedElement()));
  }

  /** Asks afresh at each secret field, in case the lock has missed a change or was opened by a fault. */
  function onFocus(field: Element | null): void {
    // Chromium gives the focus back to a field after it has put composed text there.
    if (field && !earlier.has(field)) remember(field);
    const kind = kindOf(field);
    if (!field || !kind) return;
    const asksNow = isLocked() && isLate() && !hasAskedAtFocus;
    hasAskedAtFocus ||= asksNow;
    if (isLocked()) lookLocked(field);
    lock.check(asksNow ? kind : null);
  }

  function onClick(field: Element | null): void {
    const kind = kindOf(field);
    if (!field || !kind) return;
    if (isLocked()) lookLocked(field);
    lock.check(kind);
  }

  function onEntry(event: Event, field: Element | null): void {
    if (event instanceof KeyboardEvent && MOVING_KEY.test(event.key)) return;
    if (!field && Date.now() - stoppedAt < AFTERMATH_MS && isLocked()) {
      event.stopImmediatePropagation();
      if (event.type === 'textInput') event.preventDefault();
      stoppedAt = Date.now();
    }
    const kind = kindOf(field);
    if (!field || !kind || isDeletion(event)) return;
    const isAttempt = ATTEMPT.test(event.type);
    if (isAttempt) lock.check(kind);
    if (!isLocked()) return;
    hide(event, field);
    // Keys are only hidden, not cancelled: the browser's shortcuts still work, and text comes as `beforeinput`.
    if (isAttempt && (!(event instanceof KeyboardEvent) || event.key === 'Enter')) event.preventDefault();
    // A composition cannot be cancelled, but it ends with the focus.
    if (event.type === 'compositionstart' && field instanceof HTMLElement) field.blur();
  }

  /** Autofill, password managers and compositions write first and tell afterwards. */
  function onFill(event: Event): void {
    const [target] = event.composedPath();
    for (const field of target instanceof Element ? fieldsAt(target) : []) {
      const kind = kindOf(field);
      if (!kind || (event.isTrusted && isDeletion(event))) {
        remember(field);
        continue;
      }
      const isFilled = isLocked() && takeBack(field);
      if (!isFilled && field !== target) continue;
      if (isLocked()) hide(event, field);
      if (!isFilled && event.type === 'change') continue;
      // A page can cause these events itself, and must not be able to bring the question up over and over.
      const isUsers = navigator.userActivation.isActive || (event.isTrusted && !hasAskedForFill);
      hasAskedForFill ||= isUsers;
      if (isUsers) lock.check(kind);
    }
  }

  function handle(event: Event): void {
    const { type, isTrusted } = event;
    if (type === 'focus' && isTrusted) onFocus(fieldOf(targetOf(event)));
    else if (lock.standing() === 'open') return;
    else if (type === 'input' || type === 'change') onFill(event);
    else if (type === 'click' && isTrusted) onClick(fieldOf(targetOf(event)));
    else if (ENTRY.test(type) && isTrusted) onEntry(event, fieldOf(targetOf(event)));
  }

  return { handle, onStanding };
}

/** The user may take out what they wrote before the lock. */
function isDeletion(event: Event): boolean {
  return event instanceof InputEvent && /^delete(Content|Word|ByCut)/.test(event.inputType);
}
