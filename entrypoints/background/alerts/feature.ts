import { browser } from 'wxt/browser';
import { type AlertFacts, reportFacts } from '../../../core/alerts/alert.ts';
import { alertBody } from '../../../core/alerts/alert-body.ts';
import { ALERT_QUEUE, EMPTY_QUEUE } from '../../../core/alerts/alert-queue.ts';
import { type Admission, MOST_AN_HOUR, RECENT_ALERTS } from '../../../core/alerts/alert-rate.ts';
import { sharedVerdictOf } from '../../../core/alerts/shared-verdict.ts';
import { UserError } from '../../../core/message.ts';
import type { Webhook } from '../../../core/settings/webhook.ts';
import { LONGEST_REPORT, type OrganisationView } from '../../../protocol/report-requests.ts';
import { language, translate } from '../../../protocol/translate.ts';
import { maySend, onConsentChange } from '../consent.ts';
import type { ProtectionEvent } from '../events.ts';
import { on } from '../events.ts';
import { readSettledManaged } from '../managed/managed-source.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { MEMORY } from '../storage/storage-area.ts';
import { storedValue } from '../storage/stored-value.ts';
import { createOutbox, type Outbox } from './outbox.ts';
import { postAlert } from './post-alert.ts';

const ALARM = 'send-alerts';

/** Only registers listeners: an ordinary start of the worker reads nothing and sends nothing. */
export function startAlerts({ profile, events }: Services): void {
  const outbox = openOutbox();

  function tell(facts: AlertFacts, subject: string): Promise<Admission['outcome']> {
    const { logOnly } = profile.managed();
    return outbox.add({ id: crypto.randomUUID(), at: Date.now(), logOnly, ...facts }, subject);
  }

  async function onEvent(event: ProtectionEvent): Promise<void> {
    // A question that is really asked is told by its answer.
    if (event.isPrivate || (event.kind === 'guard-asked' && !profile.managed().logOnly)) return;
    const shared = (await webhookInForce()) && sharedVerdictOf(event.judgement, translate);
    if (!shared) return;
    const choice = event.kind === 'guard-answer' ? event.choice : null;
    await tell({ event: event.kind, choice, ...shared, message: null }, shared.site);
  }

  servePages({
    viewOrganisation,
    noteAllowed({ judgement, isPrivate }) {
      events.emit({ kind: 'went-on', judgement, isPrivate });
      return null;
    },
    async sendReport({ kind, text }, sender) {
      if (IN_PRIVATE_WORKER || sender.tab?.incognito) throw new UserError('report_private');
      if (text.trim() === '' || text.length > LONGEST_REPORT) throw new UserError('report_bad_length', LONGEST_REPORT);
      if (!(await webhookInForce())) throw new UserError('report_no_webhook');
      await profile.ready;
      if ((await tell(reportFacts(kind, text), '')) === 'too-many')
        throw new UserError('report_too_many', MOST_AN_HOUR);
      return null;
    },
  });
  profile.onChange((change) => (change === 'forgotten' ? outbox.forget() : undefined));
  if (IN_PRIVATE_WORKER) return;

  events.listen(onEvent);
  profile.onChange((change) => {
    if (change === 'policy') void outbox.flushNow();
  });
  onConsentChange(() => void outbox.flush());
  on('alarm', ({ name }) => {
    if (name === ALARM) void outbox.flushNow();
  });
  // Alarms do not always outlive the browser or an update.
  on('startup', () => void outbox.flushNow());
  on('installed', () => void outbox.flushNow());
}

function openOutbox(): Outbox {
  return createOutbox({
    queue: storedValue({ key: 'alert-queue', version: 1, schema: ALERT_QUEUE, fallback: EMPTY_QUEUE }),
    recent: storedValue({ key: 'recent-alerts', version: 1, schema: RECENT_ALERTS, fallback: [], area: MEMORY }),
    webhook: webhookInForce,
    post(webhook, alert, dropped) {
      const { version } = browser.runtime.getManifest();
      const extension = { version, browser: import.meta.env.FIREFOX ? 'firefox' : 'chromium', language: language() };
      const { format, label } = webhook;
      return postAlert(webhook, alertBody(alert, { format, label, dropped, extension }, translate));
    },
    wakeAt: async (when) =>
      void (await (when === null ? browser.alarms.clear(ALARM) : browser.alarms.create(ALARM, { when }))),
  });
}

/** From the browser's own policy, since the profile's may be the stored copy, which holds no secrets. */
async function webhookInForce(): Promise<Webhook | null> {
  const { webhook } = (await readSettledManaged()).policy;
  return webhook && (await maySend('administrator')) ? webhook : null;
}

async function viewOrganisation(): Promise<OrganisationView> {
  const { webhook, logOnly, supportContact } = (await readSettledManaged()).policy;
  const needsConsent = webhook !== null && !(await maySend('administrator'));
  return { isTold: webhook !== null && !needsConsent, needsConsent, logOnly, supportContact };
}
