import type { AskKind } from '../../core/page/fields/kinds.ts';
import { ask } from '../../protocol/ask.ts';
import type { Standing } from '../../protocol/guard-requests.ts';

export interface FrameLock {
  standing(): Standing;
  /** Asks the background. The standing stays as it is until the answer comes. */
  check(attempt: AskKind | null): void;
  open(): void;
}

/** The wait is counted in steps, so that a page cannot use it up by stalling its own thread. */
const STEP_MS = 250;
const STEPS = 60;

/** It starts open. Silence and faults open it again, but a late answer to the last question still counts. */
export function createFrameLock(onChange: () => void): FrameLock {
  let standing: Standing = 'open';
  /** The document that awaits an answer. Chromium drops the answer when a blank frame gets its next one. */
  let asker: Document | null = null;
  let questions = 0;
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** Asked for while an answer was on its way, which may be out of date by then. */
  let next: { attempt: AskKind | null } | null = null;
  let isReported = false;

  function change(to: Standing): void {
    if (to === standing) return;
    standing = to;
    onChange();
  }

  function check(attempt: AskKind | null): void {
    if (attempt && standing === 'watched') {
      if (isReported) return;
      isReported = true;
    }
    if (asker === document) next = { attempt: attempt ?? next?.attempt ?? null };
    else void send(attempt);
  }

  function wait(stepsLeft: number): void {
    clearTimeout(timer);
    if (stepsLeft > 0) timer = setTimeout(() => wait(stepsLeft - 1), STEP_MS);
    else {
      asker = null;
      change('open');
    }
  }

  async function send(attempt: AskKind | null): Promise<void> {
    const question = ++questions;
    asker = document;
    wait(STEPS);
    const askOnce = (): Promise<Standing> => ask('checkFrame', { attempt });
    // A worker that is stopping drops the question, and the next one starts it again.
    const answer = await askOnce()
      .catch(askOnce)
      .catch((): Standing => 'open');
    if (question !== questions) return;
    clearTimeout(timer);
    asker = null;
    const queued = next;
    next = null;
    // The rest of a burst of keys has had its question.
    if (queued) void send(attempt ? null : queued.attempt);
    change(answer);
  }

  return { standing: () => standing, check, open: () => change('open') };
}
