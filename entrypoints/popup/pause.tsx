import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { isRepeatedClick } from '../../components/double-click.ts';
import { Icon } from '../../components/icon.tsx';
import { Outcome } from '../../components/outcome.tsx';
import { say } from '../../components/say.ts';
import { useAction } from '../../components/use-action.ts';
import { ask } from '../../protocol/ask.ts';
import './pause.css';

const LENGTHS = [
  { minutes: 5, label: 'popup_pause_short' },
  { minutes: 60, label: 'popup_pause_medium' },
  { minutes: 480, label: 'popup_pause_long' },
] as const;

export function Pause({ isOffered, onPaused }: { isOffered: boolean; onPaused(): Promise<void> }): VNode {
  const [isOpen, setOpen] = useState(false);
  const action = useAction(onPaused);
  return (
    <footer class="stack pausing">
      <div class="row spread">
        <p id="protection-on">
          <Icon name="check" />
          {say('popup_on')}
        </p>
        {isOffered && (
          <button
            id="pause"
            type="button"
            class="button quiet small"
            aria-expanded={isOpen}
            onClick={(event) => isRepeatedClick(event) || setOpen(!isOpen)}
          >
            {say('popup_pause')}
          </button>
        )}
      </div>
      {isOpen && (
        <div class="row lengths">
          {LENGTHS.map(({ minutes, label }) => (
            <button
              key={minutes}
              id={`pause-${minutes}`}
              type="button"
              class="button small"
              onClick={() => action.run(() => ask('pause', { minutes }))}
            >
              {say(label)}
            </button>
          ))}
        </div>
      )}
      <Outcome error={action.error} />
    </footer>
  );
}
