import type { VNode } from 'preact';
import { Brand } from '../../components/brand.tsx';
import { Heading } from '../../components/heading.tsx';
import { lookOf } from '../../components/look-of.ts';
import { Notice } from '../../components/notice.tsx';
import { OrganisationBanner } from '../../components/organisation-banner.tsx';
import { OrganisationNotice } from '../../components/organisation-notice.tsx';
import { Reasons } from '../../components/reasons.tsx';
import { RecoveryLink } from '../../components/recovery-link.tsx';
import { ReportLinks } from '../../components/report-links.tsx';
import { say } from '../../components/say.ts';
import { SupportContact } from '../../components/support-contact.tsx';
import { useAnswer } from '../../components/use-answer.ts';
import { explainWith } from '../../core/explain/explain.ts';
import type { WarningView } from '../../protocol/gate-requests.ts';
import type { WarningContext } from '../../protocol/gate-warning.ts';
import { translate } from '../../protocol/translate.ts';
import { Choices } from './choices.tsx';
import { Comparison } from './comparison.tsx';

interface WarningPageProps {
  url: string | null;
  context: WarningContext;
  /** The answer that came before the page was first drawn. */
  firstView?: WarningView;
}

interface ViewProps {
  url: string;
  context: WarningContext;
  view: WarningView;
  onWentOn(): void;
}

export function WarningPage({ url, ...rest }: WarningPageProps): VNode {
  return (
    <div class="warning">
      <header>
        <Brand name={say('extension_name')} />
      </header>
      <main class="stack">
        {url === null ? <Unexplained url="" cause={say('warning_no_address')} /> : <Judged url={url} {...rest} />}
      </main>
    </div>
  );
}

function Judged({ url, context, firstView }: WarningPageProps & { url: string }): VNode | null {
  const { value: view = firstView, error, refresh } = useAnswer('describeWarning', { url });
  if (!view) return error ? <Unexplained url={url} cause={error} /> : null;
  const isFormOfPage = context.form && context.frameIn === undefined;
  const props = { url, context, view, onWentOn: () => isFormOfPage && refresh() };
  if (view.judgement.verdict === 'block') return <Blocked {...props} />;
  return isFormOfPage ? <FormToRepeat {...props} /> : <Unblocked {...props} />;
}

function Blocked({ url, context, view, onWentOn }: ViewProps): VNode {
  const { judgement, mayGoOn, goingOn, supportContact } = view;
  const { headline, reasons, lesson, advice } = explainWith(judgement, translate);
  const look = lookOf(judgement);
  return (
    <>
      <div class={`card stack tone-${look.tone}`}>
        <Heading look={look} headline={headline} lead={advice} />
        <Comparison judgement={judgement} />
        <section class="stack why">
          <h2>{say('warning_why')}</h2>
          <Reasons reasons={reasons} />
        </section>
        <Circumstances context={context} mayGoOn={mayGoOn} />
        <Choices
          url={url}
          target={judgement.target}
          onward={mayGoOn ? 'anyway' : null}
          goingOn={goingOn}
          onWentOn={onWentOn}
        />
        <RecoveryLink site={judgement.site} target={judgement.target} />
        {supportContact && <SupportContact contact={supportContact} />}
        <ReportLinks judgement={judgement} />
        <OrganisationBanner />
        <OrganisationNotice />
      </div>
      {lesson && (
        <section class="lesson">
          <Notice icon="lesson" tone="neutral">
            <h2>{say('warning_lesson')}</h2>
            <p>{lesson}</p>
          </Notice>
        </section>
      )}
    </>
  );
}

function Circumstances({
  context: { form, frameIn },
  mayGoOn,
}: {
  context: WarningContext;
  mayGoOn: boolean;
}): VNode | null {
  if (!form && frameIn === undefined) return null;
  return (
    <Notice icon="info" tone="neutral">
      {frameIn !== undefined && <p id="frame-note">{say('warning_frame')}</p>}
      {form && <p id="form-note">{say(`warning_form_${form}`)}</p>}
      {form && mayGoOn && <p>{say('warning_form_not_kept')}</p>}
    </Notice>
  );
}

/** Opening the address would send it an empty request in the form's place. */
function FormToRepeat({ url, context: { form = 'held' } }: ViewProps): VNode {
  return (
    <div class="card stack">
      <Heading
        look={{ icon: 'info', tone: 'info' }}
        headline={say('warning_repeat')}
        lead={say(`warning_repeat_${form}`)}
      />
      <Choices url={url} target={null} onward={null} />
    </div>
  );
}

/** The lists or settings have changed since the block, as when an old tab is restored. */
function Unblocked({ url, view: { judgement } }: ViewProps): VNode {
  const { reasons, advice } = explainWith(judgement, translate);
  const look = lookOf(judgement);
  return (
    <div class={`card stack tone-${look.tone}`}>
      <Heading look={look} headline={say('warning_unblocked')} lead={advice} />
      <Comparison judgement={judgement} />
      <Reasons reasons={reasons} />
      <Choices url={url} target={null} onward={judgement.verdict === 'invalid' ? null : 'freely'} />
    </div>
  );
}

function Unexplained({ url, cause }: { url: string; cause: string }): VNode {
  return (
    <div class="card stack">
      <Heading look={{ icon: 'info', tone: 'neutral' }} headline={say('warning_unexplained')} lead={cause} />
      <Choices url={url} target={null} onward={null} />
    </div>
  );
}
