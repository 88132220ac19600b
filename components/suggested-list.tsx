import type { VNode } from 'preact';
import { ask } from '../protocol/ask.ts';
import { SUGGESTED_LIST, type SubscriptionView } from '../protocol/subscription-requests.ts';
import { Outcome } from './outcome.tsx';
import { say, sayMessage } from './say.ts';
import { useAction } from './use-action.ts';
import { type Answer, useAnswer } from './use-answer.ts';

export function useSubscriptions(): Answer<SubscriptionView[]> {
  return useAnswer('viewSubscriptions', null, (lists) => lists.some(({ isUpdating }) => isUpdating));
}

/** The offer of one block list. Its button stays in place once pressed, and says how the download went. */
export function SuggestedList({ value: lists, refresh }: Answer<SubscriptionView[]>): VNode {
  const { name, url, homepage, licence } = SUGGESTED_LIST;
  const action = useAction(refresh);
  const list = lists?.find((one) => one.url === url && one.isOn);
  const isBusy = action.isBusy || !!list?.isUpdating;
  const isDone = !!list && list.count > 0;
  return (
    <section id="suggested-list" class="card stack tight">
      <h2>{say('subscription_offer_title')}</h2>
      <p class="muted">{say('subscription_offer', name, new URL(url).hostname)}</p>
      <div class="row">
        <button
          id="subscribe-suggested"
          type="button"
          class={isDone ? 'button quiet' : 'button'}
          aria-disabled={isBusy || isDone}
          aria-live="polite"
          onClick={() => !isBusy && !isDone && action.run(() => ask('subscribe', { url }))}
        >
          {isDone
            ? say('subscription_offer_done', list.count)
            : say(isBusy ? 'options_popular_downloading' : 'subscription_offer_button', name)}
        </button>
        <a class="hint" href={homepage} target="_blank" rel="noreferrer">
          {say('subscription_credit', name, licence)}
        </a>
      </div>
      <Outcome error={action.error ?? (list?.error && !isDone && !isBusy ? sayMessage(list.error) : null)} />
    </section>
  );
}
