import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { type AlertFacts, reportFacts, type Stamp } from '../../../core/alerts/alert.ts';
import { alertBody, type Health, heartbeatBody, type Sender } from '../../../core/alerts/alert-body.ts';
import { ALERT_QUEUE, EMPTY_QUEUE } from '../../../core/alerts/alert-queue.ts';
import { type Admission, MOST_AN_HOUR, RECENT_ALERTS } from '../../../core/alerts/alert-rate.ts';
import { sharedFileVerdictOf, sharedVerdictOf } from '../../../core/alerts/shared-verdict.ts';
import { UserError } from '../../../core/message.ts';
import { hashPolicy } from '../../../core/settings/parse-managed.ts';
import type { Webhook } from '../../../core/settings/webhook.ts';
import { listAddressOf } from '../../../core/subscriptions/update-rules.ts';
import { isSuspected } from '../../../core/trust/guard-answers.ts';
import { LONGEST_REPORT, type OrganisationView } from '../../../protocol/report-requests.ts';
import { language, translate } from '../../../protocol/translate.ts';
import { maySend, onConsentChange } from '../consent.ts';
import type { ProtectionEvent } from '../events.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import type { Gate } from '../gate/gate.ts';
import { readSettledManaged } from '../managed/managed-source.ts';
import { servePages } from '../serve-requests.ts';
import type { Profile, Services } from '../services.ts';
import { protectionOf } from '../status/status.ts';
import { IN_PRIVATE_WORKER } from '../storage/private-area.ts';
import { MEMORY } from '../storage/storage-area.ts';
import { storedValue } from '../storage/stored-value.ts';
import { beatIfDue, type HeartbeatParts, LAST_HEARTBEAT } from './heartbeat.ts';
import { createOutbox, type Outbox } from './outbox.ts';
import { postAlert } from './post-alert.ts';

const HOUR_MS = 3_600_000;
const ALERTS_ALARM = 'send-alerts';
const HEARTBEAT_ALARM = 'send-heartbeat';

/** Made when it is first sent. "Forget everything" leaves it, or the organisation would count a new machine. */
const installation = storedValue({ key: 'installation', version: 1, schema: v.string(), fallback: '' });

/** Only registers listeners: an ordinary start of the worker reads nothing and sends nothing. */
export function startAlerts(services: Services, gate: Gate): void {
  const { profile, events } = services;
  const outbox = openOutbox();

  function tell(facts: AlertFacts, subject: string): Promise<Admission['outcome']> {
    return outbox.add({ ...stamp(profile.managed().logOnly), ...facts }, subject);
  }

  async function onEvent(event: ProtectionEvent): Promise<void> {
    // The calm question is told by its answer alone.
    const isCalmQuestion = event.kind === 'guard-asked' && !isSuspected(event.judgement) && !profile.managed().logOnly;
    if (event.isPrivate || isCalmQuestion || event.kind === 'secret-entered') return;
    if (!(await webhookInForce())) return;
    const shared = sharedVerdictOf(event.judgement, translate) ?? sharedFileVerdictOf(event.judgement, translate);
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
  const beat = openHeartbeat(services, gate);
  const sendAll = (): void => void Promise.all([outbox.flushNow(), beat()]);
  profile.onChange((change) => (change === 'policy' ? sendAll() : undefined));
  onConsentChange(sendAll);
  onConsentChange(() => void beat(), 'technicalAndInteraction');
  on('alarm', ({ name }) => {
    if (name === ALERTS_ALARM) void outbox.flushNow();
    if (name === HEARTBEAT_ALARM) void beat();
  });
  // Alarms do not always outlive the browser or an update.
  on('startup', sendAll);
  on('installed', sendAll);
}

function openOutbox(): Outbox {
  return createOutbox({
    queue: storedValue({ key: 'alert-queue', version: 2, schema: ALERT_QUEUE, fallback: EMPTY_QUEUE }),
    recent: storedValue({ key: 'recent-alerts', version: 1, schema: RECENT_ALERTS, fallback: [], area: MEMORY }),
    webhook: webhookInForce,
    async post(webhook, alert, dropped) {
      const sending = { ...(await senderFor(webhook)), format: webhook.format, dropped };
      return postAlert(webhook, alertBody(alert, sending, translate));
    },
    wakeAt: (when) => setAlarm(ALERTS_ALARM, when),
  });
}

/** Gives the function that sends a heartbeat if one is due. It never rejects. */
function openHeartbeat(services: Services, gate: Gate): () => Promise<void> {
  const parts: HeartbeatParts = {
    last: storedValue({ key: 'last-heartbeat', version: 1, schema: LAST_HEARTBEAT, fallback: { at: 0, setup: '' } }),
    async receiver() {
      const webhook = await webhookInForce();
      if (webhook?.format !== 'json' || !(await maySend('administrator', 'technicalAndInteraction'))) return null;
      const { policy } = await readSettledManaged();
      return {
        webhook,
        setup: [browser.runtime.getManifest().version, await hashPolicy(policy), webhook.label].join(),
      };
    },
    async post(webhook) {
      await services.profile.ready;
      const { policy } = await readSettledManaged();
      const protection = await protectionOf(services, gate, Promise.resolve());
      const health: Health = {
        protection: protection.state,
        cause: protection.state === 'off' ? protection.cause : null,
        policyHash: await hashPolicy(policy),
        lists: policy.blockLists.map((url) => ({ url, ageHours: ageInHours(url, services.profile) })),
      };
      return postAlert(webhook, heartbeatBody(stamp(policy.logOnly), await senderFor(webhook), health));
    },
    wakeAt: (when) => setAlarm(HEARTBEAT_ALARM, when),
  };
  return () => navigator.locks.request(HEARTBEAT_ALARM, () => beatIfDue(parts)).catch(logFault('sending a heartbeat'));
}

/** Asked only of the policy's lists. The user's own subscriptions are no business of the organisation's. */
function ageInHours(written: string, { subscribed }: Profile): number | null {
  try {
    const { href } = listAddressOf(written);
    const freshAt = subscribed.records.get().find(({ url }) => url === href)?.freshAt;
    return freshAt ? Math.max(0, Math.round((Date.now() - freshAt) / HOUR_MS)) : null;
  } catch {
    // A list with a bad address never arrives.
    return null;
  }
}

function stamp(logOnly: boolean): Stamp {
  return { id: crypto.randomUUID(), at: Date.now(), logOnly };
}

async function senderFor({ label }: Webhook): Promise<Sender> {
  const { version } = browser.runtime.getManifest();
  return {
    label,
    installation: (await installation.read()) || (await installation.update((id) => id || crypto.randomUUID())),
    extension: (await maySend('administrator', 'technicalAndInteraction'))
      ? { version, browser: import.meta.env.FIREFOX ? 'firefox' : 'chromium', language: language() }
      : { version: null, browser: null, language: null },
  };
}

async function setAlarm(name: string, when: number | null): Promise<void> {
  await (when === null ? browser.alarms.clear(name) : browser.alarms.create(name, { when }));
}

/** From the browser's own policy, since the profile's may be the stored copy, which holds no secrets. */
async function webhookInForce(): Promise<Webhook | null> {
  const { webhook } = (await readSettledManaged()).policy;
  return webhook && (await maySend('administrator')) ? webhook : null;
}

async function viewOrganisation(): Promise<OrganisationView> {
  const { webhook, logOnly, supportContact, organisation } = (await readSettledManaged()).policy;
  const needsConsent = webhook !== null && !(await maySend('administrator'));
  return { isTold: webhook !== null && !needsConsent, needsConsent, logOnly, supportContact, organisation };
}
