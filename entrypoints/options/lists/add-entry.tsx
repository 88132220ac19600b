import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { say, sayMessage } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { ask } from '../../../protocol/ask.ts';
import type { Addition, EditableList } from '../../../protocol/profile-requests.ts';
import { Form } from '../controls/form.tsx';
import { TextField } from '../controls/text-field.tsx';

export function AddEntry({ list, onAdded }: { list: EditableList; onAdded(): Promise<void> }): VNode {
  const [text, setText] = useState('');
  const [added, setAdded] = useState<Addition | null>(null);
  const action = useAction(onAdded);

  async function add(): Promise<string> {
    const addition = await ask('addToList', { list, text });
    setAdded(addition);
    setText((latest) => (latest === text ? '' : latest));
    return say(addition.isNew ? 'options_list_added' : 'options_list_duplicate', addition.entry);
  }

  function submit(): void {
    // After a double click or a second Enter the field is empty, which must not replace the news with an error.
    if (!action.isBusy && !(action.done && text === '')) void action.run(add);
  }

  function edit(typed: string): void {
    setText(typed);
    if (action.error) action.dismiss();
  }

  return (
    <>
      <Form onSubmit={submit}>
        <TextField
          id="new-entry"
          label={say('options_list_new')}
          placeholder={say('options_list_example')}
          value={text}
          onInput={edit}
        />
        <button id="add-entry" type="submit" class="button primary">
          {say('options_list_add')}
        </button>
      </Form>
      <Outcome done={action.done} error={action.error} isPartial={Boolean(added?.exceptions.length)}>
        {added && [...added.notes, ...added.exceptions].map(sayMessage).map((line) => <p key={line}>{line}</p>)}
      </Outcome>
    </>
  );
}
