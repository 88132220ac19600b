/** For each detector: stand-ins of what it stops, and of the honest pages that come closest. */
import { describe, expect, test } from 'vitest';
import deviceCodePages from '../../../assets/catalogues/device-code-pages.json' with { type: 'json' };
import { loadPack } from '../../../cli/load-pack.ts';
import { createEngine } from '../../engine.ts';
import { explain } from '../../explain/explain-in-english.ts';
import { isDeviceCodePage } from '../device-code-page.ts';
import { PageCheck } from '../page-check.ts';
import { readHtml } from '../saved/read-html.ts';

const pack = await loadPack();
const engine = createEngine(pack);
const check = new PageCheck(pack, [{ index: pack.brands }]);
const SITE = 'https://www.harbourviewpottery.com';

const page = (title, ...body) =>
  `<!doctype html><title>${title}</title>${body.map((part) => `<div>${part}</div>`).join('')}`;
const form = (action = '') =>
  `<form action="${action}"><label>Email <input name="u"></label><label>Password <input type="password"></label></form>`;
const FORM = form();
const CARD = '<form><label>Card number <input></label></form>';
const PROSE = 'The kiln is fired twice a week, and every pot is glazed by hand. '.repeat(40);
const MENU = ['/', '/shop', '/about', '/news', '/help', '/contact'].map((to) => `<a href="${to}">More</a>`).join('');
const floating = (...lines) =>
  `<div style="position:fixed">${lines.map((line) => `<div>${line}</div>`).join('')}</div>`;
const boxes = (count, label) =>
  Array.from({ length: count }, (_, at) => `<input placeholder="${label(at + 1)}">`).join('');
const read = (html, url = `${SITE}/a/`) => check.read(readHtml(html), url, engine.parse(url));

