import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import punycode from 'punycode/punycode.js';
import { BlockDetails } from '../../../components/block-details.tsx';
import { isRepeatedClick } from '../../../components/double-click.ts';
import { say } from '../../../components/say.ts';
import { quotable } from '../../../core/explain/printable.ts';
import type { MessageKey } from '../../../core/message-key.ts';
import { MET_SCORE } from '../../../core/trust/sources.ts';
import type { ListRow } from '../../../protocol/profile-requests.ts';
import { Locked } from '../controls/locked.tsx';

const LONGEST_ENTRY = 300;

interface EntryRowProps {
  row: ListRow;
  isRemoved: boolean;
  /** Removes the row, or puts a removed one back. */
  onChange(): Promise<void>;
}

export function EntryRow({ row, isRemoved, onChange }: EntryRowProps): VNode {
  const isBusy = useRef(false);

  // One button removes and undoes, so that it keeps the focus. The second half of a double click must do neither.
  async function change(event: Event): Promise<void> {
    if (isRepeatedClick(event) || isBusy.current) return;
    isBusy.current = true;
    await onChange();
    isBusy.current = false;
  }

  const { entry, locked, block } = row;
  const note = noteOf(row);
  const unicode = unicodeOf(entry);
  return (
    <li data-entry={isRemoved ? undefined : entry} class={isRemoved ? 'removed' : undefined}>
      {block ? (
        <BlockDetails {...block} />
      ) : (
        <div class="row">
          <span class="site">{quotable(entry, LONGEST_ENTRY)}</span>
          {unicode !== entry && <span class="site muted">{quotable(unicode, LONGEST_ENTRY)}</span>}
          {note && <span class="hint">{say(note)}</span>}
        </div>
      )}
      {locked ? (
        <Locked />
      ) : (
        <button
          type="button"
          class="button quiet small"
          aria-label={say(isRemoved ? 'options_list_undo' : 'options_list_remove', entry)}
          onClick={change}
        >
          {say(isRemoved ? 'options_undo' : 'options_remove')}
        </button>
      )}
    </li>
  );
}

function noteOf({ source, score, lasts }: ListRow): MessageKey | null {
  if (source === 'history') return score === MET_SCORE ? 'options_list_met' : 'options_list_from_history';
  if (source === 'vouched') return 'options_list_vouched';
  if (source !== 'went-on') return null;
  if (lasts === 'browser') return 'options_list_went_on_now';
  return lasts === 'taken-back' ? 'options_list_went_on_always' : 'options_list_went_on';
}

function unicodeOf(entry: string): string {
  try {
    return entry.replace(/^[^/]+/, (host) => punycode.toUnicode(host));
  } catch {
    return entry;
  }
}
