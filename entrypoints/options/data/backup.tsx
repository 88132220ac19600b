import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Notice } from '../../../components/notice.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { say, sayMessage } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { printable } from '../../../core/explain/printable.ts';
import type { Message } from '../../../core/message.ts';
import type { SettingChange } from '../../../core/settings/change-choices.ts';
import { ask } from '../../../protocol/ask.ts';
import { MAX_FILE_BYTES } from '../../../protocol/import-requests.ts';
import type { RestorePreview } from '../../../protocol/profile-requests.ts';
import { Card } from '../controls/card.tsx';
import { FileButton } from '../controls/file-button.tsx';
import { base64Of, saveFile } from '../files.ts';
import { requireSharingConsent } from '../sharing-consent.ts';

const MAX_ROWS = 6;

interface ChosenFile {
  base64: string;
  preview: RestorePreview;
}

export function Backup({ onRestored }: { onRestored(): Promise<unknown> }): VNode {
  const action = useAction(onRestored);
  const [chosen, setChosen] = useState<ChosenFile | null>(null);
  const [leftOut, setLeftOut] = useState<Message[]>([]);

  async function save(): Promise<string> {
    const backup = await ask('exportBackup', null);
    saveFile('phishmatch-backup.json', backup.text);
    setLeftOut(backup.leftOut);
    return say('options_data_saved');
  }

  async function open(file: File): Promise<void> {
    setChosen(null);
    const base64 = await base64Of(file, MAX_FILE_BYTES);
    setChosen({ base64, preview: await ask('previewRestore', { base64 }) });
  }

  async function restore({ base64, preview }: ChosenFile, overrule: boolean): Promise<string> {
    if (preview.startsSharing) await requireSharingConsent();
    const done = await ask('restoreBackup', { base64, overrule });
    const contradicted = done.nowBlocked.length + done.nowAllowed.length;
    const added = done.additions.reduce((sum, { entries }) => sum + entries.length, overrule ? contradicted : 0);
    const kept: Message[] =
      contradicted > 0 && !overrule ? [{ key: 'backup_left_out_kept', values: [contradicted] }] : [];
    setLeftOut([...done.failures, ...kept, ...done.leftOut]);
    setChosen(null);
    return done.failures.length > 0 ? say('backup_partly_restored') : say('options_data_restored', added);
  }

  return (
    <Card title={say('options_data_backup')} lead={say('options_data_backup_lead')}>
      <div class="row">
        <button id="export-backup" type="button" class="button small" onClick={() => action.run(save)}>
          {say('options_data_save')}
        </button>
        <FileButton
          id="restore-backup"
          label={say('options_data_restore')}
          onFile={(file) => action.run(() => open(file))}
        />
      </div>
      {chosen && (
        <Preview
          preview={chosen.preview}
          onRestore={(overrule) => action.isBusy || action.run(() => restore(chosen, overrule))}
          onCancel={() => action.run(async () => setChosen(null))}
        />
      )}
      <Outcome done={action.done} error={action.error} isPartial={leftOut.length > 0}>
        <LeftOut messages={leftOut} />
      </Outcome>
    </Card>
  );
}

interface PreviewProps {
  preview: RestorePreview;
  onRestore(overrule: boolean): void;
  onCancel(): void;
}

function Preview({ preview, onRestore, onCancel }: PreviewProps): VNode {
  const { settings, additions, nowBlocked, nowAllowed, changes, leftOut } = preview;
  const [overrule, setOverrule] = useState(false);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [preview]);
  const isContradicted = nowBlocked.length + nowAllowed.length > 0;
  const lines = [...settings.map(saySettingChange), ...changes.map(sayMessage)];
  const changesAnything = isContradicted || lines.length + additions.length > 0;
  return (
    <section id="restore-preview" class="stack" aria-labelledby="restore-heading">
      <h3 id="restore-heading" ref={heading} tabIndex={-1}>
        {say('backup_preview')}
      </h3>
      {!changesAnything && <p>{say('backup_no_change')}</p>}
      <Lines lines={lines} />
      {additions.map(({ label, entries }) => (
        <Entries key={label} label={say('backup_adds', { own: say(label) }, entries.length)} entries={entries} />
      ))}
      {isContradicted && (
        <Notice icon="caution" tone="caution">
          <div id="contradictions" class="stack tight">
            <Entries label={say('backup_now_blocked', nowBlocked.length)} entries={nowBlocked} />
            <Entries label={say('backup_now_allowed', nowAllowed.length)} entries={nowAllowed} />
            <label>
              <input id="overrule" type="checkbox" checked={overrule} onChange={() => setOverrule(!overrule)} />{' '}
              {say('backup_overrule')}
            </label>
          </div>
        </Notice>
      )}
      {leftOut.length > 0 && (
        <Notice icon="info" tone="neutral">
          <LeftOut messages={leftOut} />
        </Notice>
      )}
      <div class="row">
        {changesAnything && (
          <button id="apply-restore" type="button" class="button primary" onClick={() => onRestore(overrule)}>
            {say('backup_restore')}
          </button>
        )}
        <button id="cancel-restore" type="button" class="button" onClick={onCancel}>
          {say('options_cancel')}
        </button>
      </div>
    </section>
  );
}

function saySettingChange({ label, from, to }: SettingChange): string {
  const [before, after] = [from, to].map((value) => (typeof value === 'number' ? value : { own: say(value) }));
  return say('backup_setting', { own: sayMessage(label) }, before, after);
}

function LeftOut({ messages }: { messages: Message[] }): VNode | null {
  if (messages.length === 0) return null;
  return (
    <div class="left-out">
      <strong>{say('backup_left_out')}</strong>
      <Lines lines={messages.map(sayMessage)} />
    </div>
  );
}

function Lines({ lines }: { lines: string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <ul class="lines">
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}

/** One text and not thousands of elements, so that it can hold them all. */
function Entries({ label, entries }: { label: string; entries: string[] }): VNode | null {
  if (entries.length === 0) return null;
  return (
    <label>
      {label}
      <textarea
        dir="ltr"
        readOnly
        rows={Math.min(entries.length, MAX_ROWS)}
        value={entries.map(printable).join('\n')}
      />
    </label>
  );
}
