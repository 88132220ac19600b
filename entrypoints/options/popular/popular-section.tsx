import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { Progress } from '../../../components/progress.tsx';
import { say, sayMessage, sayTime } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { ask } from '../../../protocol/ask.ts';
import { MAX_FILE_BYTES } from '../../../protocol/import-requests.ts';
import type { RankingPreview, RankingStatus } from '../../../protocol/ranking-requests.ts';
import { Card } from '../controls/card.tsx';
import { FileButton } from '../controls/file-button.tsx';
import { Switch } from '../controls/switch.tsx';
import { base64Of } from '../files.ts';
import { Entries } from '../lists/import-preview.tsx';
import type { SectionProps } from '../section-props.ts';

const STEPS = {
  downloading: 'options_popular_downloading',
  reading: 'options_popular_reading',
  compiling: 'options_popular_compiling',
} as const;

export function PopularSection({ view }: SectionProps): VNode {
  const { value: status, error, refresh } = useAnswer('rankingStatus', null, ({ progress }) => progress !== null);
  const action = useAction(refresh);
  const [pending, setPending] = useState<(RankingPreview & { base64: string }) | null>(null);
  if (!status) return <Outcome error={error} />;

  const { ranking, progress, failure, monthly, trustedCount } = status;
  const isBusy = progress !== null || action.isBusy;

  async function previewFile(file: File): Promise<void> {
    setPending(null);
    const base64 = await base64Of(file, MAX_FILE_BYTES);
    setPending({ base64, ...(await ask('previewRanking', { base64 })) });
  }

  function closePreview(isAccepted: boolean): void {
    if (isAccepted && pending) void action.run(() => ask('importRanking', { base64: pending.base64 }));
    setPending(null);
    // The button that had the focus is about to go.
    document.getElementById('import-ranking')?.focus();
  }

  const failed = failure && !isBusy ? say('options_popular_failed', { own: sayMessage(failure) }) : null;
  return (
    <>
      <div id="ranking-status" class="card intro" role="status">
        <p class="figure">{say('options_popular_count', trustedCount)}</p>
        <p class="hint">{sourceOf(status)}</p>
      </div>
      <Card title={say('options_popular_tranco')} lead={say('options_popular_tranco_lead')}>
        <div class="row">
          <button
            id="download-ranking"
            type="button"
            class="button small primary"
            disabled={isBusy}
            onClick={() => action.run(() => ask('downloadRanking', null))}
          >
            {say('options_popular_download')}
          </button>
          {/* A file could rank any site, which would get round the ban on allowing sites. */}
          {!view.preventOverride && (
            <FileButton
              id="import-ranking"
              label={say('options_popular_import')}
              disabled={isBusy}
              onFile={(file) => action.run(() => previewFile(file))}
            />
          )}
          {(ranking || progress) && (
            <button
              id="remove-ranking"
              type="button"
              class="button small quiet"
              onClick={() => action.run(() => ask('removeRanking', null))}
            >
              {say('options_popular_remove')}
            </button>
          )}
        </div>
        {pending && <Preview {...pending} onClose={closePreview} />}
        {progress && <Progress label={say(STEPS[progress.step])} fraction={progress.fraction} />}
        <Outcome error={action.error ?? error ?? failed} />
        <div class="card-foot">
          <Switch
            id="ranking-monthly"
            label={say('options_popular_monthly')}
            hint={say('options_popular_monthly_hint')}
            isOn={monthly}
            save={(isOn) => ask('setRankingMonthly', { monthly: isOn }).then(refresh)}
          />
        </div>
      </Card>
    </>
  );
}

function Preview({ addedCount, firstAdded, onClose }: RankingPreview & { onClose(isAccepted: boolean): void }): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [firstAdded]);
  return (
    <section id="ranking-preview" class="stack" aria-labelledby="ranking-heading">
      <h3 id="ranking-heading" ref={heading} tabIndex={-1}>
        {say('options_import_title')}
      </h3>
      <p>{say('options_popular_preview', addedCount)}</p>
      <Entries id="ranking-added" label={say('options_import_first')} entries={firstAdded} />
      <div class="row">
        <button id="apply-ranking" type="button" class="button primary" onClick={() => onClose(true)}>
          {say('options_popular_trust')}
        </button>
        <button id="cancel-ranking" type="button" class="button" onClick={() => onClose(false)}>
          {say('options_cancel')}
        </button>
      </div>
    </section>
  );
}

function sourceOf({ ranking }: RankingStatus): string {
  if (!ranking) return say('options_popular_built_in');
  const key = ranking.source === 'download' ? 'options_popular_downloaded' : 'options_popular_imported';
  return say(key, ranking.count, sayTime(ranking.updatedAt));
}
