import { useEffect, useState } from 'preact/hooks';
import { sayError } from './say.ts';

export interface Action {
  isBusy: boolean;
  done: string | null;
  error: string | null;
  /** A string that `work` resolves to is shown as its outcome, and so is the reason of a refusal. */
  run(work: () => Promise<unknown>): Promise<void>;
  /** Takes the outcome away. */
  dismiss(): void;
}

const IDLE = { isBusy: false, done: null, error: null };

/** Fires `start` when any action of this page starts. */
const actions = new EventTarget();

/**
 * `refresh` runs after failures too, so that a control never shows a value that was refused. Good news such as "copied"
 * goes as soon as it may have stopped being true: at the next action, at a copy, or when the user leaves the tab.
 */
export function useAction(refresh?: () => Promise<unknown>): Action {
  const [state, setState] = useState<Omit<Action, 'run' | 'dismiss'>>(IDLE);

  useEffect(() => {
    const unmounted = new AbortController();
    const outdate = (): void => setState((now) => (now.done ? IDLE : now));
    actions.addEventListener('start', outdate, unmounted);
    for (const name of ['visibilitychange', 'copy', 'cut']) document.addEventListener(name, outdate, unmounted);
    return () => unmounted.abort();
  }, []);

  async function run(work: () => Promise<unknown>): Promise<void> {
    const restoreFocus = rememberFocus();
    actions.dispatchEvent(new Event('start'));
    setState({ ...IDLE, isBusy: true });
    const outcome = await work().then(
      (result) => ({ done: typeof result === 'string' ? result : null }),
      (error: unknown) => ({ error: sayError(error) }),
    );
    await refresh?.();
    setState({ ...IDLE, ...outcome });
    restoreFocus();
  }

  return { ...state, run, dismiss: () => setState((now) => (now.isBusy ? now : IDLE)) };
}

/**
 * A control that is disabled or removed loses the focus, and a keyboard user would start again at the top of the page.
 * Call the result after such a change: the focus returns to the control, or else to the nearest thing around it.
 */
export function rememberFocus(): () => void {
  const places: HTMLElement[] = [];
  for (let place = document.activeElement; place instanceof HTMLElement; place = place.parentElement)
    places.push(place);
  return () =>
    void setTimeout(() => {
      const { activeElement, body } = document;
      if (activeElement !== body && !activeElement?.matches(':disabled')) return;
      const place = places.find(
        (each) => each.checkVisibility({ visibilityProperty: true }) && !each.matches(':disabled'),
      );
      if (!place) return;
      if (place.tabIndex < 0) place.tabIndex = -1;
      place.focus({ preventScroll: true });
    });
}
