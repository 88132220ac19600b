import './organisation-banner.css';
import type { VNode } from 'preact';
import { useAnswer } from './use-answer.ts';

/** The name, logo and sentence that the administrator's policy sets. Nothing when it sets none. */
export function OrganisationBanner(): VNode | null {
  const { name, logo, message } = useAnswer('viewOrganisation', null).value?.organisation ?? {};
  if (!name && !logo && !message) return null;
  return (
    <div id="organisation" class="organisation">
      {logo && <img src={logo} alt="" />}
      <div>
        {name && (
          <p>
            <strong>
              <bdi>{name}</bdi>
            </strong>
          </p>
        )}
        {message && (
          <p>
            <bdi>{message}</bdi>
          </p>
        )}
      </div>
    </div>
  );
}
