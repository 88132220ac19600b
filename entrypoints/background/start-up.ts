import { logFault } from './fault-log.ts';

/** Long enough for the navigation that woke the worker to get its verdict and set out. */
const START_UP_MS = 400;

let signal: Promise<void> | undefined;
/** Until the features have started, what is meant for them waits. */
let starting: { done: Promise<void>; hurry(): void } | null = null;

/**
 * Gives a verdict the worker's first moments. The features that no verdict needs start when those are over, or sooner if
 * somebody waits for them. Rejects when they fail to start.
 */
export function startUp(startFeatures: () => Promise<void>): Promise<void> {
  let hurry = (): void => {};
  signal = undefined;
  const started = new Promise<void>((resolve) => {
    hurry = resolve;
    afterStartUp(resolve);
  }).then(startFeatures);
  const done = started.catch(logFault('starting the features')).then(() => {
    starting = null;
  });
  starting = { done, hurry };
  return started;
}

/** For upkeep that nobody waits for, such as reading the history. */
export function afterStartUp(task: () => unknown): void {
  signal ??= new Promise((resolve) => setTimeout(resolve, START_UP_MS));
  signal.then(task).catch(logFault('starting a feature'));
}

/** Null once the features have started. */
export function featuresStarting(): Promise<void> | null {
  return starting?.done ?? null;
}

/** Like `featuresStarting`, for a caller that somebody is waiting for. */
export function hurryFeatures(): Promise<void> | null {
  starting?.hurry();
  return featuresStarting();
}
