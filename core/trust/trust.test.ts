import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { explain } from '../explain/explain-in-english.ts';
import { isGuarded, weigh } from '../policy/weigh.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { CLICKED } from '../visit.ts';
import { grantOf, indexGrants, MAX_GRANTS, withGrant } from './grants.ts';
import { answerOf } from './guard-answers.ts';
import { hasGoneOn, isWhitelisted } from './list-verdict.ts';
import { FRESH_PROFILE } from './lists.ts';
import { asRemembered, entersBlacklist } from './remembered-blocks.ts';
import { siteRulesOf } from './site-rules.ts';
import { MET_SCORE } from './sources.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const SITE = 'millbrookpottery.org';
const SPOOF = `https://paypal.com.${SITE}/`;
const BAD_PATH = `https://www.${SITE}/paypal.com/signin`;
const SHOP = `https://www.${SITE}/shop`;

const judge = (url, lists, visit = CLICKED) => engine.judge(url, visit, { ...FRESH_PROFILE, ...lists });
const granting = (source, url) => ({ grants: indexGrants([grantOf(source, judge(url), 0)]) });

describe('trust outright', () => {
  test.each([
    ['the global list', 'wikipedia.org', {}, true],
    ['the allowed list', SPOOF, { userAllowed: siteRulesOf([SITE]) }, true],
    ['regular use', SPOOF, { local: new Map([[SITE, 4]]) }, true],
    ['going on under the paper’s policy', SHOP, granting('session', SPOOF), true],
    ['having met the site', SHOP, { local: new Map([[SITE, MET_SCORE]]) }, false],
    ['going on', SPOOF, granting('went-on-always', SPOOF), false],
    ['an answer to the guard', SHOP, granting('vouched', SHOP), false],
    ['a clean address', SHOP, {}, false],
  ])('from %s', (_, url, lists, expected) => {
    expect(isWhitelisted(judge(url, lists))).toBe(expected);
  });

  test('from the protected list, and under the paper’s policy from any score', () => {
    expect(isWhitelisted(createEngine(pack, { protectedDomains: [SITE] }).judge(SHOP))).toBe(true);
    const paper = createEngine(pack, { settings: { ...DEFAULT_SETTINGS, policy: 'paper' } });
    const lists = { ...FRESH_PROFILE, local: new Map([[SITE, MET_SCORE]]) };
    expect(isWhitelisted(paper.judge(SPOOF, CLICKED, lists))).toBe(true);
  });
});

describe('going on', () => {
  test.each([
    [SPOOF, [`${SPOOF}next?a`, `https://www.paypal.com.${SITE}/`], [`https://apple.com.${SITE}/`, SHOP]],
    ['paytpal.com', ['www.paytpal.com/a'], ['login.paytpal.com']],
    [
      'sites.google.com/view/netflix-billing',
      ['sites.google.com/view/netflix-billing/a'],
      ['sites.google.com/view/paypal-login'],
    ],
  ])('to %s covers %j and not %j', (url, covered, others) => {
    const lists = granting('went-on', url);
    expect([...covered, ...others].filter((each) => hasGoneOn(judge(each, lists)))).toEqual(covered);
  });

  test('leaves the site doubted, for its own reasons', () => {
    const judgement = judge(SPOOF, granting('went-on', SPOOF));
    expect(judgement).toMatchObject({ verdict: 'caution', target: 'paypal.com', searchQuery: null });
    expect(explain(judgement).reasons.at(-1)).toMatch(/you chose to continue/);
    expect(judge(SHOP, granting('went-on', BAD_PATH))).toMatchObject({ verdict: 'caution', findings: [], clues: [] });
  });

  test('past our warning lifts no block of the user’s or the administrator’s', () => {
    const rules = siteRulesOf([`${SITE}/shop`]);
    for (const source of ['went-on', 'went-on-always', 'session']) {
      expect(judge(SHOP, { ...granting(source, SHOP), userBlocked: rules }).verdict).toBe('block');
    }
    const own = granting('went-past-own-block', SHOP);
    expect(judge(SHOP, { ...own, userBlocked: rules }).verdict).toBe('caution');
    expect(judge(SHOP, { ...own, managedBlocked: rules }).verdict).toBe('block');
  });
});

