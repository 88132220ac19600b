import { browser } from 'wxt/browser';
import type { Judgement } from '../../core/judgement.ts';
import type { GuardChoice } from '../../core/trust/guard-answers.ts';
import { logFault } from './fault-log.ts';
import { featuresStarting } from './start-up.ts';

export interface Listeners<News extends unknown[]> {
  add(listener: (...news: News) => unknown): void;
  /** Resolves when every listener is done, those of features that have yet to start included. Never rejects. */
  tell(...news: News): Promise<void>;
}

/** One listener's fault is logged under `task`, and does not keep the news from the others. */
export function createListeners<News extends unknown[]>(task: string): Listeners<News> {
  const listeners: ((...news: News) => unknown)[] = [];
  const tellFrom = (first: number, news: News): Promise<unknown> =>
    Promise.all(
      listeners
        .slice(first)
        .map(async (listener) => listener(...news))
        .map((told) => told.catch(logFault(task))),
    );

  return {
    add: (listener) => void listeners.push(listener),
    async tell(...news) {
      const count = listeners.length;
      await Promise.all([tellFrom(0, news), featuresStarting()?.then(() => tellFrom(count, news))]);
    },
  };
}

/** What the user met or chose. In log-only mode, `block` and `guard-asked` are what would have happened. */
export type ProtectionEvent = { judgement: Judgement; isPrivate: boolean } & (
  | { kind: 'block' | 'went-on' | 'guard-asked' | 'secret-entered' }
  | { kind: 'guard-answer'; choice: GuardChoice }
);

export interface Events {
  /** Never waits for a listener, and never throws. */
  emit(event: ProtectionEvent): void;
  listen(listener: (event: ProtectionEvent) => Promise<void>): void;
}

export function createEvents(): Events {
  const listeners = createListeners<[ProtectionEvent]>('passing on an event');
  return { emit: (event) => void listeners.tell(event), listen: listeners.add };
}

/**
 * The browser's events that features share. Each gets one listener, since Firefox sends a message for each, and gets it
 * as the script first runs, or the event would not wake the worker. Firefox for Android lacks some.
 */
const EVENTS = {
  alarm: () => browser.alarms.onAlarm,
  installed: () => browser.runtime.onInstalled,
  startup: () => browser.runtime.onStartup,
  committed: () => browser.webNavigation.onCommitted,
  contentLoaded: () => browser.webNavigation.onDOMContentLoaded,
  targetCreated: () => browser.webNavigation.onCreatedNavigationTarget,
  tabRemoved: () => browser.tabs.onRemoved,
  windowRemoved: () => browser.windows?.onRemoved,
  visitRemoved: () => browser.history?.onVisitRemoved,
  permissionAdded: () => browser.permissions.onAdded,
  permissionRemoved: () => browser.permissions.onRemoved,
  localChanged: () => browser.storage.local.onChanged,
  sessionChanged: () => browser.storage.session.onChanged,
};

type EventName = keyof typeof EVENTS;
type NewsOf<Name extends EventName> = Parameters<Parameters<ReturnType<(typeof EVENTS)[Name]>['addListener']>[0]>;

const heard = new Map<EventName, Listeners<never>>();

export function on<Name extends EventName>(name: Name, listener: (...news: NewsOf<Name>) => unknown): void {
  listenersOf(name).add(listener);
}

/** Also for the features that start late. */
export function hearBrowserEvents(): void {
  for (const name of Object.keys(EVENTS)) listenersOf(name as EventName);
}

function listenersOf(name: EventName): Listeners<never> {
  let listeners = heard.get(name);
  if (!listeners) {
    listeners = createListeners('following the browser');
    heard.set(name, listeners);
    EVENTS[name]()?.addListener(listeners.tell as never);
  }
  return listeners;
}
