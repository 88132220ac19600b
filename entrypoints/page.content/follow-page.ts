import { FACT_LIMITS, type PageFacts, type PageField } from '../../core/page/facts.ts';
import { unshadowed } from '../../core/page/fields/unshadowed.ts';
import { readFacts } from '../../core/page/reader/read-facts.ts';
import type { PageAnswer, PageReader } from '../../protocol/page-requests.ts';
import { looksLikeArticle, watchPage } from './live-page.ts';
import { watchCopies } from './watch-copies.ts';

/** The wait after a change grows with each reading, so a page that never rests is read once in the longest wait. */
const SHORTEST_WAIT_MS = 100;
const LONGEST_WAIT_MS = 5000;
const WAIT_GROWTH = 1.3;
const CHANGES: MutationObserverInit = { childList: true, subtree: true, attributeFilter: ['type', 'hidden'] };

/** Reads the page whenever it may have changed. */
export function followPage(report: (facts: PageFacts) => Promise<PageAnswer>): PageReader {
  // One change is enough to read again, so the browser is spared noting the rest.
  const changes = new MutationObserver(() => {
    changes.disconnect();
    readWithin(wait);
  });
  const page = watchPage((root) => changes.observe(root, CHANGES));
  const copies = watchCopies(callForReading);
  let wait = SHORTEST_WAIT_MS;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let dueAt = Number.POSITIVE_INFINITY;
  let readAt = Number.NEGATIVE_INFINITY;
  let reported = '';
  let adopted: PageField[] = [];
  let isOver = false;
  let hasStarted = false;
  /** Until something calls for it, a page that looks like an article is not read. */
  let isCalledFor = false;

  function readWithin(delay: number): void {
    const now = performance.now();
    const at = Math.max(now + delay, readAt + SHORTEST_WAIT_MS);
    if (isOver || at >= dueAt) return;
    clearTimeout(timer);
    dueAt = at;
    timer = setTimeout(read, at - now);
  }

  function read(): void {
    dueAt = Number.POSITIVE_INFINITY;
    if (isOver) return;
    readAt = performance.now();
    wait = Math.min(wait * WAIT_GROWTH, LONGEST_WAIT_MS);
    listen();
    // A tab that nobody has turned to for this long can wait until they do.
    if (unshadowed(document, 'hidden') && wait === LONGEST_WAIT_MS) return;
    changes.observe(document, CHANGES);
    // The first look into a closed root is slow, and the focus is on the body until something takes it.
    if (unshadowed(document, 'activeElement') !== unshadowed(document, 'body')) page.followFocus();
    if (!isCalledFor && !page.focused && looksLikeArticle()) return;
    const facts = readFacts(document, page);
    facts.fields = [...adopted, ...facts.fields].slice(0, FACT_LIMITS.fields);
    facts.hasHiddenCopy = copies.hasHiddenCopy;
    const text = JSON.stringify(facts);
    if (text === reported) return;
    reported = text;
    report(facts).then(
      (answer) => {
        isOver = answer.isOver;
        copies.refuses = !answer.mayCopy;
      },
      // The background logs its own faults. The next change tries again.
      () => {
        reported = '';
      },
    );
  }

  function callForReading(): void {
    isCalledFor = true;
    readWithin(0);
  }

  const readNow = (): void => readWithin(0);
  const listeners = {
    ...copies.listeners,
    DOMContentLoaded: readNow,
    visibilitychange: readNow,
    fullscreenchange: callForReading,
    // Nobody types before a field has the focus.
    focusin: () => page.followFocus() && readNow(),
    // The press comes before the click that may open a wallet, and the reading after it finds what the click has drawn.
    mousedown: ({ isTrusted }: Event) => isTrusted && !isCalledFor && callForReading(),
    click({ isTrusted }: Event) {
      isCalledFor ||= isTrusted;
      if (isTrusted) readWithin(SHORTEST_WAIT_MS);
    },
  };

  /** Called at each reading, because `document.open()` drops every listener. */
  function listen(): void {
    for (const [type, listener] of Object.entries(listeners)) window.addEventListener(type, listener, true);
  }

  return {
    restart() {
      isCalledFor ||= hasStarted;
      hasStarted = true;
      isOver = false;
      reported = '';
      listen();
      readWithin(unshadowed(document, 'readyState') === 'loading' ? SHORTEST_WAIT_MS : 0);
    },
    clearCopy: copies.clear,
    adopt(fields) {
      // One frame's search box must not displace another's password.
      if (fields.some(({ masked }) => masked) || !adopted.some(({ masked }) => masked)) adopted = fields;
      page.hasFramedField = true;
      callForReading();
    },
  };
}
