import type { Translate } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import type { Webhook } from '../settings/webhook.ts';
import { type Alert, kindOf, NO_VERDICT, type Stamp } from './alert.ts';
import { defang } from './defang.ts';

/** Who sends an alert or a heartbeat. */
export interface Sender {
  label: string | null;
  /** A random id, made once in each browser profile. */
  installation: string;
  /** Each is null in a Firefox that may not send technical data. */
  extension: Record<'version' | 'browser' | 'language', string | null>;
}

/** What is known only as an alert is sent. */
export interface Sending extends Sender, Pick<Webhook, 'format'> {
  /** How many alerts the limits have cost since the last one that arrived. */
  dropped: number;
}

/** What a heartbeat says of an installation. None of it comes from browsing. */
export interface Health {
  protection: 'on' | 'paused' | 'off';
  /** Why protection is off. */
  cause: string | null;
  policyHash: string;
  /** The administrator's block lists. The age is null until a list has first arrived. */
  lists: { url: string; ageHours: number | null }[];
}

/** Raise it when a field changes its meaning. Adding one does not raise it. */
const VERSION = 1;
/** These keep a card under Teams' 28 KB in any script. */
const MOST_LINES = 60;
const LONGEST_TEXT = 6000;
/** A Slack section holds 3,000 characters, and one code point can count as two. Lines stay whole where they can. */
const SLACK_SECTION = /.{1,1500}(?:\n|$)|.{1,1500}/gsu;

/** Enough of an installation's id to tell it from the others in a chat. */
const SHORT_ID = 8;

const HEADLINES = {
  trust: 'alert_trust',
  once: 'alert_once',
  leave: 'alert_leave',
  mistake: 'alert_mistake',
  phishing: 'alert_phishing',
} as const;

/** The JSON that a webhook gets for an alert. */
export function alertBody(alert: Alert, sending: Sending, translate: Translate): object {
  const { format, ...sender } = sending;
  const headline = translate({ key: headlineOf(alert), values: [] });
  const details = detailsOf(alert, sending, translate);
  if (format === 'slack') return slackMessage(headline, details);
  if (format === 'teams') return teamsMessage(headline, details);
  const { at, choice, reasons, message, ...facts } = alert;
  return {
    version: VERSION,
    time: new Date(at).toISOString(),
    ...facts,
    // A receiver that watches for `trust` hears of everybody who went on.
    choice: choice === 'once' ? 'trust' : choice,
    once: choice === 'once',
    reasons: reasons.map(defang),
    message: message && linesOf(message).join('\n'),
    text: `${headline}\n${details}`,
    ...sender,
  };
}

/** A heartbeat has every field of an alert, so that one receiver reads both. */
export function heartbeatBody({ at, ...stamp }: Stamp, sender: Sender, health: Health): object {
  return {
    version: VERSION,
    time: new Date(at).toISOString(),
    ...stamp,
    event: 'heartbeat',
    ...NO_VERDICT,
    address: null,
    choice: null,
    once: false,
    message: null,
    text: '',
    dropped: 0,
    ...sender,
    ...health,
  };
}

function headlineOf(alert: Alert): MessageKey {
  const { event, choice, layer, logOnly } = alert;
  if (choice === 'trust' && layer === 'password-alarm') return 'alert_password_reused';
  if (choice) return HEADLINES[choice];
  if (event === 'went-on') return 'alert_went_on';
  if (kindOf(alert) === 'password-alarm') return 'alert_password';
  if (event === 'guard-asked') return logOnly ? 'alert_would_ask' : 'alert_asked';
  return logOnly ? 'alert_would_block' : 'alert_block';
}

function linesOf(message: string): string[] {
  const lines = message.split('\n').map(defang).filter(Boolean);
  return [...lines.slice(0, MOST_LINES - 1), lines.slice(MOST_LINES - 1).join(' ')].filter(Boolean);
}

/** Ours come first, and the user's lines are marked, so that a report cannot pose as the rest of the alert. */
function detailsOf(
  { at, address, site, layer, target, reasons, message }: Alert,
  { label, installation, dropped }: Sending,
  translate: Translate,
): string {
  const time = `${new Date(at).toISOString().slice(0, 19).replace('T', ' ')} UTC`;
  const lines = [
    [time, defang(label ?? ''), installation.slice(0, SHORT_ID)].filter(Boolean).join(' · '),
    dropped > 0 ? translate({ key: 'alert_dropped', values: [dropped] }) : '',
    layer === 'password-alarm'
      ? defang(translate({ key: 'alert_password_owner', values: [target ?? '', site || (address ?? '')] }))
      : '',
    ...(message === null ? [defang(address ?? '')] : linesOf(message).map((line) => `│ ${line}`)),
    ...reasons.map((reason) => `• ${defang(reason)}`),
  ];
  const text = lines.filter(Boolean).join('\n');
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT).replace(/\p{Cs}$/u, '')}…` : text;
}

/** Slack reads markup in `text`, which is the notification, but none in `plain_text`. */
function slackMessage(headline: string, details: string): object {
  const block = (type: string, text: string): object => ({ type, text: { type: 'plain_text', text, emoji: false } });
  const sections = (details.match(SLACK_SECTION) ?? []).map((text) => block('section', text));
  return { text: headline, blocks: [block('header', headline), ...sections] };
}

/** Teams reads Markdown in a `TextBlock`, but none in a `TextRun`. */
function teamsMessage(headline: string, details: string): object {
  const body = [headline, ...details.split('\n')].map((text, place) => ({
    type: 'RichTextBlock',
    spacing: 'small',
    inlines: [{ type: 'TextRun', text, weight: place === 0 ? 'bolder' : 'default' }],
  }));
  const content = {
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    type: 'AdaptiveCard',
    version: '1.2',
    body,
  };
  return {
    type: 'message',
    attachments: [{ contentType: 'application/vnd.microsoft.card.adaptive', contentUrl: null, content }],
  };
}
