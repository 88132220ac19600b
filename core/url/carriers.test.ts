import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import catalogue from '../../assets/catalogues/carriers.json' with { type: 'json' };
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { explain } from '../explain/explain-in-english.ts';
import { trustedHosts } from '../pack/trusted-hosts.ts';
import { FRESH_PROFILE } from '../trust/lists.ts';
import { siteRulesOf } from '../trust/site-rules.ts';

const pack = await readBuiltPack();
const engine = createEngine(pack);
const escaped = encodeURIComponent;
const base64 = (text) => Buffer.from(text).toString('base64url');
const dashed = (url) => new URL(url).host.replaceAll('-', '--').replaceAll('.', '-');
const mandrill = (url) => base64(JSON.stringify({ s: 'a', p: JSON.stringify({ u: 1, url }).replaceAll('/', '\\/') }));

const WRAPS = {
  'Proofpoint v1': (url) => `urldefense.proofpoint.com/v1/url?u=${url}&k=a`,
  'Proofpoint v2': (url) =>
    `urldefense.proofpoint.com/v2/url?u=${url.replaceAll('-', '-2D').replace(':', '-3A').replaceAll('/', '_')}&d=a`,
  'Proofpoint v3': (url) => `urldefense.com/v3/__${url}__;!!AbCd!x1y2$`,
  'Proofpoint v3, one slash': (url) => `urldefense.us/v3/__${url.replace('//', '/')}__;!!AbCd!x1y2$`,
  'Safe Links': (url) => `eur01.safelinks.protection.outlook.com/ap/t-5958/?url=${escaped(url)}&data=05`,
  'Check Point': (url) => `protect.checkpoint.com/v2/r01/___${url.replace('//', '/')}___.YzJ1OmFiYw==`,
  'Check Point, a slash in the signature': (url) => `protect.checkpoint.com/v2/___${url}___.YXBz/abc+d==`,
  'Check Point, an escaped colon': (url) => `url.avanan.click/v2/r02/___${url.replace(':', '%3A')}___.YzJ1`,
  'Check Point, no signature': (url) => `protect.checkpoint.com/v2/r02/___${url}___`,
  'Safe Links in Outlook': (url) => `outlook.cloud.microsoft/mail/safelink.html?url=${escaped(url)}&corid=a`,
  'Safe Links for the US military': (url) => `usg01.safelinks.protection.apps.mil/?url=${escaped(url)}`,
  'Safe Links in Teams for the US government': (url) =>
    `statics.gov.teams.microsoft.us/evergreen-assets/safelinks/2/atp-safelinks.html?url=${escaped(url)}`,
  Mailinblack: (url) =>
    `mibc-fr-05.mailinblack.com/securelink/?url=https://example.org&key=${base64(JSON.stringify({ lang: 'FR', url }))}`,
  'Google Travel': (url) => `www.google.de/travel/lodging/clk?pc=Ab&pcurl=${escaped(url)}`,
  'Google Meet': (url) => `meet.google.com/linkredirect?dest=${escaped(url)}`,
  'Google Ads': (url) => `www.googleadservices.com/pagead/aclk?sa=L&adurl=${url}`,
  DoubleClick: (url) => `adclick.g.doubleclick.net/pcs/click?xai=Ab&adurl=${escaped(url)}`,
  'Campaign Manager': (url) => `ad.doubleclick.net/ddm/trackclk/N1.2/B3.4;dc_trk_aid=5?${url}`,
  Barracuda: (url) => `linkprotect.cudasvc.com/url?a=${escaped(url)}&c=E,1,Ab&typo=1`,
  Cisco: (url) => `secure-web.cisco.com/1Ab-Cd_Ef/${escaped(url)}`,
  'Trend Micro': (url) => `imsva91-ctp.trendmicro.com:443/wis/clicktime/v1/query?url=${escaped(url)}&umid=a`,
  Sophos: (url) => `eu-west-1.protection.sophos.com?d=example.org&u=${btoa(url)}&i=a`,
  FireEye: (url) => `protect2.fireeye.com/v1/url?k=1&q=1&u=${escaped(url)}`,
  GMX: (url) => `deref-gmx.net/mail/client/Ab/dereferrer/?redirectUrl=${escaped(url)}`,
  'Amazon SES': (url) => `x7k2.r.us-east-1.awstrack.me/L0/${escaped(url).replace('%3A', ':')}/1/0100-a/Ab=1`,
  'Amazon SES on a known site': (url) => `click.reddit.com/CL0/${escaped(url)}/1/0100-a/Ab=1`,
  Postmark: (url) => `click.pstmrk.it/3s/${escaped(url.slice('https://'.length))}/Ab/Cd`,
  Mandrill: (url) => `mandrillapp.com/track/click/301/example.org?p=${mandrill(url)}`,
  Mailjet: (url) => `x9k2p.mjt.lu/lnk/Ab/1/Cd/${base64(url)}`,
  Google: (url) => `www.google.co.jp/url?sa=t&q=some+words&url=${escaped(url)}`,
  Bing: (url) => `www.bing.com/ck/a?!&&p=1&u=a1${base64(url)}&ntb=1`,
  Yahoo: (url) => `r.search.yahoo.com/_ylt=Awr/RV=2/RU=${escaped(url)}/RK=2/RS=a-`,
  Steam: (url) => `steamcommunity.com/linkfilter/?u=${escaped(url)}`,
  'href.li': (url) => `href.li/?${url}`,
  'archive.today': (url) => `archive.ph/newest/${url}`,
  'Wayback Machine': (url) => `web.archive.org/web/2020id_/${url}`,
  'Google Translate': (url) => `${dashed(url)}.translate.goog/signin`,
  Defender: (url) => `${new URL(url).host}.admin-mcas.ms/signin`,
  "Defender's regions": (url) => `${new URL(url).host}.eu2.cas.ms/signin`,
  'two carriers': (url) => WRAPS.Cisco(`https://${WRAPS['Proofpoint v3'](url)}`),
};

