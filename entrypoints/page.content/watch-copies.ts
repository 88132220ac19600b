import patterns from '../../assets/catalogues/commands.json' with { type: 'json' };
import { readControl } from '../../core/page/fields/read-field.ts';
import { boxesAround, select, unshadowed } from '../../core/page/fields/unshadowed.ts';
import { isHiddenCommand } from '../../core/page/reader/copied-command.ts';
import { SCRIPTED_COPY } from '../../protocol/page-requests.ts';
import { shownText } from './shown-text.ts';

export interface CopyWatch {
  /** To be added to the window, for the capturing phase. */
  listeners: Record<string, (event: Event) => void>;
  hasHiddenCopy: boolean;
  /** While false, a hidden copy is noted but goes through. */
  refuses: boolean;
  /** Empties the clipboard, if this page has written to it. */
  clear(): Promise<void>;
}

/** As long as a browser lets a script copy after a press. */
const ACTIVATION_MS = 5000;
const LEVELS_TO_CODE = 3;
const CONTROL = 'button, a, [role=button], [role=menuitem]';

/** Keeps a command that the user is not shown off the clipboard. */
export function watchCopies(onHiddenCopy: () => void): CopyWatch {
  /** A script copies from a box that it adds and removes in one go. Its changes are still untold when it does. */
  const additions = new MutationObserver(() => undefined);
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pressed: Element | null = null;
  let isOwnSelection = false;
  let hasCopied = false;
  let isClearing = false;

  function onPress(event: Event): void {
    if (!event.isTrusted) return;
    const [target] = event.composedPath();
    pressed = target instanceof Element ? target : null;
    const isCopyKey = event instanceof KeyboardEvent && (event.ctrlKey || event.metaKey);
    const isMenu = event instanceof PointerEvent && event.button === 2;
    // Editors, terminals and remote desktops draw their own text and their own selection.
    const isOnCanvas = pressed instanceof HTMLCanvasElement || boxesAround(pressed ?? document, 6).some(isTerminal);
    isOwnSelection = isOnCanvas || ((isCopyKey || isMenu) && (getSelection()?.type !== 'Range' || isBox(pressed)));
    if (event instanceof KeyboardEvent && event.key !== 'Enter' && event.key !== ' ') return;
    additions.observe(document, { childList: true, subtree: true });
    clearTimeout(timer);
    timer = setTimeout(() => additions.disconnect(), ACTIVATION_MS);
  }

  function captionOfPress(): string {
    const control = pressed && Element.prototype.closest.call(pressed, CONTROL);
    if (!control || boxesAround(control, LEVELS_TO_CODE).some((box) => select(box, 'pre, code'))) return '';
    return readControl(control);
  }

  /** True when the copy must not happen. */
  function isRefused(text: string): boolean {
    hasCopied = true;
    if (isOwnSelection) return false;
    const shown = (): string => {
      const added = additions.takeRecords().flatMap(({ addedNodes }) => [...addedNodes]);
      const focus = getSelection()?.anchorNode;
      const isSource = (node: Node): boolean => isBox(node) || Node.prototype.contains.call(node, focus ?? null);
      const source = added.filter(
        (node) => isSource(node) || node === unshadowed(document, 'activeElement')?.parentNode,
      );
      return shownText((node) => source.some((box) => Node.prototype.contains.call(box, node)));
    };
    if (!isHiddenCommand({ text, shown, caption: captionOfPress() }, patterns)) return false;
    watch.hasHiddenCopy = true;
    onHiddenCopy();
    return watch.refuses;
  }

  function onCopy(event: Event): void {
    if (!(event instanceof ClipboardEvent) || !event.isTrusted) return;
    if (isClearing) {
      event.stopImmediatePropagation();
      event.preventDefault();
      event.clipboardData?.setData('text/plain', ' ');
      return;
    }
    if (!isRefused(selectedText())) return;
    event.stopImmediatePropagation();
    event.preventDefault();
  }

  const watch: CopyWatch = {
    listeners: {
      pointerdown: onPress,
      keydown: onPress,
      copy: onCopy,
      cut: onCopy,
      [SCRIPTED_COPY](event) {
        const text: unknown = event instanceof CustomEvent && event.detail;
        if (typeof text === 'string' && isRefused(text)) event.preventDefault();
      },
    },
    hasHiddenCopy: false,
    refuses: true,
    async clear() {
      if (!hasCopied) return;
      // Only the older way works on a page that is not secure, and only the newer one some time after the press.
      isClearing = true;
      const isCleared = Document.prototype.execCommand.call(document, 'copy');
      isClearing = false;
      if (!isCleared) await navigator.clipboard?.writeText('').catch(() => undefined);
    },
  };
  return watch;
}

function isBox(node: Node | null): node is HTMLInputElement | HTMLTextAreaElement {
  return node instanceof HTMLInputElement || node instanceof HTMLTextAreaElement;
}

function isTerminal(box: Element): boolean {
  return unshadowed(box, 'classList').contains('xterm');
}

function selectedText(): string {
  const box = unshadowed(document, 'activeElement');
  const inBox = isBox(box) ? box.value.slice(box.selectionStart ?? 0, box.selectionEnd ?? 0) : '';
  return inBox || String(getSelection());
}
