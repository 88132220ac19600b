import type { Compared } from '../../core/password-alarm/places.ts';
import { ask } from '../../protocol/ask.ts';
import type { Relay } from '../guard.content/relay.ts';
import { fieldOf, targetOf } from '../guard-lock/find-fields.ts';
import { createAlarmLock } from './alarm-lock.ts';
import { followEntries } from './follow-entries.ts';
import { followSignIns } from './follow-sign-ins.ts';
import { isMasked } from './masked-fields.ts';

/** A worker stays awake for half a minute after it was last asked anything. */
const AWAKE_MS = 5000;
const PASTE_KEY = /^(Control|Meta)$/;

/** Only listens until the background has raised the alarm: no event is held, changed or replayed before that. */
export function watchFrame(relay: Relay): NonNullable<Relay['alarm']> {
  const lock = createAlarmLock();
  const signIns = followSignIns();
  const entries = followEntries({ onKey, onBeginning });
  /** Null until the background has said. */
  let compared: Compared | null = null;
  let preparedAt = 0;

  function stop(): void {
    lock.open();
    relay.alarm = undefined;
  }

  async function prepare(): Promise<void> {
    preparedAt = Date.now();
    const answer = await ask('prepareForEntry', null).catch(() => null);
    if (answer === 'off') stop();
    else compared = answer;
  }

  /** The first keys give a stopped worker the time to start. */
  function onKey(field: Element, isFirst: boolean): void {
    if (!isFirst && Date.now() - preparedAt < AWAKE_MS) return;
    if (isMasked(field) || (isFirst && compared !== 'none')) void prepare();
    else preparedAt = Date.now();
  }

  async function onBeginning(field: Element, beginning: string, isWhole: boolean): Promise<void> {
    const entry = { beginning, isMasked: isMasked(field) };
    // What is typed in a plain field leaves the page only where it is compared.
    if (!entry.isMasked && compared !== 'all' && compared !== 'none' && (isWhole || compared === null)) await prepare();
    if (compared !== 'all' && !entry.isMasked) return;
    const compare = (): Promise<boolean> => ask('compareEntry', entry);
    // A worker that is stopping drops the question, and the next one starts it again.
    const isAlarm = await compare()
      .catch(compare)
      .catch(() => false);
    if (!isAlarm || !relay.alarm) return;
    entries.forget();
    lock.close(field);
  }

  function handle(event: Event): void {
    lock.handle(event);
    if (lock.isClosed() || !event.isTrusted) return;
    // Added again each time, since `document.open()` drops them.
    if (event.type === 'focus' || event.type === 'click' || event.type === 'input')
      for (const type of ['submit', 'formdata']) window.addEventListener(type, relay.listener, true);
    const target = targetOf(event);
    const field = fieldOf(target);
    // A paste gives no time for the worker to start, so it is woken by whatever comes before one.
    const mayPaste = event.type === 'focus' || event.type === 'click' || PASTE_KEY.test((event as KeyboardEvent).key);
    if (field && mayPaste && isMasked(field) && Date.now() - preparedAt >= AWAKE_MS) void prepare();
    entries.handle(event, field);
    signIns.handle(event, target);
  }

  return { handle, stop, recheck: lock.recheck };
}
