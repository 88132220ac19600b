import { spawnSync } from 'node:child_process';
import { generateKeyPairSync } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { hostname, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { parse as parsePlist } from 'plist';
import { afterAll, describe, expect, test } from 'vitest';
import { loadPack } from '../../cli/load-pack.ts';
import { FIREFOX_ID } from '../../core/settings/managed-policy.ts';
import { parseManaged } from '../../core/settings/parse-managed.ts';
import { fromStores, policyFiles } from './policy-files.ts';
import { readPolicy } from './read-policy.ts';
import { checkHosting, selfHost } from './self-host.ts';

const pack = await loadPack();
const folder = mkdtempSync(join(tmpdir(), 'phishmatch-deploy-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, contents) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

const ID = 'abcdefghijklmnopabcdefghijklmnop';
const STORES = fromStores(ID);
const HOOK = 'https://alerts.example.org/';
const policyOf = (written) => parseManaged(written).policy;

describe('the policy file', () => {
  const read = (contents) => readPolicy(file('policy.json', contents), pack);

  test('may have comments, trailing commas and any Unicode encoding, and name its logo', async () => {
    file('logo.PNG', 'picture');
    const text =
      '\ufeff{\r\n// Ours\r\n"organisation": {"name": "Müller", "logo": "logo.PNG"}, "logOnly": "true",\r\n}';
    const organisation = { name: 'Müller', logo: `data:image/png;base64,${btoa('picture')}`, message: null };
    for (const encoding of ['utf8', 'utf16le']) {
      expect(await read(Buffer.from(text, encoding))).toMatchObject({ organisation, logOnly: true });
    }
  });

  test('has all its mistakes named at once', async () => {
    const text = `{
      "blockedSites": ["com"], "organization": {}, "preset": "tough",
      "webhook": {"url": "http://example.org/", "lable": "Desk"}, "organisation": {"logo": "gone.png"},
      "thresholds": {"cautionScore": 0.9, "blockScore": 0.5},
      "logOnly": true, "logOnly": false, "supportContact": "a\\u0000"
    }`;
    const mistakes = (await read(text).catch((error) => error.message)).split('\n- ').slice(1);
    expect(mistakes).toEqual(
      [
        /^Line 5: logOnly is set twice/,
        /^Line 5: .*control character/,
        /^organisation\.logo: .*gone\.png: no such file/,
        /^organization is not a key.*Did you mean organisation\?/,
        /^preset must be one of/,
        /^webhook\.lable .*Did you mean webhook\.label\?/,
        /^webhook\.url must be an https address/,
        /com/,
        /cannot hold: cautionScore, blockScore/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  test.each([
    ['{\n"logOnly": true\n"preset": "strict"}', 'Line 3 is not valid JSON: comma expected'],
    ['{“logOnly”: true}', 'straight double quotes'],
    ['{"organisation": {"logo": "C:\\pictures\\a.png"}}', 'each backslash twice'],
    [Buffer.from('{"supportContact": "Müller"}', 'latin1'), 'Save the file as UTF-8'],
    ['', 'one JSON object'],
    ['{"3rdparty": {"extensions": {}}}', 'a browser’s policy file'],
  ])('case %#: is refused with the cause', async (contents, cause) => {
    await expect(read(contents)).rejects.toThrow(cause);
  });
});

describe('the files', () => {
  function registryOf(bytes) {
    const [header, ...lines] = bytes.toString('utf16le').split('\r\n').filter(Boolean);
    expect(header).toBe('\ufeffWindows Registry Editor Version 5.00');
    const keys = {};
    let values = {};
    for (const line of lines) {
      const [, key, name, dword, hex, text] =
        /^\[HKEY_LOCAL_MACHINE\\SOFTWARE\\Policies\\(.+)\]$|^"(\w+)"=(?:-|dword:(\w{8})|hex\(1\):([\w,]+)|"((?:[^"\\\r\n]|\\["\\])*)")$/.exec(
          line,
        );
      if (key) values = Object.assign(keys, { [key]: {} })[key];
      if (dword) values[name] = Number.parseInt(dword, 16);
      if (hex) values[name] = Buffer.from(hex.replaceAll(',', ''), 'hex').toString('utf16le').slice(0, -1);
      if (text) values[name] = text.replace(/\\(.)/g, '$1');
    }
    return keys;
  }
  const preferencesOf = (profile) =>
    Object.fromEntries(
      parsePlist(profile)
        .PayloadContent.flatMap(({ PayloadContent }) => Object.entries(PayloadContent))
        .map(([domain, { Forced }]) => [domain, Forced[0].mcx_preference_settings]),
    );

  const PIECES = [
    ...'"\'\\$`<>&;%’“\n\r\tü語😀 ',
    "\n'@",
    '$&',
    ']]>',
    '\r\n[HKEY_LOCAL_MACHINE\\X]',
    'DEPLOYMENT_JSON',
  ];
  const hostile = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => `a${pieces.join('')}z`);

  test('each gives the extension the very policy that was written, whatever its text holds', () => {
    fc.assert(
      fc.property(hostile, fc.boolean(), (text, passwordAlarm) => {
        const policy = policyOf({
          supportContact: text,
          organisation: { message: text },
          allowedSites: [text],
          thresholds: { blockScore: 0.98, ageDays: 60 },
          webhook: { url: HOOK, label: text },
          passwordAlarm,
        });
        const files = policyFiles(policy, STORES);
        const [, script] = /@'\r\n(.*?)\r\n'@/s.exec(files['windows/install.ps1']);
        expect(files['windows/install.ps1']).not.toMatch(/[^\r\n -~]/);
        for (const managed of [
          JSON.parse(files['linux/edge.json'])['3rdparty'].extensions[ID],
          JSON.parse(files['linux/firefox.json']).policies['3rdparty'].Extensions[FIREFOX_ID],
          registryOf(files['windows/chrome.reg'])[`Google\\Chrome\\3rdparty\\extensions\\${ID}\\policy`],
          registryOf(files['windows/firefox.reg'])[`Mozilla\\Firefox\\3rdparty\\Extensions\\${FIREFOX_ID}`],
          JSON.parse(script).policy,
          preferencesOf(files['macos/edge.mobileconfig'])[`com.microsoft.Edge.extensions.${ID}`],
          preferencesOf(files['macos/firefox.mobileconfig'])['org.mozilla.firefox']['3rdparty'].Extensions[FIREFOX_ID],
        ]) {
          expect(parseManaged(managed)).toEqual({ policy, problems: [] });
        }
      }),
      { numRuns: 40 },
    );
  });

  test('force the install from each browser’s store', () => {
    const edgeId = 'p'.repeat(32);
    const files = policyFiles(policyOf({}), fromStores(ID, edgeId));
    expect(preferencesOf(files['macos/chrome.mobileconfig'])['com.google.Chrome']).toEqual({
      ExtensionInstallForcelist: [`${ID};https://clients2.google.com/service/update2/crx`],
    });
    expect(Object.values(registryOf(files['windows/edge.reg'])['Microsoft\\Edge\\ExtensionInstallForcelist'])).toEqual([
      `${edgeId};https://edge.microsoft.com/extensionwebstorebase/v1/crx`,
    ]);
    expect(preferencesOf(files['macos/firefox.mobileconfig'])['org.mozilla.firefox']).toMatchObject({
      EnterprisePoliciesEnabled: true,
      ExtensionSettings: { [FIREFOX_ID]: { installation_mode: 'force_installed' } },
    });
    expect(() => fromStores('EXTENSION_ID')).toThrow('32 letters');
  });

  const NAMED = policyOf({
    webhook: { url: HOOK, label: '{machine}, {user}' },
    supportContact: "{user} $(id) ’'@",
    logOnly: true,
  });

  test('a profile leaves the label to the MDM', () => {
    const profile = policyFiles(NAMED, STORES, 'jamf')['macos/chrome.mobileconfig'];
    expect(preferencesOf(profile)[`com.google.Chrome.extensions.${ID}`]).toMatchObject({
      webhook: { label: '$COMPUTERNAME, $USERNAME' },
      supportContact: NAMED.supportContact,
    });
  });

  test.skipIf(process.platform === 'win32')('install.sh fills in only the label, and displaces no other policy', () => {
    for (const [name, contents] of Object.entries(policyFiles(NAMED, STORES))) file(name, contents);
    const env = { ...process.env, DESTDIR: folder, PHISHMATCH_USER: 'ann"/&' };
    const install = () => spawnSync('sh', [join(folder, 'linux/install.sh')], { env, encoding: 'utf8' });
    expect([install().status, install().status]).toEqual([0, 0]);
    const written = JSON.parse(readFileSync(join(folder, 'etc/opt/edge/policies/managed/phishmatch.json'), 'utf8'));
    expect(written['3rdparty'].extensions[ID]).toMatchObject({
      webhook: { label: `${hostname()}, ann` },
      supportContact: NAMED.supportContact,
    });
    const theirs = file('etc/firefox/policies/policies.json', '{"policies": {}}');
    file('etc/chromium/policies/managed/others.json', '{"ExtensionInstallForcelist": []}');
    expect(install()).toMatchObject({ status: 1, stderr: expect.stringMatching(/others\.json.*\n.*policies\.json/) });
    expect(readFileSync(theirs, 'utf8')).toBe('{"policies": {}}');
  });

  const hasPowerShell = spawnSync('pwsh', ['-Version']).status === 0;
  test.runIf(hasPowerShell)('install.ps1 sets what the .reg files do, in a stand-in for the registry', () => {
    const files = policyFiles(NAMED, STORES);
    const harness = `$registry = @{ 'HKLM:\\SOFTWARE\\Policies\\Mozilla\\Firefox' = @{ ExtensionSettings = @('{"*":', '{"allowed_types": ["theme"]}}') } }
      function Test-Path($LiteralPath) { $registry.ContainsKey($LiteralPath) }
      function New-Item($Path) { $registry[$Path] = @{ preset = 'stale' } }
      function New-ItemProperty($LiteralPath, $Name, $Value) { $registry[$LiteralPath][$Name] = $Value }
      function Remove-ItemProperty($LiteralPath, $Name) { $registry[$LiteralPath].Remove($Name) }
      function Get-ItemProperty($LiteralPath) { $registry[$LiteralPath] }
      function Get-CimInstance { @{ UserName = 'FIRM\\ann' } }
      & '${file('install.ps1', files['windows/install.ps1'])}' | Out-Null
      ConvertTo-Json $registry -EscapeHandling EscapeNonAscii`;
    const { stdout, stderr } = spawnSync('pwsh', ['-NoProfile', '-File', file('harness.ps1', harness)], {
      encoding: 'utf8',
    });
    expect(stderr).toBe('');
    const valuesOf = (key) => JSON.parse(stdout)[`HKLM:\\SOFTWARE\\Policies\\${key}`];
    const [[policyKey, values], [installKey, forced]] = Object.entries(registryOf(files['windows/edge.reg']));
    expect(valuesOf(policyKey)).toEqual({
      ...values,
      webhook: expect.stringMatching(/"label":"[\w.-]+, FIRM\\\\ann"/),
    });
    expect(valuesOf(installKey)).toMatchObject(forced);
    expect(JSON.parse(valuesOf('Mozilla\\Firefox').ExtensionSettings)).toMatchObject({
      '*': { allowed_types: ['theme'] },
      [FIREFOX_ID]: { installation_mode: 'force_installed' },
    });
  });
});

describe('hosting it oneself', () => {
  const manifest = { version: '2.0.0', minimum_chrome_version: '130', browser_specific_settings: { gecko: {} } };
  const zip = zipSync({ 'manifest.json': Buffer.from(JSON.stringify(manifest)) });
  const hosting = {
    url: 'https://it.example.org/a&b',
    keyFile: join(folder, 'keys/key.pem'),
    out: join(folder, 'out'),
  };
  const host = (changes) => selfHost(checkHosting({ ...hosting, ...changes }), zip, zip);

  test('makes a key once, and keeps the id', async () => {
    const first = await host({ firefoxId: 'phishmatch@example.org' });
    const key = readFileSync(hosting.keyFile, 'utf8');
    if (process.platform !== 'win32') expect(statSync(hosting.keyFile).mode & 0o777).toBe(0o600);
    const xpi = unzipSync(readFileSync(join(hosting.out, 'unsigned/phishmatch-2.0.0.xpi')));
    expect(JSON.parse(Buffer.from(xpi['manifest.json'])).browser_specific_settings.gecko).toEqual({
      id: 'phishmatch@example.org',
      update_url: 'https://it.example.org/a&b/updates.json',
    });
    expect((await host()).chrome).toEqual({ id: first.chrome.id, url: 'https://it.example.org/a&b/update.xml' });
    expect(readFileSync(hosting.keyFile, 'utf8')).toBe(key);
    expect(readFileSync(join(hosting.out, 'web/update.xml'), 'utf8')).toContain('/a&amp;b/phishmatch-2.0.0.crx"');

    const mistyped = join(folder, 'keys/kye.pem');
    expect(() => host({ keyFile: mistyped })).toThrow(`holds the extension ${first.chrome.id}`);
    expect(existsSync(mistyped)).toBe(false);
  });

  test('refuses an address or a key that cannot work', () => {
    const curve = generateKeyPairSync('ec', { namedCurve: 'P-256' }).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
    });
    for (const url of ['it.example.org', 'ftp://example.org/', 'https://example.org/?a'])
      expect(() => host({ url })).toThrow('--url');
    for (const contents of ['', curve])
      expect(() => host({ keyFile: file('bad.pem', contents) })).toThrow('not an RSA');
    expect(() => host({ keyFile: join(hosting.out, 'web/key.pem') })).toThrow('served');
  });
});
