import { UserError } from '../message.ts';
import { communityServer } from './community-server.ts';
import { type Attempt, asList, asNumber, asObject, asSwitch, asText } from './managed-values.ts';
import { readOrganisation } from './organisation.ts';
import {
  PRESET_NAMES,
  type PresetName,
  THRESHOLD_NAMES,
  THRESHOLDS,
  type ThresholdName,
  type Thresholds,
} from './thresholds.ts';
import { readWebhook } from './webhook.ts';

/** The add-on's id, under which Firefox keeps its policy. Never change it: updates and stored data depend on it too. */
export const FIREFOX_ID = '{c5b1f0de-6a47-4c8e-9d23-7f41e8a9b360}';

export interface ManagedKey<Value> {
  /** Its entry in Chromium's schema. */
  schema: object;
  /** Its value when the administrator has not set it. */
  unset: Value;
  read(value: unknown, key: string, attempt: Attempt): Value;
}

/** Each key of the administrator's policy. Its type, its default and Chromium's schema follow from its entry here. */
export const MANAGED_KEYS = {
  allowedSites: entries(
    'Allowed sites',
    'Sites, hosts, paths, IP addresses and CIDR ranges that are never warned about.',
  ),
  blockedSites: entries('Blocked sites', 'Sites, hosts, paths, IP addresses and CIDR ranges that are always blocked.'),
  blockLists: entries('Block lists', 'Addresses of block lists that every user subscribes to.'),
  protectedDomains: entries(
    'Protected domains',
    "The organisation's own domains. Look-alikes of them are treated as phishing.",
  ),
  preset: text('Preset', 'Locks the thresholds to relaxed, balanced or strict.', readPreset),
  thresholds: thresholds(),
  preventOverride: flag(
    'Prevent overrides',
    'Users cannot go on past a warning, pause protection, allow sites or weaken settings.',
  ),
  disableSearch: flag('Disable search', 'Users cannot turn on the check that sends a domain to a search service.'),
  disablePageCheck: flag('Disable the page check', 'Pages are not read. Addresses are still judged.'),
  passwordAlarm: onOrOff(
    'Password alarm',
    'Turns the password alarm on or off for everyone. Unset, each user chooses.',
  ),
  logOnly: flag('Log only', 'Verdicts are reported to the webhook, and nobody is interrupted.'),
  webhook: texts(
    'Webhook',
    "Gets blocks, users' choices and their reports as JSON. The format is json, slack or teams.",
    ['url', 'format', 'label', 'token'],
    readWebhook,
  ),
  community: texts(
    'Community server',
    'Joins every user to this community whitelist server.',
    ['url', 'token'],
    ({ url, token }, key) => communityServer(asText(url, `${key}.url`), asText(token, `${key}.token`)),
  ),
  organisation: texts(
    'Organisation',
    'A name, a logo as a data: URL, and one sentence, shown on the warning and the questions.',
    ['name', 'logo', 'message'],
    readOrganisation,
  ),
  supportContact: text(
    'Support contact',
    'Whom to ask for help, shown on the warning page.',
    (contact) => contact || null,
  ),
  skipWelcome: flag('Skip the welcome page', 'The welcome page does not open after installation.'),
};

/** What an administrator has set. Entries are as they wrote them; a value that is present is locked. */
export type ManagedPolicy = { [Key in keyof typeof MANAGED_KEYS]: (typeof MANAGED_KEYS)[Key]['unset'] };

export const UNMANAGED = Object.fromEntries(
  Object.entries(MANAGED_KEYS).map(([key, { unset }]) => [key, unset]),
) as ManagedPolicy;

function flag(title: string, description: string): ManagedKey<boolean> {
  return { schema: { title, description, type: 'boolean' }, unset: false, read: asSwitch };
}

/** A switch that is the user's own while it is unset. */
function onOrOff(title: string, description: string): ManagedKey<boolean | null> {
  return { ...flag(title, description), unset: null };
}

function text<Value>(
  title: string,
  description: string,
  read: (text: string, key: string) => Value,
): ManagedKey<Value | null> {
  return {
    schema: { title, description, type: 'string' },
    unset: null,
    read: (value, key) => read(asText(value, key), key),
  };
}

/** An object whose fields are text. */
function texts<Value>(
  title: string,
  description: string,
  fields: string[],
  read: (fields: Record<string, unknown>, key: string, attempt: Attempt) => Value,
): ManagedKey<Value | null> {
  const properties = Object.fromEntries(fields.map((field) => [field, { type: 'string' }]));
  return {
    schema: { title, description, type: 'object', properties },
    unset: null,
    read(value, key, attempt) {
      const written = asObject(value, key);
      for (const field of Object.keys(written)) {
        attempt(() => {
          if (!fields.includes(field)) throw new UserError('managed_unknown_key', `${key}.${field}`);
        });
      }
      return read(written, key, attempt);
    },
  };
}

function entries(title: string, description: string): ManagedKey<string[]> {
  return {
    schema: { title, description, type: 'array', items: { type: 'string' } },
    unset: [],
    read(value, key, attempt) {
      const found: string[] = [];
      for (const [index, entry] of asList(value, key).entries())
        attempt(() => found.push(asText(entry, `${key}[${index}]`)));
      return found.filter(Boolean);
    },
  };
}

function readPreset(written: string, key: string): PresetName {
  const preset = PRESET_NAMES.find((name) => name === written.toLowerCase());
  if (!preset) throw new UserError('managed_needs_choice', key, PRESET_NAMES.join(', '));
  return preset;
}

function thresholds(): ManagedKey<Partial<Thresholds>> {
  const properties = Object.fromEntries(
    THRESHOLD_NAMES.map((name) => [name, { type: THRESHOLDS[name].range.whole ? 'integer' : 'number' }]),
  );
  return {
    schema: {
      title: 'Thresholds',
      description: 'Locks single thresholds, over the preset.',
      type: 'object',
      properties,
    },
    unset: {},
    read(value, key, attempt) {
      const found: Partial<Thresholds> = {};
      for (const [name, number] of Object.entries(asObject(value, key))) {
        attempt(() => {
          if (!Object.hasOwn(THRESHOLDS, name)) throw new UserError('managed_unknown_key', `${key}.${name}`);
          found[name as ThresholdName] = asNumber(number, `${key}.${name}`, THRESHOLDS[name as ThresholdName].range);
        });
      }
      return found;
    },
  };
}
