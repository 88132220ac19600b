import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Brand } from '../../components/brand.tsx';
import { Heading } from '../../components/heading.tsx';
import { say } from '../../components/say.ts';
import { SupportContact } from '../../components/support-contact.tsx';
import { useAnswer } from '../../components/use-answer.ts';
import { printable } from '../../core/explain/printable.ts';
import type { Incident } from '../../protocol/recovery.ts';
import { LOSSES, type Loss, realHostOf, stepsFor } from './steps.ts';

/** A site has no spaces, so a sentence such as "call this number" cannot pose as one. */
const SITE = /^\S{1,300}$/;

/** The steps need no answer from the worker, so they are there even when it has failed. */
export function RecoveryPage({ site, target }: Incident): VNode {
  const [losses, setLosses] = useState<Loss[]>([]);
  const contact = useAnswer('viewOrganisation', null).value?.supportContact;
  const inspection = useAnswer('inspectUrl', { url: `https://${target ?? ''}/`, typed: false }).value;
  // A password must not be changed on a computer that someone else may control.
  const realHost = target && inspection && !losses.includes('command') ? realHostOf(target, inspection) : null;
  const toggle = (loss: Loss): void =>
    setLosses((all) => (all.includes(loss) ? all.filter((other) => other !== loss) : [...all, loss]));
  return (
    <div class="warning recovery">
      <header>
        <Brand name={say('extension_name')} />
      </header>
      <main class="card stack">
        <Heading
          look={{ icon: 'info', tone: 'info' }}
          headline={say('recovery_headline')}
          lead={say('recovery_lead')}
        />
        {SITE.test(site) && (
          <p class="muted">
            {say('recovery_site')}{' '}
            <span id="suspect-site" class="site">
              {printable(site)}
            </span>
          </p>
        )}
        <fieldset aria-describedby="unsure">
          <legend>{say('recovery_question')}</legend>
          <div class="losses">
            {LOSSES.map((loss) => (
              <label key={loss}>
                <input
                  id={`gave-${loss}`}
                  type="checkbox"
                  checked={losses.includes(loss)}
                  onChange={() => toggle(loss)}
                />
                {say(`recovery_gave_${loss}`)}
              </label>
            ))}
          </div>
          <p id="unsure" class="hint">
            {say('recovery_unsure')}
          </p>
        </fieldset>
        <div class="stack why" aria-live="polite">
          {losses.length > 0 && <Steps losses={losses} realHost={realHost} />}
          {contact && <SupportContact contact={contact} lead={say('report_contact')} />}
        </div>
      </main>
    </div>
  );
}

function Steps({ losses, realHost }: { losses: Loss[]; realHost: string | null }): VNode {
  return (
    <>
      <h2>{say('recovery_steps')}</h2>
      <ol id="steps">
        {stepsFor(losses).map((step) => (
          <li key={step} id={`step-${step}`}>
            <h3>{say(`recovery_step_${step}`)}</h3>
            <p class="muted">{say(`recovery_step_${step}_hint`)}</p>
            {step === 'password' && realHost && <RealSite host={realHost} />}
          </li>
        ))}
      </ol>
    </>
  );
}

/** Not every site has the well-known address, and asking it beforehand would tell it of the incident. */
function RealSite({ host }: { host: string }): VNode {
  return (
    <p class="row">
      <a
        id="change-password"
        class="button primary"
        href={`https://${host}/.well-known/change-password`}
        target="_blank"
        rel="noreferrer"
      >
        {say('recovery_change_at', host)}
      </a>
      <a id="real-home" href={`https://${host}/`} target="_blank" rel="noreferrer">
        {say('recovery_home', host)}
      </a>
    </p>
  );
}
