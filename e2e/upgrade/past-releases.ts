/** The past releases, built from the project's own history, so that tests meet what they really wrote. */
import { execFile, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { unzipSync } from 'fflate';
import type { BrowserName } from '../harness/find-browser.ts';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const COMMITS = { '1.0': 'c03fa58', '1.1': '707a0f2' };
export type PastRelease = keyof typeof COMMITS;
/** Our own tools would take these for the present release's. */
const LEFT_OUT = /\.test\.ts$|^biome\.json$|\/$/;

export function folderOf(release: PastRelease): string {
  return join(ROOT, '.generated', `release-${release}`);
}

/** False in a shallow clone or an unpacked sources zip. */
export const HAS_HISTORY: boolean = spawnSync('git', ['cat-file', '-e', COMMITS['1.0']], { cwd: ROOT }).status === 0;

const run = promisify(execFile);

/** Does nothing once it has succeeded. */
export async function buildRelease(release: PastRelease): Promise<void> {
  const folder = folderOf(release);
  const built = join(folder, '.output', 'built');
  if (existsSync(built)) return;
  rmSync(folder, { recursive: true, force: true });
  const archive = await run('git', ['archive', '--format=zip', '-0', COMMITS[release]], {
    cwd: ROOT,
    encoding: 'buffer',
    maxBuffer: Number.POSITIVE_INFINITY,
  });
  for (const [path, bytes] of Object.entries(
    unzipSync(archive.stdout, { filter: ({ name }) => !LEFT_OUT.test(name) }),
  )) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  // The test runner's own variables would turn the build into a development one.
  const options = { cwd: folder, env: { PATH: process.env.PATH } };
  await run(process.execPath, ['--import', 'tsx', 'build-data/build-pack.ts'], options);
  for (const browser of ['chrome', 'firefox'])
    await run(process.execPath, ['node_modules/wxt/bin/wxt.mjs', 'build', '--browser', browser], options);
  writeFileSync(built, '');
}

export function installRelease(release: PastRelease, browser: BrowserName, folder: string): void {
  rmSync(folder, { recursive: true });
  cpSync(join(folderOf(release), '.output', browser === 'firefox' ? 'firefox-mv3' : 'chrome-mv3'), folder, {
    recursive: true,
  });
}
