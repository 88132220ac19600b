import type { VNode } from 'preact';
import { Outcome } from '../../../components/outcome.tsx';
import { say, sayMessage, sayTime } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { printable, quotable } from '../../../core/explain/printable.ts';
import { ask } from '../../../protocol/ask.ts';
import type { SubscriptionView } from '../../../protocol/subscription-requests.ts';
import { ConfirmButton } from '../controls/confirm-button.tsx';
import { Locked } from '../controls/locked.tsx';
import { Switch } from '../controls/switch.tsx';

const LONGEST_SHOWN_URL = 200;

export function SubscriptionRow({ list, refresh }: { list: SubscriptionView; refresh(): Promise<void> }): VNode {
  const { id, name, url, isManaged, isOn, isUpdating } = list;
  const action = useAction(refresh);

  async function remove(): Promise<void> {
    await ask('removeSubscription', { id });
    // The button that had the focus is about to go.
    document.getElementById('list-address')?.focus();
  }

  return (
    <li class="stack tight" data-list={name}>
      <Switch
        id={`list-${id}`}
        label={printable(name)}
        hint={statusOf(list)}
        isOn={isOn}
        disabled={isManaged}
        save={(wanted) => ask('switchSubscription', { id, isOn: wanted }).then(refresh)}
      />
      {url && <p class="hint site">{quotable(url, LONGEST_SHOWN_URL)}</p>}
      <div class="row">
        {url && isOn && (
          <button
            id={`update-list-${id}`}
            type="button"
            class="button small"
            aria-disabled={isUpdating}
            onClick={() => action.run(() => ask('updateSubscription', { id }))}
          >
            {say('subscription_update')}
          </button>
        )}
        {isManaged ? (
          <Locked />
        ) : (
          <ConfirmButton
            id={`remove-list-${id}`}
            label={say('options_remove')}
            question={say('subscription_remove', name)}
            consequence={say('subscription_remove_hint')}
            onConfirm={() => action.run(remove)}
          />
        )}
      </div>
      <Outcome error={action.error ?? failureOf(list)} />
    </li>
  );
}

function statusOf({ isUpdating, count, skipped, freshAt }: SubscriptionView): string {
  if (isUpdating) return say('options_popular_downloading');
  return count === 0
    ? say('subscription_waiting')
    : say('subscription_status', count, skipped, { own: sayTime(freshAt) });
}

function failureOf({ error, isUpdating, count }: SubscriptionView): string | null {
  if (!error || isUpdating) return null;
  return count > 0 ? say('options_popular_failed', { own: sayMessage(error) }) : sayMessage(error);
}
