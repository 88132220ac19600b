import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { createListeners } from './events.ts';
import { featuresStarting, hurryFeatures, startUp } from './start-up.ts';

const faults = vi.hoisted(() => []);
vi.mock('./fault-log.ts', () => ({ logFault: (task) => () => void faults.push(task) }));
beforeEach(() => {
  vi.useFakeTimers();
  faults.length = 0;
});
afterEach(() => void vi.useRealTimers());

test('an early listener hears at once, and a late one hears what it missed, once and in order', async () => {
  const heard = [];
  const listeners = createListeners('telling');
  listeners.add((news) => heard.push(`early ${news}`));
  startUp(async () => listeners.add((news) => heard.push(`late ${news}`)));
  const told = Promise.all([1, 2].map((news) => listeners.tell(news))).then(() => heard.push('told'));
  await vi.advanceTimersByTimeAsync(399);
  expect(heard).toEqual(['early 1', 'early 2']);
  await vi.advanceTimersByTimeAsync(1);
  await told;
  await listeners.tell(3);
  expect(heard.slice(2)).toEqual(['late 1', 'late 2', 'told', 'early 3', 'late 3']);
});

test('a caller that cannot wait starts the features at once, and only once', async () => {
  const start = vi.fn(async () => {});
  startUp(start);
  await Promise.all([hurryFeatures(), hurryFeatures()]);
  expect([start.mock.calls.length, featuresStarting()]).toEqual([1, null]);
  await vi.advanceTimersByTimeAsync(500);
  expect(start).toHaveBeenCalledOnce();
});

test('features that fail to load are reported, and keep nobody waiting', async () => {
  const started = startUp(() => Promise.reject(new Error('missing')));
  await Promise.all([createListeners('telling').tell(), hurryFeatures()]);
  await expect(started).rejects.toThrow('missing');
  expect(faults).toEqual(['starting the features']);
});

test('one listener’s fault does not keep the news from the next', async () => {
  const listeners = createListeners('telling');
  const next = vi.fn();
  listeners.add(() => JSON.parse('{'));
  listeners.add(next);
  await listeners.tell('news');
  expect([next.mock.calls, faults]).toEqual([[['news']], ['telling']]);
});