const PAGES = {
  'sign-in-markers': {
    stopped: [
      ['Microsoft’s first step', page('Anmelden', '<input type="email" name="loginfmt" id="i0116">')],
      ['its second', page('Sign in', '<input type="password" name="passwd" id="i0118">', 'Welcome to Quillbrook')],
      ['Google’s first step', page('Se connecter', '<input type="email" id="identifierId">')],
      ['its second', page('Welcome', '<input type="password" name="Passwd">'), `${SITE}/v3/signin/challenge/pwd`],
      ['Apple’s', page('Sign in', '<input id="account_name_text_field">')],
      ['one that names the relay’s site', page('Harbourview Pottery', '<input name="loginfmt">')],
    ],
    honest: [
      ['Joomla', page('Administration', '<input name="username"><input type="password" name="passwd">')],
      [
        'Okta’s widget',
        page('Sign in', '<input name="identifier"><input type="password" name="credentials.passcode">'),
      ],
      ['an article', page('Selectors', 'Type into #i0116 and #identifierId.', '<input name="q">')],
      [
        'Microsoft’s sign-in for one customer',
        page('Sign in to your account', '<img alt="Harbourview Pottery" src="l.png">', '<input name="loginfmt">'),
        `${SITE}/3f2a9c1e-7b44-4d0a-9e55-1c2b3d4e5f60/oauth2/v2.0/authorize`,
      ],
    ],
  },
  'drawn-window': {
    stopped: [
      [
        'on a page of the site’s own',
        page('Harbourview Pottery', MENU, PROSE, floating('✕', 'https://www.paypal.com/', FORM), PROSE),
      ],
      [
        'with the address in parts',
        page('Cup', floating('<span>https://</span><span>discord.com</span><span>/login</span>', FORM)),
      ],
      [
        'with the address in a box',
        page('Cup', floating('<input readonly value="https://www.facebook.com/login.php?a=1">', FORM)),
      ],
      [
        'after a certificate’s name',
        page('Cup', floating('Valve Corp [US] | https://steamcommunity.com/openid/login', FORM)),
      ],
      [
        'placed by a style sheet',
        page('Cup', '<div class="w"><p>🔒 accounts.google.com/signin</p><iframe></iframe></div>'),
      ],
      ['on its first step', page('Cup', floating('🔒 login.microsoftonline.com', '<input type="email">'))],
    ],
    honest: [
      ['single sign-on', page('Web Login', 'You are signing in to', 'https://www.dropbox.com/', FORM)],
      ['a dialog to connect an account', page('Settings', floating('Connect a server', 'https://github.com', FORM))],
      [
        'a saved password',
        page('Vault', floating('Work mail', 'Website:', 'https://accounts.google.com/signin', FORM)),
      ],
      [
        'a link',
        page('Help', floating('<a href="https://accounts.google.com/">https://accounts.google.com/</a>', FORM)),
      ],
      ['a picture of the site’s own app', page('Home', floating('🔒 app.harbourviewpottery.com/login', FORM))],
      ['a picture of a video site', page('Home', floating('🔒 youtube.com', '<iframe></iframe>'))],
    ],
  },
  'pasted-command': {
    stopped: [
      ['in French', page('Vérification', 'Je ne suis pas un robot', 'Windows + R', 'Ctrl + V', 'Entrée')],
      ['in Japanese', page('確認', '私はロボットではありません', 'Win + R を押す', 'Ctrl + V を押す')],
      [
        'with a code shown',
        page('Check', 'Verify you are human: Win+R, Ctrl+V, Enter. You will see', '<code>ID 41</code>'),
      ],
      ['as an update', page('Update', 'To finish, hold Win + R, press Ctrl + V, press Enter.')],
      ['for a Mac', page('Meeting', 'Your camera is blocked. Open Terminal, paste and press Return.')],
    ],
    honest: [
      ['a table of shortcuts', page('Keys', 'Win + R Run', 'Ctrl + V Paste', 'Ctrl + Z Undo', 'Alt + Tab Switch')],
      ['a short list of them', page('Keys', 'Win + R opens Run', 'Ctrl + C copies', 'Ctrl + V pastes')],
      [
        'a notice in German',
        page('Warnung', 'Gefälschte Seiten zeigen „Ich bin kein Roboter“ und verlangen Windows + R, Strg + V.'),
      ],
      [
        'a notice in Japanese',
        page('注意喚起', '「ロボットではありません」と表示し Win + R と Ctrl + V を押させる手口です'),
      ],
      ['a guide', page('Printer', 'Press Win+R and paste the name that we mailed you (Ctrl+V).')],
      ['a guide with the keys alone', page('Logs', 'Copy %TEMP%\\logs, then press Win + R, Ctrl + V and Enter.')],
      [
        'a repair guide',
        page('How to fix your microphone', 'Open Terminal and paste:', '<pre>sudo killall coreaudiod</pre>'),
      ],
      ['a captcha’s manual', page('Docs', 'Add “I am not a robot”. Open a terminal and paste:', '<pre>npm i x</pre>')],
    ],
  },
  'support-scam': {
    stopped: [
      ['in German', page('Microsoft', 'Ihr PC wurde gesperrt. Trojaner erkannt. Rufen Sie an: 030 5550 1000')],
      ['in Spanish', page('Alerta de Windows', 'Su equipo está infectado. No apague el equipo. Llame al 900 555 010')],
      ['in McAfee’s name', page('McAfee', '5 viruses found! Do not close this window. Helpline 1-800-555-0100')],
      [
        'over a copy of the vendor’s site',
        page(
          'Microsoft Support',
          MENU,
          'Trojan found. This PC has been blocked. Do not restart. Call 1 800 555 0100',
          PROSE,
        ),
      ],
    ],
    honest: [
      ['a repair shop', page('Windows repair | Harbourview Pottery', 'Virus? PC is locked? Call 01632 960 001')],
      ['one with another name', page('Mac repair', MENU, 'Infected? Your Mac is locked? Call 01632 960 001')],
      [
        'one with a single page',
        page(
          'Joe fixes Windows',
          'Virus removal, and help if your PC is locked. Call 01632 960 001',
          '© 2026 Joe’s PC Clinic',
        ),
      ],
      [
        'a notice',
        page('Microsoft scam calls', 'Fake pages say “a virus was found, your PC is locked”. Call us on 01632 960 001'),
      ],
      [
        'a firewall’s page',
        page('Blocked', 'This file has been blocked: a virus was found. Call the help desk on 01632 960 001'),
      ],
      ['a locked account', page('Microsoft 365', 'Your account has been locked. Call IT on 01632 960 001')],
    ],
  },
  'device-code': {
    stopped: [
      ['for GitHub', page('Invitation', 'WDJB-MJHT', '<a href="https://github.com/login/device">Accept</a>')],
      ['written out', page('Voicemail', 'Go to microsoft.com/devicelogin and enter DK7RQ4MHX to listen.')],
      [
        'opened by a script',
        page('File', 'Code: GQV-QJK-CBP', `<button onclick="open('https://www.google.com/device')">Go</button>`),
      ],
      [
        'with the code in a box',
        page('File', '<input readonly><button>Copy code</button>', '<a href="https://aka.ms/devicelogin">Go</a>'),
      ],
    ],
    honest: [
      ['a manual', page('Sign in', '<pre>Open https://microsoft.com/devicelogin and enter the code DK7RQ4MHX</pre>')],
      [
        'a guide with no code',
        page('Rooms', 'Enter the code on your TV at', '<a href="https://aka.ms/devicelogin">this page</a>', 'DOWNLOAD'),
      ],
      [
        'a guide with an example',
        page('CLI', MENU, '<pre>Your code: WDJB-MJHT</pre>', '<a href="https://github.com/login/device">Enter it</a>'),
      ],
      ['a voucher', page('Thanks', 'SAVE-2026', '<a href="https://www.microsoft.com/store">Store</a>')],
    ],
  },
  'messenger-link': {
    stopped: [
      ['a copy of WhatsApp', page('WhatsApp Web', 'Open WhatsApp, tap Linked devices and scan the code')],
      ['a group to join', page('Invitation', 'To join the group, open WhatsApp, tap Link a device and scan')],
      [
        'a vote',
        page('Конкурс', 'Чтобы проголосовать, введите код из Telegram', '<input placeholder="Код подтверждения">'),
      ],
    ],
    honest: [
      ['a gateway', page('WhatsApp API', 'Open WhatsApp, tap Linked devices and scan the code')],
      [
        'a help desk’s tool',
        page('Connect a number | Helpwren', 'Open WhatsApp, tap Linked devices and scan the code'),
      ],
      ['a shop’s own code', page('Sign in', 'We sent a code to your WhatsApp', '<input autocomplete="one-time-code">')],
    ],
  },
  relay: {
    stopped: [
      ['to a mailbox', page('Sign in', form('mailto:a@example.org'))],
      ['by script', page('Sign in', FORM, '<script>fetch("https://formspree.io/f/a", { body: password })</script>')],
      [
        'by its button',
        page(
          'Sign in',
          '<form><input type="password"><button formaction="https://formcarry.com/s/a">Go</button></form>',
        ),
      ],
      [
        'on a form service',
        page(
          'IT',
          boxes(3, (at) => ['Name', 'Mail', 'Pa$$w0rd'][at - 1]),
          PROSE,
        ),
        'https://tally.so/r/w4Jq1a',
      ],
    ],
    honest: [
      [
        'a newsletter beside a sign-in',
        page('Members', form('/login'), '<form action="https://formspree.io/f/a"><input type="email"></form>'),
      ],
      ['a form behind a password', page('Protected', '<input type="password">'), 'https://tally.so/r/w4Jq1a'],
      [
        'a survey',
        page('Survey', '<label>Which password manager do you use at work? <input></label>'),
        'https://tally.so/r/w4Jq1a',
      ],
      ['a booking', page('Booking', '<label>Wi-Fi password <input></label>'), 'https://tally.so/r/w4Jq1a'],
    ],
  },
  'foreign-receiver': {
    stopped: [
      ['from a nameless page', page('Staff sign-in', form('https://www.greystonemasonry.com/in'))],
      ['to an unknown relay', page('Harbourview Pottery', form('https://hooks.wrenflow.io/a'))],
      ['to another', page('Staff sign-in', form('https://api.formwren.dev/f/a'))],
      ['to a well-known site that is no provider', page('Staff sign-in', form('https://httpbin.org/post'))],
    ],
    honest: [
      ['to its vendor', page('Harbourview Pottery', MENU, form('https://members.clubwren.net/login'))],
      ['to a sister site', page('Sign in', form('https://login.harbourviewpottery-group.de/'))],
      ['to an identity provider', page('Sign in', form('https://hv.okta.com/login'))],
      ['to another', page('Sign in', form('https://hv.auth0.com/login'))],
    ],
  },
  'wallet-phrase': {
    stopped: [
      [
        'under any heading',
        page(
          'Device check',
          boxes(12, (at) => `Word ${at}`),
        ),
      ],
      ['as a key', page('Claim your airdrop', '<input placeholder="Private key">')],
    ],
    honest: [
      ['a memory aid', page('Flash cards', '<input placeholder="Mnemonic">')],
      ['a captcha’s keys', page('Settings', '<input placeholder="Public key"><input placeholder="Private key">')],
      [
        'a vocabulary quiz',
        page(
          'Vocabulary quiz',
          boxes(12, (at) => `${at}.`),
        ),
      ],
      ['a six-word story', page('Story', '<input placeholder="Your story in 12 words">')],
    ],
  },
  'mailbox-lure': {
    stopped: [
      ['with a word of the site’s name', page('Pottery mail', 'Your mailbox is almost full.', FORM)],
      ['with all of it', page('Harbourview Pottery', 'Your mailbox is full. Re-validate your mailbox.', FORM)],
    ],
    honest: [
      ['a profile', page('Profile', 'Leave blank to keep your current password', FORM)],
      ['a new e-mail address', page('Change e-mail', 'Use your current password to confirm', FORM)],
      ['a host’s offer', page('Harbourview Pottery', 'Upgrade your mailbox to 10 GB', FORM)],
    ],
  },
  institution: {
    stopped: [
      ['a credit union', page('Wrenfield Credit Union', form('verify.php'))],
      ['a bank', page('Banco del Ruiseñor', FORM, '© 2026 Banco del Ruiseñor')],
      ['a toll road', page('Wren Valley Tollway', 'Unpaid toll', CARD)],
      ['a tax office', page('Finanzamt: Erstattung', CARD)],
    ],
    honest: [
      ['at its vendor', page('Wrenfield Credit Union', form('/auth/session'))],
      ['under its initials', page('Wrenfield Credit Union', form('login.php')), 'https://www.wcu.org/'],
      ['a food bank', page('Wrenfield Food Bank', MENU, CARD)],
      ['a lone form that names a way to pay', page('Pay by bank card', CARD)],
    ],
  },
  'nameless-kit': {
    stopped: [
      ['with no word at all', page('', '<input type="password"><button></button>')],
      ['that a browser saved from another site', page('Members', '<img src="Sign in_files/logo.png">', FORM)],
      [
        'that presses, under a borrowed logo',
        page('Notice', '<img src="https://wrenmatch.com/l.png">', 'Verify your identity', FORM),
      ],
      ['with a kit’s script', page('Members', form('next.php'))],
      ['in a hiding place', page('Members', FORM), `${SITE}/wp-includes/a/`],
    ],
    honest: [
      ['a home-made sign-in', page('Members', form('login.php'))],
      ['the same after a wrong password', page('Members', 'Incorrect password', form('login.php'))],
      [
        'the same with a logo from a file host',
        page('Members', '<img src="https://static.wrenhost.com/l.png">', form('login.php')),
      ],
      ['a locked page', page('', '<input type="password"><input type="submit" value="Enter">')],
      ['a site’s own steps', page('Join', MENU, form('step2.php'))],
    ],
  },
  claim: {
    stopped: [
      ['a payment service', page('Stripe Login', FORM, '© 2026 Stripe')],
      ['hosted software that posts to PHP', page('Sign in · GitLab', form('auth.php'), '© GitLab')],
      ['Microsoft’s cloud in a server’s folder', page('Sign in to your Microsoft account', FORM), `${SITE}/owa/`],
      ['an appeal', page('Support', '<img alt="Instagram" src="a.png">', 'Submit an appeal.', FORM, PROSE)],
      [
        'a copy of any site',
        page(
          'Wrenmatch | Sign in',
          form('check.php'),
          ...['a', 'b', 'c'].map((to) => `<a href="https://wrenmatch.com/${to}">More</a>`),
        ),
      ],
    ],
    honest: [
      [
        'a shop that pays through Stripe',
        page('Checkout', '<img alt="Stripe" src="s.png">', CARD, 'Powered by Stripe'),
      ],
      ['a shop that offers Klarna', page('Payment', CARD, '<h2>Klarna</h2>', 'Pay later with Klarna')],
      [
        'a shop’s closed door',
        page(
          'Opening soon',
          '<input type="password">',
          'This shop will be powered by',
          '<svg><title>Shopify</title></svg>',
        ),
      ],
      ['a webinar', page('Zoom webinar: glazes', MENU, FORM)],
      [
        'a vendor’s portal with its client’s header',
        page(
          'Wrenmatch | Jobs',
          form('/session'),
          ...['a', 'b', 'c'].map((to) => `<a href="https://wrenmatch.com/${to}">More</a>`),
        ),
      ],
    ],
  },
};

