import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import { describe, expect, onTestFinished, test } from 'vitest';
import project from '../../package.json' with { type: 'json' };
import { DATA_PACKAGES, NOTICES_FILE } from '../../scripts/release/notices.ts';
import { ROOT, ZIP_NAMES, zipPath } from '../../scripts/release/project.ts';
import { filesIn } from '../../scripts/release/zip-files.ts';

const run = promisify(execFile);
const textsIn = (name) =>
  Object.fromEntries(
    Object.entries(unzipSync(readFileSync(zipPath(name)))).map(([path, bytes]) => [
      path,
      Buffer.from(bytes).toString(),
    ]),
  );
const holding = (texts, isFound) => Object.keys(texts).filter((path) => isFound(texts[path]));
const hasMachinePath = (text) =>
  ['core', 'entrypoints', 'node_modules', '.generated'].some((name) => text.includes(join(ROOT, name))) ||
  /\/(home|Users)\/[\w.-]+\/[\w.-]+\/node_modules/.test(text);

describe.each(['chrome', 'edge', 'firefox'])('the %s zip', (name) => {
  test('is under 4 MB, and holds an MV3 extension of this version with its pack', () => {
    const texts = textsIn(name);
    expect(readFileSync(zipPath(name)).length).toBeLessThan(4_000_000);
    expect(JSON.parse(texts['manifest.json'])).toMatchObject({ manifest_version: 3, version: project.version });
    expect(texts['pack.bin'].length).toBeGreaterThan(100_000);
  });

  test('holds no test hook, development tool, server code or path of this machine', () => {
    const { 'pack.bin': _, ...texts } = textsIn(name);
    const traces =
      /__test|__vitest|import\.meta\.(?!url|resolve)|process\.env\.|sourceMappingURL|ws:\/\/|playwright|puppeteer|pglite/i;
    expect(Object.keys(texts).filter((path) => /\.(map|tsx?)$|test|e2e/.test(path))).toEqual([]);
    expect(holding(texts, (text) => traces.test(text) || hasMachinePath(text))).toEqual([]);
    expect(JSON.parse(texts['manifest.json'])).not.toHaveProperty('externally_connectable.matches');
  });

  test('gives the licences of the bundled code and of the data', () => {
    const texts = textsIn(name);
    const named = [...texts[NOTICES_FILE].matchAll(/^(\S+) \d+\.\d+\.\d+ \(.+\)\n\n./gm)].map(([, found]) => found);
    expect(named).toEqual(expect.arrayContaining(['idb', 'preact', 'tldts', 'wxt', ...DATA_PACKAGES]));
    expect(texts['LICENSE.txt']).toContain('MIT');
  });
});

// A static import of a feature, the layers or tldts would slow every start, and nothing else would fail.
test('Firefox loads one small script before its first verdict', () => {
  const script = textsIn('firefox')['background.js'];
  expect(script).not.toMatch(/\b(from|import) ?["'`]\.\//);
  expect(script.length).toBeLessThan(150_000);
});

test('the notices cover every package that the pack is built from', () => {
  const folder = join(ROOT, 'build-data');
  const sources = filesIn(folder).filter((path) => /(?<!\.test)\.ts$/.test(path));
  const code = sources.map((path) => readFileSync(join(folder, path), 'utf8')).join('\n');
  const used = Object.keys(project.devDependencies).filter((name) => new RegExp(`['\`]${name}['/]`).test(code));
  const tools = ['fflate', 'valibot'];
  expect(used.filter((name) => !tools.includes(name))).toEqual(DATA_PACKAGES);
});

test("Mozilla's linter reports no error", async () => {
  const linter = join(ROOT, 'node_modules/addons-linter/bin/addons-linter');
  const { stdout } = await run(process.execPath, [linter, '--output=json', zipPath('firefox')]).catch(
    (failed) => failed,
  );
  expect(JSON.parse(stdout)).toMatchObject({ errors: [], metadata: { manifestVersion: 3 } });
});

test('the sources zip holds no build output or path of this machine', () => {
  const texts = textsIn('sources');
  expect(Object.keys(texts)).toEqual(expect.arrayContaining(['package-lock.json', 'wxt.config.ts', 'LICENSE']));
  expect(Object.keys(texts).filter((path) => /^(node_modules|dist|\.(git|output|generated|wxt))\//.test(path))).toEqual(
    [],
  );
  expect(holding(texts, hasMachinePath)).toEqual([]);
  expect(texts['package-lock.json']).not.toContain('"resolved"');
});

test('the sources zip rebuilds every zip byte for byte, in another folder and time zone', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'phishmatch-sources-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(zipPath('sources'))))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const outsideTests = Object.entries(process.env).filter(
    ([name]) => !/^(NODE_ENV|MODE|DEV|PROD|TEST|VITEST.*)$/.test(name),
  );
  await run('npm', ['run', 'zip'], { cwd: folder, env: { ...Object.fromEntries(outsideTests), TZ: 'Asia/Kathmandu' } });

  const digestsIn = (root) =>
    ZIP_NAMES.map((name) => {
      const bytes = readFileSync(join(root, relative(ROOT, zipPath(name))));
      return `${name} ${createHash('sha256').update(bytes).digest('hex')}`;
    });
  expect(digestsIn(folder)).toEqual(digestsIn(ROOT));
}, 300_000);
