import { describe, expect, test } from 'vitest';
import { learn, NOTHING_LEARNED, withoutEarnedScores } from './learn.ts';
import { replacesCause, sessionCauseOf } from './remember-verdict.ts';
import { relax, scoreSite, UNTRUSTED } from './score-site.ts';
import { countDoubt, countVisit, isOpenToDoubt } from './usage.ts';

const PAPER = { ageDays: 45, matureDays: 30, visitDays: 10, recentDays: 7 };
const TODAY = 1000;

/** Visits over `age` days: one on the first, and the rest on the last days. The first `doubtedDays` drew doubt. */
function used(age, visitDays, recency = 0, { doubtedDays = 0, doubt = 'always', ...more } = {}) {
  const lastDay = TODAY - recency;
  const days = Array.from({ length: visitDays }, (_, n) => (n === 0 ? lastDay - age : lastDay - visitDays + 1 + n));
  const doubts = new Map(days.slice(0, doubtedDays).map((day) => [day, doubt]));
  return { days, doubts, typed: false, ownDomain: true, ...more };
}

function lesson(usage, local = {}, session = {}, more = {}) {
  return learn({
    usage: new Map(Object.entries(usage)),
    today: TODAY,
    thresholds: PAPER,
    policy: 'balanced',
    vouched: new Set(),
    previous: { ...NOTHING_LEARNED, local: new Map(Object.entries(local)) },
    session: new Map(Object.entries(session)),
    ...more,
  });
}

test.each([
  ['older than A', used(46, 2), 0],
  ['exactly A old and rare', used(45, 10), UNTRUSTED],
  ['frequent and older than B', used(31, 11, 50), 1],
  ['frequent and recent', used(30, 11, 7), 2],
  ['frequent, not recent, typed', used(20, 11, 8, { typed: true }), 3],
  ['frequent, not recent, never typed', used(20, 11, 8), 4],
  ['typed but rare', used(20, 10, 0, { typed: true }), UNTRUSTED],
])('a site that is %s', (_, use, score) => {
  expect(scoreSite(use, TODAY, PAPER)).toBe(score);
});

test('visits on one day count once, in either order, and private hosts never', () => {
  for (const days of [
    [1, 1, 2, 9, 9],
    [9, 9, 2, 1, 1],
  ]) {
    const usage = new Map();
    for (const day of days) {
      countVisit(usage, { site: 'a.com', kind: 'name', hosting: null }, day, day === 2);
      countVisit(usage, { site: 'localhost', kind: 'private', hosting: null }, day, true);
    }
    expect([...usage]).toEqual([['a.com', { days: [1, 2, 9], typed: true, ownDomain: true }]]);
  }
});

test('a day is doubted once, and a site with three calm days is judged no more', () => {
  const usage = new Map();
  const parts = { site: 'a.com', kind: 'name', hosting: null };
  const judged = [];
  for (const [day, isDoubted] of [
    [1, true],
    [1, true],
    [2, false],
    [3, false],
    [4, false],
    [4, true],
    [5, false],
    [6, true],
  ]) {
    countVisit(usage, parts, day, false);
    if (!isOpenToDoubt(usage, 'a.com', day)) continue;
    judged.push(day);
    if (isDoubted) countDoubt(usage, 'a.com', day);
  }
  expect([usage.get('a.com').doubts.size, judged]).toEqual([2, [1, 2, 3, 4, 4, 5]]);
});

