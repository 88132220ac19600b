import type { VNode } from 'preact';
import evaluation from '../../../assets/evaluation.json';
import { say } from '../../../components/say.ts';
import {
  type Threshold as Declared,
  THRESHOLD_NAMES,
  THRESHOLDS,
  type ThresholdName,
} from '../../../core/settings/thresholds.ts';
import { Card } from '../controls/card.tsx';
import { OptionCards } from '../controls/option-cards.tsx';
import { type SectionProps, saveChange } from '../section-props.ts';
import type { Point } from './rates.ts';
import { Threshold } from './threshold.tsx';

const RATES: Partial<Record<ThresholdName, Point[]>> = {
  cautionScore: evaluation.scores,
  blockScore: evaluation.blockScores,
  modelConfidence: evaluation.confidences,
};

export function TuningSection(props: SectionProps): VNode {
  const { view, refresh } = props;
  return (
    <>
      <Card title={say('options_method')}>
        <OptionCards
          name="policy"
          legend={say('options_method')}
          options={[
            { value: 'balanced', label: say('options_weighed'), lines: [say('options_weighed_hint')] },
            { value: 'paper', label: say('options_paper'), lines: [say('options_paper_hint')] },
          ]}
          chosen={view.settings.policy}
          isLocked={view.locked.policy}
          save={(policy) => saveChange({ policy }, refresh)}
        />
      </Card>
      <Card
        title={say('options_scores')}
        lead={say('options_scores_lead', evaluation.phishingUrls, evaluation.honestUrls)}
      >
        <Group {...props} group="scores" />
      </Card>
      <Card title={say('options_history')} lead={say('options_history_lead')}>
        <Group {...props} group="history" />
      </Card>
      <Card title={say('options_spelling_and_search')}>
        <Group {...props} group="spelling-and-search" />
      </Card>
    </>
  );
}

function Group({ group, ...props }: SectionProps & Pick<Declared, 'group'>): VNode {
  return (
    <div class="divided">
      {THRESHOLD_NAMES.filter((name) => THRESHOLDS[name].group === group).map((name) => (
        <Threshold key={name} {...props} name={name} points={RATES[name]} />
      ))}
    </div>
  );
}
