import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Notice } from '../../../components/notice.tsx';
import { say, sayMessage } from '../../../components/say.ts';
import { quotable } from '../../../core/explain/printable.ts';
import type { ListProblem } from '../../../core/files/read-list.ts';
import { type ImportPreview, MOST_BLOCKED_FROM_FILE } from '../../../protocol/import-requests.ts';

const MAX_ROWS = 6;

interface PreviewProps {
  preview: ImportPreview;
  isBusy: boolean;
  onImport(withTrusted: boolean): void;
  onCancel(): void;
}

/** What a file would add, and the choice whether to add it. */
export function Preview({ preview, isBusy, onImport, onCancel }: PreviewProps): VNode {
  const { format, entries, pages, trusted, moved, alreadyListed, problemCount, isListOfItsOwn } = preview;
  const count = entries.length + pages.length;
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), [preview]);

  return (
    <section id="import-preview" class="stack" aria-labelledby="import-heading">
      <h3 id="import-heading" ref={heading} tabIndex={-1}>
        {say('options_import_title')}
      </h3>
      {format && <p class="hint">{say('options_import_format', { own: say(format) })}</p>}
      <p>
        {isListOfItsOwn
          ? say('subscription_from_import', MOST_BLOCKED_FROM_FILE)
          : say('options_import_summary', count + trusted.length, alreadyListed, problemCount)}
      </p>
      {trusted.length > 0 && (
        <Notice icon="caution" tone="caution">
          <strong>{say('options_import_trusted_warning')}</strong>
        </Notice>
      )}
      <Entries id="import-trusted" label={say('options_import_trusted', trusted.length)} entries={trusted} />
      <Entries id="import-pages" label={say('options_import_pages', pages.length)} entries={pages} />
      <Entries
        id="import-entries"
        label={isListOfItsOwn ? say('options_import_first') : say('options_import_entries', entries.length)}
        entries={entries}
      />
      {moved > 0 && <p>{say('options_import_moved', moved)}</p>}
      {problemCount > 0 && (
        <details open={count + trusted.length === 0}>
          <summary>{say('options_import_skipped', problemCount)}</summary>
          <Problems {...preview} />
        </details>
      )}
      <div class="row">
        {count > 0 && (
          <button
            id="apply-import"
            type="button"
            class="button primary"
            disabled={isBusy}
            onClick={() => onImport(false)}
          >
            {say(trusted.length > 0 ? 'options_import_without_trusted' : 'options_import_apply')}
          </button>
        )}
        {trusted.length > 0 && (
          <button id="import-all" type="button" class="button danger" disabled={isBusy} onClick={() => onImport(true)}>
            {say('options_import_with_trusted')}
          </button>
        )}
        <button id="cancel-import" type="button" class="button" disabled={isBusy} onClick={onCancel}>
          {say('options_cancel')}
        </button>
      </div>
    </section>
  );
}

/** One text and not thousands of elements, so that it can hold them all. */
export function Entries({ id, label, entries }: { id: string; label: string; entries: string[] }): VNode | null {
  if (entries.length === 0) return null;
  return (
    <div>
      <label for={id}>{label}</label>
      <textarea id={id} dir="ltr" readOnly rows={Math.min(entries.length, MAX_ROWS)} value={entries.join('\n')} />
    </div>
  );
}

export function Problems({ problems, problemCount }: Pick<ImportPreview, 'problems' | 'problemCount'>): VNode {
  return (
    <ul class="plain-list problems">
      {problems.map((problem, place) => (
        <li key={place}>{sayProblem(problem)}</li>
      ))}
      {problemCount > problems.length && <li>{say('options_list_more_problems', problemCount - problems.length)}</li>}
    </ul>
  );
}

function sayProblem({ line, text, reason }: ListProblem): string {
  if (reason.values.includes(text)) return say('options_list_bad_line', line, { own: sayMessage(reason) });
  return say('options_list_bad_line_quoted', line, quotable(text), { own: sayMessage(reason) });
}
