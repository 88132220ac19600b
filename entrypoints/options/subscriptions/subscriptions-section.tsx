import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { Progress } from '../../../components/progress.tsx';
import { say } from '../../../components/say.ts';
import { SuggestedList, useSubscriptions } from '../../../components/suggested-list.tsx';
import { useAction } from '../../../components/use-action.ts';
import { ask } from '../../../protocol/ask.ts';
import { MAX_FILE_BYTES } from '../../../protocol/import-requests.ts';
import { Card } from '../controls/card.tsx';
import { FileButton } from '../controls/file-button.tsx';
import { Form } from '../controls/form.tsx';
import { TextField } from '../controls/text-field.tsx';
import { base64Of } from '../files.ts';
import { SubscriptionRow } from './subscription-row.tsx';

export function SubscriptionsSection(): VNode {
  const subscriptions = useSubscriptions();
  const { value: lists, error, refresh } = subscriptions;
  const [url, setUrl] = useState('');
  const action = useAction(refresh);

  async function subscribe(): Promise<void> {
    await ask('subscribe', { url });
    setUrl('');
  }

  async function addFile(file: File): Promise<void> {
    await ask('addListFile', { name: file.name, base64: await base64Of(file, MAX_FILE_BYTES) });
  }

  return (
    <>
      <SuggestedList {...subscriptions} />
      <Card title={say('subscription_yours')} lead={say('subscription_yours_lead')}>
        <Form onSubmit={() => action.run(subscribe)}>
          <TextField id="list-address" label={say('subscription_address')} value={url} onInput={setUrl} />
          <button id="subscribe" type="submit" class="button primary">
            {say('subscription_subscribe')}
          </button>
        </Form>
        <div class="row">
          <FileButton
            id="add-list"
            label={say('options_list_import')}
            onFile={(file) => action.run(() => addFile(file))}
          />
        </div>
        {action.isBusy && <Progress label={say('options_popular_compiling')} fraction={null} />}
        <Outcome error={action.error ?? error} />
        {!!lists?.length && (
          <ul id="subscriptions" class="plain-list divided card-foot">
            {lists.map((list) => (
              <SubscriptionRow key={list.id} list={list} refresh={refresh} />
            ))}
          </ul>
        )}
      </Card>
    </>
  );
}