describe.each(Object.entries(PAGES))('%s', (sign, { stopped, honest }) => {
  test.each(stopped)('stops a page %s', (_, html, url = `${SITE}/a/`) => {
    const judgement = engine.judgePage(url, readHtml(html));
    expect(judgement.page?.map((finding) => finding.sign)).toContain(sign);
    expect(judgement.verdict).not.toBe('allow');
    expect(explain(judgement).reasons).not.toEqual([]);
  });

  test.each(honest)('leaves alone %s', (_, html, url) => {
    expect(read(html, url).findings.filter((finding) => finding.sign !== 'claim' || finding.ask)).toEqual([]);
  });
});

describe('the site’s own page', () => {
  test.each([
    ['by its title', page('Pay | Harbourview Pottery', CARD)],
    ['by its logo', page('Pay', '<img alt="Harbour View Pottery" src="l.png">', CARD)],
    ['by its e-mail address', page('お支払い', '<a href="mailto:a@harbourviewpottery.com">連絡</a>', CARD)],
    ['by a link home', page('Оплата | Гончарная мастерская', '<a href="/">Главная</a>', CARD)],
    ['by a relative link home', page('الدفع', '<a href="../">الرئيسية</a>', CARD)],
    ['by its menu', page('结账', '<a href="/shop">商店</a><a href="/about">关于</a>', CARD)],
    ['by its name in its own script', page('Вход — Гончар', FORM), 'https://гончар.рф/login'],
    [
      'with a provider',
      page('Harbourview Pottery', '<form action="https://www.paypal.com/pay"><input placeholder="CVV"></form>'),
    ],
    ['on Exchange', page('Outlook', form('/owa/auth.owa')), 'https://mail.harbourviewpottery.com/owa/auth/logon.aspx'],
    ['on its own server’s software', page('Grafana', FORM)],
  ])('is known %s', (_, html, url) => {
    expect(read(html, url).isOwn).toBe(true);
  });

  test.each([
    ['names nobody', page('Sign in', FORM)],
    ['links only within its folder', page('Sign in', '<a href="index.php">Home</a><a href="#">Help</a>', FORM)],
    ['shows a brand', page('Netflix', MENU, FORM)],
    ['sends the password elsewhere', page('Harbourview Pottery', form('https://www.greystonemasonry.com/in'))],
  ])('is not one that %s', (_, html) => {
    expect(read(html).isOwn).toBe(false);
  });
});

