import { pick, type Random } from './random.ts';

/**
 * Where honest sites take payments and passwords. The data shows such addresses almost only for phishing, so the
 * trainer puts them on honest sites. Model-written, from the habits of common software.
 *
 * In a pattern, `{act}` stands for a word of ACTS, `{app}` for one of SOFTWARE, and so on: see `fillerFor`.
 */

const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** Paying, ordering, signing in and managing an account, in one language a line. */
const ACTS: readonly string[][] = [
  `pay payment payments pay-online pay-now make-a-payment online-payment bill-pay billpay paybill billing invoice invoices
   receipt statement checkout cart basket order orders order-status thank-you confirm confirmation success complete donate
   subscribe subscription renew booking deposit refund wallet card payment-methods login log-in logon signin sign-in signup
   register account my-account myaccount accounts member members client customer portal patient-portal secure security auth
   password forgot-password reset-password change-password recover verify verification confirm-email activate activation
   validate unlock update profile settings mfa 2fa otp session sso webmail mail online-banking tracking delivery`,
  `zahlung bezahlen bezahlung rechnung rechnungen kasse warenkorb bestellung bestellen bestaetigung danke spenden anmelden
   anmeldung einloggen konto mein-konto kundenkonto kundenportal passwort passwort-vergessen registrieren aktivieren sicherheit`,
  `paiement payer paiement-en-ligne reglement facture factures panier commande commander validation merci don connexion
   se-connecter identification compte mon-compte espace-client mot-de-passe mot-de-passe-oublie inscription securite suivi`,
  `pago pagar pagos pago-en-linea factura facturas facturacion carrito pedido compra confirmacion gracias donar acceso
   acceder ingresar iniciar-sesion cuenta mi-cuenta clientes contrasena recuperar-contrasena registro verificar activar`,
  `pagamento pagar fatura boleto segunda-via carrinho pedido finalizar-pedido obrigado doar entrar acesso acessar conta
   minha-conta area-do-cliente senha recuperar-senha esqueci-senha cadastro confirmar validar rastreio`,
  `pagamento pagamenti paga fattura fatture carrello cassa ordine conferma grazie dona accedi accesso area-riservata
   area-clienti il-mio-account recupera-password registrati verifica`,
  `betalen betaling afrekenen factuur winkelwagen bestelling bedankt doneren inloggen aanmelden mijn-account wachtwoord
   wachtwoord-vergeten bevestigen`,
  'platnosc platnosci zaplac faktura koszyk zamowienie potwierdzenie logowanie zaloguj konto moje-konto haslo rejestracja',
  'platba zaplatit faktura kosik objednavka pokladna prihlaseni muj-ucet ucet zapomenute-heslo registrace',
  'betala betalning kassa kassan varukorg logga-in mitt-konto mina-sidor betaling kurv log-ind logg-inn maksu kirjaudu',
  'odeme odeme-yap fatura sepet siparis giris giris-yap uye-girisi hesabim sifremi-unuttum kayit dogrulama',
  'oplata oplatit schet korzina zakaz oformlenie-zakaza vhod voiti lichnyj-kabinet kabinet lk parol registraciya',
  'bayar pembayaran tagihan keranjang pesanan konfirmasi masuk akun akun-saya lupa-sandi daftar verifikasi',
  'thanh-toan hoa-don gio-hang don-hang dang-nhap tai-khoan quen-mat-khau dang-ky xac-nhan',
  'mypage kessai shiharai chumon kaiin entry shopping zhifu denglu dingdan huiyuan passport',
].map(wordsOf);
/** Most of the web's routes are English, whatever the site's language. */
const ENGLISH_CHANCE = 0.55;

/** What people run on their own machines, and name a subdomain or a folder after. */
const SOFTWARE = wordsOf(`
  adfs adguard airflow argocd authelia authentik bitbucket bitwarden bookstack citrix confluence cpanel discourse dsm emby
  exchange forgejo gitea gitlab grafana guacamole harbor hass homeassistant horde immich jellyfin jenkins jira keycloak
  kibana mailcow mastodon matomo mattermost mealie minio moodle n8n nextcloud odoo owa owncloud paperless passbolt
  phpmyadmin pihole plesk plex portainer proxmox rainloop redmine roundcube seafile snappymail sogo sonarr synology truenas
  unifi vault vaultwarden webmin zabbix zimbra`);
/** Those that a site's own routes name. */
const PROVIDERS = wordsOf(`
  adyen amazon apple azure discord facebook github google ideal klarna linkedin mercadopago microsoft mollie okta paypal
  payu razorpay redsys stripe twitter worldpay`);
const COURIERS = wordsOf('dhl dpd fedex gls ups usps');
const LANGUAGES = wordsOf('en de fr es it nl pl pt ja en-us en-gb pt-br');
const EXTENSIONS = wordsOf('.php .php .html .htm .aspx .asp .jsp .do .cgi');
const TOKEN_NAMES = wordsOf('token key code t hash id session sid ref state ticket order_id signature');

const GENERAL_PATHS = wordsOf(`
  /{act} /{act} /{act}/ /{act}/ /{act}{ext} /{act}{ext} /{lang}/{act} /{lang}/{act}/ /{act}/{act} /{act}/{act}/ /{act}/{act}{ext}
  /{Act}/{Act} /#/{act} /{act}/index{ext} /{act}/{number} /{act}/{uuid} /{act}/{act}/{token} /{act}?{query} /{act}/?{query}
  /{act}/{act}?{query} /{act}{ext}?{query} /{lang}/{act}/{act}?{query} /{act}?next=%2F{act} /{act}?{query}&email={email}
  /{Act}/{Act}?ReturnUrl=%2F{Act} /index.php?page={act} /{act}/{provider}/{act}?{query} /{act}/{courier}/{number}`);

