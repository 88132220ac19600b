import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { browser } from 'wxt/browser';
import { AlarmOffer } from '../../components/alarm-offer.tsx';
import { BlockDetails } from '../../components/block-details.tsx';
import { Brand } from '../../components/brand.tsx';
import { Icon } from '../../components/icon.tsx';
import { OrganisationNotice } from '../../components/organisation-notice.tsx';
import { ProtectionNotice, useProtection } from '../../components/protection.tsx';
import { say } from '../../components/say.ts';
import { useAnswer } from '../../components/use-answer.ts';
import { ask } from '../../protocol/ask.ts';
import { CurrentSite } from './current-site.tsx';
import { Pause } from './pause.tsx';

export function Popup({ tabId, isPrivate }: { tabId: number; isPrivate: boolean }): VNode {
  const protection = useProtection();
  const settings = useAnswer('viewSettings', null);
  const organisation = useAnswer('viewOrganisation', null);
  // In log-only mode nobody is protected, so the footer must not say so.
  const isOn = protection.value?.state === 'on' && organisation.value?.logOnly === false;
  const mayOverride = settings.value?.preventOverride === false;
  return (
    <>
      <header class="row spread">
        <h1>
          <Brand name={say('extension_name')} />
        </h1>
        <button
          id="open-settings"
          type="button"
          class="button quiet small"
          onClick={() => browser.runtime.openOptionsPage()}
        >
          <Icon name="sliders" />
          {say('page_settings')}
        </button>
      </header>
      <main>
        <ProtectionNotice protection={protection} />
        {/* It waits for the policy, so that no button appears under the pointer. */}
        {(settings.value || settings.error) && (
          <CurrentSite tabId={tabId} isPrivate={isPrivate} mayOverride={mayOverride} />
        )}
        <OrganisationNotice />
        <OneTimeOffer />
        <RecentBlocks isPrivate={isPrivate} />
      </main>
      {isOn && <Pause isOffered={mayOverride} onPaused={protection.refresh} />}
    </>
  );
}

function OneTimeOffer(): VNode | null {
  const [isOffered, setOffered] = useState(false);
  useEffect(() => void ask('takeAlarmOffer', null).then(setOffered, () => undefined), []);
  return isOffered ? <AlarmOffer /> : null;
}

function RecentBlocks({ isPrivate }: { isPrivate: boolean }): VNode | null {
  const blocks = useAnswer('recentBlocks', { isPrivate }).value;
  if (!blocks?.length) return null;
  return (
    <section id="recent-blocks">
      <h2>{say('popup_recent')}</h2>
      <ul class="plain-list">
        {blocks.map((block) => (
          <li key={`${block.blockedAt} ${block.judgement.scope}`}>
            <BlockDetails {...block} />
          </li>
        ))}
      </ul>
    </section>
  );
}
