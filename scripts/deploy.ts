/** `npm run deploy`: checks a policy, and writes what an administrator needs to roll PhishMatch out. */
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { loadPack } from '../cli/load-pack.ts';
import { describeFailure, UsageError } from '../cli/usage-error.ts';
import { hashPolicy } from '../core/settings/parse-managed.ts';
import { fromStores, hasPlaceholder, MDM_NAMES, policyFiles, type Source } from './deploy/policy-files.ts';
import { readPolicy } from './deploy/read-policy.ts';
import { checkHosting, selfHost } from './deploy/self-host.ts';
import { ROOT, zipPath } from './release/project.ts';

const HELP = `Usage: npm run deploy -- --policy FILE --url BASE --key FILE --out FOLDER
       npm run deploy -- --policy FILE --id ID [--edge-id ID] --out FOLDER

Checks a policy, and writes the files that install PhishMatch with it. See docs/administration.md.

  --policy FILE     the policy's keys, as JSON
  --out FOLDER      where to write
  --url BASE        the address at which you will serve FOLDER/web
  --key FILE        the key that signs the package; made if it does not exist
  --id ID           install from the stores instead, with this Chrome Web Store id
  --edge-id ID      the Edge Add-ons id, if Edge is not to use the Chrome Web Store
  --firefox-id ID   the add-on id under which you have Mozilla sign your copy
  --mdm NAME        ${MDM_NAMES.join(' or ')}: what fills in {machine} and {user} on macOS
`;

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  policy: TEXT,
  out: TEXT,
  url: TEXT,
  key: TEXT,
  id: TEXT,
  'edge-id': TEXT,
  'firefox-id': TEXT,
  mdm: TEXT,
  help: { type: 'boolean', short: 'h' },
} as const;

const INTUNE_LIMIT = 200_000;

/** npm runs a script in the project's folder, but a path is meant from where it was typed. */
const pathOf = (typed: string): string => resolve(process.env.INIT_CWD ?? '', typed);

async function deploy(): Promise<void> {
  const { values } = parseArgs({ options: OPTIONS });
  const { url, key, id, 'edge-id': edgeId, 'firefox-id': firefoxId } = values;
  if (values.help) return console.log(HELP);
  const isSourceClear = id ? !url && !key : url && key && !edgeId;
  if (!values.policy || !values.out || !isSourceClear) {
    throw new UsageError(`Give --policy and --out, with either --url and --key, or --id.\n\n${HELP}`);
  }
  const mdm = MDM_NAMES.find((name) => name === values.mdm?.toLowerCase());
  if (values.mdm && !mdm) throw new UsageError(`--mdm must be ${MDM_NAMES.join(' or ')}.`);
  if (firefoxId && !/^(\{[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}\}|[\w.-]*@[\w.-]+)$/i.test(firefoxId)) {
    throw new UsageError('--firefox-id must look like phishmatch@example.org, or be a UUID in braces.');
  }
  const out = pathOf(values.out);
  const policy = await readPolicy(pathOf(values.policy), await loadPack());
  const notes: string[] = [];

  let source: Source;
  if (url && key) {
    const hosting = checkHosting({ url, keyFile: pathOf(key), out, firefoxId });
    execFileSync(process.execPath, ['--import', 'tsx', 'scripts/make-zips.ts', 'chrome', 'firefox'], {
      cwd: ROOT,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
    source = await selfHost(hosting, readFileSync(zipPath('chrome')), readFileSync(zipPath('firefox')));
    notes.push(
      `Serve ${join(out, 'web')} at ${hosting.url}, and no other folder: the others hold the policy's secrets.`,
      `Back up ${hosting.keyFile}, and keep it secret. Every update needs it.`,
      `For Firefox, have Mozilla sign the file in ${join(out, 'unsigned')}, and save the result as web/phishmatch.xpi.`,
    );
  } else source = fromStores(id ?? '', edgeId, firefoxId);

  const files = policyFiles(policy, source, mdm);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(out, name)), { recursive: true });
    writeFileSync(join(out, name), contents);
  }
  if (policy.logOnly && !policy.webhook)
    notes.push('With logOnly and no webhook, nobody is warned and nobody is told.');
  if (hasPlaceholder(policy) && !mdm) notes.push('For macOS to fill in the label, add --mdm.');
  if (files['windows/install.ps1'].length > INTUNE_LIMIT) {
    notes.push('windows/install.ps1 is over Intune’s limit of 200 kB. Shrink the logo, or move entries to blockLists.');
  }
  console.log(`Wrote ${out}\nExtension id: ${source.chrome.id}\nPolicy hash:  ${await hashPolicy(policy)}`);
  for (const note of notes) console.log(`- ${note}`);
}

await deploy().catch((error) => {
  console.error(describeFailure(error));
  process.exitCode = 2;
});
