import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { build, type PlistValue } from 'plist';
import { UsageError } from '../../cli/usage-error.ts';
import { FIREFOX_ID, MANAGED_KEYS, type ManagedPolicy } from '../../core/settings/managed-policy.ts';
import { writePolicy } from '../../core/settings/parse-managed.ts';

const BROWSERS = ['chrome', 'edge', 'firefox'] as const;
type Browser = (typeof BROWSERS)[number];

/** An extension's id in one browser, and the address that it is installed from. */
interface Install {
  id: string;
  url: string;
}
export type Source = Record<Browser, Install>;

/** Where each browser looks for its policies: under `HKLM\SOFTWARE\Policies`, and among macOS's preferences. */
const PLACES = {
  chrome: { registry: 'Google\\Chrome', domain: 'com.google.Chrome' },
  edge: { registry: 'Microsoft\\Edge', domain: 'com.microsoft.Edge' },
  firefox: { registry: 'Mozilla\\Firefox', domain: 'org.mozilla.firefox' },
};

/** A profile cannot run anything, so the server that sends it fills in the label. */
const MDM_VARIABLES = {
  intune: { machine: '{{serialnumber}}', user: '{{userprincipalname}}' },
  jamf: { machine: '$COMPUTERNAME', user: '$USERNAME' },
};
type Mdm = keyof typeof MDM_VARIABLES;
export const MDM_NAMES = Object.keys(MDM_VARIABLES) as Mdm[];
const PLACEHOLDER = /\{(machine|user)\}/g;

/** A list in the registry is a key of numbered values. A high number leaves the organisation's other entries alone. */
const FORCELIST_ENTRY = '7447';

export function fromStores(chromeId: string, edgeId?: string, firefoxId: string = FIREFOX_ID): Source {
  const bad = [chromeId, edgeId ?? chromeId].find((id) => !/^[a-p]{32}$/.test(id));
  if (bad !== undefined) throw new UsageError(`“${bad}” is not a store’s id, which has 32 letters from a to p.`);
  const chrome = { id: chromeId, url: 'https://clients2.google.com/service/update2/crx' };
  return {
    chrome,
    edge: edgeId ? { id: edgeId, url: 'https://edge.microsoft.com/extensionwebstorebase/v1/crx' } : chrome,
    firefox: { id: firefoxId, url: `https://addons.mozilla.org/firefox/downloads/latest/${firefoxId}/latest.xpi` },
  };
}

export function hasPlaceholder({ webhook }: ManagedPolicy): boolean {
  return Boolean(webhook?.label?.match(PLACEHOLDER));
}

/** The files that force the install and set the policy, by their paths in the deployment. */
export function policyFiles(policy: ManagedPolicy, source: Source, mdm?: Mdm): Record<string, string | Buffer> {
  const keys = writePolicy(policy);
  const files: Record<string, string | Buffer> = {
    'linux/install.sh': template('install.sh'),
    'windows/install.ps1': windowsScript(source, keys),
  };
  for (const browser of BROWSERS) {
    const install = source[browser];
    files[`linux/${browser}.json`] = `${JSON.stringify(linuxFile(browser, install, keys), null, 2)}\n`;
    files[`windows/${browser}.reg`] = regFile(registryPlaces(browser, install), keys);
    files[`macos/${browser}.mobileconfig`] = profile(browser, install, writePolicy(withVariables(policy, mdm)));
  }
  return files;
}

/** Git may have checked it out with Windows' line endings, which a shell cannot read. */
function template(name: string): string {
  return readFileSync(new URL(name, import.meta.url), 'utf8').replaceAll('\r\n', '\n');
}

/** Chromium's `ExtensionSettings` would do too, but ours would then replace the one in which firms block extensions. */
function forcelist({ id, url }: Install): { ExtensionInstallForcelist: string[] } {
  return { ExtensionInstallForcelist: [`${id};${url}`] };
}

function firefoxSettings({ id, url }: Install): object {
  return { [id]: { installation_mode: 'force_installed', install_url: url } };
}

function firefoxPolicies(install: Install, keys: object): object {
  return { ExtensionSettings: firefoxSettings(install), '3rdparty': { Extensions: { [install.id]: keys } } };
}

function linuxFile(browser: Browser, install: Install, keys: object): object {
  if (browser === 'firefox') return { policies: firefoxPolicies(install, keys) };
  return { ...forcelist(install), '3rdparty': { extensions: { [install.id]: keys } } };
}

/** The one value that forces the install, and the key that holds the policy. */
interface RegistryPlaces {
  installKey: string;
  name: string;
  value: string;
  policyKey: string;
}

