import type { VNode } from 'preact';
import { type Incident, recoveryPath } from '../protocol/recovery.ts';
import { say } from './say.ts';

/** As a link, it opens a tab in a window that is as private as this one, also from the popup or a question's window. */
export function RecoveryLink(incident: Incident): VNode {
  return (
    <p>
      <a id="recovery-link" href={recoveryPath(incident)} target="_blank" rel="noreferrer">
        {say('recovery_link')}
      </a>
    </p>
  );
}
