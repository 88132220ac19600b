import { describe, expect, test } from 'vitest';
import { addressRowsIn } from './address-rows.ts';
import { createLineDecoder, MAX_LINE_LENGTH } from './decode-lines.ts';

const rowsOf = (file) => [...addressRowsIn(typeof file === 'string' ? Buffer.from(file) : file)].flat();
const read = (file) => rowsOf(file).map(({ text }) => text);
const ABC = ['a.com', 'b.org', 'c.net'];

describe('the same addresses come from', () => {
  test.each(
    Object.entries({
      'plain lines': 'a.com\nb.org\nc.net\n',
      'CRLF, with no last line ending': 'a.com\r\nb.org\r\nc.net',
      'CR alone': 'a.com\rb.org\rc.net\r',
      'blank lines, empty rows and padding': '\n  a.com\t\n;;\n\u00a0b.org\u200b\n,,\nc.net\n\x1a',
      comments: '# mine\na.com # bank, main\n// b\nb.org // shop\n! filter\n; an ini comment\nc.net\n',
      'a header': 'Domain\na.com\nb.org\nc.net',
      'a header that is also an ending': 'site\na.com\nb.org\nc.net',
      'a title': 'Sites to block\na.com\nb.org\nc.net',
      'a title of one word': 'Sperrliste\na.com\nb.org\nc.net',
      'a title with a domain in it, above a header': 'From example.com, 1.2.2026\n\nURL\na.com\nb.org\nc.net',
      'a header that is repeated': 'url\na.com\nurl\nb.org\nc.net',
      "Excel's separator line": 'sep=;\nname;url\nA;a.com\nB;b.org\nC;c.net',
      'notes after commas': 'a.com,bank\nb.org\nc.net, my shop',
      'notes after spaces': 'a.com (my bank)\nb.org  shop\nc.net',
      'semicolons, with commas in the notes': 'a.com;x, y\nb.org;1,5\nc.net;',
      'commas, with semicolons in the notes': 'a.com,x;y\nb.org,p;q\nc.net,r;s',
      'tabs and a rank': '1\ta.com\n2\tb.org\n3\tc.net',
      'quoted cells': '"note","url"\n"x, ""y""","a.com"\n"","b.org"\n"z","c.net"',
      'spaces round quoted cells': 'id,note,url\n1, "x, y", "a.com"\n2,"z" ,b.org\n3,,c.net',
      'a note of several lines': 'url,note\na.com,"see\nd.com\n\nand more"\nb.org,\nc.net,x',
      'a header in another language': 'Bemerkung;Adresse\nx;a.com\ny;b.org\nz;c.net',
      'the named one of two columns of domains': 'target,domain\nx.com,a.com\ny.com,b.org\nz.com,c.net',
      'the first of two unnamed columns': 'a.com,x.com\nb.org,y.com\nc.net,z.com',
      'a column of e-mail addresses': 'x@x.com,a.com\ny@y.com,b.org\nz@z.com,c.net',
      'one line with commas': 'a.com, b.org, c.net',
      'one line with spaces': 'a.com b.org c.net',
      'several to a line': 'a.com;b.org\nc.net',
      'bullets and numbers': '- a.com\n* b.org\n3. c.net',
      'a hosts file': '0.0.0.0 a.com\n127.0.0.1\tb.org # ad\n0.0.0.0\tc.net',
      'filter rules': '! Title: mine\n||a.com^\n||b.org^\n||c.net^',
      'defanged names': 'a[.]com\nb(.)org\nc[dot]net',
      'other quotes': "'a.com'\n“b.org”\n<c.net>",
      'a code fence': '```csv\na.com\nb.org\nc.net\n```',
      'a JSON array': '[\n  "a.com",\n  "b.org",\n  "c.net"\n]',
      'a Markdown table': '| Site | Note |\n|---|---|\n| a.com | x |\n| b.org | y |\n| c.net | z |',
    }),
  )('%s', (_, file) => expect(read(file)).toEqual(ABC));

  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const text = 'bücher.de\r\nпример.рф\r\n';
  test.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16LE', utf16(`\ufeff${text}`)],
    ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ])('%s', (_, file) => expect(read(file)).toEqual(['bücher.de', 'пример.рф']));
});

