import { type ParseError, parse } from 'jsonc-parser';
import * as v from 'valibot';
import { decodeText } from '../../../core/files/decode-lines.ts';
import { type Message, UserError } from '../../../core/message.ts';
import type { Restored, RestorePreview } from '../../../protocol/profile-requests.ts';
import { translate } from '../../../protocol/translate.ts';
import { BACKUP_PARTS, type RestorePlan } from './backup-parts.ts';

const FORMAT = 'phishmatch-backup';
/** Version 1 had only `settings` and `lists`, in the same form. A part that a file lacks is left as it is. */
const VERSION = 2;
const PARTS_OF_EVERY_VERSION = ['settings', 'lists'];

const HEADING = v.looseObject({ format: v.literal(FORMAT), version: v.number() });

export async function writeBackup(): Promise<{ text: string; leftOut: Message[] }> {
  const contents: Record<string, unknown> = {};
  const leftOut: Message[] = [];
  for (const [name, part] of BACKUP_PARTS) {
    contents[name] = await part.save();
    leftOut.push(...(part.leftOut?.(contents[name]) ?? []));
  }
  const file = { format: FORMAT, version: VERSION, leftOut: leftOut.map(translate), ...contents };
  return { text: `${JSON.stringify(file, null, 2)}\n`, leftOut };
}

export async function previewRestore(bytes: Uint8Array): Promise<RestorePreview> {
  return previewOf(await plansFor(bytes));
}

/** Checks the whole file before it changes anything. Once one part is restored, a part that fails stops no other. */
export async function restoreBackup(bytes: Uint8Array, overrule: boolean): Promise<Restored> {
  const done: RestorePlan[] = [];
  const failures: Message[] = [];
  for (const plan of await plansFor(bytes)) {
    try {
      await plan.apply(overrule);
      done.push(plan);
    } catch (error) {
      if (done.length === 0) throw error;
      failures.push(error instanceof UserError ? error.reason : { key: 'request_failed', values: [String(error)] });
    }
  }
  return { ...previewOf(done), failures: distinct(failures) };
}

async function plansFor(bytes: Uint8Array): Promise<RestorePlan[]> {
  const file = parseJson(bytes);
  if (!v.is(HEADING, file)) throw new UserError('profile_not_a_backup');
  if (file.version > VERSION) throw new UserError('profile_backup_newer');
  const plans: RestorePlan[] = [];
  for (const [name, part] of BACKUP_PARTS) {
    if (!(name in file || PARTS_OF_EVERY_VERSION.includes(name))) continue;
    const parsed = v.safeParse(v.object({ [name]: part.schema }), file);
    if (!parsed.success) throw new UserError('profile_backup_damaged', v.getDotPath(parsed.issues[0]) ?? name);
    const plan = await part.plan(parsed.output[name]);
    plans.push({ ...plan, leftOut: plan.leftOut ?? part.leftOut?.(parsed.output[name]) });
  }
  if (file.version === 1) plans.push({ leftOut: [{ key: 'backup_left_out_old', values: [] }], apply: async () => {} });
  return plans;
}

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function previewOf(plans: RestorePlan[]): RestorePreview {
  return {
    settings: plans.flatMap(({ settings = [] }) => settings),
    additions: plans.flatMap(({ additions = [] }) => additions).filter(({ entries }) => entries.length > 0),
    nowBlocked: distinct(plans.flatMap(({ nowBlocked = [] }) => nowBlocked)),
    nowAllowed: plans.flatMap(({ nowAllowed = [] }) => nowAllowed),
    changes: plans.flatMap(({ changes = [] }) => changes),
    leftOut: distinct(plans.flatMap(({ leftOut = [] }) => leftOut)),
    startsSharing: plans.some(({ startsSharing }) => startsSharing),
  };
}

/** Someone who edits a backup may leave a comment or a last comma. */
function parseJson(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (!text.includes(FORMAT)) return null;
  const errors: ParseError[] = [];
  const json = parse(text, errors, { allowTrailingComma: true });
  if (errors.length > 0) throw new UserError('backup_bad_line', text.slice(0, errors[0].offset).split('\n').length);
  return json;
}
