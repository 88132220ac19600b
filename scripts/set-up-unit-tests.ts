import fc from 'fast-check';
import { beforeEach } from 'vitest';

// A fixed seed keeps CI repeatable; `npm run fuzz` sets another seed and many more runs.
fc.configureGlobal({
  seed: Number(process.env.FUZZ_SEED ?? 20_260_101),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
});

// Node 20 has no Web Locks.
const lastHolders = new Map<string, Promise<unknown>>();
beforeEach(releaseLocks);

/** As the browser does when a worker stops. */
export function releaseLocks(): void {
  lastHolders.clear();
}

function request(name: string, task: () => unknown): Promise<unknown> {
  const result = Promise.allSettled([lastHolders.get(name)]).then(task);
  lastHolders.set(name, result);
  return result;
}

Object.defineProperty(globalThis, 'navigator', { value: { locks: { request } }, configurable: true, writable: true });
