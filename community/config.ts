import * as v from 'valibot';
import { isToken } from '../core/settings/community-server.ts';
import {
  type CommunityRules,
  DEFAULT_COMMUNITY_RULES,
  MAX_WHITELIST_SIZE,
} from '../core/trust/community/community-whitelist.ts';

export interface Config {
  host: string;
  /** 0 takes any free port. */
  port: number;
  /** Null for the embedded database in `dataDir`. */
  databaseUrl: string | null;
  dataDir: string;
  /** Null for a generated token, which the server keeps. */
  token: string | null;
  rules: CommunityRules;
  expiryDays: number;
  /** For each client address. */
  writesPerMinute: number;
  readsPerMinute: number;
}

function wholeNumber(fallback: number, min: number, max: number): v.GenericSchema<string | undefined, number> {
  const message = `must be a whole number from ${min} to ${max}.`;
  return v.optional(
    v.pipe(v.string(), v.digits(message), v.toNumber(), v.minValue(min, message), v.maxValue(max, message)),
    String(fallback),
  );
}

const VARIABLES = v.object({
  HOST: v.optional(v.string(), '127.0.0.1'),
  PORT: wholeNumber(8787, 0, 65_535),
  DATABASE_URL: v.optional(
    v.pipe(v.string(), v.regex(/^postgres(ql)?:\/\//, 'must look like postgres://user:password@host:5432/database.')),
  ),
  PHISHMATCH_DATA_DIR: v.optional(v.string(), '.community-data'),
  PHISHMATCH_TOKEN: v.optional(
    v.pipe(
      v.string(),
      v.check(isToken, 'must be up to 512 ASCII letters, digits or punctuation marks, with no spaces.'),
    ),
  ),
  PHISHMATCH_WHITELIST_SIZE: wholeNumber(DEFAULT_COMMUNITY_RULES.size, 1, MAX_WHITELIST_SIZE),
  PHISHMATCH_MIN_MEMBERS: wholeNumber(DEFAULT_COMMUNITY_RULES.minMembers, 1, 1_000_000),
  PHISHMATCH_EXPIRY_DAYS: wholeNumber(90, 1, 3650),
  PHISHMATCH_WRITES_PER_MINUTE: wholeNumber(60_000, 1, 1_000_000_000),
  PHISHMATCH_READS_PER_MINUTE: wholeNumber(3000, 1, 1_000_000_000),
});

/** Throws on a value that makes no sense, naming the variable. A variable that is empty counts as unset. */
export function readConfig(env: NodeJS.ProcessEnv): Config {
  const written = Object.entries(env).map(([name, value]) => [name, value?.trim() || undefined]);
  const parsed = v.safeParse(VARIABLES, Object.fromEntries(written));
  if (!parsed.success) throw new Error(`${v.getDotPath(parsed.issues[0])} ${parsed.issues[0].message}`);
  const given = parsed.output;
  return {
    host: given.HOST,
    port: given.PORT,
    databaseUrl: given.DATABASE_URL ?? null,
    dataDir: given.PHISHMATCH_DATA_DIR,
    token: given.PHISHMATCH_TOKEN ?? null,
    rules: { size: given.PHISHMATCH_WHITELIST_SIZE, minMembers: given.PHISHMATCH_MIN_MEMBERS },
    expiryDays: given.PHISHMATCH_EXPIRY_DAYS,
    writesPerMinute: given.PHISHMATCH_WRITES_PER_MINUTE,
    readsPerMinute: given.PHISHMATCH_READS_PER_MINUTE,
  };
}
