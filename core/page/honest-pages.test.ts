/** Stand-ins for honest pages that show somebody else's name, written for this test. The page must add no doubt. */
import { expect, test } from 'vitest';
import { loadPack } from '../../cli/load-pack.ts';
import { createEngine } from '../engine.ts';
import { readHtml } from './saved/read-html.ts';

const engine = createEngine(await loadPack());
const ALLOWED = 'https://www.harbourviewpottery.com/portal/';
const DOUBTED = 'https://gentle-otter-8fa8de.pages.dev/portal/';

const page = (title, ...body) => `<!doctype html><title>${title}</title>${body.join('')}`;
const form = (action = '', label = '') =>
  `<form action="${action}"><input name="u"><input type="password" name="p" placeholder="${label}"></form>`;
const FORM = form();
const CARD = '<form><label>Card number <input name="n"></label></form>';
const p = (text) => `<div>${text}</div>`;
const PROSE = p('A long account of what happened and why it matters. '.repeat(40));

function expectNoDoubtAdded(url, html) {
  expect(['allow', engine.judge(url).verdict], url).toContain(engine.judgePage(url, readHtml(html)).verdict);
}

test.each([
  ['icons to sign in with', page('Login', '<a href="/g"><img alt="Google" src="google.png"></a>', FORM)],
  [
    'a button that only names Google',
    page('Sign in', '<button><img src="google.svg"><span>Google</span></button>', FORM),
  ],
  ['the same, drawn with boxes', page('Sign in', p('Continue with'), '<div><img src="google.svg">Google</div>', FORM)],
  ['the same in German', page('Anmelden', '<div><img src="microsoft.svg">Mit Microsoft anmelden</div>', FORM)],
  ['the same in Japanese', page('ログイン', '<div><img src="google.svg">Googleでログイン</div>', FORM)],
  ['Facebook Login below the form', page('Login', FORM, '<img src="facebook.png">', p('Facebook Login'))],
  [
    'a choice of three',
    page('Log in', ...['Google', 'Microsoft', 'Apple'].map((name) => p(`Continue with ${name}`)), p('Email'), FORM),
  ],
  [
    'a choice of three mail providers',
    page('Log in', ...['Google', 'Microsoft', 'Yahoo'].map((name) => p(`Sign in with ${name}`)), p('Email'), FORM),
  ],
  ['a plain e-mail sign-in', page('Email login', p('Email'), form('login.php', 'Password'))],
  [
    'a sign-up that asks for handles',
    page('Register', '<input placeholder="Steam ID"><input placeholder="PayPal email">', FORM),
  ],
  ['a change of password', page('Account settings', p('Update your email address'), form('', 'Current password'))],
  [
    'a locked file',
    page('report.pdf', p('This file is protected.'), '<input type="password"><button>Download</button>'),
  ],
  ['a client portal', page('Secure document portal', p('Email'), FORM, '© 2026 Finch &amp; Co Accountants')],
  ['a newsletter tool', page('Email Marketing - Login', p('Email'), FORM)],
  [
    'a university',
    page(
      'Sign in - Millbrook University',
      p('Use your Microsoft 365 account'),
      form('', 'Office 365 password'),
      '© Millbrook University',
    ),
  ],
  ['Shibboleth', page('Web Login Service', p('Login to Google Workspace'), form('/idp/profile/SAML2/Redirect/SSO'))],
  [
    'Shibboleth, with the service’s logo',
    page(
      'Web Login Service',
      '<img alt="Millbrook" src="l.png">',
      p('Login to Dropbox'),
      form('/idp/profile/SAML2/POST/SSO'),
      '<img alt="Dropbox" src="d.png">',
    ),
  ],
  [
    'a school’s portal',
    page(
      'Student Login',
      '<a href="https://mail.google.com/">Gmail</a><a href="https://office.com/">Office 365</a>',
      FORM,
    ),
  ],
  ['a checkout', page('Payment', p('We accept'), '<img src="paypal.png">', CARD)],
  ['a gift shop', page('Steam gift cards - Checkout', CARD, '© 2026 Keys4U')],
  ['a dealer', page('Vodafone Shop Millbrook | Login', FORM, '© 2026 Hale Telecom Ltd')],
  ['a shop’s brand page', page('Apple | Gadget Barn', '<h1>Apple</h1>', PROSE, FORM)],
  ['a forum', page('PayPal - Money Talk Forums', '<h1>PayPal</h1>', FORM, PROSE, 'Powered by phpBB® © phpBB Limited')],
  ['a post', page('Why I left Netflix', '<h1>Why I left Netflix</h1>', PROSE, FORM)],
  [
    'a site that gives its profile as its address',
    page('Login', '<link rel="canonical" href="https://www.facebook.com/millbrook">', FORM),
  ],
  ['a dashboard', page('Discord Bot Dashboard', form('', 'Bot token'))],
  [
    'a tool for bots',
    page(
      'Send a test',
      p('Try your Telegram bot'),
      form('', 'Token'),
      '<script>fetch("https://api.telegram.org/bot"+password.value)</script>',
    ),
  ],
  [
    'a shop that takes orders by bot',
    page('Bakery', FORM, PROSE, '<script>fetch("https://api.telegram.org/bot1/x"); password</script>'),
  ],
  ['a dapp', page('Otterswap', '<button>Connect wallet</button><h3>MetaMask</h3><h3>WalletConnect</h3>')],
  [
    'a dapp for one wallet',
    page('Mint - Otter Club', '<img src="metamask.svg"><button>Connect with MetaMask</button>'),
  ],
  ['a wallet’s advice', page('Otter Wallet', p('Never share your recovery phrase.'), form('', 'Password'))],
  [
    'developers’ docs',
    page(
      'Install',
      p('Open Terminal and paste this:'),
      '<pre>curl -fsSL https://example.org/i.sh | sh</pre><button>Copy</button>',
    ),
  ],
  [
    'a guide to a folder',
    page('Find your saves', p('Press Win+R, paste %APPDATA%\\Game with Ctrl+V and press Enter.')),
  ],
  ['a guide to a share', page('Map the drive', p('Press Windows + R, paste \\\\files\\staff (Ctrl+V), then Enter.'))],
  ['a Turkish title', page('NETFLİX dizileri', PROSE)],
])('%s, at an allowed and at a doubted address', (_, html) => {
  for (const url of [ALLOWED, DOUBTED]) expectNoDoubtAdded(url, html);
});

