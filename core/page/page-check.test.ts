import { describe, expect, test } from 'vitest';
import { loadPack } from '../../cli/load-pack.ts';
import { createEngine } from '../engine.ts';
import { explain } from '../explain/explain-in-english.ts';
import { DEFAULT_SETTINGS } from '../settings/settings.ts';
import { readHtml } from './saved/read-html.ts';

const pack = await loadPack();
const engine = createEngine(pack);
const ALLOWED = 'https://www.harbourviewpottery.com/portal/';
const DOUBTED = 'https://gentle-otter-8fa8de.pages.dev/portal/';

const form = (action = '') => `<form action="${action}"><input name="user"><input type="password" name="pass"></form>`;
const FORM = form();
const CARD = '<form><label>Card number <input name="n"></label></form>';
const page = (title, body = FORM) => `<!doctype html><title>${title}</title>${body}`;
const judge = (url, html, visit, by = engine) => by.judgePage(url, readHtml(html), visit);
const verdicts = (html) => [ALLOWED, DOUBTED].map((url) => judge(url, html).verdict);
const FAKE = page('DocuSign Login', `${FORM}<p>Copyright © 2026 DocuSign, Inc. All rights reserved</p>`);

test('the two addresses are allowed and doubted by themselves', () => {
  expect([ALLOWED, DOUBTED].map((url) => engine.judge(url).verdict)).toEqual(['allow', 'caution']);
});

test.each([
  ['an unmistakable claim and a password', FAKE, 'block', 'block'],
  ['an unmistakable claim and a card', page('Netflix', CARD), 'block', 'block'],
  ['only a copyright line and a password', page('Portal', `${FORM}© 2026 DocuSign, Inc.`), 'caution', 'block'],
  ['a claim that asks for nothing', page('MetaMask® Login', '<h1>MetaMask Login</h1>'), 'allow', 'block'],
  ['a claim and a wallet to connect', page('MetaMask', '<button>Connect wallet</button>'), 'block', 'block'],
  ['a wallet phrase', page('Sync', '<textarea placeholder="Recovery phrase"></textarea>'), 'caution', 'block'],
  ['a password sent to a bot', page('Sign in', form('https://api.telegram.org/bot1:a/sendMessage')), 'block', 'block'],
  ['a password sent to a relay', page('Sign in', form('https://formspree.io/f/abc')), 'caution', 'block'],
  [
    'a command to paste',
    page('Check', 'Verify you are human: press Win+R, then Ctrl+V, then Enter.'),
    'block',
    'block',
  ],
  ['a nameless mailbox', page('Webmail Portal', `Enter your email password${FORM}`), 'caution', 'caution'],
  [
    'a mailbox with pretexts',
    page('Re-validate your mailbox', `Sign in to avoid deactivation${FORM}`),
    'block',
    'block',
  ],
  ['Outlook’s look on a PHP kit', page('Outlook', form('next.php')), 'block', 'block'],
  ['a password and no more', page('Members'), 'allow', 'caution'],
])('%s', (_, html, allowed, doubted) => {
  expect(verdicts(html)).toEqual([allowed, doubted]);
});

test.each([
  ['Çoinbase', 'coinbase.com'],
  ['ᴍᴇᴛᴀᴍᴀꜱᴋ', 'metamask.io'],
  ['𝗠𝗲𝘁å𝗺å𝘀𝗸 Login', 'metamask.io'],
  ['Pa\u200byP\u00adal™', 'paypal.com'],
  ['ΡayΡal', 'paypal.com'],
  ['NetfIix', 'netflix.com'],
  ['Sign in to your Micros0ft account', 'microsoft.com'],
  ['Drop Box', 'dropbox.com'],
  ['楽天カード ログイン', 'rakuten.co.jp'],
  ['네이버 : 로그인', 'naver.com'],
  ['Вход — ГОСУСЛУГИ', 'gosuslugi.ru'],
  ['تسجيل الدخول إلى فيسبوك', 'facebook.com'],
])('reads the title %s as %s', (title, target) => {
  expect(judge(ALLOWED, page(title))).toMatchObject({ verdict: 'block', layer: 'page', target });
});

