import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { chromium } from 'playwright';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { loadPack } from '../../cli/load-pack.ts';
import type { ManagedPolicy } from '../../core/settings/managed-policy.ts';
import { hashPolicy } from '../../core/settings/parse-managed.ts';
import project from '../../package.json' with { type: 'json' };
import { policyFiles, type Source } from '../../scripts/deploy/policy-files.ts';
import { readPolicy } from '../../scripts/deploy/read-policy.ts';
import { checkHosting, selfHost, withManifest } from '../../scripts/deploy/self-host.ts';
import { ROOT, zipPath } from '../../scripts/release/project.ts';
import { chromiumArgs } from '../harness/chromium.ts';
import { findBrowser } from '../harness/find-browser.ts';
import { BROWSERS } from '../harness/session.ts';
import { until } from '../harness/until.ts';
import { startWeb, type Web } from '../harness/web.ts';
import { launchManaged } from './policy-file.ts';

const MANUAL = readFileSync(join(ROOT, 'docs/administration.md'), 'utf8');
const [, MANUAL_POLICY] = /```json\n(.*?)```/s.exec(MANUAL);
const [, IMITATION] = /`(https:\S+)`, a harmless address/.exec(MANUAL);

/** A forced install would reach every Chromium on the machine, so this one gets an `/etc/chromium` of its own. */
const hasOwnMounts = existsSync('/etc/chromium') && spawnSync('unshare', ['-rm', 'true']).status === 0;
/** Other builds insist on Mozilla's signature. */
const isEsr = () => /esr/.test(execFileSync(findBrowser('firefox'), ['--version'], { encoding: 'utf8' }));

describe.skipIf(process.platform !== 'linux')('the manual’s deployment', () => {
  const folder = mkdtempSync(join(tmpdir(), 'phishmatch-deployment-'));
  const out = join(folder, 'out');
  let web: Web;
  let base: string;
  let policy: ManagedPolicy;
  let source: Source;

  const received = (browser, event) =>
    web
      .requestsFor(`${base}hook`)
      .map(({ body }) => JSON.parse(body))
      .filter((alert) => alert.extension.browser === browser && alert.event === event);

  async function publish(version) {
    const hosting = checkHosting({ url: base, keyFile: join(folder, 'key.pem'), out });
    const { zip } = withManifest(readFileSync(zipPath('chrome')), (manifest) => Object.assign(manifest, { version }));
    source = await selfHost(hosting, zip, readFileSync(zipPath('firefox')));
    for (const name of ['update.xml', `phishmatch-${version}.crx`]) {
      web.route(base + name, { body: readFileSync(join(out, 'web', name)) });
    }
  }

  beforeAll(async () => {
    web = await startWeb();
    base = `http://127.0.0.1:${web.port}/`;
    writeFileSync(join(folder, 'policy.json'), MANUAL_POLICY.replace('http://127.0.0.1:8081/', `${base}hook`));
    policy = await readPolicy(join(folder, 'policy.json'), await loadPack());
    await publish(project.version);
    for (const [name, contents] of Object.entries(policyFiles(policy, source))) {
      mkdirSync(dirname(join(out, name)), { recursive: true });
      writeFileSync(join(out, name), contents);
    }
    execFileSync('sh', [join(out, 'linux/install.sh')], { env: { ...process.env, DESTDIR: folder } });
  });
  afterAll(async () => {
    await web?.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });

  async function expectHeartbeatAndAlert(browser, open) {
    const heartbeat = await until('a heartbeat', () => received(browser, 'heartbeat')[0]);
    expect(heartbeat).toMatchObject({
      protection: 'on',
      label: hostname(),
      policyHash: await hashPolicy(policy),
      extension: { version: project.version },
    });
    await open(IMITATION);
    expect(await until('an alert', () => received(browser, 'block')[0])).toMatchObject({
      address: IMITATION,
      target: 'quillbrookworks.com',
      logOnly: true,
      installation: heartbeat.installation,
    });
    return heartbeat;
  }

  test.runIf(BROWSERS.includes('chromium') && hasOwnMounts)(
    'installs in Chromium, and updates with its data kept',
    async () => {
      // Automation may not otherwise open a forced extension's pages.
      writeFileSync(join(folder, 'etc/chromium/policies/managed/tools.json'), '{"DeveloperToolsAvailability": 1}');
      const program = join(folder, 'chromium');
      const mounted = 'mount --bind "$POLICIES" /etc/chromium && exec "$PROGRAM" "$@"';
      writeFileSync(program, `#!/bin/sh\nexec unshare -rm sh -c '${mounted}' sh "$@"\n`, { mode: 0o755 });
      const context = await chromium.launchPersistentContext(join(folder, 'profile'), {
        executablePath: program,
        env: { ...process.env, POLICIES: join(folder, 'etc/chromium'), PROGRAM: findBrowser('chromium') },
        ignoreDefaultArgs: ['--disable-extensions', '--disable-background-networking'],
        args: chromiumArgs(web.port, null),
      });
      onTestFinished(() => context.close());
      const [tab] = context.pages();
      const first = await expectHeartbeatAndAlert('chromium', (url) => tab.goto(url));

      async function ask(name, input) {
        await tab.goto(`chrome-extension://${source.chrome.id}/icons/16.png`);
        return (await tab.evaluate((request) => chrome.runtime.sendMessage(request), { name, input })).output;
      }
      await ask('changeSettings', { preset: 'strict' });
      await publish('99.0.0');
      await tab.goto('chrome://extensions/');
      // The page's Update button.
      await tab.evaluate(() => chrome.developerPrivate.autoUpdate());
      expect(await until('the update’s heartbeat', () => received('chromium', 'heartbeat')[1])).toMatchObject({
        protection: 'on',
        installation: first.installation,
        extension: { version: '99.0.0' },
      });
      expect(await ask('viewSettings', null)).toMatchObject({ preset: 'strict' });
    },
  );

  test.runIf(BROWSERS.includes('firefox') && isEsr())(
    'installs in Firefox, which then asks for no consent',
    async () => {
      web.route(`${base}phishmatch.xpi`, {
        body: readFileSync(join(out, `unsigned/phishmatch-${project.version}.xpi`)),
      });
      const installed = readFileSync(join(folder, 'etc/firefox/policies/policies.json'), 'utf8');
      const prefs = { 'xpinstall.signatures.required': false };
      const { session, close } = await launchManaged('firefox', installed, { extension: false, prefs });
      onTestFinished(close);
      await expectHeartbeatAndAlert('firefox', (url) => session.open(url));
    },
  );
});