describe('an answer to the guard', () => {
  const doubt = { site: SITE, verdict: 'caution', layer: 'model', findings: [] };
  const suspicion = { ...doubt, layer: 'page' };
  const passed = { ...doubt, layer: 'session', trust: 'went-on' };
  const block = { ...doubt, verdict: 'block' };
  const ownBlock = { ...block, layer: 'user-list' };
  const elsewhere = { ...doubt, site: 'other.org' };
  const guardedAfter = (...answers) => {
    const grants = answers.map((answer) => answerOf(...answer, 0)).reduce(withGrant, []);
    const trust = grants.filter(({ source }) => source !== 'left');
    return [doubt, suspicion, passed, block, ownBlock, elsewhere].map((address) =>
      isGuarded(weigh({ address, trust }, DEFAULT_SETTINGS)),
    );
  };

  test('waives the question for its site, and no graver doubt', () => {
    expect(guardedAfter()).toEqual([true, true, true, true, true, true]);
    expect(guardedAfter([doubt, 'trust'])).toEqual([false, true, true, true, true, true]);
    expect(guardedAfter([suspicion, 'once'])).toEqual([false, false, true, true, true, true]);
    expect(guardedAfter([passed, 'trust'])).toEqual([false, false, false, false, true, true]);
    expect(guardedAfter([passed, 'trust'], [doubt, 'leave'])).toEqual(guardedAfter());
  });

  test('that trusts outlasts those that do not when the list is full', () => {
    const full = Array.from({ length: MAX_GRANTS }, (_, n) => ({ source: n === 9 ? 'left' : 'vouched', key: `${n}` }));
    const next = withGrant(full, answerOf(doubt, 'trust', 0));
    expect([next.length, next[0].key, next[9].key]).toEqual([MAX_GRANTS, '0', '10']);
  });
});

describe('a remembered block', () => {
  const remembering = (blocked) => {
    const entry = { judgement: asRemembered(blocked), blockedAt: 0 };
    return { blacklist: new Map(entersBlacklist(blocked) ? [[entry.judgement.scope, entry]] : []) };
  };
  const byPage = (url) => ({ ...judge(url), verdict: 'block', layer: 'page' });

  test.each([
    ['a subdomain', judge(SPOOF), [`${SPOOF}a`], [SHOP, `https://${SITE}/`]],
    ['a path', judge(`${BAD_PATH}?id=1`), [BAD_PATH, `${BAD_PATH}?id=2`], [SHOP, `https://www.${SITE}/`]],
    ['the user-info', judge(`https://paypal.com@www.${SITE}/shop`), [], [SHOP]],
    ['a name', judge('paytpal.com'), ['shop.paytpal.com/a'], []],
    [
      'one app of a tenant',
      judge('paypal-login.ann.workers.dev'),
      ['paypal-login.ann.workers.dev/a'],
      ['blog.ann.workers.dev'],
    ],
    ['a page', byPage(`${SHOP}?a`), [], [SHOP, `${SHOP}/mugs`, `https://www.${SITE}/`]],
    ['a tenant’s page', byPage('ann.weebly.com/a'), [], ['ann.weebly.com/b', 'bob.weebly.com/a']],
  ])('for %s covers no more than its cause', (_, blocked, covered, others) => {
    expect(blocked.verdict).toBe('block');
    const lists = remembering(blocked);
    expect([...covered, ...others].filter((url) => judge(url, lists).layer === 'blacklist')).toEqual(covered);
  });

  test('never lends a warning its own address', () => {
    const url = `${SPOOF}second`;
    const judgement = judge(url, remembering(judge(`${SPOOF}quince`)));
    expect(judgement).toMatchObject({ url, layer: 'blacklist', target: 'paypal.com' });
    expect(JSON.stringify([judgement, explain(judgement)])).not.toContain('quince');
  });

  test('of the model’s alone does not break a sign-in', () => {
    const lists = remembering({ ...judge(SHOP), verdict: 'block', layer: 'model' });
    expect([false, true].map((midFlow) => judge(SHOP, lists, { midFlow }).verdict)).toEqual(['block', 'allow']);
  });

  test('keeps nothing of a query, a fragment or a carrier’s link, and can still be explained', () => {
    const words = fc.array(fc.constantFrom('verify', 'password', 'netflix.com', '/', '&', '=', 'ann@mail.org'));
    const starts = fc.constantFrom(SPOOF, BAD_PATH, `${SPOOF}login`, 'https://secure-webmail-server.com/');
    fc.assert(
      fc.property(starts, fc.constantFrom('?', '#'), words, fc.boolean(), (start, mark, extra, isCarried) => {
        const url = `${start}${mark}secret=${extra.join('')}`;
        const carried = `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}&data=secret`;
        const kept = asRemembered(judge(isCarried ? carried : url));
        expect(kept.url).toBe(start);
        expect(JSON.stringify([kept.address, kept.findings, kept.clues])).not.toMatch(
          /secret|verify|password|ann@|netflix/,
        );
        expect(explain(kept).reasons).not.toEqual([]);
      }),
    );
  });
});