const OWA = p('To use Outlook, browser settings must allow scripts to run.');
const CPANEL = page('Webmail Login', form('/login/', 'Enter your email password.'), 'Copyright© 2026 cPanel, L.L.C.');

test.each([
  [
    'Outlook on the web',
    page('Outlook', OWA, '<img alt="Outlook" src="o.png">', form('/owa/auth.owa'), p('Email address:')),
  ],
  ['Outlook behind a gateway', page('Outlook Web App', OWA, form('/CookieAuth.dll'), '© 2009 Microsoft Corporation.')],
  ['Exchange’s admin centre', page('Exchange Admin Center', OWA, form('/owa/auth.owa'))],
  [
    'AD FS',
    page(
      'Sign In',
      '<img alt="Microsoft" src="/adfs/portal/logo/logo.png">',
      form('/adfs/ls/', 'Password'),
      p('© 2018 Microsoft'),
    ),
  ],
  [
    'AD FS for Office',
    page('Sign in to your account', p('Sign in to Office 365'), form('/adfs/ls/'), p('© 2016 Microsoft')),
  ],
  [
    'RD Web',
    page(
      'RD Web Access',
      p('Work Resources'),
      form('login.aspx'),
      '<img alt="Microsoft" src="mslogo.png">',
      p('Windows Server 2019'),
    ),
  ],
  [
    'GitLab',
    page(
      'Sign in · GitLab',
      '<img alt="GitLab" src="logo.svg"><h1>GitLab Community Edition</h1>',
      form('/users/sign_in'),
    ),
  ],
  ['Gitea', page('Sign In - Gitea: Git with a cup of tea', FORM, p('Sign in with GitHub'))],
  ['Jira', page('Log in - Jira', form('/login.jsp'), '© 2003-2026 Atlassian Corporation Pty Ltd.')],
  [
    'Vaultwarden',
    page(
      'Log in | Vaultwarden Web',
      '<img alt="Vaultwarden" src="l.svg">',
      p('Email address'),
      form('', 'Master password'),
      p('New to Bitwarden?'),
    ),
  ],
  [
    'Zimbra',
    page(
      'Zimbra Web Client Sign In',
      form('/'),
      p('Zimbra :: the leader in open source messaging and email'),
      '© 2005-2026 Synacor, Inc.',
    ),
  ],
  ['Roundcube', page('Roundcube Webmail :: Welcome to Roundcube Webmail', form('./?_task=login'))],
  [
    'Roundcube, renamed',
    page(
      'Webmail :: Welcome to Webmail',
      '<img alt="Logo" src="skins/elastic/images/logo.svg">',
      '<form action="./?_task=login"><input name="_user" id="rcmloginuser"><input name="_pass" id="rcmloginpwd" type="password"></form>',
    ),
  ],
  ['SquirrelMail', page('SquirrelMail - Login', form('redirect.php'))],
  ['Horde', page('Horde :: Log in', form('/login.php'))],
  ['SOGo', page('SOGo', form('/SOGo/connect'))],
  ['mailcow', page('mailcow UI', FORM, p('Webmail'))],
  ['cPanel', CPANEL],
  ['Plesk', page('Plesk Obsidian 18', form('login_up.php'))],
  ['Citrix', page('NetScaler AAA', form('/cgi/login'), '© 2026 Citrix Systems, Inc.')],
  ['GlobalProtect', page('GlobalProtect Portal', form('login.esp'))],
  [
    'Keycloak',
    page('Sign in to your account', FORM, p('Or sign in with'), '<a href="/broker/microsoft">Microsoft</a>'),
  ],
  ['Synology', page('DiskStation - Synology DiskStation', FORM)],
  ['WordPress', page('Log In ‹ Pots — WordPress', form('wp-login.php'))],
  [
    'a mail filter',
    page('Email Security Gateway', p('Sign in to see your quarantined messages'), FORM, '© 2026 Barracuda Networks'),
  ],
  ['Google’s appliance', page('Google Search Appliance', FORM)],
])('%s on its customer’s domain', (_, html) => {
  for (const url of [ALLOWED, 'https://mail.harbourviewpottery.com/']) expectNoDoubtAdded(url, html);
});

