import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Look } from '../../components/badge.tsx';
import { Brand } from '../../components/brand.tsx';
import { Heading } from '../../components/heading.tsx';
import { MarkedAddress } from '../../components/marked-address.tsx';
import { Notice } from '../../components/notice.tsx';
import { OrganisationBanner } from '../../components/organisation-banner.tsx';
import { OrganisationNotice } from '../../components/organisation-notice.tsx';
import { Reasons } from '../../components/reasons.tsx';
import { RecoveryLink } from '../../components/recovery-link.tsx';
import { ReportLinks } from '../../components/report-links.tsx';
import { say } from '../../components/say.ts';
import { SupportContact } from '../../components/support-contact.tsx';
import { useAnswer } from '../../components/use-answer.ts';
import { piecesOf } from '../../core/explain/address-pieces.ts';
import { explainWith } from '../../core/explain/explain.ts';
import { printable, quotable } from '../../core/explain/printable.ts';
import type { Judgement } from '../../core/judgement.ts';
import { isSuspected } from '../../core/trust/guard-answers.ts';
import { ask } from '../../protocol/ask.ts';
import type { QuestionView } from '../../protocol/guard-requests.ts';
import { translate } from '../../protocol/translate.ts';
import { CalmAnswers, WaryAnswers } from './answers.tsx';

const MOST_CALM_REASONS = 3;

export function GuardPage({ id }: { id: string }): VNode {
  const { value: view, error } = useAnswer('describeQuestion', { id });

  useEffect(() => {
    function closeOnEscape({ key }: KeyboardEvent): void {
      if (key === 'Escape') ask('answerQuestion', { id, choice: null }).catch(() => undefined);
    }
    addEventListener('keydown', closeOnEscape);
    return () => removeEventListener('keydown', closeOnEscape);
  }, [id]);

  return (
    <div class="guard stack">
      <header>
        <Brand name={say('extension_name')} />
      </header>
      <main class="stack">
        {view && <Question id={id} view={view} />}
        {!view && error && (
          <Heading look={{ icon: 'info', tone: 'neutral' }} headline={say('guard_title')} lead={error} />
        )}
      </main>
    </div>
  );
}

function Question({ id, view }: { id: string; view: QuestionView }): VNode {
  const { judgement, kind, framedBy, isFirstVisit, leftBefore, supportContact } = view;
  const isWary = isSuspected(judgement);
  const target = isWary ? judgement.target : null;
  const needsNoField = kind === 'wallet' || kind === 'command';
  const advice =
    needsNoField || kind === 'phrase' ? say(`guard_${kind}_advice`) : isWary ? null : say('guard_calm_advice');
  const { headline, reasons } = explainWith(judgement, translate);
  const look: Look = isWary ? { icon: 'block', tone: 'danger' } : { icon: 'question', tone: 'info' };
  const firstVisit = isFirstVisit ? [say('guard_first_visit', quotable(judgement.site))] : [];
  const Answers = isWary ? WaryAnswers : CalmAnswers;
  return (
    <>
      <Heading
        look={look}
        headline={isWary ? headline : say('guard_calm_headline')}
        lead={say(judgement.password ? 'alarm_locked' : `guard_locked_${kind}`)}
      />
      <dl class={`comparison tone-${look.tone}`} data-question={isWary ? 'suspected' : 'unfamiliar'}>
        <div>
          <dt>{say(needsNoField ? 'guard_asked_by' : 'guard_goes_to')}</dt>
          <dd id="asked-address">
            <MarkedAddress pieces={piecesOf(judgement)} />
            {!isWary && <p class="hint">{runnerOf(judgement)}</p>}
            {framedBy && <p class="hint">{say('guard_framed', framedBy)}</p>}
          </dd>
        </div>
        {target && (
          <div>
            <dt>{judgement.password ? say('alarm_belongs_to') : say('warning_real')}</dt>
            <dd id="real-address" class="address" dir="ltr">
              {printable(target)}
            </dd>
          </div>
        )}
      </dl>
      <section class="stack why">
        <h2>{say('guard_why')}</h2>
        <Reasons
          reasons={isWary ? [...reasons, ...firstVisit] : [...firstVisit, ...reasons].slice(0, MOST_CALM_REASONS)}
        />
      </section>
      {(advice || leftBefore) && (
        <Notice icon={isWary ? 'caution' : 'info'} tone={isWary ? 'caution' : 'neutral'}>
          {advice && <p>{advice}</p>}
          {leftBefore && <p>{say('guard_left_before')}</p>}
        </Notice>
      )}
      <Answers id={id} view={view} />
      <RecoveryLink site={judgement.site} target={target} />
      {supportContact && <SupportContact contact={supportContact} />}
      <ReportLinks judgement={judgement} />
      <OrganisationBanner />
      <OrganisationNotice />
    </>
  );
}

function runnerOf({ site, sharedHost }: Judgement): string {
  return sharedHost ? say('guard_run_by_tenant', quotable(sharedHost)) : say('guard_run_by_owner', quotable(site));
}