test('a portal that names its provider, and a protected firm’s tenant, get a question at most', () => {
  const guarding = createEngine(pack, { protectedDomains: ['quillbrookworks.com'] });
  const verdictAt = (url, ...parts) => guarding.judgePage(url, readHtml(page(...parts))).verdict;
  expect(verdictAt('https://quillbrookworks.myabsorb.com/', 'Quillbrook Works - Login', FORM)).toBe('caution');
  expect(verdictAt(SITE, 'Quillbrook Works - Login', FORM)).toBe('block');
  expect(verdictAt('https://dhl.mywrenlearn.com/login', 'DHL', FORM, 'Betrieben von Wrenlearn')).not.toBe('block');
  expect(verdictAt(SITE, 'DHL', FORM, 'Powered by Wrenlearn')).toBe('block');
});

test('a local file is suspected once it asks for a secret', () => {
  const signsIn = (html) =>
    check.read(readHtml(html), 'file:///home/a/invoice.html', null).findings.map(({ sign }) => sign);
  expect([signsIn(page('Invoice', CARD)), signsIn(page('Invoice', PROSE))]).toEqual([['local-file'], []]);
});

test.each([
  ['https://www.microsoft.com/DeviceLogin/', true],
  ['https://login.microsoftonline.com/common/oauth2/deviceauth?a=1', true],
  ['https://github.com/login/device/select_account', true],
  ['https://github.com/login', false],
  ['https://www.google.com/devices', false],
  ['https://example.org/github.com/login/device', false],
  ['github.com/login/device', false],
])('%s is a device-code page: %s', (url, isIt) => {
  expect(isDeviceCodePage(url, deviceCodePages)).toBe(isIt);
});