describe('an honest page is not warned of', () => {
  const GOOGLE = '<img alt="Google" src="google.svg"><button>Sign in with Google</button>';
  const RECAPTCHA = `Protected by reCAPTCHA and the Google ${'<a href="https://policies.google.com/">Terms</a>'.repeat(3)}`;
  const ARTICLE = `<p>${'A long account of what happened and why it matters. '.repeat(40)}</p>`;

  test.each([
    ['Sign in with Google', page('Sign in', GOOGLE + FORM + RECAPTCHA)],
    ['the same as a title', page('Sign in with Google', GOOGLE + FORM)],
    [
      'Google or Microsoft',
      page('Log in', `${GOOGLE}<button>Continue with Microsoft</button>Email and password${FORM}`),
    ],
    ['We accept PayPal', page('Checkout', `<h2>PayPal</h2><img alt="PayPal" src="p.png">We accept PayPal${CARD}`)],
    ['a shop', page('iPhone cases | Free shipping', `<h1>iPhone cases</h1>${FORM}`)],
    ['a reseller', page('Microsoft 365 licences - Sign in', `<h1>Microsoft reseller</h1>${FORM}© 2026 Cloudy Ltd`)],
    ['a shop for parts', page('Apple Spare Parts - Sign in', `${FORM}© 2026 Apple Spare Parts`)],
    ['a tool for a brand', page('Spotify Stats - Log in', `Your Spotify year${FORM}`)],
    ['an article', page('PayPal | Money Notes', `<h1>PayPal</h1>${ARTICLE}${FORM}© 2026 Money Notes`)],
    [
      'a post with no footer',
      page('Netflix - Jo’s notes', `<img alt="Netflix" src="n.png"><h1>Netflix</h1>${ARTICLE}`),
    ],
    ['a fan site', page('Roblox', '<h1>Roblox</h1>A fan site, not affiliated with Roblox.')],
    ['a map', page('Members', `${FORM}Map data ©2026 Google`)],
    [
      'an icon kept on a brand’s service',
      page('Log in', `<link rel="icon" href="https://cdn.discordapp.com/a/1.png">${FORM}`),
    ],
    ['a server’s key', page('Add an SSH key', '<textarea placeholder="Private key"></textarea>')],
    ['a contact form on a relay', page('Write', '<form action="https://formspree.io/f/a"><input name="email"></form>')],
    ['an installation guide', page('Install', 'Open a terminal and paste this command.')],
  ])('%s', (_, html) => {
    expect(verdicts(html)).toEqual(['allow', 'caution']);
  });

  const OWA_TEXT = 'To use Outlook, browser settings must allow scripts to run.<img alt="Outlook" src="logo.png">';
  const MAIL_FORM = '<form action="/login/"><input type="password" placeholder="Enter your email password."></form>';
  test.each([
    ['Outlook on the web', page('Outlook', OWA_TEXT + form('/owa/auth.owa'))],
    [
      'Outlook Web App',
      page('Outlook Web App', `${FORM}Connected to Microsoft Exchange<p>© 2010 Microsoft Corporation.`),
    ],
    ['AD FS', page('Sign In', `Sign in with your organizational account${form('/adfs/ls/')}© 2018 Microsoft`)],
    ['AD FS, reworded', page('Sign In', `${FORM}© 2016 Microsoft`)],
    ['SharePoint', page('Sign in to SharePoint', `${FORM}© Microsoft`)],
    ['GitLab', page('Sign in · GitLab', `<meta property="og:site_name" content="GitLab"><h1>GitLab</h1>${FORM}`)],
    ['GitHub Enterprise', page('Sign in to GitHub · GitHub Enterprise', `${FORM}© 2026 GitHub, Inc.`)],
    ['Vaultwarden', page('Vaultwarden Web', `${FORM}A modified version of the Bitwarden® Web Vault`)],
    ['Bitwarden', page('Bitwarden Web Vault', `<img alt="Bitwarden" src="l.png">${FORM}© 2026 Bitwarden Inc.`)],
    ['Zimbra', page('Zimbra Web Client Sign In', `${FORM}Copyright © 2005-2026 Synacor, Inc.`)],
    ['Roundcube', page('Roundcube Webmail :: Welcome to Roundcube Webmail', form('./index.php'))],
    ['cPanel', page('Webmail Login', `${MAIL_FORM}Copyright © 2026 cPanel, L.L.C.`)],
    ['Citrix', page('Citrix Gateway', `Please log on${FORM}`)],
    ['Nextcloud', page('Login – Nextcloud')],
    ['Magento', page('Magento Admin', `${FORM}Copyright © 2026 Adobe. All rights reserved.`)],
    ['Okta', page('Okta - Sign In', `${FORM}Powered by Okta © 2026 Okta, Inc.`)],
    ['Cloudflare Access', page('Sign in ・ Cloudflare Access')],
  ])('%s on its customer’s domain', (_, html) => {
    expect(judge(ALLOWED, html).verdict).toBe('allow');
  });

  test.each([
    ['https://www.docusign.com/', FAKE],
    ['https://www.docusign.com.uy/', FAKE],
    ['https://docusign.okta.com/', FAKE],
    ['https://harbourview.b2clogin.com/', page('Sign in to your Microsoft account')],
    ['https://www.spk-hafenblick.de/', page('Sparkasse Online-Banking')],
    ['https://www.chasepottery.com/', page('Chase', `${FORM}© 2026 Chase Ltd`)],
    ['https://webmail.harbourviewpottery.com/', page('Webmail', MAIL_FORM)],
    ['https://mail.harbourviewpottery.com/', page('IONOS Webmail Login', `${MAIL_FORM}© 2026 IONOS Inc.`)],
    ['http://192.168.1.1/', FAKE],
  ])('at %s', (url, html) => {
    expect(['allow', engine.judge(url).verdict]).toContain(judge(url, html).verdict);
  });

  test('an article on pasted commands adds no doubt', () => {
    expect(verdicts(page('ClickFix', `${ARTICLE}Victims press Win+R, then Ctrl+V.`))).toEqual(['allow', 'caution']);
  });

  test('nor is a bank’s check in the middle of a payment', () => {
    const check = page('Barclays', '<input autocomplete="one-time-code">© Barclays');
    expect(judge(ALLOWED, check).verdict).toBe('block');
    expect(judge(ALLOWED, check, { typed: false, midFlow: true }).verdict).toBe('allow');
    expect(judge(ALLOWED, FAKE, { typed: false, midFlow: true }).verdict).toBe('block');
  });
});

