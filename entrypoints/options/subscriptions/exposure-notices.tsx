import type { VNode } from 'preact';
import { Notice } from '../../../components/notice.tsx';
import { say } from '../../../components/say.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { ask } from '../../../protocol/ask.ts';
import { recoveryPath } from '../../../protocol/recovery.ts';
import { language } from '../../../protocol/translate.ts';

/** The sites on which the user entered a secret before a list reported them. */
export function ExposureNotices(): VNode {
  const { value: exposures = [], refresh } = useAnswer('viewExposures', null);
  const sayDay = (time: number): string => new Date(time).toLocaleDateString(language(), { dateStyle: 'long' });
  return (
    <>
      {exposures.map(({ site, list, enteredOn }) => (
        <Notice key={site} icon="caution" tone="danger">
          <div class="stack tight exposure" role="alert">
            <strong>{say('subscription_exposed_title')}</strong>
            <p>{say('subscription_exposed', site, { own: sayDay(enteredOn) }, list)}</p>
            <div class="row">
              <a class="button small primary" href={recoveryPath({ site, target: null })}>
                {say('recovery_link')}
              </a>
              <button type="button" class="button small" onClick={() => ask('dismissExposure', { site }).then(refresh)}>
                {say('subscription_exposed_dismiss')}
              </button>
            </div>
          </div>
        </Notice>
      ))}
    </>
  );
}
