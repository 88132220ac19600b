import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { Outcome } from '../../components/outcome.tsx';
import { RecoveryLink } from '../../components/recovery-link.tsx';
import { ReportLinks } from '../../components/report-links.tsx';
import { say, sayMessage } from '../../components/say.ts';
import { useAction } from '../../components/use-action.ts';
import { useAnswer } from '../../components/use-answer.ts';
import { Verdict } from '../../components/verdict.tsx';
import type { Judgement } from '../../core/judgement.ts';
import { ask } from '../../protocol/ask.ts';
import type { SiteChoice } from '../../protocol/profile-requests.ts';

interface CurrentSiteProps {
  tabId: number;
  isPrivate: boolean;
  mayOverride: boolean;
}

export function CurrentSite({ tabId, isPrivate, mayOverride }: CurrentSiteProps): VNode {
  const { value: judgement, error, refresh } = useAnswer('judgeTab', { tabId });
  const action = useAction(refresh);
  const [{ notes, exceptions }, setRemarks] = useState<Pick<SiteChoice, 'notes' | 'exceptions'>>({
    notes: [],
    exceptions: [],
  });

  // Between two pages, as on its way to the warning, a tab has no verdict.
  useEffect(() => {
    const follow = (id: number, { status }: { status?: string }): void => {
      if (id === tabId && status === 'complete') void refresh();
    };
    browser.tabs.onUpdated.addListener(follow);
    return () => browser.tabs.onUpdated.removeListener(follow);
  }, [tabId]);

  async function choose(request: 'alwaysAllowSite' | 'blockSite', url: string): Promise<string> {
    const { entry, lasting, notes, exceptions } = await ask(request, { url, isPrivate });
    setRemarks({ notes, exceptions });
    if (request === 'alwaysAllowSite' && judgement?.verdict === 'block')
      await ask('noteAllowed', { judgement, isPrivate });
    const done = say(request === 'blockSite' ? 'popup_blocked' : 'popup_allowed', entry);
    return lasting ? done : say('popup_while_private', { own: done });
  }

  return (
    <section id="current-site" class="stack">
      {judgement === null && <p class="muted">{say('popup_no_site')}</p>}
      {judgement && <Verdict judgement={judgement} Heading="h2" />}
      {judgement && isTheUsersToList(judgement) && (
        <div class="row">
          {mayOverride && !isTrustedForGood(judgement) && (
            <button
              id="always-allow"
              type="button"
              class="button small"
              onClick={() => action.run(() => choose('alwaysAllowSite', judgement.url))}
            >
              {say('popup_always_allow')}
            </button>
          )}
          {judgement.verdict !== 'block' && (
            <button
              id="block-site"
              type="button"
              class="button small"
              onClick={() => action.run(() => choose('blockSite', judgement.url))}
            >
              {say('popup_block')}
            </button>
          )}
        </div>
      )}
      {judgement && <RecoveryLink site={judgement.site} target={judgement.target} />}
      {judgement && <ReportLinks judgement={judgement} />}
      <Outcome done={action.done} error={action.error ?? error} isPartial={exceptions.length > 0}>
        {action.done &&
          [...notes, ...exceptions].map((message) => <p key={sayMessage(message)}>{sayMessage(message)}</p>)}
      </Outcome>
    </section>
  );
}

function isTheUsersToList({ site, layer }: Judgement): boolean {
  return site !== '' && layer !== 'managed' && layer !== 'private';
}

function isTrustedForGood({ verdict, layer }: Judgement): boolean {
  return verdict === 'allow' && (layer === 'user-list' || layer === 'global');
}
