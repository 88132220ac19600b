import { setTimeout as pause } from 'node:timers/promises';
import type { Session } from '../../e2e/harness/session.ts';
import { freshDoubtedUrl, HONEST, WHITELISTED } from '../../e2e/harness/sites.ts';
import type { Tab } from '../../e2e/harness/tab.ts';
import { until } from '../../e2e/harness/until.ts';

/** Samples from the browser without the extension, and from the one with it. */
export type Samples = [label: string, without: number[], withIt: number[]];

const ROUNDS = 11;
const SETTLE_MS = 350;
const FRAMES = 20;
const ELEMENTS = 10_000;
const KEYS = 'the quick brown fox jumps over the lazy dog';

const FRAMED_PAGE = `<!doctype html><title>Frames</title>${'<iframe src="/frame"></iframe>'.repeat(FRAMES)}`;
/** Clocks are coarse, so a sample is the mean over all the keys. */
const TYPING_PAGE = `<!doctype html><title>Sign in</title><input id="field" type="password" autofocus>
  <script>
    window.delays = [];
    let pressedAt = 0;
    field.onkeydown = (event) => { pressedAt = event.timeStamp; };
    field.oninput = () => delays.push(performance.now() - pressedAt);
  </script>${'<p>Text</p>'.repeat(ELEMENTS)}`;
const DOUBTED_PAGE = `<!doctype html><title>Sign in</title><input id="field" type="password">
  <script>
    field.focus();
    const shownAt = performance.now();
    setInterval(() => { if (field.getAnimations().length > 0) window.lockedAfter ??= performance.now() - shownAt; }, 4);
  </script>`;

declare const delays: number[];
declare const lockedAfter: number | undefined;

/** What the content scripts cost an honest page. The browsers take turns, so that a busy machine slows them alike. */
export async function contentScriptCosts(plain: Session, guarded: Session): Promise<Samples[]> {
  const jobs: [string, (session: Session, tab: Tab) => Promise<number>][] = [
    [`whitelisted page with ${FRAMES} frames, ms to load`, (session, tab) => timeLoad(session, tab, WHITELISTED)],
    [`unknown page with ${FRAMES} frames, ms to load`, (session, tab) => timeLoad(session, tab, HONEST)],
    [`key in a page of ${ELEMENTS} elements, µs to its input event`, timeKey],
  ];
  const [plainTab, guardedTab] = [await plain.open(), await guarded.open()];
  const rows: Samples[] = [];
  for (const [label, time] of jobs) {
    const [without, withIt]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      without.push(await time(plain, plainTab));
      withIt.push(await time(guarded, guardedTab));
    }
    rows.push([label, without, withIt]);
  }
  return rows;
}

/** How long a field that is in a doubted page's first bytes stays open. The link is the site's own, so skips the gate. */
export async function lockDelays(session: Session): Promise<Samples[]> {
  const tab = await session.open();
  const rows: Samples[] = [];
  for (const worker of ['warm', 'stopped']) {
    const times: number[] = [];
    for (let round = 0; round < ROUNDS; round++) times.push(await timeLock(session, tab, worker === 'stopped'));
    rows.push([`doubted page, ms from its field to the lock, worker ${worker}`, [0], times]);
  }
  return rows;
}

export async function timeLock(session: Session, tab: Tab, stopWorker: boolean): Promise<number> {
  const site = freshDoubtedUrl();
  session.web.route(`${site}form`, DOUBTED_PAGE);
  await tab.goto(site);
  await pause(SETTLE_MS);
  if (stopWorker) await session.stopWorker();
  await tab.evaluate(() => void setTimeout(() => location.assign('/form')));
  await pause(SETTLE_MS);
  return until('the lock', () => tab.evaluate(() => lockedAfter));
}

/** From the response on, which leaves out the gate. */
export async function timeLoad(session: Session, tab: Tab, site: string): Promise<number> {
  session.web.route(`${site}frames`, FRAMED_PAGE);
  await tab.goto(`${site}frames`);
  await pause(2 * SETTLE_MS);
  return until('the page to load', () =>
    tab.evaluate(() => {
      const [{ loadEventEnd, responseStart }] = performance.getEntriesByType(
        'navigation',
      ) as PerformanceNavigationTiming[];
      return loadEventEnd > 0 && loadEventEnd - responseStart;
    }),
  );
}

export async function timeKey(session: Session, tab: Tab): Promise<number> {
  session.web.route(`${HONEST}typing`, TYPING_PAGE);
  await tab.goto(`${HONEST}typing`);
  await pause(SETTLE_MS);
  await tab.type('#field', KEYS);
  const times = await tab.evaluate(() => delays);
  if (times.length !== KEYS.length) throw new Error(`The page got ${times.length} of ${KEYS.length} keys.`);
  return (1000 * times.reduce((sum, time) => sum + time)) / times.length;
}
