import type { AskKind } from '../../core/page/fields/kinds.ts';
import { connectsWallet, copiesCommand, type PasteSteps, pasteStepsIn } from '../../core/page/fields/other-asks.ts';
import { readControl, readProse } from '../../core/page/fields/read-field.ts';
import { select, unshadowed } from '../../core/page/fields/unshadowed.ts';
import { fieldOf, targetOf } from './find-fields.ts';
import type { FrameLock } from './frame-lock.ts';
import { lookLocked } from './locked-look.ts';
import { findWords } from './recognise.ts';

const PRESS = /^((pointer|mouse)(down|up)|click)$/;
const CONTROL = 'a, button, input, label, summary, [role=button], [role=checkbox]';
const MOST_NODES = 20_000;
const LONGEST_PROSE = 100_000;
/** A false check that one is human spins for some seconds before it shows its steps. */
const LOOKS_AFTER_CLICK = 20;
const LOOK_MS = 500;

/** Stops the press that would connect a wallet, or copy a command that the page says to paste and run. */
export function guardControls(lock: FrameLock): { handle(event: Event): void } {
  let last: { steps: PasteSteps | null; at: number } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let hasAskedOfSteps = false;

  /** Steps that are still hidden count. One press is five events, which share a reading. */
  function stepsInPage(): PasteSteps | null {
    if (!last || Date.now() - last.at >= LOOK_MS) {
      last = { steps: stepsIn(readProse(unshadowed(document, 'documentElement'), MOST_NODES)), at: Date.now() };
    }
    return last.steps;
  }

  /** For steps that are drawn after the click, when the command is already on the clipboard. */
  function lookForSteps(looksLeft: number): void {
    clearTimeout(timer);
    if (looksLeft === 0 || hasAskedOfSteps || lock.standing() === 'open') return;
    timer = setTimeout(() => {
      // biome-ignore lint/performance/useDomNodeTextContent: only what the user is shown counts here.
      hasAskedOfSteps = stepsInPage() !== null && stepsIn(document.body?.innerText ?? '') !== null;
      if (hasAskedOfSteps) lock.check('command');
      lookForSteps(looksLeft - 1);
    }, LOOK_MS);
  }

  /** A button in a shadow root has its caption outside, at `target`. */
  function kindOfControl(control: Element, target: Element): AskKind | null {
    const isLink = control instanceof HTMLAnchorElement && /^https?:$/.test(control.protocol);
    if (fieldOf(control) || (isLink && control.host !== location.host)) return null;
    const caption = readControl(control) || readControl(target);
    if (connectsWallet(caption, findWords)) return 'wallet';
    if (copiesCommand(caption, findWords)) return stepsInPage() && 'command';
    const isButton = !isLink && (control.matches(CONTROL) || getComputedStyle(control).cursor === 'pointer');
    return isButton && stepsInPage() ? 'command' : null;
  }

  function onPress(event: Event): void {
    const target = targetOf(event);
    if (!target) return;
    const path = [target, ...event.composedPath()].filter((node) => node instanceof Element);
    const control = target.closest(CONTROL) ?? path.find((element) => element.matches(CONTROL)) ?? target;
    const kind = kindOfControl(control, target);
    if (kind && lock.standing() === 'locked') {
      event.stopImmediatePropagation();
      lookLocked(control);
    }
    if (event.type !== 'click') return;
    if (kind) refuse(event, kind);
    else lookForSteps(LOOKS_AFTER_CLICK);
  }

  function onCopy(event: Event): void {
    if (stepsInPage()) refuse(event, 'command');
  }

  function refuse(event: Event, kind: AskKind): void {
    lock.check(kind);
    if (lock.standing() !== 'locked') return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  return {
    handle(event) {
      if (lock.standing() === 'open' || !event.isTrusted) return;
      if (PRESS.test(event.type)) onPress(event);
      else if (event.type === 'copy' && navigator.userActivation.isActive) onCopy(event);
    },
  };
}

function stepsIn(prose: string): PasteSteps | null {
  return pasteStepsIn(prose.slice(0, LONGEST_PROSE), findWords, select(document, 'pre, code') !== null);
}
