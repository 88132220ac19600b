import { expect, test } from 'vitest';
import { FACT_LIMITS } from '../facts.ts';
import { MAX_PAGE_SIZE, readHtml } from './read-html.ts';

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['Shift_JIS', bytes('<meta charset=Shift_JIS><title>\x8a\x79\x93\x56</title>'), '楽天'],
  [
    'windows-1251',
    bytes('<META http-equiv="Content-Type" content="text/html; charset=cp1251"><title>\xd1\xe1\xe5\xf0'),
    'Сбер',
  ],
  [
    'a late declaration',
    bytes(`<!-- <meta charset=utf-8> ${' '.repeat(3000)} --><meta charset="gbk"><title>\xcd\xf8`),
    '网',
  ],
  ['UTF-16', Buffer.from('\ufeff<title>Crédit', 'utf16le'), 'Crédit'],
  ['UTF-8 that says it is UTF-16', Buffer.from('<meta charset=utf-16><title>Crédit'), 'Crédit'],
  ['undeclared UTF-8', Buffer.from('<meta charset=nonsense><title>Crédit'), 'Crédit'],
  ['windows-1252', bytes('<meta charset=iso-8859-1><title>Cr\xe9dit\x99 x'), 'Crédit™ x'],
])('reads %s', (_, html, title) => {
  expect(readHtml(html).title).toBe(title);
});

test('reads no field’s value, script or query', () => {
  const html = `<form action="/a?k=hunter2"><input value="hunter2"><textarea>hunter2</textarea></form>
    <div contenteditable>hunter2</div><script>hunter2</script><a href="/b#hunter2">Link</a>`;
  expect(readHtml(html)).toMatchObject({ text: 'Link', links: ['/b'], fields: [{ action: '/a' }, { action: '/a' }] });
  expect(JSON.stringify(readHtml(html))).not.toContain('hunter2');
});

test('reads capitals and a declared shadow root', () => {
  const { fields } = readHtml('<x-in><template shadowrootmode="open"><INPUT TYPE=PASSWORD></template></x-in>');
  expect(fields).toMatchObject([{ masked: true }]);
});

test('a padded page keeps its ends and its password, within the limits', () => {
  const padding = '<p><a href="/x">Some words</a><img src="x.png"><input></p>'.repeat(1000);
  const facts = readHtml(`<h1>Top</h1>${padding}<input type="password">${padding}<p>© 2026 Bottom</p>`);
  expect(facts).toMatchObject({ headings: ['Top'], copyrights: ['© 2026 Bottom'], isWhole: false });
  expect(facts.fields[0].masked).toBe(true);
  for (const part of ['text', 'links', 'images', 'fields'])
    expect(facts[part].length).toBeLessThanOrEqual(FACT_LIMITS[part]);
});

test('stops at endless nesting, and refuses a page past the limit', () => {
  expect(readHtml(`<title>Deep</title>${'<div>'.repeat(200_000)}`).title).toBe('Deep');
  expect(() => readHtml(' '.repeat(MAX_PAGE_SIZE + 1))).toThrow('page_too_large');
});

const attributes = (count) => Array.from({ length: count }, (_, at) => `a${at}`).join(' ');

test.each([
  ['a tag with endless attributes', `<p ${attributes(200_000)}>`],
  ['too many elements', '<br>'.repeat(100_000)],
])('stops at %s, and keeps what came before', (_, padding) => {
  const { fields } = readHtml(`<input name="before">${padding}<input name="after">`);
  expect(fields.map(({ names }) => names)).toEqual([['before']]);
});

test('reads stray content of a table, and a long picture, as a browser does', () => {
  const picture = `<img alt="Pot" src="data:image/png;base64,${'A'.repeat(200_000)}">`;
  const facts = readHtml(`<table>Sign <!-- -->in<b>here</b><tr><td>now</table>${picture}<input type="password">`);
  expect(facts).toMatchObject({ text: 'Sign in\nhere\nnow', images: [{ label: 'Pot' }], fields: [{ masked: true }] });
});
