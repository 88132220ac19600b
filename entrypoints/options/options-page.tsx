import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { Brand } from '../../components/brand.tsx';
import { Icon } from '../../components/icon.tsx';
import { Notice } from '../../components/notice.tsx';
import { ProtectionNotice, useProtection } from '../../components/protection.tsx';
import { say, sayMessage } from '../../components/say.ts';
import { useAnswer } from '../../components/use-answer.ts';
import { language } from '../../protocol/translate.ts';
import { ConsentNotice } from './organisation/consent-notice.tsx';
import { SECTIONS } from './sections.ts';
import { ExposureNotices } from './subscriptions/exposure-notices.tsx';

export function OptionsPage(): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const [hash, setHash] = useState(location.hash);
  const protection = useProtection();
  const settings = useAnswer('viewSettings', null);
  const policyProblems = useAnswer('policyProblems', null).value ?? [];

  useEffect(() => {
    addEventListener('hashchange', () => setHash(location.hash));
  }, []);
  useEffect(() => {
    scrollTo(0, 0);
    heading.current?.focus();
  }, [hash]);

  const current = SECTIONS.find(({ id }) => `#${id}` === hash) ?? SECTIONS[0];
  const problems = [...(settings.value?.problems ?? []), ...policyProblems].map(sayMessage);
  return (
    <div class="options">
      <header>
        <Brand name={say('extension_name')} />
        <nav aria-label={say('page_settings')}>
          {SECTIONS.map(({ id, icon, title }) => (
            <a key={id} href={`#${id}`} aria-current={id === current.id ? 'page' : undefined}>
              <Icon name={icon} />
              {say(title)}
            </a>
          ))}
        </nav>
      </header>
      <main class="stack" data-section={current.id}>
        <div class="intro">
          <h1 ref={heading} tabIndex={-1}>
            {say(current.title)}
          </h1>
          <p class="muted">{say(current.lead)}</p>
        </div>
        <ExposureNotices />
        <ProtectionNotice protection={protection} />
        <ConsentNotice />
        {(settings.error ? [settings.error] : problems).map((problem) => (
          <Notice key={problem} icon="caution" tone="caution">
            {problem}
          </Notice>
        ))}
        {settings.value && <current.Content view={settings.value} refresh={settings.refresh} />}
        {language() !== 'en' && (
          <p id="translation" class="hint">
            {say('options_translation')}
          </p>
        )}
      </main>
    </div>
  );
}
