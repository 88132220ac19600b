import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { describeError } from './describe-error.ts';
import { readDictionary } from './sources/dictionary.ts';
import { assetPath } from './sources/read-asset.ts';
import { PAPER_MODEL_FILE, SCORER_FILE } from './sources/read-sources.ts';
import { readLabelledUrls } from './training/labelled-urls.ts';
import { seededRandom } from './training/random.ts';
import { RECIPE } from './training/recipe.ts';
import { isVisitedOrigin, type Sample, type Sampler, samplerOf } from './training/samples.ts';
import { type ErrorRates, trainPaperModel } from './training/train-paper-model.ts';
import { trainScorer } from './training/train-scorer.ts';
import { untrainedPack } from './training/untrained-pack.ts';

const HELP = `Usage: npm run train -- [--phishing FILE]... [--benign FILE]... [--seed N] [--out FOLDER]

Trains both models. A file is a list of URLs, or a table with a url column and perhaps source and date; plain or gzip.
The same files and seed give the same weights. They go to assets/model unless --out is given.`;

const inData = (...names: string[]): string[] => names.map((name) => `../shared/data/train/${name}.tsv.gz`);
const BENIGN = ['', '-tenants', '-unreviewed', '-top-origins', '-visited', '-own-links', '-sign-ins'].map(
  (kind) => `benign${kind}`,
);

const OPTIONS = {
  phishing: { type: 'string', multiple: true, default: inData('phishing') },
  benign: { type: 'string', multiple: true, default: inData(...BENIGN) },
  seed: { type: 'string', default: '1' },
  out: { type: 'string', default: assetPath('model') },
  help: { type: 'boolean', short: 'h' },
} as const;

function report(line: string): void {
  console.log(`[${process.uptime().toFixed(0).padStart(3)} s] ${line}`);
}

async function readSamples(files: readonly string[], isPhishing: boolean, sampler: Sampler): Promise<Sample[]> {
  let samples: Sample[] = [];
  for (const file of files) {
    const urls = await readLabelledUrls(file, isPhishing).catch((error) => {
      throw new Error(`${file}: ${describeError(error)}`);
    });
    const usable = urls.flatMap((url) => sampler(url) ?? []);
    report(`${file}: ${usable.length} URLs; ${urls.length - usable.length} more are of kinds that are never scored`);
    samples = samples.concat(usable);
  }
  return samples;
}

function describeRates({ misclassified, falseNegatives }: ErrorRates): string {
  return `misclassification ${(100 * misclassified).toFixed(2)}%, false negatives ${(100 * falseNegatives).toFixed(2)}%`;
}

async function train(): Promise<void> {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) return console.log(HELP);
  const seed = Number(values.seed);
  if (!Number.isInteger(seed)) throw new Error(`--seed must be a whole number, not ${values.seed}.`);
  const sampler = samplerOf(await untrainedPack());
  const samples = (await readSamples(values.phishing, true, sampler)).concat(
    await readSamples(values.benign, false, sampler),
  );

  report('Training the scorer');
  const scorer = trainScorer(samples, sampler, RECIPE, seededRandom(seed), report);
  report("Training the paper's model");
  // The paper's honest URLs were a vetted directory. Unvetted origins would teach so small a model that lures are honest,
  // and a site's own links differ only in the path, which it does not read.
  const vetted = samples.filter((each) => !isVisitedOrigin(each) && !/sign-ins|own-links/.test(each.source));
  const paper = trainPaperModel(vetted, await readDictionary(), seededRandom(seed));
  report(`  ${paper.keptWords} words kept; tested on ${paper.testUrls} URLs`);
  report(`  with full segmentation: ${describeRates(paper.segmented)}`);
  report(`  through the word machines: ${describeRates(paper.packed)}`);

  await mkdir(values.out, { recursive: true });
  await writeFile(join(values.out, SCORER_FILE), scorer);
  // One word a line, so that a retraining gives a diff that can be read.
  await writeFile(
    join(values.out, PAPER_MODEL_FILE),
    `${JSON.stringify(paper.weights).replace(/(\],|\{)"/g, '$1\n"')}\n`,
  );
  report(`Wrote ${SCORER_FILE} (${scorer.length} bytes) and ${PAPER_MODEL_FILE}`);
}

await train().catch((error) => {
  console.error(`Nothing was trained. ${describeError(error)}`);
  process.exitCode = 2;
});