test('a block covers the page or the tenant, and says why', () => {
  const judgement = judge(`${ALLOWED}?to=jo`, FAKE);
  expect(judgement.scope).toBe('www.harbourviewpottery.com/portal/');
  expect(judge(DOUBTED, FAKE).scope).toBe('gentle-otter-8fa8de.pages.dev');
  expect(explain(judgement)).toMatchObject({
    headline: 'This page calls itself DocuSign, but it is on harbourviewpottery.com',
    reasons: expect.arrayContaining(['Its title names DocuSign.', 'The page asks for a password.']),
    advice: expect.stringContaining('docusign.com'),
  });
});

test('the user’s protected sites are brands too', () => {
  const html = page('Millbrook Savings - Sign in');
  const guarding = createEngine(pack, { protectedDomains: ['millbrook-savings.org'] });
  expect(judge(ALLOWED, html).verdict).toBe('allow');
  expect(judge(ALLOWED, html, undefined, guarding)).toMatchObject({
    verdict: 'block',
    target: 'millbrook-savings.org',
  });
});

test('a claim carries over to the next step of a sign-in, but not from an article', () => {
  const after = (html) =>
    judge(ALLOWED, page('Step 2'), { typed: false, earlierPage: judge(ALLOWED, html).page }).verdict;
  expect(after(page('DocuSign', '<input type="email">'))).toBe('caution');
  expect(after(page('DocuSign', '<p>Our notes on it.</p>'))).toBe('allow');
});

test('the switch and the paper’s policy leave the page unread', () => {
  for (const change of [{ policy: 'paper' }, { layers: { ...DEFAULT_SETTINGS.layers, page: false } }]) {
    const other = createEngine(pack, { settings: { ...DEFAULT_SETTINGS, ...change } });
    expect(judge(ALLOWED, FAKE, undefined, other)).toEqual(other.judge(ALLOWED));
  }
});
