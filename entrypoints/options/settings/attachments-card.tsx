import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { say } from '../../../components/say.ts';
import { Card } from '../controls/card.tsx';

const FILES = { origins: ['file:///*'] };

async function mayReadFiles(): Promise<boolean> {
  return (
    (await browser.extension.isAllowedFileSchemeAccess()) &&
    (!import.meta.env.FIREFOX || browser.permissions.contains(FILES))
  );
}

/** Chromium has no prompt for this, only a switch on its own page. */
async function askForFiles(): Promise<void> {
  if (import.meta.env.FIREFOX) await browser.permissions.request(FILES);
  else await browser.tabs.create({ url: `chrome://extensions/?id=${browser.runtime.id}` });
}

export function AttachmentsCard(): VNode {
  const [isAllowed, setAllowed] = useState<boolean | null>(null);
  const refresh = (): Promise<void> => mayReadFiles().then(setAllowed);
  useEffect(() => void refresh(), []);
  return (
    <Card title={say('options_files')} lead={say('options_files_lead')}>
      {isAllowed && <p id="files-allowed">{say('options_files_allowed')}</p>}
      {isAllowed === false && (
        <div class="row spread">
          <p>{say(import.meta.env.FIREFOX ? 'options_files_steps_firefox' : 'options_files_steps')}</p>
          <button id="allow-files" type="button" class="button" onClick={() => askForFiles().then(refresh)}>
            {say('options_files_allow')}
          </button>
        </div>
      )}
    </Card>
  );
}