function registryPlaces(browser: Browser, install: Install): RegistryPlaces {
  const root = `SOFTWARE\\Policies\\${PLACES[browser].registry}`;
  if (browser === 'firefox') {
    return {
      installKey: root,
      name: 'ExtensionSettings',
      value: JSON.stringify(firefoxSettings(install)),
      policyKey: `${root}\\3rdparty\\Extensions\\${install.id}`,
    };
  }
  return {
    installKey: `${root}\\ExtensionInstallForcelist`,
    name: FORCELIST_ENTRY,
    value: forcelist(install).ExtensionInstallForcelist[0],
    policyKey: `${root}\\3rdparty\\extensions\\${install.id}\\policy`,
  };
}

/** A switch is a number, and a list or an object is JSON in a string. Null removes what an earlier policy set. */
function registryValues(keys: Record<string, unknown>): [name: string, value: string | number | null][] {
  return Object.keys(MANAGED_KEYS).map((name) => {
    const value = keys[name];
    if (value === undefined) return [name, null];
    if (typeof value === 'boolean') return [name, Number(value)];
    return [name, typeof value === 'string' ? value : JSON.stringify(value)];
  });
}

function regFile({ installKey, name, value, policyKey }: RegistryPlaces, keys: Record<string, unknown>): Buffer {
  const lines = [
    '\ufeffWindows Registry Editor Version 5.00',
    '',
    `[HKEY_LOCAL_MACHINE\\${policyKey}]`,
    ...registryValues(keys).map(([key, data]) => `"${key}"=${regData(data)}`),
    '',
    `[HKEY_LOCAL_MACHINE\\${installKey}]`,
    `"${name}"=${regData(value)}`,
  ];
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n`, 'utf16le');
}

function regData(value: string | number | null): string {
  if (value === null) return '-';
  if (typeof value === 'number') return `dword:${value.toString(16).padStart(8, '0')}`;
  // A quoted string cannot span lines, so such a text is written as its bytes.
  if (/[\r\n]/.test(value))
    return `hex(1):${Buffer.from(`${value}\0`, 'utf16le').toString('hex').replace(/..\B/g, '$&,')}`;
  return `"${value.replace(/["\\]/g, '\\$&')}"`;
}

/** The data is JSON in ASCII, within a literal here-string. Only a line that starts with `'@` could end that. */
function windowsScript(source: Source, keys: Record<string, unknown>): string {
  const browsers = Object.fromEntries(BROWSERS.map((browser) => [browser, registryPlaces(browser, source[browser])]));
  const json = JSON.stringify({ browsers, policy: Object.fromEntries(registryValues(keys)) }, null, 2);
  const ascii = json.replace(/[^\n -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return template('install.ps1')
    .replace('DEPLOYMENT_JSON', () => ascii)
    .replaceAll('\n', '\r\n');
}

function withVariables(policy: ManagedPolicy, mdm?: Mdm): ManagedPolicy {
  if (!mdm || !policy.webhook?.label) return policy;
  const label = policy.webhook.label.replace(PLACEHOLDER, (_, name: 'machine' | 'user') => MDM_VARIABLES[mdm][name]);
  return { ...policy, webhook: { ...policy.webhook, label } };
}

function profile(browser: Browser, install: Install, keys: object): string {
  const { domain } = PLACES[browser];
  const preferences =
    browser === 'firefox'
      ? { [domain]: { EnterprisePoliciesEnabled: true, ...firefoxPolicies(install, keys) } }
      : { [domain]: forcelist(install), [`${domain}.extensions.${install.id}`]: keys };
  const payloads = Object.entries(preferences).map(([name, settings]) => ({
    ...payload('com.apple.ManagedClient.preferences', `org.phishmatch.${browser}.${name}`),
    PayloadContent: { [name]: { Forced: [{ mcx_preference_settings: settings }] } },
  }));
  const whole = {
    ...payload('Configuration', `org.phishmatch.${browser}`),
    PayloadDisplayName: `PhishMatch (${browser})`,
    PayloadScope: 'System',
    PayloadContent: payloads,
  };
  return `${build(whole as PlistValue)}\n`;
}

/** The UUID follows from the identifier, so that a later profile is taken as an update of this one. */
function payload(type: string, identifier: string): object {
  const hash = createHash('sha256').update(identifier).digest('hex').toUpperCase();
  const uuid = hash.replace(/^(.{8})(.{4}).(.{3}).(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5');
  return { PayloadType: type, PayloadVersion: 1, PayloadIdentifier: identifier, PayloadUUID: uuid };
}
