import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { createEngine } from '../core/engine.ts';
import { DEFAULT_SETTINGS } from '../core/settings/settings.ts';
import { BLOCKED, HONEST, WHITELISTED } from '../e2e/harness/sites.ts';
import { checkMail } from './check-mail.ts';
import { readMarkup } from './find-links.ts';
import { loadPack } from './load-pack.ts';

const engine = createEngine(await loadPack());
const folder = mkdtempSync(join(tmpdir(), 'phishmatch-mail-'));
afterAll(() => rmSync(folder, { recursive: true }));

const HEADERS = 'From: a@example.org\r\nSubject: Notice\r\nMIME-Version: 1.0\r\n';
const FAKE = '<title>Log in to your PayPal account</title><h1>Log in to PayPal</h1><input type="password">';

function part(type, body, name) {
  const disposition = name ? `Content-Disposition: attachment; filename="${name}"\r\n` : '';
  const base64 = Buffer.from(body).toString('base64').replace(/.{76}/g, '$&\r\n');
  return `Content-Type: ${type}\r\n${disposition}Content-Transfer-Encoding: base64\r\n\r\n${base64}\r\n`;
}
const mailOf = (parts, kind = 'mixed') =>
  `${HEADERS}Content-Type: multipart/${kind}; boundary=B\r\n\r\n${parts.map((one) => `--B\r\n${one}`).join('')}--B--\r\n`;
const html = (body) => part('text/html; charset=utf-8', body);

async function check(contents) {
  const file = join(folder, 'report.eml');
  writeFileSync(file, contents);
  const said = [];
  const results = await checkMail(file, { engine, settings: DEFAULT_SETTINGS }, (text) => said.push(text));
  return { results: results.map(({ mail, ...result }) => ({ ...result, ...mail })), said };
}

test('a wrapped link is judged by where it leads, once, with the text that it hid behind', async () => {
  const wrapped = `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(BLOCKED)}&data=05`;
  const body = `<a href="${wrapped.replace('&', '&amp;')}"> www.<b>paypal</b>.com </a><a href="mailto:a@b.org">Write</a>`;
  const { results } = await check(mailOf([part('text/plain', `See <${wrapped}>.`), html(body)], 'alternative'));
  expect(results).toMatchObject([
    { url: wrapped, verdict: 'block', site: 'elvalorsocial.com', text: 'www.paypal.com', attachment: null },
  ]);
  expect(`https://${results[0].unwrapped}`).toBe(BLOCKED);
  expect(results[0].reasons).toContain('Its text shows paypal.com, but it leads to elvalorsocial.com.');
});

test('a newsletter’s counted link and its logo raise nothing', async () => {
  const logo = part('image/png', 'PNG', 'logo.png');
  const { results, said } = await check(mailOf([html(`<a href="${HONEST}">wikipedia.org</a>`), logo]));
  expect([results.map(({ verdict }) => verdict), said]).toEqual([['allow'], []]);
});

test.each([
  ['a picture', `<a href="${BLOCKED}"><img alt="Sign in" src="${WHITELISTED}a.png"></a>`, 'Sign in'],
  ['a picture’s map', `<map><area href="${BLOCKED}"></map>Hello`, null],
  ['a form', `<form action="${BLOCKED}"><input></form>`, null],
  ['Outlook’s button', `<!--[if mso]><v:roundrect href="${BLOCKED}">Open</v:roundrect><![endif]-->`, 'Open'],
  ['what only others draw', `<!--[if mso]><style><![endif]--><a href="${BLOCKED}">Open</a>`, 'Open'],
  ['a base', `<a href="./">Open</a><base href="${BLOCKED}">`, 'Open'],
  ['a refresh', `<meta http-equiv="Refresh" content="0; URL='${BLOCKED}'">`, null],
  ['bare text', `<p>Copy this:</p><p>${BLOCKED}</p><p>Thanks</p>`, null],
  ['capitals and entities', `<A HREF=' &#104;${BLOCKED.slice(1)}'>Open`, 'Open'],
])('finds a link behind %s', async (_, body, text) => {
  expect((await check(HEADERS + html(body))).results).toMatchObject([{ url: BLOCKED, verdict: 'block', text }]);
});

test.each(['javascript:go()', 'data:text/html,<p>', 'file://server/share', 'login'])(
  'does not allow %s',
  async (url) => {
    expect((await check(HEADERS + html(`<a href="${url}">Open</a>`))).results).toMatchObject([{ verdict: 'invalid' }]);
  },
);

