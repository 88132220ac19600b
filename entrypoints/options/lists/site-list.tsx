import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Outcome } from '../../../components/outcome.tsx';
import { say } from '../../../components/say.ts';
import { rememberFocus, useAction } from '../../../components/use-action.ts';
import { useAnswer } from '../../../components/use-answer.ts';
import { ask } from '../../../protocol/ask.ts';
import type { ListName, ListRow, Removal } from '../../../protocol/profile-requests.ts';
import { Locked } from '../controls/locked.tsx';
import { TextField } from '../controls/text-field.tsx';
import { AddEntry } from './add-entry.tsx';
import { EntryRow } from './entry-row.tsx';
import { ListFiles } from './list-files.tsx';

const PAGE_SIZE = 25;

/** A row that was removed here. It keeps its place, so that the next row does not slide under the pointer. */
interface PinnedRow {
  row: ListRow;
  place: number;
  /** Null until the removal is done, and once it is undone. */
  removal: Removal | null;
}

export function SiteList({ list, isLocked }: { list: ListName; isLocked: boolean }): VNode {
  const [{ search, offset }, setQuery] = useState({ search: '', offset: 0 });
  const [pinned, setPinned] = useState<ReadonlyMap<string, PinnedRow>>(new Map());
  const { value: page, error, refresh } = useAnswer('viewList', { list, search, offset, limit: PAGE_SIZE });
  const action = useAction(refresh);
  const pin = (next: PinnedRow): void => setPinned((all) => new Map(all).set(keyOf(next.row), next));

  function show(query: { search: string; offset: number }): void {
    rememberFocus()();
    action.dismiss();
    setPinned(new Map());
    setQuery(query);
  }

  useEffect(() => {
    if (page?.rows.length === 0 && offset > 0 && pinned.size === 0) show({ search, offset: 0 });
  }, [page]);

  async function remove(row: ListRow, place: number): Promise<string> {
    pin({ row, place, removal: null });
    pin({ row, place, removal: await ask('removeFromList', { list, entry: row.entry, source: row.source }) });
    return say('options_list_removed', row.entry);
  }

  async function undo(row: ListRow, place: number, removal: Removal): Promise<string> {
    await ask('undoRemoval', removal);
    pin({ row, place, removal: null });
    return say('options_list_put_back', row.entry);
  }

  async function showAdded(): Promise<void> {
    await refresh();
    setPinned(new Map());
  }

  const rows = page?.rows.filter((row) => !pinned.has(keyOf(row))) ?? [];
  for (const { row, place } of [...pinned.values()].sort((one, other) => one.place - other.place))
    rows.splice(place, 0, row);
  const editable = list === 'learned' || isLocked ? null : list;
  return (
    <>
      {isLocked && <Locked />}
      {editable && <AddEntry list={editable} onAdded={showAdded} />}
      {page && page.total + pinned.size > 0 && (
        <TextField
          id="list-search"
          type="search"
          label={say('options_list_search')}
          value={search}
          onInput={(text) => show({ search: text, offset: 0 })}
        />
      )}
      {/* Above the rows, so that a shorter page does not move its buttons. */}
      <div class="row spread pager">
        <p id="list-count" class="hint" role="status">
          {page?.rows.length ? say('options_list_range', offset + 1, offset + page.rows.length, page.matching) : null}
          {page?.matching === 0 && say(page.total === 0 ? 'options_list_empty' : 'options_list_no_match')}
        </p>
        {page && (offset > 0 || page.matching > PAGE_SIZE) && (
          <div class="row">
            <button
              type="button"
              class="button small"
              disabled={offset === 0}
              onClick={() => show({ search, offset: Math.max(0, offset - PAGE_SIZE) })}
            >
              {say('options_list_previous')}
            </button>
            <button
              id="next-page"
              type="button"
              class="button small"
              disabled={offset + PAGE_SIZE >= page.matching}
              onClick={() => show({ search, offset: offset + PAGE_SIZE })}
            >
              {say('options_list_next')}
            </button>
          </div>
        )}
      </div>
      <ul id="entries" class="plain-list entries">
        {rows.map((row, place) => {
          const removal = pinned.get(keyOf(row))?.removal;
          const change = (): Promise<string> => (removal ? undo(row, place, removal) : remove(row, place));
          return (
            <EntryRow key={keyOf(row)} row={row} isRemoved={Boolean(removal)} onChange={() => action.run(change)} />
          );
        })}
      </ul>
      <Outcome done={action.done} error={action.error ?? error} />
      <ListFiles list={list} editable={editable} onImported={showAdded} />
    </>
  );
}

function keyOf({ source, entry }: ListRow): string {
  return `${source} ${entry}`;
}
