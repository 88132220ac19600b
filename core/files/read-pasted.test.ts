import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPasted } from './read-pasted.ts';

const LINK = 'https://paypal.com.example.com/a';

test.each([
  ...['"@"', '(@)', '[@]', '<@>', '“@”', '「@」', '**@**', '"@",', '(@).', '("@")', '"@', '`@`', '\u200b@ '],
  ...['[PayPal](@)', '[www.paypal.com](@)', 'Please open @, thanks', 'URL: @', 'href="@"', '- @', '> @', 'See <@>.'],
  ...['https://www.paypal.com/<@>', '<@|PayPal>', '👉@', '点击@', 'https://@', 'Link:@'],
])('%s gives the link', (form) => expect(readPasted(form.replace('@', LINK))).toBe(LINK));

test.each([
  ['"https://example.com"', 'https://example.com'],
  ['https://example.com"', 'https://example.com'],
  ['https://example.com,', 'https://example.com'],
  ['[example.com]', 'example.com'],
  ['(hxxps://example[.]com/a)', 'https://example.com/a'],
  ['(https://example.com/wiki/Java_(island))', 'https://example.com/wiki/Java_(island)'],
  ['https://example.com is it safe?', 'https://example.com'],
])('%s gives %s', (text, address) => expect(readPasted(text)).toBe(address));

test.each([
  'https://example.com/my file.pdf',
  'https://example.com/a_(b).',
  'https://paypal.com secure@example.com/',
  'paypal.com@example.com',
  'bücher.de',
  'http://intranet/',
  'localhost',
  'printer:631',
  'nas.local',
  '192.168.1.1',
  'http://3405803783/',
  '[::1]:8080',
  'javascript:alert(1)',
])('%s stays as it is', (text) => expect(readPasted(text)).toBe(text));

test.each([
  '',
  'hello',
  'hello there',
  '12345',
  'paypal.con',
  'https://example.com»x',
  'https://example.com"x',
  'https://a.com/ https://b.com/',
  'https://a.com/\nb.com',
  'https://a.com/ b.com',
  'a.com or b.com',
])('%j is not understood', (text) => expect(readPasted(text)).toBeNull());

test('whatever surrounds a link, the result is that link or nothing', () => {
  const marks = fc.string({ unit: fc.constantFrom(...'"\'()[]{}<>*,.;“”«» ') });
  fc.assert(
    fc.property(marks, marks, (before, after) => {
      const address = readPasted(`${before}https://example.com${after}`);
      if (address !== null) expect(new URL(address).hostname).toMatch(/^example\.com\.*$/);
    }),
  );
});