const SOFTWARE_PATHS = wordsOf(`
  /{act}/order-pay/{number}/?pay_for_order=true&key=wc_order_{short} /{act}/order-received/{number}/?key=wc_order_{short}
  /{act}/lost-password/?show-reset-form=true /?wc-api=WC_Gateway_{provider}&{query} /wp-admin/ /wp-login.php
  /wp-login.php?action=rp&key={short}&login=admin /checkouts/cn/{token}/{act} /{number}/orders/{hex}/authenticate?key={hex}
  /checkout/onepage/success/ /checkout/#shipping /customer/account/createPassword/?id={number}&token={token}
  /customer/account/login/ /{provider}/express/review/?token={short} /{provider}/process/result?{query}
  /index.php?controller=order-confirmation&id_cart={number}&key={hex} /module/{provider}/validation?{query}
  /index.php?route=extension/payment/{provider}/callback /index.php?route=account/{act} /checkout/finish?orderId={hex}
  /payment/finalize-transaction?_sw_payment_token={token} /shop/payment/validate /my/invoices/{number}?access_token={uuid}
  /web/login /clientarea.php?action={act} /cart.php?a=checkout /index.php?rp=/login /client/invoice/{token}
  /{act}?session_id=cs_live_{token} /{act}?payment_intent=pi_{short}&payment_intent_client_secret=pi_{short}_secret_{short}
  /{act}?paymentId=PAYID-{short}&token=EC-{short}&PayerID={short} /{act}?redirectResult={token} /3ds/challenge?{query}
  /acs/{act}?{query} /users/sign_in /users/confirmation?confirmation_token={short} /accounts/login/?next=/
  /accounts/reset/{short}/{hex}/ /email/verify/{number}/{hex}?expires={number}&signature={hex} /user/reset/{number}/{token}
  /Identity/Account/ConfirmEmail?userId={uuid}&code={token} /Account/Login?ReturnUrl=%2F /signin-{provider} /signin-oidc
  /auth/{provider}/callback?code={token}&state={short} /api/auth/signin?callbackUrl=%2F /login/index.php
  /oauth2/authorize?client_id={short}&response_type=code&scope=openid /connect/authorize?client_id={short}
  /realms/main/protocol/openid-connect/auth?client_id=account /realms/main/login-actions/authenticate?execution={uuid}
  /idp/profile/SAML2/Redirect/SSO?execution=e1s1 /simplesaml/module.php/core/loginuserpass.php?AuthState={hex}
  /adfs/ls/?SAMLRequest={token} /cas/login?service={hex} /if/flow/default-authentication-flow/ /u/login?state={token}
  /dana-na/auth/url_default/welcome.cgi /global-protect/login.esp /logon/LogonPoint/index.html /remote/login?lang=en
  /RDWeb/Pages/en-US/login.aspx /+CSCOE+/logon.html /owa/ /owa/auth/logon.aspx /cpsess{number}/3rdparty/roundcube/
  /?_task=login /SOGo/ /webmail/src/login.php /{app}/ /{app}/login /index.php/login /index.php/s/{short} /web/index.html
  /webman/index.cgi /cgi-bin/luci /cgi-bin/{act}?{query}`);

const SUBDOMAINS = wordsOf(`
  {act} {act} {act} {act} {app} {app} {app}.home {act}.{act} {act}{digit} {act}-{lang} {act}.staging my shop app id acs 3ds`);

const DIGITS = '0123456789';
const HEX = `${DIGITS}abcdef`;
const BASE62 = `${HEX}ghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ`;

/** Gives a function that fills in patterns, all in one language. */
function fillerFor(random: Random): (pattern: string) => string {
  const acts = random() < ENGLISH_CHANCE ? ACTS[0] : pick(ACTS, random);
  const draw = (letters: string, length: number): string =>
    Array.from({ length }, () => letters[Math.floor(random() * letters.length)]).join('');
  const parts: Record<string, () => string> = {
    act: () => pick(acts, random),
    Act: () => pick(acts, random).replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase()),
    app: () => pick(SOFTWARE, random),
    provider: () => pick(PROVIDERS, random),
    courier: () => pick(COURIERS, random),
    lang: () => pick(LANGUAGES, random),
    ext: () => pick(EXTENSIONS, random),
    digit: () => draw('123', 1),
    number: () => draw(DIGITS, pick([3, 4, 5, 7, 10], random)),
    hex: () => draw(HEX, pick([32, 40, 64], random)),
    uuid: () => [8, 4, 4, 4, 12].map((length) => draw(HEX, length)).join('-'),
    short: () => draw(BASE62, pick([13, 17, 20], random)),
    token: () => draw(pick([HEX, BASE62], random), pick([24, 32, 48], random)),
    email: () => `${draw('aeilnorst', 6)}%40example.com`,
    query: () => `${pick(TOKEN_NAMES, random)}=${parts[pick(['token', 'uuid', 'number'], random)]()}`,
  };
  return (pattern) => pattern.replace(/\{(\w+)\}/g, (_, name: string) => parts[name]());
}

/** An address on `site` at which it might ask for a payment or a password. */
export function routeOn(site: string, subdomainChance: number, random: Random): string {
  const fill = fillerFor(random);
  const subdomain = random() < subdomainChance ? `${fill(pick(SUBDOMAINS, random))}.` : '';
  return subdomain + site + fill(pick(pick([GENERAL_PATHS, SOFTWARE_PATHS], random), random));
}
