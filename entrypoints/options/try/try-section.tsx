import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { Verdict } from '../../../components/verdict.tsx';
import type { Inspection } from '../../../core/engine.ts';
import { ask } from '../../../protocol/ask.ts';
import { Card } from '../controls/card.tsx';
import { Form } from '../controls/form.tsx';
import { TextField } from '../controls/text-field.tsx';
import type { SectionProps } from '../section-props.ts';
import { layerReports } from './layer-reports.ts';

export function TrySection({ view }: SectionProps): VNode {
  const [url, setUrl] = useState('');
  const [typed, setTyped] = useState(false);
  const [inspection, setInspection] = useState<Inspection | null>(null);
  const action = useAction();

  function inspect(asTyped: boolean): Promise<void> {
    setTyped(asTyped);
    return action.run(async () => {
      setInspection(null);
      if (url.trim()) setInspection(await ask('inspectUrl', { url: url.trim(), typed: asTyped }));
    });
  }

  return (
    <>
      <div class="card stack">
        <Form onSubmit={() => inspect(typed)}>
          <TextField
            id="try-url"
            label={say('options_try_address')}
            placeholder={say('options_try_example')}
            value={url}
            onInput={setUrl}
          />
          <button id="try-submit" type="submit" class="button primary">
            {say('options_try_check')}
          </button>
        </Form>
        <label class="row">
          <input
            id="try-typed"
            type="checkbox"
            checked={typed}
            onChange={({ currentTarget }) => inspect(currentTarget.checked)}
          />
          {say('options_try_typed')}
        </label>
        <Outcome error={action.error} />
        <div class="outcome card-foot" role="status">
          {inspection && <Verdict judgement={inspection.judgement} Heading="h2" />}
        </div>
      </div>
      {inspection?.judgement.address && (
        <Card title={say('options_try_layers')} lead={say('options_try_layers_lead')}>
          <dl id="layer-reports" class="facts divided">
            {layerReports(inspection, view.settings).map(({ name, lines }) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>
                  {lines.length === 0 && <span class="muted">{say('options_try_nothing')}</span>}
                  {lines.map((line) => (
                    <p key={line}>{line}</p>
                  ))}
                </dd>
              </div>
            ))}
          </dl>
        </Card>
      )}
    </>
  );
}