describe('regular use', () => {
  const doubted = (age, days, doubtedDays = days) => used(age, days, 0, { doubtedDays });
  const scores = (use, more, before) => {
    const { local, relaxed, reliedOn } = lesson({ 'a.com': use }, { 'a.com': before }, {}, more);
    return [local.get('a.com'), relaxed.get('a.com'), reliedOn.length];
  };

  test.each([
    ['two doubted visits 46 days apart', doubted(46, 2), [undefined, undefined, 0]],
    ['two doubted visits 23 days apart', doubted(23, 2), [undefined, undefined, 0]],
    ['two calm visits 46 days apart', used(46, 2), [8, undefined, 0]],
    ['daily doubted visits', doubted(60, 60), [8, undefined, 0]],
    ['two calm days among many', doubted(60, 9, 7), [8, undefined, 0]],
    ['three calm days among many', doubted(60, 9, 6), [0, 0, 1]],
  ])('%s', (_, use, expected) => {
    expect(scores(use)).toEqual(expected);
  });

  test('counts the doubted days of a site that the user vouched for, and still takes three', () => {
    const vouched = new Set(['a.com']);
    expect(scores(doubted(46, 3), { vouched })).toEqual([0, 0, 1]);
    expect(scores(doubted(46, 2), { vouched })).toEqual([8, undefined, 0]);
  });

  test('stays a listed site’s, unless age alone had put it in the list', () => {
    expect(scores(doubted(46, 3), {}, 0)).toEqual([0, 0, 1]);
    expect(scores(doubted(46, 2), {}, 0)).toEqual([8, undefined, 0]);
  });

  test('under the paper’s policy is the paper’s', () => {
    expect(scores(doubted(46, 2), { policy: 'paper' })).toEqual([0, 0, 0]);
  });
});

describe('a supplier whose name is doubted', () => {
  const visited = (days, doubt = 'until-met') => ({
    'a.com': { days, doubts: new Map(days.map((day) => [day, doubt])), typed: false, ownDomain: true },
  });
  const lastDays = (count) => Array.from({ length: count }, (_, n) => TODAY - count + n);

  test('is met after eleven days, and shared after three more', () => {
    const scores = (days) => ['local', 'relaxed'].map((list) => lesson(visited(days))[list].get('a.com'));
    expect([10, 11, 13, 14].map(lastDays).map(scores)).toEqual([
      [undefined, undefined],
      [8, undefined],
      [8, undefined],
      [2, 2],
    ]);
  });

  test('is never shared while its pages draw doubt too', () => {
    expect(lesson(visited(lastDays(60), 'always')).relaxed.size).toBe(0);
  });

  test('is shared after monthly use, though the browser keeps only three visits', () => {
    let previous = NOTHING_LEARNED;
    const shared = [2, 3, 4, 5].map((month) => {
      const days = [month - 2, month - 1, month].map((each) => 30 * each);
      previous = lesson(visited(days), {}, {}, { previous, today: days[2] + 1 });
      return previous.relaxed.has('a.com');
    });
    expect(shared).toEqual([false, false, false, true]);
  });
});

describe('when visits go', () => {
  const use = (daysAgo) => ({ 'a.com': { days: daysAgo.map((ago) => TODAY - ago), typed: false, ownDomain: true } });
  const after = (before, now) => {
    const { local, relaxed } = lesson(use(now), {}, {}, { previous: lesson(use(before)) });
    return [local.get('a.com'), relaxed.get('a.com')];
  };

  test.each([
    ['the last week is cleared', [50, 49, 48, 3], [50, 49, 48], [undefined, undefined]],
    [
      'it is cleared, and the site visited again',
      [20, 19, 18, 7, 6, 5, 4, 3, 2, 1, 0],
      [20, 19, 18, 0],
      [undefined, undefined],
    ],
    ['a day in the middle is deleted', [50, 25, 3], [50, 3], [8, undefined]],
    ['the first day is deleted', [50, 5, 4, 3], [5, 4, 3], [undefined, undefined]],
    ['what is left still earns it', [55, 30, 8, 3], [55, 30, 8], [0, 0]],
    ['an old visit expires', [89, 5, 4, 3], [5, 4, 3], [0, 0]],
  ])('%s', (_, before, now, scores) => {
    expect(after(before, now)).toEqual(scores);
  });
});

