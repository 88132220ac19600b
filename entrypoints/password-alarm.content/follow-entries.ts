import { beginningOf } from '../../core/password-alarm/fingerprint.ts';
import { Typing } from '../../core/password-alarm/typing.ts';
import { fieldsAt, hasValue } from '../guard-lock/find-fields.ts';
import { isMasked } from './masked-fields.ts';

interface EntryListener {
  /** For each key of an entry's beginning. */
  onKey(field: Element, isFirst: boolean): void;
  /** `isWhole`: it was pasted or filled in at once. */
  onBeginning(field: Element, beginning: string, isWhole: boolean): void;
}

export interface Entries {
  /** Takes trusted events only. */
  handle(event: Event, field: Element | null): void;
  forget(): void;
}

const MODIFIER = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|Dead|Process|Unidentified)$/;

/**
 * Follows what the user enters from the keys themselves. A field's value is the page's to write, so reading it would let
 * the page test guesses, or hide the password by cancelling each key.
 */
export function followEntries(listener: EntryListener): Entries {
  let typing = new Typing();
  let current: Element | null = null;
  let told: string | null = null;
  /** Since the last character, the user has clicked or pressed a key that may move the caret. */
  let hasMoved = false;
  /** The text of the key that is down has been counted. */
  let isKeyCounted = false;

  function forget(): void {
    typing = new Typing();
    told = null;
  }

  /** A page can empty the field or move the focus after every key, so within the beginning only the user starts afresh. */
  function enter(field: Element): void {
    const isSteady = !hasMoved && told === null;
    const goesOn =
      field === current
        ? isSteady || !startsAfresh(field)
        : isSteady && current !== null && isMasked(field) && isMasked(current);
    if (!goesOn) forget();
    current = field;
    hasMoved = false;
  }

  function write(field: Element, change: () => void): void {
    const isFirst = typing.isEmpty;
    change();
    const { beginning } = typing;
    if (beginning === null) listener.onKey(field, isFirst);
    else if (beginning !== told) listener.onBeginning(field, beginning, isFirst);
    told = beginning;
  }

  function add(field: Element, text: string): void {
    enter(field);
    // A whole password counts by itself, whatever the field held.
    if (beginningOf(text)) forget();
    write(field, () => typing.add(text));
  }

  function erase(field: Element, isOneCharacter: boolean): void {
    if (!isOneCharacter || (hasMoved && startsAfresh(field))) forget();
    typing.backspace();
    told = typing.beginning;
  }

  function onKeyDown({ key, ctrlKey, altKey, metaKey, isComposing }: KeyboardEvent, field: Element | null): void {
    // Windows reports AltGr as Control and Alt.
    const isPlain = !metaKey && (!ctrlKey || altKey);
    const isCharacter = isPlain && /^.$/u.test(key);
    isKeyCounted = field !== null && !isComposing && (isCharacter || key === 'Backspace');
    if (field && isKeyCounted) {
      if (isCharacter) add(field, key);
      else erase(field, isPlain && !altKey);
    } else if (!isComposing && !MODIFIER.test(key)) move(key === 'Enter');
  }

  /** A page in steps may use one field for the name and then for the password, and leave something in it. */
  function move(mayEndStep: boolean): void {
    hasMoved = true;
    if (mayEndStep && told !== null) forget();
  }

  /** Text that comes with no key of its own: from a touch keyboard, dictation or an input method. */
  function onBeforeInput({ inputType, data }: InputEvent, field: Element): void {
    if (inputType === 'insertCompositionText') write(field, () => typing.compose(data ?? ''));
    else if (isKeyCounted) isKeyCounted = false;
    else if (inputType === 'insertText') add(field, data ?? '');
    else if (inputType === 'deleteContentBackward') erase(field, true);
  }

  /** The browser's autofill. A script's `execCommand` also makes trusted events, but of other kinds. */
  function onInput(event: Event): void {
    if (event instanceof InputEvent && event.inputType !== 'insertReplacementText') return;
    const [target] = event.composedPath();
    for (const field of target instanceof Element ? fieldsAt(target) : []) {
      const isFilled = event instanceof InputEvent ? field === target : field.matches(':autofill');
      if (isFilled && hasValue(field) && beginningOf(field.value)) add(field, field.value);
    }
  }

  function handle(event: Event, field: Element | null): void {
    const { type } = event;
    if (type === 'keydown' && event instanceof KeyboardEvent) onKeyDown(event, field);
    else if (type === 'keyup') isKeyCounted = false;
    else if (type === 'click') move(field === null);
    else if (type === 'input') onInput(event);
    else if (!field) return;
    else if (type === 'beforeinput') onBeforeInput(event as InputEvent, field);
    else if (type === 'compositionstart') add(field, '');
    else if (event instanceof ClipboardEvent) add(field, event.clipboardData?.getData('text/plain').trim() ?? '');
    else if (event instanceof DragEvent) add(field, event.dataTransfer?.getData('text/plain').trim() ?? '');
  }

  return { handle, forget };
}

/** Whether the next character will be the field's first. */
function startsAfresh(field: Element): boolean {
  if (hasValue(field)) return (field.selectionStart ?? field.value.length) === 0;
  return field.childElementCount <= 1 && !field.textContent;
}