describe.each(Object.entries(WRAPS))('%s', (_, wrap) => {
  test('is judged by the site inside', () => {
    const honest = engine.judge(wrap('https://www.paypal.com/signin'));
    expect(honest).toMatchObject({ verdict: 'allow', site: 'paypal.com', address: { path: '/signin' } });
    const phishing = engine.judge(wrap('https://paypal.com.harlowe-verify.top/signin'));
    expect(phishing).toMatchObject({ verdict: 'block', site: 'harlowe-verify.top', target: 'paypal.com' });
  });
});

test.each([
  ['urldefense.com/v3/__https://inner.org/a*b*c__;Kys!!Ab!x$', 'inner.org', '/a+b+c'],
  [`urldefense.com/v3/__https://p**Aypal.com/a*b__;${base64('а#')}!!Ab!x$`, 'xn--pypal-4ve.com', '/a#b'],
  ['0-57hw060o-com.translate.goog/?_x_tr_enc=0', 'xn--57hw060o.com', '/?_x_tr_enc=0'],
  ['1-cn--sec-com.translate.goog/?_x_tr_enc=1', 'cn-sec.com', '/?_x_tr_enc=1'],
  ['1-com.translate.goog/', '1.com', '/'],
  ['paypal-com.translate.goog/?_x_tr_hp=secure--', 'secure-paypal.com', '/?_x_tr_hp=secure--'],
])('%s leads to %s', (url, host, path) => {
  expect(engine.parse(url)).toMatchObject({ host, path });
});

test.each([
  'url.uk.m.mimecastprotect.com/s/Ab1Cd?domain=paypal.com',
  'url.us.a.mimecastprotect.com/r/Ab1Cd',
  'protect-us.mimecast.com/s/Ab1Cd',
  'protect-eu.mimecast.com/r/Ab1Cd',
  'www.google.com/aclk?sa=l&ai=Ab&adurl=',
  'ad.doubleclick.net/ddm/trackclk/N1.2PAYPAL.COM/B3.4;dc_trk_aid=5',
  'u1234567.ct.sendgrid.net/ls/click?upn=u001.Ab',
  'url8792.reddit.com/ls/click?upn=u001.Ab',
  'mandrillapp.com/track/click/301/www.paypal.com?p=eyJzIjoi',
  'url.emailprotection.link/?bAbCd',
  'www.linkedin.com/slink?code=Ab',
  'eur01.safelinks.protection.outlook.com/?url=https://paypal.com/&url=https://harlowe-verify.top/',
  'www.google.com/url?q=https://paypal.com/&url=https://harlowe-verify.top/',
  'paypal-com.translate.goog/?_x_tr_hp=paypal.com/',
  `${'href.li/?https://'.repeat(20)}paypal.com`,
])('%s hides its destination, so it is neither blocked nor known', (url) => {
  const judgement = engine.judge(url);
  expect(judgement).toMatchObject({ verdict: 'caution', layer: 'carrier', target: null });
  expect(explain(judgement).reasons).toEqual([expect.stringContaining('does not show where it leads')]);
});

test.each([
  'developers.google.com/amp/cache/overview',
  'support.google.com/url-help?url=https://harlowe.net/',
  'web.archive.org/web/*/',
  'www.trendmicro.com/en_us/',
  'www.linkedin.com/safety/',
  'security-eu.m.mimecastprotect.com/ttpwp#/enrollment?key=Ab1Cd',
  'outlook.office.com/mail/inbox',
  'www.google.com/travel/flights',
  'harlowe-onmicrosoft-com.access.mcas.ms/aad_login',
  'login.harlowe.idm.oclc.org/login',
])("%s is the carrier's own page", (url) => {
  expect(engine.judge(url)).toMatchObject({ verdict: 'allow', layer: 'global', wrapper: null });
});

