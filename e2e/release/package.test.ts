import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import project from '../../package.json' with { type: 'json' };
import { ROOT } from '../../scripts/release/project.ts';
import { BLOCKED, BLOCKED_TARGET, HONEST } from '../harness/sites.ts';

const folder = mkdtempSync(join(tmpdir(), 'phishmatch-package-'));
const run = (command, args, cwd = folder) => promisify(execFile)(command, args, { cwd });
const write = (name, text) => writeFileSync(join(folder, name), text);
const bin = join(folder, 'node_modules/.bin/phishmatch');

beforeAll(async () => {
  await run('npm', ['pack', '--pack-destination', folder], ROOT);
  write('package.json', '{ "type": "module" }');
  await run('npm', ['install', '--prefer-offline', '--no-audit', `./phishmatch-${project.version}.tgz`]);
}, 300_000);
afterAll(() => rmSync(folder, { recursive: true }));

test('only tldts and punycode are installed with it', () => {
  const installed = readdirSync(join(folder, 'node_modules')).filter((name) => !name.startsWith('.'));
  expect(installed).toEqual(['phishmatch', 'punycode', 'tldts', 'tldts-core']);
});

test('the command runs outside the checkout', async () => {
  write('top.csv', '1,millbrookpottery.org\n');
  const { code, stdout, stderr } = await run(bin, ['check', '--json', '--ranking', 'top.csv', BLOCKED, HONEST]).catch(
    (failed) => failed,
  );
  expect({ code, stderr }).toEqual({ code: 1, stderr: '' });
  expect(
    stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { verdict: 'block', target: BLOCKED_TARGET },
    { verdict: 'allow', layer: 'global' },
  ]);
});

test('the command reads mail with the parsers that it brings', async () => {
  write(
    'report.eml',
    `Subject: Notice\nContent-Type: text/html; charset=utf-8\n\n<a href="${BLOCKED}">Caf&eacute;</a> ${HONEST}`,
  );
  const { stdout } = await run(bin, ['check', '--mail', 'report.eml']).catch((failed) => failed);
  expect(stdout).toMatch(/^block .*Shown as: Café.*\nallow /s);
});

test("the manual's example runs and type-checks, and a wrong use does not", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/command.md'), 'utf8'));
  write('example.js', example);
  expect((await run(process.execPath, ['example.js'])).stdout).toMatch(/^block paypal\.com\n.*PayPal/);

  write('example.ts', `${example}\n// @ts-expect-error\nconst count: number = judgement.verdict;\n`);
  const tsc = [
    join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--noEmit',
    '--module',
    'nodenext',
    'example.ts',
  ];
  expect((await run(process.execPath, tsc).catch((failed) => failed)).stdout).toBe('');
});

test('the exports are the released ones', async () => {
  const script = `for (const entry of ['phishmatch', 'phishmatch/node']) console.log(...Object.keys(await import(entry)));
    console.log((await import('node:fs')).existsSync(new URL(import.meta.resolve('phishmatch/pack.bin'))));`;
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', script]);
  expect(stdout).toBe('DEFAULT_SETTINGS createEngine explain openPack readHtml\nloadPack\ntrue\n');
});
