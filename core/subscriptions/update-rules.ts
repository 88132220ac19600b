import { UserError } from '../message.ts';
import { isPrivateHost } from '../url/private-hosts.ts';

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
const UPDATE_MS = 12 * HOUR_MS;
const FIRST_RETRY_MS = 10 * MINUTE_MS;
const JITTER = 0.2;
const LONGEST_ADDRESS = 2048;
/** A list that stays short for this long has really shrunk. */
export const SHORT_FOR_GOOD_MS: number = 24 * HOUR_MS;
/** A small list, kept by hand, can well lose half of its entries. */
const FEWEST_TO_COMPARE = 50;

/** The address of a list, as a person wrote it. Anyone on the way could fill a list that came unencrypted. */
export function listAddressOf(written: string): URL {
  const text = written.trim();
  const absolute = text.includes('://') ? text : `https://${text}`;
  const url = URL.canParse(absolute) && !/\s/.test(text) ? new URL(absolute) : null;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.href.length > LONGEST_ADDRESS)
    throw new UserError('subscription_bad_address', text.slice(0, 100));
  if (url.protocol === 'http:' && !isPrivateHost(url.hostname))
    throw new UserError('community_needs_https', url.hostname);
  url.hash = '';
  return url;
}

/** The wait before the next download. It doubles with each failure, and `random`, from 0 to 1, spreads the clients. */
export function waitAfter(failures: number, random: number): number {
  const wait = failures === 0 ? UPDATE_MS : Math.min(FIRST_RETRY_MS * 2 ** (failures - 1), UPDATE_MS);
  return Math.round(wait * (1 - JITTER + 2 * JITTER * random));
}

export interface ListSize {
  count: number;
  /** Whether the file is known to be complete to the end of a line. */
  endsLine: boolean;
}

/** A reply can be cut without the connection showing it. It then has far fewer entries, or stops within a line. */
export function looksCut(before: ListSize, now: ListSize, hasLength: boolean): boolean {
  if (before.count >= FEWEST_TO_COMPARE && now.count < before.count / 2) return true;
  return !hasLength && before.endsLine && !now.endsLine && now.count <= before.count;
}
