import { parseArgs } from 'node:util';
import { createEngine } from '../core/engine.ts';
import { DEFAULT_SETTINGS } from '../core/settings/settings.ts';
import { formatEvaluation, formatRoutes } from './evaluate/format-evaluation.ts';
import { formatPages } from './evaluate/format-pages.ts';
import { evaluateSets } from './evaluate/measure-sets.ts';
import { isPageSet, labelledFiles, readSets } from './evaluate/read-sets.ts';
import { loadPack } from './load-pack.ts';
import { UsageError } from './usage-error.ts';

const HELP = `Usage: phishmatch evaluate [--json] [--ranking FILE] [--routes FILE] [--no-model] PATH...

Measures both policies on labelled URLs, for each set and each layer. A PATH is a file or a folder of files, each a
list of URLs or a table with a url column (plain or gzip), whose name begins with phishing or benign.
A file of JSON lines with "url" and "html" is a set of pages, and measures the page check.

  --json            print one JSON object
  --ranking FILE    also trust the top 50,000 of a rank,domain file (CSV, gzip or zip)
  --routes FILE     also put these addresses on the honest sites: one a line, such as https://SITE/checkout
  --no-model        leave the learned models out

Exit status: 0 measured, 2 wrong usage or unreadable input.
`;

const OPTIONS = {
  json: { type: 'boolean' },
  ranking: { type: 'string' },
  routes: { type: 'string' },
  'no-model': { type: 'boolean' },
  help: { type: 'boolean', short: 'h' },
} as const;

export async function runEvaluate(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    process.stdout.write(HELP);
    return 0;
  }
  if (positionals.length === 0)
    throw new UsageError('Name a folder or files of labelled URLs. See phishmatch evaluate --help.');
  const settings = { ...DEFAULT_SETTINGS, layers: { ...DEFAULT_SETTINGS.layers, model: !values['no-model'] } };
  const [urlFiles, pageFiles]: string[][] = [[], []];
  for (const file of await labelledFiles(positionals)) ((await isPageSet(file)) ? pageFiles : urlFiles).push(file);
  const pack = await loadPack(values.ranking);
  const sets = await readSets(urlFiles);
  const engine = createEngine(pack, { settings });
  // The HTML parser is loaded only when needed, to keep the command's start short.
  const routes = values.routes
    ? await (await import('./evaluate/measure-routes.ts')).measureRoutes(values.routes, sets, engine)
    : undefined;
  const urls = evaluateSets(sets, pack, settings);
  const pages =
    pageFiles.length > 0
      ? await (await import('./evaluate/measure-pages.ts')).measurePages(pageFiles, engine)
      : undefined;
  const tables = [
    urlFiles.length > 0 ? formatEvaluation(urls) : [],
    routes ? formatRoutes(routes) : [],
    pages ? formatPages(pages) : [],
  ].flat();
  process.stdout.write(values.json ? `${JSON.stringify({ ...urls, routes, pages })}\n` : tables.join('\n'));
  return 0;
}
