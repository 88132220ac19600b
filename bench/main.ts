import { writeFile } from 'node:fs/promises';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { describeError } from '../build-data/describe-error.ts';
import { allocation } from './allocation.ts';
import { browsers, contentScripts } from './browser/browsers.ts';
import { fullLists } from './browser/full-lists.ts';
import { lastRelease } from './browser/last-release.ts';
import { pageCheck } from './browser/page-check.ts';
import { passwordAlarm } from './browser/password-alarm.ts';
import { memoryTable, scaling } from './memory-table.ts';
import { packCosts } from './pack-costs.ts';
import { peers } from './peers.ts';
import { perUrl } from './per-url.ts';
import { streaming } from './streaming.ts';
import { readWorkload, type Workload } from './workload.ts';

const OPTIONS = {
  urls: { type: 'string', default: '../shared/data/dev' },
  ranking: { type: 'string', default: '../shared/data/tranco-100k.csv' },
  only: { type: 'string' },
  /** Renews the docs' plot. */
  write: { type: 'boolean' },
} as const;

/** These need no URLs, so they run without the data. */
const BROWSER_PARTS: Record<string, () => Promise<string>> = {
  browsers,
  'content-scripts': contentScripts,
  'last-release': lastRelease,
  'page-check': pageCheck,
  'password-alarm': passwordAlarm,
  'full-lists': fullLists,
};

async function bench(): Promise<void> {
  const { values } = parseArgs({ options: OPTIONS });
  const workloadParts: Record<string, (workload: Workload) => string | Promise<string>> = {
    time: perUrl,
    allocation,
    pack: packCosts,
    peers,
    async memory(workload) {
      const { table, plot } = memoryTable(workload);
      if (values.write) await writeFile('docs/images/memory.svg', plot);
      return table;
    },
    scaling,
    streaming,
  };
  const parts = { ...workloadParts, ...BROWSER_PARTS };
  const chosen = values.only?.split(',') ?? Object.keys(parts);
  const unknown = chosen.find((name) => !Object.hasOwn(parts, name));
  if (unknown !== undefined) throw new Error(`--only takes ${Object.keys(parts).join(', ')}, not ${unknown}.`);
  let workload: Workload | undefined;
  const run = async (name: string): Promise<string> => {
    if (name in BROWSER_PARTS) return BROWSER_PARTS[name]();
    workload ??= await readWorkload(values.urls, values.ranking);
    return workloadParts[name](workload);
  };
  console.log(`${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}\n`);
  for (const name of chosen) console.log(`== ${name}\n${await run(name)}`);
}

await bench().catch((error) => {
  console.error(
    `${describeError(error)}\nUsage: npm run bench -- [--urls FILE] [--ranking FILE] [--only PART,...] [--write]`,
  );
  process.exitCode = 2;
});
