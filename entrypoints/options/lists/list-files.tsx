import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Notice } from '../../../components/notice.tsx';
import { Outcome } from '../../../components/outcome.tsx';
import { Progress } from '../../../components/progress.tsx';
import { say } from '../../../components/say.ts';
import { useAction } from '../../../components/use-action.ts';
import { ask } from '../../../protocol/ask.ts';
import {
  type ImportPreview,
  type ImportReport,
  type ListFile,
  MAX_FILE_BYTES,
} from '../../../protocol/import-requests.ts';
import type { EditableList, ListName } from '../../../protocol/profile-requests.ts';
import { FileButton } from '../controls/file-button.tsx';
import { base64Of, saveFile } from '../files.ts';
import { Preview, Problems } from './import-preview.tsx';

interface ListFilesProps {
  list: ListName;
  /** The same list, when it can be added to. */
  editable: EditableList | null;
  onImported(): Promise<void>;
}

export function ListFiles({ list, editable, onImported }: ListFilesProps): VNode {
  const [report, setReport] = useState<ImportReport | null>(null);
  const [pending, setPending] = useState<{ name: string; file: ListFile; preview: ImportPreview } | null>(null);
  const action = useAction(onImported);

  async function previewFile(into: EditableList, chosen: File): Promise<void> {
    setReport(null);
    setPending(null);
    const file = { list: into, base64: await base64Of(chosen, MAX_FILE_BYTES) };
    setPending({ name: chosen.name, file, preview: await ask('previewImport', file) });
  }

  async function importFile(file: ListFile, withTrusted: boolean): Promise<void> {
    setReport(await ask('importList', { ...file, withTrusted }));
    closePreview();
  }

  async function addAsList(name: string, { base64 }: ListFile): Promise<void> {
    await ask('addListFile', { name, base64 });
    location.hash = 'subscriptions';
  }

  function closePreview(): void {
    setPending(null);
    // The button that had the focus is about to go.
    document.getElementById('import-list')?.focus();
  }

  async function exportFile(): Promise<void> {
    saveFile(`phishmatch-${list}.txt`, (await ask('exportList', { list })).text);
  }

  return (
    <div class="stack card-foot">
      <div class="row">
        {editable && (
          <FileButton
            id="import-list"
            label={say('options_list_import')}
            onFile={(file) => action.run(() => previewFile(editable, file))}
          />
        )}
        <button id="export-list" type="button" class="button small" onClick={() => action.run(exportFile)}>
          {say('options_list_export')}
        </button>
        {editable && <p class="hint">{say('options_list_format')}</p>}
      </div>
      {pending && (
        <Preview
          preview={pending.preview}
          isBusy={action.isBusy}
          onImport={(withTrusted) =>
            action.run(() =>
              pending.preview.isListOfItsOwn
                ? addAsList(pending.name, pending.file)
                : importFile(pending.file, withTrusted),
            )
          }
          onCancel={closePreview}
        />
      )}
      {pending?.preview.isListOfItsOwn && action.isBusy && (
        <Progress label={say('options_popular_compiling')} fraction={null} />
      )}
      <div id="import-report" class="outcome" role="status">
        {report && !action.isBusy && <Report {...report} />}
      </div>
      <Outcome error={action.error} />
    </div>
  );
}

function Report({ added, alreadyListed, problems, problemCount }: ImportReport): VNode {
  const summary = say('options_list_imported', added, alreadyListed, problemCount);
  if (problemCount === 0) {
    return (
      <Notice icon="check" tone="safe">
        {summary}
      </Notice>
    );
  }
  return (
    <Notice icon="caution" tone="caution">
      <strong>{summary}</strong>
      <Problems problems={problems} problemCount={problemCount} />
    </Notice>
  );
}