describe('between sessions', () => {
  test.each([
    ['case 1 improves a score', used(46, 5), 8, 'allowed', 0],
    ['case 1 never worsens one', used(20, 11, 8), 2, 'allowed', 2],
    ['case 2 keeps a score', used(0, 1, 60), 8, undefined, 8],
    ['case 3 gives an allowed site 8', used(0, 1), undefined, 'allowed', 8],
    ['case 3 gives 8 for going on', used(0, 1), undefined, 'went-on', 8],
    ['case 3 gives a better score if earned', used(20, 11), undefined, 'allowed', 2],
    ['a doubted site earns nothing', used(0, 1), undefined, 'doubted', undefined],
    ['a doubted site still earns by long use', used(46, 9), undefined, 'doubted', 0],
  ])('%s', (_, use, before, cause, after) => {
    expect(lesson({ 'a.com': use }, { 'a.com': before }, { 'a.com': cause }).local.get('a.com')).toBe(after);
  });

  test('a site that left the history is dropped', () => {
    expect(lesson({}, { 'a.com': 0 }, { 'b.com': 'went-on' })).toEqual(NOTHING_LEARNED);
  });

  test('new thresholds keep only what came from sessions', () => {
    const learned = lesson({ 'a.com': used(46, 5), 'b.com': used(0, 1) }, {}, { 'b.com': 'went-on' });
    expect(withoutEarnedScores(learned)).toMatchObject({
      local: new Map([['b.com', 8]]),
      relaxed: new Map(),
      reliedOn: [],
    });
  });
});

test('the relaxed list halves A, B and V, and takes nothing from a single visit', () => {
  expect(relax(PAPER)).toEqual({ ageDays: 22, matureDays: 15, visitDays: 5, recentDays: 7 });
  const { local, relaxed } = lesson({ 'a.com': used(23, 3), 'b.com': used(0, 1) }, {}, { 'b.com': 'allowed' });
  expect([[...local], [...relaxed]]).toEqual([[['b.com', 8]], [['a.com', 0]]]);
});

describe('the sites relied on', () => {
  test('have earned a score, repeated use and a domain of their own', () => {
    const usage = {
      'monthly.com': used(60, 3),
      'daily.com': used(12, 12),
      'twice.com': used(60, 2),
      'new.com': used(4, 5),
      'shop.weebly.com': used(60, 30, 0, { ownDomain: false }),
    };
    expect(lesson(usage, { 'new.com': 8 }).reliedOn).toEqual(['daily.com', 'monthly.com']);
  });

  test('are bounded like the lists, keeping the most used', () => {
    const usage = Object.fromEntries(Array.from({ length: 12_000 }, (_, n) => [`s${n}.com`, used(60, 3)]));
    const { local, relaxed, reliedOn } = lesson({ ...usage, 'z.com': used(60, 50) });
    expect([local.size, relaxed.size, reliedOn.length]).toEqual([10_000, 10_000, 300]);
    expect(reliedOn).toContain('z.com');
  });
});

test.each([
  [{ verdict: 'allow', layer: 'model' }, 'allowed', 'allowed'],
  [{ verdict: 'allow', layer: 'model', typed: true }, undefined, 'allowed'],
  [{ verdict: 'allow', layer: 'search-result' }, undefined, 'allowed'],
  [{ verdict: 'allow', layer: 'search' }, undefined, 'allowed'],
  [{ verdict: 'allow', layer: 'community' }, undefined, undefined],
  [{ verdict: 'caution', layer: 'wrong-tld' }, 'doubted', 'doubted'],
  [{ verdict: 'caution', layer: 'session', trust: 'went-on' }, 'doubted', 'doubted'],
  [{ verdict: 'block', layer: 'search' }, 'doubted', 'doubted'],
  [{ verdict: 'block', layer: 'user-list' }, undefined, undefined],
  [{ verdict: 'block', layer: 'managed' }, undefined, undefined],
])('%j leaves its site %s, and under the paper’s policy %s', (judgement, balanced, paper) => {
  expect([sessionCauseOf(judgement, 'balanced'), sessionCauseOf(judgement, 'paper')]).toEqual([balanced, paper]);
});

test('doubt lasts for the session', () => {
  expect([replacesCause('doubted', 'allowed'), replacesCause('allowed', 'doubted')]).toEqual([true, false]);
});
