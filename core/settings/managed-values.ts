import { UserError } from '../message.ts';
import type { ThresholdRange } from './thresholds.ts';

/**
 * Readers of single policy values. Firefox checks nothing against the schema, and the Windows registry has only
 * strings and integers, so each reader also takes the value's spelling there.
 */

/** Runs one reader. What it refuses is noted and left out, and the rest of the policy stands. */
export type Attempt = (read: () => void) => void;

export function asText(value: unknown, key: string): string {
  if (typeof value !== 'string') throw new UserError('managed_needs_text', key);
  return value.trim();
}

export function asSwitch(value: unknown, key: string): boolean {
  const spelling = typeof value === 'object' ? '' : String(value).trim().toLowerCase();
  if (spelling === 'true' || spelling === '1') return true;
  if (spelling === 'false' || spelling === '0') return false;
  throw new UserError('managed_needs_switch', key);
}

export function asNumber(value: unknown, key: string, { min, max, whole }: ThresholdRange): number {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  if (typeof number !== 'number' || !(number >= min && number <= max) || (whole && !Number.isInteger(number))) {
    throw new UserError(whole ? 'managed_needs_whole_number' : 'managed_needs_number', key, min, max);
  }
  return number;
}

export function asList(value: unknown, key: string): unknown[] {
  const list = fromJson(value);
  if (!Array.isArray(list)) throw new UserError('managed_needs_list', key);
  return list;
}

export function asObject(value: unknown, key: string): Record<string, unknown> {
  const object = fromJson(value);
  if (typeof object !== 'object' || object === null || Array.isArray(object)) {
    throw new UserError('managed_needs_object', key);
  }
  return object as Record<string, unknown>;
}

function fromJson(value: unknown): unknown {
  try {
    return typeof value === 'string' ? JSON.parse(value) : value;
  } catch {
    return value;
  }
}
