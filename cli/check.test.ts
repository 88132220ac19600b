import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { afterAll, describe, expect, test } from 'vitest';
import { BLOCKED, BLOCKED_TARGET, DOUBTED, HONEST, WHITELISTED } from '../e2e/harness/sites.ts';
import project from '../package.json' with { type: 'json' };
import { readHtmlFile } from './read-pages.ts';

const folder = mkdtempSync(join(tmpdir(), 'phishmatch-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, contents) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

function start(args) {
  const child = spawn(process.execPath, ['--import', 'tsx', 'cli/main.ts', ...args]);
  child.stdin.on('error', () => {});
  return { child, stderr: text(child.stderr), status: once(child, 'close').then(([status]) => status) };
}

async function run(args, input = '') {
  const { child, stderr, status } = start(args);
  child.stdin.end(input);
  return { stdout: await text(child.stdout), stderr: await stderr, status: await status };
}

async function check(args, input) {
  const { stdout, ...rest } = await run(['check', '--json', ...args], input);
  const results = stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
  return { results, stdout, ...rest };
}

test('each argument gets one object, in order, and a block gives status 1', async () => {
  const { results, status, stderr } = await check([BLOCKED, 'www.wikipedia.org', DOUBTED, 'not a url']);
  expect(results).toMatchObject([
    { url: BLOCKED, verdict: 'block', layer: 'subdomain-spoofing', target: BLOCKED_TARGET, site: 'elvalorsocial.com' },
    { url: 'www.wikipedia.org', verdict: 'allow', layer: 'global', target: null },
    { url: DOUBTED, verdict: 'caution' },
    { url: 'not a url', verdict: 'invalid', layer: 'invalid', target: null },
  ]);
  expect(Object.keys(results[0])).toEqual(['url', 'verdict', 'layer', 'target', 'site', 'score', 'reasons']);
  expect(results[0].reasons.join()).toContain('elvalorsocial.com');
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
});

test('each line of standard input that is not blank gets one object, and no block gives status 0', async () => {
  const lines = ['url', `${WHITELISTED}a,b;c`, '# no comment here', `${HONEST}${'a'.repeat(2 << 20)}`, DOUBTED];
  const { results, status } = await check([], Buffer.from(`\ufeff${lines.join('\r\n \r\n')}`, 'utf16le'));
  expect(results.map(({ url }) => url)).toEqual(lines);
  expect(results.slice(0, 3).map(({ verdict }) => verdict)).toEqual(['invalid', 'allow', 'invalid']);
  expect(status).toBe(0);
});

test('--file reads a table, gzipped too, and names a bad line', async () => {
  const table = `Report\nid;URL;note\n1;"${WHITELISTED}a;b";x\n2;oops;\n3;${BLOCKED.replaceAll('.', '[.]')};y\n`;
  const { results, stderr } = await check(['--file', file('urls.csv.gz', gzipSync(table)), DOUBTED]);
  expect(results.map(({ url, verdict }) => [url, verdict])).toEqual([
    [`${WHITELISTED}a;b`, 'allow'],
    ['oops', 'invalid'],
    [BLOCKED, 'block'],
    [DOUBTED, 'caution'],
  ]);
  expect(stderr).toMatch(/urls\.csv\.gz, line 4: “oops” is not a URL/);
});

test('--ranking and --policy change the verdict', async () => {
  const ranking = file('top.zip', zipSync({ 'top-1m.csv': Buffer.from('1,millbrookpottery.org\n') }));
  const { results } = await check(['--ranking', ranking, '--policy', 'paper', HONEST, DOUBTED]);
  expect(results).toMatchObject([{ verdict: 'allow', layer: 'global' }, { verdict: 'block' }]);
});

test('--mail tells where each link stood, and --protect catches an imitation of one’s own domain', async () => {
  const url = 'https://quillbrookw0rks.com/';
  const mail = `Subject: Payslip\nContent-Type: text/html\n\n<a href="${url}">Your \x1b[2Jpayslip</a>`;
  const [unprotected, { results, status }, plain] = await Promise.all([
    check([url]),
    check(['--protect', 'https://www.QuillbrookWorks.com/', '--mail', '-', 'quillbrookworks.com'], mail),
    run(['check', '--mail', file('report.eml', mail)]),
  ]);
  expect(unprotected.results[0].target).toBeNull();
  expect(results).toMatchObject([
    { url, verdict: 'block', target: 'quillbrookworks.com', file: '-', attachment: null, unwrapped: null },
    { verdict: 'allow' },
  ]);
  expect(status).toBe(1);
  expect(plain.stdout).toContain('Shown as: Your <U+001B>[2Jpayslip');
});

test('--block-list reaches arguments, pages and mail, and text that is not understood is never allowed', async () => {
  const list = file('feed.txt', `${new URL(HONEST).host}\n`);
  const pages = file('listed.jsonl', JSON.stringify({ url: HONEST, html: '<p>Hello' }));
  const mail = file('listed.eml', `Subject: Hello\n\nSee ${HONEST}`);
  const args = ['--block-list', list, `[${HONEST}]`, '--pages', pages, '--mail', mail, 'tomorrow.maybe'];
  const { results, status } = await check(args);
  expect(results.map(({ layer }) => layer)).toEqual(['subscribed', 'subscribed', 'subscribed', 'invalid']);
  expect([results[0].reasons.join(), status]).toEqual([expect.stringContaining('feed.txt'), 1]);
});

test('the manual’s examples print what it shows', async () => {
  const manual = readFileSync(new URL('../docs/command.md', import.meta.url), 'utf8');
  const [wrapped] = /https:\S+safelinks\S+/.exec(manual);
  const mail = file('payslip.eml', `Subject: Pay\nContent-Type: text/html\n\n<a href="${wrapped}">Your payslip</a>`);
  const examples = [...manual.matchAll(/```console\n\$ phishmatch (.*?)\n(.*?)\n```/gs)];
  expect(examples.length).toBeGreaterThan(1);
  for (const [, command, shown] of examples) {
    const { stdout } = await run(command.split(' ').map((word) => (word === 'report.eml' ? mail : word)));
    expect(stdout.split('\n')).toEqual(expect.arrayContaining(shown.split('\n')));
  }
});

test('terminal escapes and bidi marks stay text', async () => {
  const url = `${BLOCKED}\x1b[2J\x9b2J\u202e\u2028\u{e0041}x`;
  const [json, plain] = await Promise.all([check([url]), run(['check', url])]);
  expect(json.results[0].url).toBe(url);
  expect(plain.stdout).toMatch(/^block +https:.*<U\+001B>\[2J.*\n +\S/);
  expect((json.stdout + plain.stdout).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}\p{Zl}]/u);
});

test('a pipe is answered line by line, and closing it ends the command quietly', async () => {
  const { child, stderr, status } = start(['check', '--json']);
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  for (const url of ['x', HONEST, BLOCKED]) {
    child.stdin.write(`${url}\n`);
    expect(JSON.parse((await answers.next()).value).url).toBe(url);
  }
  await once(child.stdout.destroy(), 'close');
  child.stdin.write(`${HONEST}\n`.repeat(1000));
  expect({ status: await status, stderr: await stderr }).toEqual({ status: 1, stderr: '' });
});

describe('status 2 comes with the cause, and nothing on standard output', () => {
  test.each([
    ['an unknown command', () => ['frob'], /“frob” is not a command/],
    ['an unknown option', () => ['check', '--frob'], /Unknown option '--frob'/],
    ['an unknown policy', () => ['check', '--policy', 'x', HONEST], /balanced or paper/],
    ['a missing file', () => ['check', HONEST, '--file', join(folder, 'none')], /none: no such file/],
    ['a workbook', () => ['check', '--file', file('a.xlsx', zipSync({ a: new Uint8Array(9) }))], /Save it as CSV/],
    ['a cut gzip file', () => ['check', '--file', file('cut.gz', gzipSync(HONEST).subarray(0, 20))], /cut short/],
    ['a mail for a URL', () => ['check', HONEST, 'report.eml'], /Did you mean: phishmatch check --mail report\.eml/],
    ['a list for a URL', () => ['check', file('today', BLOCKED)], /Did you mean: phishmatch check --file .*today/],
    ['a page’s address first', () => ['check', '--html', HONEST, 'saved/page.html'], /The address comes last/],
    ['no domain to protect', () => ['check', '--protect', 'quillbrook', HONEST], /“quillbrook” is not one/],
    ['a bad ranking', () => ['check', '--ranking', file('bad.csv', '1,a.com\n2,b c\n'), HONEST], /Line 2/],
  ])('%s', async (_, args, cause) => {
    const { stdout, stderr, status } = await run(args());
    expect({ stdout, status }).toEqual({ stdout: '', status: 2 });
    expect(stderr).toMatch(cause);
    expect(stderr.trimEnd()).not.toContain('\n');
  });
});

test('--version and --help', async () => {
  expect(await run(['--version'])).toEqual({ stdout: `${project.version}\n`, stderr: '', status: 0 });
  expect(await run(['--help'])).toMatchObject({ stdout: expect.stringContaining('check'), status: 0 });
});

describe('pages', () => {
  const FAKE = '<title>楽天カード ログイン</title><input type="password">';
  const lineOf = (url, html) => JSON.stringify({ url, html });

  test('--pages gives a result for each line in order, and names the lines that hold no page', async () => {
    const lines = [
      lineOf(HONEST, FAKE),
      '{"url": "cut',
      '',
      lineOf(WHITELISTED, FAKE),
      lineOf(HONEST),
      lineOf(HONEST, ''),
    ];
    const { results, stderr, status } = await check(['--pages', file('pages.jsonl.gz', gzipSync(lines.join('\r\n')))]);
    expect(results.map(({ verdict }) => verdict)).toEqual(['block', 'invalid', 'allow', 'invalid', 'allow']);
    expect(results[0]).toMatchObject({ url: HONEST, layer: 'page', target: 'rakuten.co.jp' });
    expect(stderr).toMatch(/line 2: this is not a whole JSON object.*\n.*line 5: there is no "html" text/);
    expect(status).toBe(2);
  });

  test('a page whose address cannot be judged gives status 2', async () => {
    const lines = [
      lineOf('not a url', FAKE),
      lineOf('file:///tmp/a.html', '<p>Hello'),
      lineOf('file:///tmp/b.html', FAKE),
    ];
    const [saved, listed] = await Promise.all([
      check(['--html', '-', 'about:blank'], FAKE),
      check(['--pages', '-'], lines.join('\n')),
    ]);
    expect(saved).toMatchObject({ results: [{ verdict: 'invalid' }], status: 2 });
    expect(listed).toMatchObject({
      results: [{ verdict: 'invalid' }, { verdict: 'invalid' }, { verdict: 'block' }],
      status: 2,
    });
    expect(listed.stderr).toMatch(/line 2: .*is not a web address/);
  });

  test('--html unpacks gzip, and does not allow what it cannot read', async () => {
    expect(await readHtmlFile(file('saved.html.gz', gzipSync(FAKE)))).toMatchObject({ fields: [{ masked: true }] });
    for (const [contents, problem] of [
      ['', 'it is empty'],
      ['%PDF-1.7', 'not HTML'],
      ['From: <Saved by Blink>\r\nSubject: Sign in\r\nMIME-Version: 1.0\r\n', 'web archive'],
      [Buffer.from('fffe00003c000000', 'hex'), 'UTF-32'],
      [lineOf(HONEST, FAKE), '--pages'],
      [gzipSync(' '.repeat(9_000_000)), 'larger than 8 MB'],
    ]) {
      await expect(readHtmlFile(file('other.html', contents))).rejects.toThrow(problem);
    }
  });

  test('--html judges one saved page at its URL, and needs that URL', async () => {
    const saved = file('saved.html', Buffer.from(`\ufeff${FAKE}`, 'utf16le'));
    expect(await check(['--html', saved, HONEST])).toMatchObject({ results: [{ verdict: 'block' }], status: 1 });
    expect(await check(['--html', saved])).toMatchObject({ stderr: expect.stringContaining('FILE URL'), status: 2 });
  });
});
