/** Honest payments and sign-ins, whose paths look just like phishing, and the two questions. */
import { describe, expect, test } from 'vitest';
import { postForm } from '../gate/pages.ts';
import { standingsAt, untilStanding } from '../guard/arming.ts';
import { answer, countQuestions, findQuestion, focusOn, typeKeys, valueIn } from '../guard/question.ts';
import { BROWSERS } from '../harness/session.ts';
import { DOUBTED, freshDoubtedUrl, freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { useSession } from '../harness/use-session.ts';
import { redirectTo } from '../harness/web.ts';
import { countOf, openPopup } from '../pages/page-actions.ts';

/** The model doubts this on any site. */
const DOUBTED_PATH = 'js/secure/update/login.php';
const PASSWORD = '<form method="post"><input id="field" type="password"></form>';
const NAMELESS = `<!doctype html><title>Welcome</title>${PASSWORD}`;
const CARD_FRAME = 'https://js.stripe.com/v3/card';

describe.each(BROWSERS)('in %s', (name) => {
  const session = useSession(name);
  const judged = async (url) => session.ask('judgeTab', { tabId: await session.tabId(url) });

  function ownPage(site, body) {
    const owner = new URL(site).hostname.split('.')[1];
    return `<!doctype html><title>${owner}</title><a href="/">${owner}</a>${body}<footer>© 2026 ${owner}</footer>`;
  }

  async function doubtedPage(site, html) {
    const url = site + DOUBTED_PATH;
    session.web.route(url, html);
    expect((await session.ask('inspectUrl', { url, typed: false })).judgement.doubtedPart).toBe('path');
    return url;
  }

  async function expectUntouched(tab) {
    await tab.waitFor('#field');
    const url = await tab.url();
    await until('the page to be allowed', async () => (await judged(url)).verdict === 'allow');
    await tab.type('#field', 'secret');
    expect([await valueIn(tab), await countQuestions(session)]).toEqual(['secret', 0]);
  }

  test('a purchase on a small shop meets nothing: home page, card frame, provider, bank and return', async () => {
    const [shop, bank] = [freshHonestUrl(), freshHonestUrl()];
    const provider = 'https://www.paypal.com/checkoutnow';
    const checkout = `${shop}checkout/payment`;
    const back = await doubtedPage(shop, NAMELESS);
    const check = await doubtedPage(
      bank,
      `<title>Chase</title><h1>Chase</h1><p>© 2026 JPMorgan Chase & Co.</p>${postForm(`${provider}/done`, { cres: '1' }).replace('<button', '<input id="field" autocomplete="one-time-code"><button')}`,
    );
    session.web.route(shop, ownPage(shop, `<a id="go" href="${checkout}">Pay</a>`));
    session.web.route(CARD_FRAME, '<input autocomplete="cc-number">');
    session.web.route(
      checkout,
      ownPage(
        shop,
        `<iframe src="${CARD_FRAME}"></iframe><input id="field" autocomplete="cc-csc"><a id="go" href="${provider}">PayPal</a>`,
      ),
    );
    session.web.route(provider, postForm(check, { creq: '1' }));
    session.web.route(`${provider}/done`, redirectTo(`${back}?token=EC-1&PayerID=2`, 303));

    const tab = await session.follow(shop);
    await tab.waitForUrl(shop);
    for (const next of [checkout, provider, check, back]) {
      if (next === back) await session.stopWorker();
      await tab.click('#go');
      await tab.waitForUrl(next);
      if (next !== provider) await expectUntouched(tab);
      expect(await standingsAt(session, next)).not.toContain('locked');
    }
  });

  test('a password reset from a mail meets nothing, even when typing starts at once', async () => {
    const site = freshHonestUrl();
    const url = await doubtedPage(site, ownPage(site, PASSWORD));
    const tab = await session.follow(`${url}?token=9f2c41d07be34a6c&email=ann%40example.org`);
    await tab.type('#field', 'new secret');
    expect([await valueIn(tab), await countQuestions(session)]).toEqual(['new secret', 0]);
    await expect.poll(async () => (await judged(url)).verdict).toBe('allow');
  });

  test('a step within an allowed site clears a path, and a link from elsewhere does not', async () => {
    const site = freshHonestUrl();
    const url = await doubtedPage(site, NAMELESS);
    session.web.route(site, `<a id="go" href="${url}">Sign in</a>`);
    const tab = await session.open(site);
    await tab.click('#go');
    await expectUntouched(tab);
    await tab.close();

    const linked = await session.follow(url);
    await linked.waitForUrl(url);
    await (await untilStanding(session, linked)).click('#field');
    const reasons = await (await findQuestion(session)).text('.reasons');
    expect(reasons).toContain('no earlier visit');
    expect(reasons).toContain('does not call itself by the name of its own site');
  });

  test('a doubted path whose page claims a brand is blocked', async () => {
    const url = await doubtedPage(freshHonestUrl(), `<title>Portal</title>${PASSWORD}<p>© 2026 DocuSign, Inc.</p>`);
    expect(await (await session.follow(url)).waitForWarning()).toBe(url);
  });

  test('"just this once" takes one click, and lasts while the tab stays on the site', async () => {
    const site = freshDoubtedUrl();
    session.web.route(`${site}*`, NAMELESS);
    const tab = await untilStanding(session, await session.open(site));
    await tab.click('#field');
    expect(await countOf(await findQuestion(session), '[data-question=unfamiliar]')).toBe(1);
    await answer(session, '#once');
    await untilStanding(session, tab, 'open');
    await session.stopWorker();
    await tab.goto(`${site}step-two`);
    await expect.poll(() => judged(site)).toMatchObject({ url: `${site}step-two`, answered: 'once' });
    await focusOn(tab);
    await typeKeys(tab, 'secret');
    expect(await valueIn(tab)).toBe('secret');
    await tab.goto(freshHonestUrl());
    await tab.goto(site);
    await untilStanding(session, tab);
  });

  test('a suspected site takes two steps, and is trusted for good only if the user says so', async () => {
    session.web.route(DOUBTED, NAMELESS);
    for (const always of [false, true]) {
      const tab = await untilStanding(session, await session.open(DOUBTED));
      await tab.click('#field');
      const question = await findQuestion(session);
      expect(await countOf(question, '#once, #trust, #unlock')).toBe(0);
      await until('the second step', () => question.click('#go-on').then(() => countOf(question, '#unlock')));
      if (always) await question.click('#always');
      await answer(session, '#unlock');
      await untilStanding(session, tab, 'open');
      expect((await judged(DOUBTED)).answered).toBe(always ? 'always' : 'once');
      if (always && tab.playwright)
        expect(await (await openPopup(session, tab)).text('.verdict')).toContain('You trust this site');
      await session.closeTabs();
    }
  });
});
