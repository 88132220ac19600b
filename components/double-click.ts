/** Browsers count the clicks of a mouse, but not always those of a finger or a pen. */
const DOUBLE_CLICK = { ms: 400, pixels: 6 };

/** The place is on the page and not on the screen: someone who scrolls between two clicks means both. */
interface Click {
  at: number;
  x: number;
  y: number;
  control: Element | null;
}

const repeats = new WeakSet<Event>();

/** Whether a click is the second half of a double click. A key never gives one. */
export function isRepeatedClick(event: Event): boolean {
  return repeats.has(event);
}

/** The first click of a double click can change the page. The second must not press whatever has come under it. */
export function guardDoubleClicks(): void {
  let last: Click | undefined;

  function check(event: MouseEvent): void {
    if (event.detail === 0) return;
    const target = event.target as Element;
    // A click on a label is repeated on its control.
    const control = target.closest('label')?.control ?? target.closest('a, button, input, summary');
    const isRepeated = last !== undefined && follows(last, event);
    if (isRepeated) repeats.add(event);
    if (isRepeated && control && control !== last?.control) {
      event.preventDefault();
      event.stopPropagation();
    } else last = { at: event.timeStamp, x: event.pageX, y: event.pageY, control };
  }

  addEventListener('click', check, true);
}

function follows(first: Click, second: MouseEvent): boolean {
  const distance = Math.hypot(second.pageX - first.x, second.pageY - first.y);
  const isQuick = second.detail > 1 || second.timeStamp - first.at < DOUBLE_CLICK.ms;
  return isQuick && distance < DOUBLE_CLICK.pixels;
}
