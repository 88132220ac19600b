import { describe, expect, test } from 'vitest';
import { answer } from '../guard/question.ts';
import { freshHonestUrl } from '../harness/sites.ts';
import { until } from '../harness/until.ts';
import { launchManaged, MANAGED_BROWSERS, policyWith } from '../organisation/policy-file.ts';
import { CONSENTING, giveConsent } from '../search/consent.ts';
import { PASSWORD, SIGN_IN_FORM, signIn, switchAlarm } from './steps.ts';

const HOOK = 'https://alerts.example.org/hook';
const POLICY = {
  passwordAlarm: true,
  protectedDomains: ['quillbrookworks.com'],
  webhook: { url: HOOK },
  skipWelcome: true,
};

describe.skipIf(process.platform !== 'linux').each(MANAGED_BROWSERS.slice(0, 1))(
  'the password alarm by policy in %s',
  (name) => {
    test('users see that it is on, and the webhook hears the owner, the site and the answer', async ({
      onTestFinished,
    }) => {
      const { session, close } = await launchManaged(name, policyWith(name, POLICY), CONSENTING);
      onTestFinished(close);
      await giveConsent(session);
      await expect(switchAlarm(session, false)).rejects.toThrow();
      const popup = await session.openPage('popup.html');
      expect(await popup.text('#alarm-offer')).toContain('Your organisation has turned it on');
      const options = await session.openPage('options.html');
      await options.waitFor('.card:has(.locked) #layer-passwordAlarm:checked:disabled');

      await signIn(session, 'https://sts.quillbrookworks.com/adfs/ls/');
      const url = freshHonestUrl();
      session.web.route(url, SIGN_IN_FORM);
      await (await session.open(url)).type('#field', PASSWORD.slice(0, 6));
      await answer(session, '#leave');

      const alerts = () =>
        session.web
          .requestsTo(HOOK)
          .map(({ body }) => JSON.parse(body))
          .filter(({ layer }) => layer === 'password-alarm');
      await until('both alerts', () => alerts().length === 2);
      const told = { address: url, target: 'quillbrookworks.com' };
      expect(alerts()).toMatchObject([told, { ...told, choice: 'leave' }]);
      expect(JSON.stringify(session.web.requestsTo(HOOK))).not.toMatch(/Qz7|fingerprint|accountId/);
    });
  },
);
