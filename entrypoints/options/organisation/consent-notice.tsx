import type { VNode } from 'preact';
import { Notice } from '../../../components/notice.tsx';
import { OrganisationNotice } from '../../../components/organisation-notice.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { requireSharingConsent } from '../sharing-consent.ts';

/** The organisation's notice, and in Firefox its request for the consent without which the webhook gets nothing. */
export function ConsentNotice(): VNode {
  const { value: view, refresh } = useAnswer('viewOrganisation', null);
  const action = useAction(refresh);
  return (
    <>
      {view && <OrganisationNotice key={view.isTold} />}
      {view?.needsConsent && (
        <Notice icon="people" tone="info">
          <div class="row spread">
            <p>{say('organisation_asks')}</p>
            <button
              id="tell-organisation"
              type="button"
              class="button small"
              onClick={() => action.run(() => requireSharingConsent('technicalAndInteraction'))}
            >
              {say('organisation_consent')}
            </button>
          </div>
          <Outcome error={action.error} />
        </Notice>
      )}
    </>
  );
}
