import { createHash, createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { Readable } from 'node:stream';
import { unzipSync, zipSync } from 'fflate';
import { UsageError } from '../../cli/usage-error.ts';
import { FIREFOX_ID } from '../../core/settings/managed-policy.ts';
import type { Source } from './policy-files.ts';

/** The package has no types. */
const packCrx: (zip: Readable, paths: { keyPath: string; crxPath: string }) => Promise<unknown> = createRequire(
  import.meta.url,
)('crx3');

export interface Hosting {
  /** Where `out/web` is served. */
  url: string;
  keyFile: string;
  out: string;
  firefoxId?: string;
}

interface Manifest {
  version: string;
  minimum_chrome_version: string;
  update_url?: string;
  browser_specific_settings: { gecko: { id: string; update_url?: string } };
}

/** Refuses what would go wrong later, before anything is built or written. The `url` that it gives ends in a slash. */
export function checkHosting(hosting: Hosting): Hosting {
  const { keyFile, out } = hosting;
  const url = URL.parse(hosting.url);
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || /[?#]/.test(url.href)) {
    throw new UsageError('--url must be a folder’s web address, such as https://it.example.org/phishmatch/.');
  }
  if (keyFile.startsWith(join(out, 'web') + sep))
    throw new UsageError('The key must not lie in the folder that is served.');
  const id = existsSync(keyFile) ? idOf(readKey(keyFile)) : null;
  // A slip in the key's name would make a second extension, and leave every machine without updates.
  const manifest = join(out, 'web', 'update.xml');
  const earlierId = existsSync(manifest) ? /appid="(\w+)"/.exec(readFileSync(manifest, 'utf8'))?.[1] : undefined;
  if (earlierId && earlierId !== id) {
    const fault = id ? 'is another key' : 'does not exist';
    throw new UsageError(
      `${out} holds the extension ${earlierId}, and ${keyFile} ${fault}. Give its key, or a new --out.`,
    );
  }
  return { ...hosting, url: url.href.replace(/\/*$/, '/') };
}

/** Writes the signed CRX and both update manifests to `out/web`, and Firefox's package to `out/unsigned`. */
export async function selfHost(hosting: Hosting, chromeZip: Uint8Array, firefoxZip: Uint8Array): Promise<Source> {
  for (const folder of ['web', 'unsigned']) mkdirSync(join(hosting.out, folder), { recursive: true });
  const chrome = await hostChromium(hosting, chromeZip);
  return { chrome, edge: chrome, firefox: hostFirefox(hosting, firefoxZip) };
}

async function hostChromium({ url, keyFile, out }: Hosting, storeZip: Uint8Array): Promise<Source['chrome']> {
  if (!existsSync(keyFile)) makeKey(keyFile);
  const id = idOf(readKey(keyFile));
  const updateUrl = `${url}update.xml`;
  // The policy's address serves only the first install. Updates come from the one in the manifest.
  const { zip, manifest } = withManifest(storeZip, (changed) => Object.assign(changed, { update_url: updateUrl }));
  const name = `phishmatch-${manifest.version}.crx`;
  await packCrx(Readable.from(Buffer.from(zip)), { keyPath: keyFile, crxPath: join(out, 'web', name) });
  // A parsed URL can hold no other sign that XML minds.
  const codebase = (url + name).replaceAll('&', '&amp;');
  writeFileSync(
    join(out, 'web', 'update.xml'),
    `<?xml version="1.0" encoding="UTF-8"?>
<gupdate xmlns="http://www.google.com/update2/response" protocol="2.0">
  <app appid="${id}">
    <updatecheck codebase="${codebase}" version="${manifest.version}" prodversionmin="${manifest.minimum_chrome_version}"/>
  </app>
</gupdate>
`,
  );
  return { id, url: updateUrl };
}

/** `web/phishmatch.xpi` is never written, since only Mozilla can make the signed file that belongs there. */
function hostFirefox({ url, out, firefoxId: id = FIREFOX_ID }: Hosting, storeZip: Uint8Array): Source['firefox'] {
  const installUrl = `${url}phishmatch.xpi`;
  // Firefox refuses an add-on whose updates would come over plain http.
  const updates = url.startsWith('https:') && { update_url: `${url}updates.json` };
  const { zip, manifest } = withManifest(storeZip, (changed) =>
    Object.assign(changed.browser_specific_settings.gecko, { id }, updates),
  );
  writeFileSync(join(out, 'unsigned', `phishmatch-${manifest.version}.xpi`), zip);
  const addons = { [id]: { updates: [{ version: manifest.version, update_link: installUrl }] } };
  if (updates) writeFileSync(join(out, 'web', 'updates.json'), `${JSON.stringify({ addons }, null, 2)}\n`);
  return { id, url: installUrl };
}

export function withManifest(
  zip: Uint8Array,
  change: (manifest: Manifest) => unknown,
): { zip: Uint8Array; manifest: Manifest } {
  const files = unzipSync(zip);
  const manifest: Manifest = JSON.parse(Buffer.from(files['manifest.json']).toString());
  change(manifest);
  return { zip: zipSync({ ...files, 'manifest.json': Buffer.from(JSON.stringify(manifest)) }), manifest };
}

function makeKey(file: string): void {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 3072 });
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, privateKey.export({ type: 'pkcs8', format: 'pem' }), { flag: 'wx', mode: 0o600 });
}

function readKey(file: string): KeyObject {
  const pem = readFileSync(file);
  try {
    // An empty passphrase keeps OpenSSL from asking for one.
    const key = createPrivateKey({ key: pem, passphrase: '' });
    if (key.asymmetricKeyType === 'rsa') return key;
  } catch {
    // Said below.
  }
  throw new UsageError(`${file} is not an RSA private key in PEM form with no passphrase. It was left as it is.`);
}

/** Chromium writes the start of the public key's hash with the letters a to p for hex digits. */
function idOf(key: KeyObject): string {
  const digest = createHash('sha256')
    .update(createPublicKey(key).export({ type: 'spki', format: 'der' }))
    .digest('hex');
  return digest.slice(0, 32).replace(/./g, (digit) => 'abcdefghijklmnop'[Number.parseInt(digit, 16)]);
}
