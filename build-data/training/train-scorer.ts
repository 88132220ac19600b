import { FeatureList } from '../../core/model/feature-list.ts';
import { probabilityOf } from '../../core/model/logistic.ts';
import { Scorer, writeScorer } from '../../core/model/scorer.ts';
import { calibrate } from './calibrate.ts';
import { examplesOf } from './examples.ts';
import { fitScorer } from './fit-scorer.ts';
import { fractionOf, type Random } from './random.ts';
import type { Recipe } from './recipe.ts';
import { isTopOrigin, type Sample, type Sampler } from './samples.ts';

/** This share of sites is kept out of the fit, to calibrate on. */
const VALIDATION_SHARE = 0.03;
const FEWEST_TO_VALIDATE = 10;

/** The scorer's packed weights. */
export function trainScorer(
  samples: readonly Sample[],
  sampler: Sampler,
  recipe: Recipe,
  random: Random,
  report: (line: string) => void,
): Uint8Array {
  const topSites = new Set(samples.filter(isTopOrigin).map(({ parts }) => parts.site));
  const isHeldOut = ({ parts }: Sample): boolean =>
    fractionOf(parts.site) < VALIDATION_SHARE && !topSites.has(parts.site);
  const heldOut = [
    ...new Map(
      samples.filter((each) => isHeldOut(each) && !each.isWhitelisted).map((each) => [each.parts.host, each]),
    ).values(),
  ];
  const classes = [true, false].map((wanted) => heldOut.filter(({ isPhishing }) => isPhishing === wanted));
  if (classes.some((each) => each.length < FEWEST_TO_VALIDATE)) {
    throw new Error('Training needs at least a few hundred different sites of each class outside the whitelist.');
  }
  const examples = examplesOf(
    samples.filter((each) => !isHeldOut(each)),
    sampler,
    recipe,
    random,
  );
  const towers = fitScorer(examples, recipe, random, report);

  const raw = new Scorer(writeScorer(towers, { slope: 1, shift: 0 }));
  const weights = writeScorer(towers, calibrate(logitsOf(raw, classes[0]), logitsOf(raw, classes[1])));
  const [phishing, honest] = classes.map((each) => logitsOf(new Scorer(weights), each).map(probabilityOf));
  report(`  held-out hosts: ${phishing.length} phishing, ${honest.length} honest`);
  for (const threshold of [0.5, 0.7, 0.9, 0.97, 0.99, 0.997]) {
    const shareOf = (scores: number[]): string =>
      ((100 * scores.filter((score) => score >= threshold).length) / scores.length).toFixed(2);
    report(`  score ${threshold} or more: ${shareOf(phishing)}% of phishing, ${shareOf(honest)}% of honest`);
  }
  return weights;
}

function logitsOf(scorer: Scorer, samples: readonly Sample[]): number[] {
  const features = new FeatureList();
  return samples.map(({ hostFeatures, pathFeatures }) => {
    features.hashes.set(hostFeatures);
    features.hashes.set(pathFeatures, hostFeatures.length);
    features.nameCount = features.hostCount = hostFeatures.length;
    features.count = hostFeatures.length + pathFeatures.length;
    scorer.run(features);
    return scorer.logit;
  });
}
