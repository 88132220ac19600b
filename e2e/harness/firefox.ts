import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer, { type Browser, type Page } from 'puppeteer-core';
import type { Driver, DriverSetup } from './driver.ts';
import { createTab, type Tab } from './tab.ts';

const EXTENSION_HOST = '7e57ab1e-0000-4000-8000-000000000001';

const SMALL_WINDOW = ['--width=900', '--height=700'];
const FRUGAL = {
  'dom.ipc.processCount': 1,
  'dom.ipc.processPrelaunch.enabled': false,
  'layout.frame_rate': 20,
  'ui.prefersReducedMotion': 1,
  'browser.newtab.preload': false,
  'browser.pagethumbnails.capturing_disabled': true,
};

interface Bidi {
  send(method: string, parameters: object): Promise<{ result: Record<string, never> }>;
}

export async function startFirefox(setup: DriverSetup): Promise<Driver> {
  const { folders, extension = true, frugal = true, display, language } = setup;
  const manifest = JSON.parse(readFileSync(join(folders.extension, 'manifest.json'), 'utf8'));
  const extensionId: string = manifest.browser_specific_settings.gecko.id;
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: setup.executable,
    userDataDir: folders.profile,
    headless: !display,
    env: { ...process.env, ...(display && { DISPLAY: display }) },
    acceptInsecureCerts: true,
    defaultViewport: null,
    // Without system access, automation may not touch an extension's pages.
    args: ['--remote-allow-system-access', ...(display ? [] : SMALL_WINDOW), ...(setup.args ?? [])],
    extraPrefsFirefox: { ...(frugal && FRUGAL), ...preferences(setup, extensionId), ...setup.prefs },
  });
  const bidi = (browser as Browser & { connection: Bidi }).connection;
  const wrap = (page: Page): Tab => ({ ...createTab(page, (url) => page.goto(url)), puppeteer: page });

  /** Runs an expression with the browser's own privileges. */
  async function inBrowser(expression: string): Promise<void> {
    const tree = await bidi.send('browsingContext.getTree', { 'moz:scope': 'chrome', maxDepth: 0 });
    const [{ context }] = tree.result.contexts as { context: string }[];
    const { result } = await bidi.send('script.evaluate', { expression, target: { context }, awaitPromise: true });
    if (result.type === 'exception') throw new Error(JSON.stringify(result.exceptionDetails));
  }

  try {
    // Puppeteer turns site isolation off, whatever prefs it is given.
    await inBrowser(`Services.prefs.clearUserPref('fission.webContentIsolationStrategy')`);
    if (language) {
      const locales = JSON.stringify([language, 'en-US']);
      await inBrowser(`Services.locale.availableLocales = Services.locale.requestedLocales = ${locales}`);
    }
    const permissions = [
      setup.allowPrivate && 'internal:privateBrowsingAllowed',
      setup.allowFiles && 'internal:fileSchemeAllowed',
    ].filter(Boolean);
    if (permissions.length > 0) {
      await inBrowser(`ChromeUtils.importESModule('resource://gre/modules/ExtensionPermissions.sys.mjs')
        .ExtensionPermissions.add('${extensionId}', { permissions: ${JSON.stringify(permissions)}, origins: [] })`);
    }
    if (extension) await browser.installExtension(folders.extension);
  } catch (error) {
    await browser.close();
    throw error;
  }

  return {
    extensionId,
    extensionOrigin: `moz-extension://${EXTENSION_HOST}`,
    newTab: async () => wrap(await browser.newPage()),
    tabs: async () => (await browser.pages()).map(wrap),
    stopWorker: () =>
      inBrowser(`WebExtensionPolicy.getByID('${extensionId}').extension
        .terminateBackground({ ignoreDevToolsAttached: true, disableResetIdleForTest: true })`),
    close: () => browser.close(),
  };
}

function preferences({ folders, webPort }: DriverSetup, extensionId: string): Record<string, unknown> {
  return {
    'network.proxy.type': 1,
    'network.proxy.http': '127.0.0.1',
    'network.proxy.http_port': webPort,
    'network.proxy.ssl': '127.0.0.1',
    'network.proxy.ssl_port': webPort,
    'network.proxy.failover_direct': false,
    'network.dns.forceResolve': '127.0.0.1',
    'dom.security.https_first': false,
    'browser.download.folderList': 2,
    'browser.download.dir': folders.downloads,
    'browser.download.alwaysOpenPanel': false,
    'extensions.webextensions.uuids': JSON.stringify({ [extensionId]: EXTENSION_HOST }),
    // A temporary add-on is uninstalled at exit, and its data must outlive that.
    'extensions.webextensions.keepStorageOnUninstall': true,
    'extensions.webextensions.keepUuidOnUninstall': true,
  };
}