test('any link and text come back as they were written', () => {
  const escaped = (text) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const words = fc.string({ minLength: 1 }).map((text) => `x${text.replaceAll(' ', '')}`);
  fc.assert(
    fc.property(fc.array(fc.record({ url: fc.webUrl({ withQueryParameters: true }), text: words })), (links) => {
      const written = links.map(({ url, text }) => `<td><a href="${escaped(url)}"><b>${escaped(text)}</b></a>`);
      expect(readMarkup(written.join('')).links).toEqual(links);
    }),
  );
});

test('reads a mail that was forwarded as an attachment, and the page attached to that', async () => {
  const inner = mailOf([html(`<a href="${BLOCKED}">Open</a>`), part('application/octet-stream', FAKE, 'Invoice.HTM')]);
  const { results } = await check(
    mailOf([part('text/plain', 'Is this real?'), part('message/rfc822', inner, 'fw.eml')]),
  );
  expect(results).toMatchObject([
    { url: BLOCKED, verdict: 'block', attachment: 'fw.eml' },
    { url: 'Invoice.HTM', verdict: 'block', layer: 'page', target: 'paypal.com', site: '' },
  ]);
  expect(results[1].reasons.join()).toContain('Invoice.HTM');
});

test.each([
  ['receipt.html', '<title>Your PayPal receipt</title><p>You paid 12 euros to Millbrook Pottery.</p>', ['allow']],
  ['members.html', '<title>Members</title><input type="password">', ['caution']],
  ['packed.html', '<script>document.write(atob("PHA+"))</script>', ['caution']],
  ['voicemail.svg', `<svg><script>location = "${BLOCKED}";</script></svg>`, ['caution', 'block']],
  ['meeting.ics', `BEGIN:VCALENDAR\r\nDESCRIPTION:Join\\n${BLOCKED.replace('.', '\r\n .')}\\nThanks`, ['block']],
])('the attachment %s', async (name, body, verdicts) => {
  const { results } = await check(mailOf([part('application/octet-stream', body, name)]));
  expect(results.map(({ verdict }) => verdict)).toEqual(verdicts);
});

test('names what it did not look into, and fails on what may hold the message', async () => {
  const { results, said } = await check(
    mailOf([part('application/pdf', '%PDF', 'a.pdf'), part('application/ms-tnef', 'x', 'winmail.dat')]),
  );
  expect(results).toMatchObject([{ url: 'winmail.dat', verdict: 'invalid', failed: true }]);
  expect(said.join()).toMatch(/a\.pdf.*not looked into.*winmail\.dat.*cannot be read/);
});

const PRINTABLE = `${HEADERS}Content-Type: text/html; charset=iso-8859-1\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n<a href=3D"${BLOCKED.replace('.', '=\r\n.')}">Best=E4tigen</a>\r\n`;

test.each([
  ['as it came', PRINTABLE],
  ['with Unix line ends', PRINTABLE.replaceAll('\r', '')],
  ['with a byte-order mark and a blank line', `\ufeff\r\n${PRINTABLE}`],
  ['with old Mac line ends', PRINTABLE.replaceAll('\n', '')],
  ['in UTF-16', Buffer.from(`\ufeff${PRINTABLE}`, 'utf16le')],
  ['from a mailbox', `From a@example.org Mon Jan  4 10:00:00 2027\n${PRINTABLE}`],
  ['gzipped', gzipSync(PRINTABLE)],
])('reads a mail saved %s', async (_, contents) => {
  expect((await check(contents)).results).toMatchObject([{ url: BLOCKED, text: 'Bestätigen' }]);
});

test.each([
  ['no mail headers', () => ''],
  ['no mail headers', () => `${BLOCKED}\n`],
  ['no body', () => mailOf([html(BLOCKED)]).replace('boundary=B', 'boundary=C')],
  ['.msg format', () => Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['several messages', () => `From a Mon Jan  4 10:00:00 2027\n${PRINTABLE}\n`.repeat(2)],
  ['larger than 50 MB', () => gzipSync(Buffer.alloc(53_000_000))],
  [
    'more than 10,000 links',
    () => HEADERS + html(Array.from({ length: 10_001 }, (_, n) => `<a href="${HONEST}${n}"></a>`).join('')),
  ],
  ['more than 100 attachments', () => mailOf(Array(101).fill(part('text/html', '<p>', 'a.html')))],
  ['12 MB of text', () => `${HEADERS}\r\n${'word '.repeat(2_600_000)}`],
  ['nested more than', () => HEADERS + html('<div>'.repeat(100_000))],
])('refuses a file: %s', async (cause, contents) => {
  await expect(check(contents())).rejects.toThrow(cause);
});
