import type { ComponentChildren, VNode } from 'preact';
import { AlarmOffer } from '../../components/alarm-offer.tsx';
import { Badge } from '../../components/badge.tsx';
import { Brand } from '../../components/brand.tsx';
import { HistoryStatus, useHistoryProgress } from '../../components/history-status.tsx';
import type { IconName } from '../../components/icon.tsx';
import { OrganisationNotice } from '../../components/organisation-notice.tsx';
import { ProtectionNotice, useProtection } from '../../components/protection.tsx';
import { say } from '../../components/say.ts';
import { SuggestedList, useSubscriptions } from '../../components/suggested-list.tsx';
import { useAnswer } from '../../components/use-answer.ts';
import { Demonstration } from './demonstration.tsx';

export function WelcomePage(): VNode {
  const protection = useProtection();
  const subscriptions = useSubscriptions();
  const progress = useHistoryProgress();
  const community = useAnswer('communityStatus', null).value;
  const isTold = useAnswer('viewOrganisation', null).value?.isTold;
  const privacy = community?.locked ? 'welcome_private_managed' : isTold ? 'welcome_private_told' : 'welcome_private';
  return (
    <main class="welcome stack">
      <header class="stack">
        <Brand name={say('extension_name')} />
        <h1>{say('welcome_headline')}</h1>
        <p class="muted">{say(protection.value?.state === 'on' ? 'welcome_ready' : 'welcome_lead')}</p>
      </header>
      <ProtectionNotice protection={protection} />
      <OrganisationNotice />
      <div class="points">
        <Point icon="allow" title={say('welcome_checks_title')} text={say('welcome_checks')} />
        <Point icon="computer" title={say('welcome_private_title')} text={say(privacy)} />
        <Point icon="lesson" title={say('welcome_learns_title')} text={say('welcome_learns')}>
          <HistoryStatus progress={progress} />
        </Point>
      </div>
      <div class="offers">
        <SuggestedList {...subscriptions} />
        <AlarmOffer />
      </div>
      <Demonstration />
      <div class="row spread">
        <p class="muted">{say('welcome_pin')}</p>
        <a id="open-settings" class="button" href="/options.html">
          {say('page_settings')}
        </a>
      </div>
    </main>
  );
}

interface PointProps {
  icon: IconName;
  title: string;
  text: string;
  children?: ComponentChildren;
}

function Point({ icon, title, text, children }: PointProps): VNode {
  return (
    <section class="stack">
      <Badge icon={icon} tone="info" />
      <h2>{title}</h2>
      <p class="muted">{text}</p>
      {children}
    </section>
  );
}
