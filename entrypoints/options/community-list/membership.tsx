import type { VNode } from 'preact';
import { Outcome } from '../../../components/outcome.tsx';
import { say, sayMessage, sayTime } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { printable } from '../../../core/explain/printable.ts';
import { ask } from '../../../protocol/ask.ts';
import type { CommunityStatus } from '../../../protocol/community-requests.ts';
import { language } from '../../../protocol/translate.ts';
import { Card } from '../controls/card.tsx';
import { ConfirmButton } from '../controls/confirm-button.tsx';
import { Locked } from '../controls/locked.tsx';
import { requireSharingConsent } from '../sharing-consent.ts';

interface MembershipProps {
  server: string;
  status: CommunityStatus;
  refresh(): Promise<void>;
}

export function Membership({ server, status, refresh }: MembershipProps): VNode {
  const { locked, syncedAt, nextSyncAt, error, members, domains } = status;
  const action = useAction(refresh);
  const facts = [
    [say('options_community_server'), printable(server)],
    [say('options_community_members'), members.toLocaleString(language())],
    [say('options_community_synced'), syncedAt === null ? say('options_community_never') : sayTime(syncedAt)],
    ...(nextSyncAt === null ? [] : [[say('options_community_next'), sayTime(nextSyncAt)]]),
  ];

  async function sync(): Promise<string | null> {
    await requireSharingConsent();
    return (await ask('syncCommunity', null)).error ? null : say('options_community_up_to_date');
  }

  return (
    <Card title={say('options_community_yours')}>
      <dl id="community-status" class="facts divided">
        {facts.map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>
              <bdi>{value}</bdi>
            </dd>
          </div>
        ))}
      </dl>
      <details>
        <summary>{say('options_community_sites', domains.length)}</summary>
        <p class="site names">{domains.map(printable).join('\n')}</p>
      </details>
      <div class="row">
        <button
          id="sync-community"
          type="button"
          class="button small"
          disabled={action.isBusy}
          onClick={() => action.run(sync)}
        >
          {say('options_community_sync')}
        </button>
        {locked ? (
          <Locked />
        ) : (
          <ConfirmButton
            id="leave-community"
            label={say('options_community_leave')}
            question={say('options_community_leave_question')}
            consequence={say('options_community_leave_consequence')}
            onConfirm={() => action.run(() => ask('leaveCommunity', null))}
          />
        )}
      </div>
      <Outcome done={action.done} error={action.error ?? (error && sayMessage(error))} />
    </Card>
  );
}
