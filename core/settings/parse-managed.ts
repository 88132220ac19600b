import { type Message, UserError } from '../message.ts';
import { MANAGED_KEYS, type ManagedPolicy, UNMANAGED } from './managed-policy.ts';
import type { Attempt } from './managed-values.ts';

export interface ParsedManaged {
  policy: ManagedPolicy;
  /** One for each key or entry that was left out. */
  problems: Message[];
}

/** Reads the content of `storage.managed`. */
export function parseManaged(stored: Readonly<Record<string, unknown>>): ParsedManaged {
  const policy = { ...UNMANAGED };
  const problems: Message[] = [];
  const attempt: Attempt = (read) => {
    try {
      read();
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      problems.push(error.reason);
    }
  };
  for (const [key, value] of Object.entries(stored)) {
    attempt(() => {
      if (!Object.hasOwn(MANAGED_KEYS, key)) throw new UserError('managed_unknown_key', key);
      if (value !== null)
        Object.assign(policy, { [key]: MANAGED_KEYS[key as keyof ManagedPolicy].read(value, key, attempt) });
    });
  }
  return { policy, problems };
}

/** What Chromium checks a policy against. The build writes it to `managed-schema.json`. */
export function managedSchema(): object {
  return {
    type: 'object',
    properties: Object.fromEntries(Object.entries(MANAGED_KEYS).map(([key, { schema }]) => [key, schema])),
  };
}

/** Only what is set, in one order and one spelling, and of the types that the schema asks for. */
export function writePolicy(policy: ManagedPolicy): Record<string, unknown> {
  const set = Object.entries(policy).filter(
    ([key, value]) => JSON.stringify(value) !== JSON.stringify(UNMANAGED[key as keyof ManagedPolicy]),
  );
  const fieldsOf = (object: object): object =>
    Object.fromEntries(
      Object.entries(object)
        .filter(([, value]) => value !== null)
        .sort(([a], [b]) => (a < b ? -1 : 1)),
    );
  const isObject = (value: unknown): value is object => typeof value === 'object' && !Array.isArray(value);
  return Object.fromEntries(set.map(([key, value]) => [key, isObject(value) ? fieldsOf(value) : value]));
}

const HASH_BYTES = 6;

/** The same on every machine that has this policy, whatever its system, its browser and its label. */
export async function hashPolicy(policy: ManagedPolicy): Promise<string> {
  const unlabelled = { ...policy, webhook: policy.webhook && { ...policy.webhook, label: null } };
  const digest = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(JSON.stringify(writePolicy(unlabelled))),
  );
  return Array.from(new Uint8Array(digest, 0, HASH_BYTES), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