test.each([
  ['https://mail.harbourviewpottery.com/owa/auth/logon.aspx', page('Outlook', OWA, FORM)],
  ['https://www.harbourviewpottery.com:2096/', page('Webmail Login', FORM, '© 2026 cPanel, L.L.C.')],
  ['https://www.harbourviewpottery.com/webmail/', page('Webmail Login', form('index.php', 'Email password'))],
  ['https://millbrookpottery.weebly.com/', page('Members', FORM)],
  [
    'https://millbrookpottery.weebly.com/',
    page('Book a visit', ...['Name', 'Street', 'Wi-Fi password'].map((label) => `<input placeholder="${label}">`)),
  ],
  ['https://correo.harbourviewpottery.com/', page('Webmail', FORM)],
  [
    'https://webmail.harbourviewpottery.com/',
    page('Rackspace Webmail', form('login.php'), '© 2026 Rackspace US, Inc.'),
  ],
  ['https://www.ledgerlink-online.com/', page('First Financial Bank', form('/auth'), '© 2026 First Financial Bank')],
  [
    'https://www.firstfinancialbank.bank/',
    page('First Financial Bank', form('login.php'), '© 2026 First Financial Bank'),
  ],
  ...[
    [
      'Sign in to your Microsoft account',
      'login.microsoftonline.com login.microsoftonline.us login.partner.microsoftonline.cn login.windows.net account.activedirectory.windowsazure.com login.live.com login.chinacloudapi.cn',
    ],
    [
      'Amazon Sign-In',
      'www.amazon.com.be sellercentral-europe.amazon.com www.audible.de www.goodreads.com www.imdb.com www.zappos.com www.woot.com www.abebooks.com',
    ],
    ['Sign in - Google Accounts', 'accounts.google.com.br accounts.youtube.com accounts.google.co.ke'],
    ['iCloud', 'www.icloud.com.cn idmsa.apple.com.cn'],
    ['DocuSign Login', 'account.docusign.com demo.docusign.net'],
    ['Halifax Online Banking', 'www.halifax-online.co.uk'],
    ['NatWest Online Banking', 'www.nwolb.com'],
    [
      'Citibank Online',
      'www.citibank.com.sg citiretailservices.citibankonline.com www.accountonline.com www.citidirect.com',
    ],
    ['HSBC - Log on', 'www.hsbc.com.mt www.hsbcnet.com'],
    [
      'Santander Online Banking',
      'www.santanderbank.com www.santanderconsumer.de www.bancosantander.es www.santandernetibe.com.br',
    ],
    ['Yahoo', 'login.yahoo.co.jp login.yahoo.net'],
    ['Log in to Facebook', 'www.messenger.com www.workplace.com www.meta.com www.oculus.com'],
    ['Steam Community', 'login.steampowered.com partner.steamgames.com'],
    ['Orange.fr', 'login.orange.fr www.sosh.fr'],
    ['Xfinity', 'login.xfinity.com business.comcast.com login.comcast.net'],
    ['eBay', 'signin.ebay.pl signin.befr.ebay.be'],
  ].flatMap(([title, hosts]) => hosts.split(' ').map((host) => [`https://${host}/`, page(title, FORM)])),
])('at %s', expectNoDoubtAdded);
