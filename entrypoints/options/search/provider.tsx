import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { say, sayMessage } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { UserError } from '../../../core/message.ts';
import { ask } from '../../../protocol/ask.ts';
import type { ProviderView } from '../../../protocol/search-requests.ts';
import { Form } from '../controls/form.tsx';
import { TextField } from '../controls/text-field.tsx';

interface ProviderProps {
  view: ProviderView;
  /** Takes an address or key; an empty one removes the service. */
  save(access: string): Promise<void>;
}

export function Provider({
  view: { provider, name, needs, configured, address, failure },
  save,
}: ProviderProps): VNode {
  const [draft, setDraft] = useState<string | null>(null);
  const action = useAction();
  const typed = draft?.trim() || undefined;

  async function store(access: string, done: string): Promise<string> {
    await save(access);
    setDraft(null);
    return done;
  }

  async function test(): Promise<string> {
    const { ok, message } = await ask('testSearch', { provider, access: typed });
    if (!ok) throw new UserError(message.key, ...message.values);
    return sayMessage(message);
  }

  return (
    <fieldset id={`provider-${provider}`} class="stack tight" aria-label={name}>
      <Form onSubmit={() => typed && action.run(() => store(typed, say('options_search_saved', name)))}>
        <TextField
          id={`${provider}-access`}
          type={needs === 'key' ? 'password' : 'text'}
          label={say(needs === 'key' ? 'options_search_key' : 'options_search_address', name)}
          placeholder={configured && needs === 'key' ? say('options_search_key_kept') : undefined}
          value={draft ?? address}
          onInput={setDraft}
        />
        <button id={`${provider}-save`} type="submit" class="button" disabled={!typed}>
          {say('options_search_save')}
        </button>
        <button
          id={`${provider}-test`}
          type="button"
          class="button"
          disabled={!typed && !configured}
          onClick={() => action.isBusy || action.run(test)}
        >
          {say('options_search_test')}
        </button>
        {configured && (
          <button
            id={`${provider}-remove`}
            type="button"
            class="button quiet"
            onClick={() => action.run(() => store('', say('options_search_removed', name)))}
          >
            {say('options_remove')}
          </button>
        )}
      </Form>
      {failure && !action.done && !action.error && !action.isBusy && (
        <Outcome error={say('options_search_failing', name, { own: sayMessage(failure) })} />
      )}
      {action.isBusy && <p class="hint">{say('options_search_waiting')}</p>}
      <Outcome {...action} />
    </fieldset>
  );
}