test.each([
  ['translate.goog', 'en-wikipedia-org.translate.goog/'],
  ['urldefense.com', WRAPS['two carriers']('https://wikipedia.org/')],
  ['sendgrid.net', 'u1.ct.sendgrid.net/ls/click?upn=a'],
  ['utexas.edu', 'www-nature-com.ezproxy.lib.utexas.edu/'],
])('a block on %s holds, whatever it carries', (entry, url) => {
  const lists = {
    ...FRESH_PROFILE,
    managedBlocked: siteRulesOf([entry]),
    managedAllowed: siteRulesOf(['wikipedia.org']),
  };
  expect(engine.judge(url, undefined, lists)).toMatchObject({ verdict: 'block', layer: 'managed', site: entry });
  expect(engine.decide(engine.parse(url), undefined, lists)).toBe('block');
});

test('allowing a carrier does not allow what it carries', () => {
  const lists = { ...FRESH_PROFILE, userAllowed: siteRulesOf(['cisco.com']) };
  expect(engine.judge(WRAPS.Cisco('https://paypal.com.harlowe-verify.top/'), undefined, lists).verdict).toBe('block');
});

describe('a library proxy', () => {
  test.each([
    'www-nature-com.york.ezproxy.cuny.edu',
    '0-www-nature-com.libproxy.unlisted-college.ac.uk',
    'www.nature.com.proxy1.unlisted-college.edu',
    'www-nature-com-443.webvpn.unlisted.edu.cn',
    'www-nature-com.ezproxy.uzh.ch',
  ])('%s is believed', (host) => {
    expect(engine.parse(host).host).toBe('www.nature.com');
  });

  test.each([
    ['scholar-google-com.', 'ezproxy.harlowe-library.cz'],
    ['scholar.google.co.uk.', 'remote.harlowe.org'],
    ['web-p-ebscohost-com.', 'proxy.harlowe.edu.pl'],
    ['www-youtube-com.', 'p.unlisted-college.edu'],
    ['', 'www.paypal.com.proxy.any-name.edu.pl'],
    ['', 'paypal-jstor-org.proxy.harlowe.org'],
  ])('%s%s lends no trust, and only a journal is set aside', (proxied, own) => {
    expect(engine.parse(proxied + own)).toMatchObject({
      host: proxied + own,
      wrapper: null,
      proxiedEnd: proxied.length,
    });
  });
});

test('every entry fits a link of its own, and the browser holds those that show a page', () => {
  const { exceptions } = trustedHosts(pack);
  for (const [kind, entries] of Object.entries(catalogue)) {
    for (const pattern of Object.keys(entries)) {
      const url = new URL(`https://${pattern.replace(/^\*\//, 'a.python.org/').replace(/[*+]/g, 'x')}?a`);
      const parts = engine.parse(url.href);
      expect(pack.hosting.carrierOf(parts.outer ?? parts), pattern).not.toBeNull();
      const isHeld = exceptions.some(
        ({ host, pathPrefix }) => `.${url.host}`.endsWith(`.${host}`) && url.pathname.startsWith(pathPrefix),
      );
      if (['archive', 'translator', 'proxy'].includes(kind)) expect(isHeld, pattern).toBe(true);
    }
  }
  expect(new Set(exceptions.map(({ pathPrefix }) => pathPrefix)).size).toBeLessThan(150);
});

test("no page of a mail filter's own, such as its warning or its sign-in, is blocked", () => {
  const domains = Object.keys(catalogue['mail-rewriter']).map((pattern) => {
    return engine.parse(pattern.split('/', 1)[0].replace(/[*+]/g, 'x')).domain;
  });
  const pages = [...new Set(domains)].map((domain) => `security-eu.${domain}/account/verify?key=Ab1Cd`);
  expect(pages.filter((page) => engine.judge(page).verdict === 'block')).toEqual([]);
});

test('no text inside a carrier makes the engine throw', () => {
  const text = fc.oneof(fc.string(), fc.stringMatching(/^(aHR0c|eyJ|https?:)?[%*_;!a-z/=-]{0,30}$/));
  const wraps = ['Proofpoint v1', 'Proofpoint v2', 'Proofpoint v3', 'Check Point', 'href.li', 'Wayback Machine'];
  fc.assert(
    fc.property(fc.constantFrom(...wraps), text, (name, inside) => {
      expect(engine.judge(WRAPS[name](inside)).verdict).not.toBe('invalid');
    }),
  );
});
