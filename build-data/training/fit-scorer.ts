import { probabilityOf } from '../../core/model/logistic.ts';
import type { ScorerWeights } from '../../core/model/scorer.ts';
import { UNITS } from '../../core/model/tower.ts';
import { chooseFeatures } from './choose-features.ts';
import { mergeTowers } from './merge-towers.ts';
import { type Random, shuffle } from './random.ts';
import type { Recipe } from './recipe.ts';
import { NO_FEATURES, type Sample } from './samples.ts';
import { LearningTower } from './tower.ts';

/** An example that is already this well known is skipped. */
const SETTLED = 0.003;
/** Below zero the path tower has no slope, so a little of the error is let through to wake it. */
const LEAK = 0.1;

/** Trains a linear model and a network, each on its own, on the same stream of examples, and gives their mean. */
export function fitScorer(
  examples: Sample[],
  recipe: Recipe,
  random: Random,
  report: (line: string) => void,
): ScorerWeights {
  const { hostTags, pathTags } = chooseFeatures(examples, recipe, random);
  const members = [
    { ...recipe.linear, width: 1 },
    { ...recipe.network, width: UNITS },
  ].map((options) => ({
    host: new LearningTower(options, hostTags, random),
    path: new LearningTower(options, pathTags, random),
  }));
  for (let epoch = 0; epoch < recipe.epochs; epoch++) {
    let loss = 0;
    let steps = 0;
    for (const [done, example] of shuffle(examples, random).entries()) {
      // A light example is shown now and then at full weight, which is quicker than always at its own.
      if (random() >= example.weight) continue;
      const pace = 1 - (epoch + done / examples.length) / recipe.epochs;
      const pathFeatures = random() < recipe.pathDropout ? NO_FEATURES : example.pathFeatures;
      for (const { host, path } of members) {
        const pathLogit = pathFeatures.length > 0 ? path.forward(pathFeatures, random) : 0;
        const miss =
          probabilityOf(host.forward(example.hostFeatures, random) + Math.max(0, pathLogit)) -
          Number(example.isPhishing);
        const error = miss * Math.max(1, example.weight);
        loss -= Math.log(Math.max(1e-9, 1 - Math.abs(miss)));
        steps++;
        if (Math.abs(error) < SETTLED) continue;
        host.backward(error, pace);
        if (pathLogit > 0) path.backward(error, pace);
        else if (pathFeatures.length > 0 && error < 0) path.backward(error * LEAK, pace);
      }
    }
    report(`  pass ${epoch + 1} of ${recipe.epochs}: log loss ${(loss / steps).toFixed(4)}`);
  }
  const [linear, network] = members;
  return { host: mergeTowers(linear.host, network.host), path: mergeTowers(linear.path, network.path) };
}
