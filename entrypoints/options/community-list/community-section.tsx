import type { VNode } from 'preact';
import { Notice } from '../../../components/notice.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { Card } from '../controls/card.tsx';
import { Locked } from '../controls/locked.tsx';
import type { SectionProps } from '../section-props.ts';
import { JoinForm } from './join-form.tsx';
import { Membership } from './membership.tsx';

export function CommunitySection({ view }: SectionProps): VNode {
  const { value: status, error, refresh } = useAnswer('communityStatus', null);
  if (!status) return <Outcome error={error} />;
  return (
    <>
      {status.server === null ? (
        <Card title={say('options_community_join_title')} lead={say('options_community_off')}>
          {status.locked || view.preventOverride ? <Locked /> : <JoinForm onJoined={refresh} />}
        </Card>
      ) : (
        <Membership server={status.server} status={status} refresh={refresh} />
      )}
      {status.leaving.map((server) => (
        <Notice key={server} icon="info" tone="info">
          {say('options_community_leaving', server)}
        </Notice>
      ))}
      <Preview />
    </>
  );
}

function Preview(): VNode {
  const { value: body, error } = useAnswer('communityPreview', null);
  return (
    <Card title={say('options_community_sent')} lead={say('options_community_sent_lead')}>
      {body && (
        <textarea
          id="community-preview"
          dir="ltr"
          readOnly
          rows={Math.min(Object.keys(body.domains).length + 4, 14)}
          aria-label={say('options_community_sent')}
          value={JSON.stringify(body, null, 2)}
        />
      )}
      <Outcome error={error} />
    </Card>
  );
}
