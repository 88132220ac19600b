import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { readJsonAsset } from '../build-data/sources/read-asset.ts';
import { formatEvaluation, formatRate, formatRoutes } from '../cli/evaluate/format-evaluation.ts';
import { measureRoutes } from '../cli/evaluate/measure-routes.ts';
import { evaluateSets, longTailOf } from '../cli/evaluate/measure-sets.ts';
import { rateOf } from '../cli/evaluate/rate.ts';
import { readSets } from '../cli/evaluate/read-sets.ts';
import { loadPack } from '../cli/load-pack.ts';
import { UsageError } from '../cli/usage-error.ts';
import { createEngine, type Engine } from '../core/engine.ts';
import type { Brand } from '../core/pack/catalogue.ts';
import { DEFAULT_SETTINGS } from '../core/settings/settings.ts';
import { type Curves, measureCurves, type Point } from './evaluation/measure-curves.ts';
import { measureTwists } from './evaluation/measure-twists.ts';
import { linePlot, type Series } from './line-plot.ts';

/**
 * The project's own evaluation, without and with the ranking. `--write` renews the options page's rates and the docs'
 * plot; `--dnstwist` measures generated look-alikes instead.
 */

const OPTIONS = {
  data: { type: 'string', default: '../shared/data/dev' },
  ranking: { type: 'string', default: '../shared/data/tranco-100k.csv' },
  routes: { type: 'string', default: 'core/routes.txt' },
  write: { type: 'boolean' },
  dnstwist: { type: 'boolean' },
  /** dnstwist takes seconds a brand, so this takes only every so many. */
  every: { type: 'string', default: '1' },
} as const;

function plotOf({ scores, blockScores, confidences }: Curves): string {
  const { cautionScore, blockScore, modelConfidence } = DEFAULT_SETTINGS.thresholds;
  const seriesOf = (name: string, points: Point[], chosen: number): Series => ({
    name,
    points: points.map(({ threshold, caught, falseAlarms }) => ({
      x: 100 * falseAlarms,
      y: 100 * caught,
      label: threshold === chosen ? `default, ${chosen}` : undefined,
    })),
  });
  return linePlot(
    'Phishing caught against false alarms, as each threshold moves',
    {
      title: 'Little-known honest sites flagged',
      ticks: [0.03, 0.1, 0.3, 1, 3, 10, 30, 100],
      isLogarithmic: true,
      unit: '%',
    },
    { title: 'Phishing caught', ticks: [30, 40, 50, 60, 70, 80, 90, 100], isLogarithmic: false, unit: '%' },
    [
      seriesOf('balanced: block', blockScores, blockScore),
      seriesOf('balanced: caution or block', scores, cautionScore),
      seriesOf('paper: block', confidences, modelConfidence),
    ],
  );
}

/** Every catalogue brand whose main domain has a name of six letters or more. */
async function evaluateTwists(engine: Engine, every: number): Promise<void> {
  if (!Number.isInteger(every) || every < 1) throw new UsageError('--every takes a whole number from 1.');
  const brands = (await readJsonAsset<Brand[]>('catalogues/brands.json'))
    .filter(({ domains }) => domains[0].indexOf('.') >= 6)
    .filter((_, at) => at % every === 0);
  const total = { twists: 0, caught: 0 };
  for (const { domains } of brands) {
    const { twists, caught } = await measureTwists(domains[0], domains, engine);
    if (caught < 0.95 * twists) console.log(`${domains[0]}: ${caught} of ${twists}`);
    total.twists += twists;
    total.caught += caught;
  }
  console.log(
    `${brands.length} brands, ${total.twists} look-alikes: ${formatRate(rateOf(total.caught, total.twists))} caught`,
  );
}

async function evaluate(): Promise<void> {
  const { values } = parseArgs({ options: OPTIONS });
  const pack = await loadPack();
  if (values.dnstwist) return evaluateTwists(createEngine(pack), Number(values.every));
  const sets = await readSets([values.data]);
  console.log(`BUILT-IN DIRECTORY\n\n${formatEvaluation(evaluateSets(sets, pack, DEFAULT_SETTINGS))}`);
  console.log(formatRoutes(await measureRoutes(values.routes, sets, createEngine(pack))));
  if (existsSync(values.ranking)) {
    console.log(
      `WITH THE RANKING\n\n${formatEvaluation(evaluateSets(sets, await loadPack(values.ranking), DEFAULT_SETTINGS))}`,
    );
  } else {
    console.log(`There is no ranking at ${values.ranking}, so that run is left out.`);
  }
  if (!values.write) return;
  const urlsOf = (wanted: boolean): string[] =>
    sets.filter(({ isPhishing }) => isPhishing === wanted).flatMap(({ urls }) => urls);
  const curves = measureCurves(urlsOf(true), longTailOf(sets)?.urls ?? urlsOf(false), pack);
  await writeFile('assets/evaluation.json', `${JSON.stringify(curves).replaceAll('{"threshold', '\n{"threshold')}\n`);
  await mkdir('docs/images', { recursive: true });
  await writeFile('docs/images/accuracy.svg', plotOf(curves));
}

await evaluate().catch((error) => {
  console.error(error instanceof UsageError ? error.message : error);
  process.exitCode = 2;
});
