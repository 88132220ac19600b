import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { FIREFOX_ID } from '../../core/settings/managed-policy.ts';
import type { LaunchOptions } from '../harness/driver.ts';
import { type BrowserName, findBrowser } from '../harness/find-browser.ts';
import { BROWSERS, launch, type Session } from '../harness/session.ts';

/** A browser under a real policy file that no other browser on the machine heeds. */
export interface ManagedBrowser {
  session: Session;
  /** Replaces the file. `EXTENSION_ID` stands for the id. */
  rewrite(policy: string): void;
  close(): Promise<void>;
}

/** Chromium reads policy only from /etc. */
export const MANAGED_BROWSERS: BrowserName[] = BROWSERS.filter(
  (name) => name === 'firefox' || process.getuid?.() === 0,
);

const CHROMIUM_POLICIES = '/etc/chromium/policies/managed';

/** The sample that the manuals of 1.0 and 1.1 show. Policies in the field look like this for ever. */
export const RELEASED_POLICY = {
  allowedSites: ['paypal.com.training-vendor.com', '198.51.100.0/24'],
  blockedSites: ['unwanted-files.com', '203.0.113.0/24'],
  protectedDomains: ['quillbrookworks.com'],
  preset: 'strict',
  thresholds: { blockScore: 0.98 },
  preventOverride: true,
  disableSearch: true,
  community: { url: 'https://phishmatch.example.org', token: 'SERVER_TOKEN' },
  supportContact: 'security@example.org',
  skipWelcome: true,
};

/** The browser's policy file on Linux, with no forced install. */
export function policyWith(name: BrowserName, keys: object): string {
  if (name === 'firefox') return JSON.stringify({ policies: { '3rdparty': { Extensions: { [FIREFOX_ID]: keys } } } });
  return JSON.stringify({ '3rdparty': { extensions: { EXTENSION_ID: keys } } });
}

export function launchManaged(name: BrowserName, policy: string, options: LaunchOptions = {}): Promise<ManagedBrowser> {
  return name === 'firefox' ? launchFirefox(policy, options) : launchChromium(policy, options);
}

/** The folder is the system's, but the file names only this run's extension, whose id comes from its own path. */
async function launchChromium(policy: string, options: LaunchOptions): Promise<ManagedBrowser> {
  // The folder stays, since another test may be about to write in it.
  mkdirSync(CHROMIUM_POLICIES, { recursive: true });
  const file = join(CHROMIUM_POLICIES, `phishmatch-test-${process.pid}.json`);
  let id = '';
  const rewrite = (text: string): void => writeFileSync(file, text.replace('EXTENSION_ID', id));
  const starting = launch('chromium', { ...options, extension: false }).then(async (session) => {
    id = session.extensionId;
    await session.restart({ extension: true, prepare: () => rewrite(policy) }).catch(async (error: unknown) => {
      await session.close();
      throw error;
    });
    return session;
  });
  return managed(starting, rewrite, () => rmSync(file, { force: true }));
}

/** Firefox reads `distribution/policies.json` beside its program, so a copy of the program gets a policy of its own. */
async function launchFirefox(policy: string, options: LaunchOptions): Promise<ManagedBrowser> {
  const program = realpathSync(findBrowser('firefox') ?? 'firefox');
  const folder = mkdtempSync(join(tmpdir(), 'phishmatch-firefox-'));
  const copy = join(folder, basename(program));
  copyFileSync(program, copy);
  mkdirSync(join(folder, 'distribution'));
  for (const name of readdirSync(dirname(program))) {
    if (!existsSync(join(folder, name))) symlinkSync(join(dirname(program), name), join(folder, name));
  }
  const rewrite = (text: string): void => writeFileSync(join(folder, 'distribution', 'policies.json'), text);
  rewrite(policy);
  const chosen = process.env.PHISHMATCH_FIREFOX;
  process.env.PHISHMATCH_FIREFOX = copy;
  return managed(launch('firefox', options), rewrite, () => {
    if (chosen === undefined) delete process.env.PHISHMATCH_FIREFOX;
    else process.env.PHISHMATCH_FIREFOX = chosen;
    rmSync(folder, { recursive: true });
  });
}

async function managed(
  starting: Promise<Session>,
  rewrite: ManagedBrowser['rewrite'],
  cleanUp: () => void,
): Promise<ManagedBrowser> {
  const session = await starting.catch((error: unknown) => {
    cleanUp();
    throw error;
  });
  return { session, rewrite, close: () => session.close().finally(cleanUp) };
}
