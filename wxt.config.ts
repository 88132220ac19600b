import { defineConfig, type UserManifest } from 'wxt';
import { PACK_FILE, readBuiltPack } from './build-data/pack-file.ts';
import { FIREFOX_ID } from './core/settings/managed-policy.ts';
import { managedSchema } from './core/settings/parse-managed.ts';
import { localeFiles } from './scripts/locale-files.ts';
import { ruleFiles } from './scripts/rule-files.ts';

const WEB = ['http://*/*', 'https://*/*'];
const FILES = 'file:///*';
const PERMISSIONS = ['alarms', 'history', 'scripting', 'storage', 'webNavigation', 'webRequest'];

const CHROMIUM: UserManifest = {
  permissions: [...PERMISSIONS, 'declarativeNetRequestWithHostAccess'],
  // For attachments. It has no effect, and brings no warning, until the user allows access to file URLs.
  host_permissions: [...WEB, FILES],
  minimum_chrome_version: '130',
  // Under `spanning`, an extension's page cannot load in a private tab.
  incognito: 'split',
  storage: { managed_schema: 'managed-schema.json' },
  declarative_net_request: { rule_resources: [{ id: 'trusted', enabled: true, path: 'rules/trusted.json' }] },
  web_accessible_resources: [
    // For a blocked frame. The dynamic address keeps sites from opening or framing the page themselves.
    { resources: ['warning.html'], matches: WEB, use_dynamic_url: true },
    // Behind a dynamic address, typed navigations fail at the gate and links lose their referrer policy.
    // A local file, or a tab restored from a page with no origin, must be able to reach it too.
    { resources: ['gate.html'], matches: ['<all_urls>'] },
  ],
};

const GECKO = {
  id: FIREFOX_ID,
  strict_min_version: '140.0',
  // No part of a password leaves the machine, so the password alarm adds no kind. Its alerts are browsing activity.
  data_collection_permissions: { required: ['none'], optional: ['browsingActivity', 'technicalAndInteraction'] },
};

const FIREFOX: UserManifest = {
  permissions: [...PERMISSIONS, 'webRequestBlocking'],
  optional_host_permissions: [FILES],
  // The default also upgrades http, which would cut off a community or search server on a private network.
  content_security_policy: { extension_pages: "script-src 'self'" },
  browser_specific_settings: { gecko: GECKO },
  web_accessible_resources: [{ resources: ['warning.html'], matches: WEB }],
};

function iconsOf(...sizes: number[]): Record<number, string> {
  return Object.fromEntries(sizes.map((size) => [size, `icons/${size}.png`]));
}

let packId = 0;

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  modulesDir: 'scripts/wxt-modules',
  publicDir: 'assets/public',
  manifest: ({ browser }) => ({
    name: '__MSG_extension_name__',
    description: '__MSG_extension_description__',
    default_locale: 'en',
    icons: iconsOf(16, 32, 48, 128),
    action: { default_icon: iconsOf(16, 32) },
    host_permissions: WEB,
    ...(browser === 'firefox' ? FIREFOX : CHROMIUM),
  }),
  vite: () => ({
    define: { BUNDLED_PACK_ID: packId },
    // Inlining would copy tldts's 70 kB of labels to each place that reads them.
    build: { rolldownOptions: { optimization: { inlineConst: false } } },
  }),
  hooks: {
    'build:publicAssets': async ({ config }, files) => {
      files.push({ absoluteSrc: PACK_FILE, relativeDest: 'pack.bin' }, ...localeFiles());
      if (config.browser === 'firefox') return;
      files.push(
        { contents: JSON.stringify(managedSchema()), relativeDest: 'managed-schema.json' },
        ...ruleFiles(await readBuiltPack()),
      );
    },
    'build:before': async () => {
      packId = (await readBuiltPack()).buildId;
    },
  },
});