describe('commas and semicolons', () => {
  const urls = [
    'https://a.com/maps/@51.5,-0.1,15z',
    'https://b.org/login;jsessionid=12',
    'https://c.net/?to=x,https://d.com/',
    'https://paypal.com;x,y@e.com/',
  ];

  test('stay in the URLs of a plain list', () => {
    expect(read(urls.join('\n'))).toEqual(urls);
    expect(read(['url', ...urls].join('\n'))).toEqual(urls);
    for (const url of urls) expect(read(url)).toEqual([url]);
  });

  test('stay when every URL has one', () => {
    const queries = ['a', 'b', 'c'].map((name) => `https://${name}.com/?ids=1,2`);
    const sessions = ['a', 'b', 'c'].map((name) => `https://${name}.com/;jsessionid=1`);
    expect(read(queries.join('\n'))).toEqual(queries);
    expect(read(sessions.join('\n'))).toEqual(sessions);
  });

  test('stay in a table, quoted or not', () => {
    expect(read(['id,url,note', ...urls.map((url) => `1,"${url}",x`)].join('\n'))).toEqual(urls);
    expect(read(['id,url,note', ...urls.slice(0, 3).map((url) => `1,${url},x`)].join('\n'))).toEqual(urls.slice(0, 3));
  });

  test('part the columns of a table with no header', () => {
    const pages = ['https://a.com/x', 'https://b.org/?q=1', 'https://c.net/'];
    expect(read(pages.map((url) => `${url},bad,2026-01-02`).join('\n'))).toEqual(pages);
  });
});

describe('a bad line comes back with its number', () => {
  test.each([
    ['in the middle', 'a.com\n\n# c\nnot a site\nb.org', 4, 'not a site'],
    ['at the top', 'example,com\na.com', 1, 'example,com'],
    ['as a bare ending at the top', 'com\na.com', 1, 'com'],
    ['alone', 'hello there', 1, 'hello there'],
    ['with an empty cell', 'url,note\na.com,x\n,forgot it', 3, ',forgot it'],
    ['after a cell of several lines', 'url,note\na.com,"x\ny"\nnope,z', 4, 'nope'],
    ['among several on a line', 'a.com, b.con, c.net', 1, 'b.con'],
    ['with a stray quote', 'a.com\n"b.org\nc.net\nd.com', 2, '"b.org'],
  ])('%s', (_, file, line, text) => expect(rowsOf(file)).toContainEqual(expect.objectContaining({ line, text })));

  test('and a stray quote swallows nothing', () => {
    expect(read('"x.com\na.com\n"b.org"\nc.net').slice(1)).toEqual(ABC);
  });
});

test.each([
  ['PK\x03\x04\x14', 'text_is_archive'],
  ['%PDF-1.7', 'text_is_document'],
  ['\xff\xfe\0\0a\0\0\0', 'text_unknown_encoding'],
  ['a\0.\0c\0', 'text_unknown_encoding'],
  ['\0a\0.\0c', 'text_unknown_encoding'],
])('a file that begins %j is refused', (start, key) => {
  expect(() => read(Buffer.from(start, 'latin1'))).toThrow(key);
});

test('an endless line is cut, and the next is read', () => {
  const decoder = createLineDecoder();
  for (let count = 0; count < 12; count++) decoder.push(Buffer.alloc(1 << 20, 'a'));
  expect(decoder.push(Buffer.from('a\nb\n')).map((line) => line.length)).toEqual([MAX_LINE_LENGTH + 1, 1]);
});

test.each([' ', ',', '"', '; ', 'a.', '/', '[.', ',"', '1', '\t', 'a, ', '@'])('a long run of %j is read', (piece) => {
  const run = piece.repeat(200_000);
  expect(read(`x${run}x\nhttps://a.com/${run}x\n${run}x\nb.org`)).toContain('b.org');
});
