/** Browsers count the clicks of a mouse, but not always those of a finger or a pen. */
const DOUBLE_CLICK = { ms: 400, pixels: 6 };

const repeats = new WeakSet<Event>();

/** Whether a click is the second half of a double click. A key never gives one. */
export function isRepeatedClick(event: Event): boolean {
  return repeats.has(event);
}

/** The first click of a double click can change the page. The second must not press whatever has come under it. */
export function guardDoubleClicks(): void {
  let last: { event: MouseEvent; control: Element | null } | undefined;

  function check(event: MouseEvent): void {
    if (event.detail === 0) return;
    const target = event.target as Element;
    // A click on a label is repeated on its control.
    const control = target.closest('label')?.control ?? target.closest('a, button, input, summary');
    const isRepeated = last !== undefined && follows(last.event, event);
    if (isRepeated) repeats.add(event);
    if (isRepeated && control && control !== last?.control) {
      event.preventDefault();
      event.stopPropagation();
    } else last = { event, control };
  }

  addEventListener('click', check, true);
}

function follows(first: MouseEvent, second: MouseEvent): boolean {
  const distance = Math.hypot(second.clientX - first.clientX, second.clientY - first.clientY);
  const isQuick = second.detail > 1 || second.timeStamp - first.timeStamp < DOUBLE_CLICK.ms;
  return isQuick && distance < DOUBLE_CLICK.pixels;
}
