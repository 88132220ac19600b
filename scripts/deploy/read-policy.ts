import { readFile } from 'node:fs/promises';
import { dirname, extname, resolve } from 'node:path';
import { closest, distance } from 'fastest-levenshtein';
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { inputError, UsageError } from '../../cli/usage-error.ts';
import { english } from '../../core/english.ts';
import { decodeText } from '../../core/files/decode-lines.ts';
import type { Message } from '../../core/message.ts';
import type { Pack } from '../../core/pack/pack.ts';
import { MANAGED_KEYS, type ManagedPolicy } from '../../core/settings/managed-policy.ts';
import { parseManaged } from '../../core/settings/parse-managed.ts';
import { pinThresholds } from '../../core/settings/pin-thresholds.ts';
import { PRESETS, type ThresholdName } from '../../core/settings/thresholds.ts';
import { managedListsOf } from '../../entrypoints/background/profile/managed-lists.ts';

const PICTURES: Partial<Record<string, string>> = {
  '.png': 'png',
  '.jpg': 'jpeg',
  '.jpeg': 'jpeg',
  '.gif': 'gif',
  '.webp': 'webp',
  '.svg': 'svg+xml',
};
/** A property list cannot hold these. */
const CONTROL = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/u;

const KNOWN_KEYS = Object.entries(MANAGED_KEYS).flatMap(([key, { schema }]) => [
  key,
  ...Object.keys('properties' in schema ? (schema.properties as object) : {}).map((field) => `${key}.${field}`),
]);

/**
 * Reads a policy with the extension's own readers. Where a browser would leave a mistake out and go on, this throws a
 * `UsageError` that names them all. Comments and trailing commas are fine, and the logo may be a file's name.
 */
export async function readPolicy(file: string, pack: Pack): Promise<ManagedPolicy> {
  const text = await readFile(file)
    .then((bytes) => decodeText(bytes))
    .catch((error) => Promise.reject(inputError(file, error)));
  const lineOf = ({ offset }: { offset: number }): string => `Line ${text.slice(0, offset).split('\n').length}`;
  const refusal = (mistakes: string[]): UsageError =>
    new UsageError([`Nothing was written, because of these mistakes in ${file}:`, ...mistakes].join('\n- '));

  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  // The errors after the first only follow from it.
  if (errors[0]) throw refusal([`${lineOf(errors[0])} is not valid JSON: ${syntaxFault(errors[0], text)}.`]);
  if (tree?.type !== 'object') throw refusal(['It must hold one JSON object, such as {"logOnly": true}.']);
  const written = getNodeValue(tree);
  if ('3rdparty' in written || 'policies' in written) {
    throw refusal(['This is a browser’s policy file. Keep only the object that stands under the extension’s id.']);
  }

  const mistakes = [...slipsIn(tree)].map(([node, slip]) => `${lineOf(node)}: ${slip}`);
  const logo = written.organisation?.logo;
  if (typeof logo === 'string' && logo !== '' && !/^(data:|https?:)/i.test(logo)) {
    written.organisation.logo = await embed(resolve(dirname(file), logo)).catch((error: Error) => {
      mistakes.push(`organisation.logo: ${error.message}`);
    });
  }
  const { policy, problems } = parseManaged(written);
  mistakes.push(...[...problems, ...managedListsOf(policy, pack.hosting).problems].map(inWords), ...clashesIn(policy));
  if (mistakes.length > 0) throw refusal(mistakes);
  return policy;
}

function syntaxFault({ error, offset }: ParseError, text: string): string {
  if (/[“”„‘’']/.test(text[offset] ?? '')) return 'use straight double quotes';
  const code = printParseErrorCode(error);
  if (code === 'InvalidEscapeCharacter') return 'write each backslash twice';
  return code.replace(/\B[A-Z]/g, ' $&').toLowerCase();
}

/** What JSON permits, but would silently lose or spoil a value. */
function* slipsIn(node: Node): Generator<[Node, string]> {
  if (node.type === 'string' && node.value.includes('\ufffd'))
    yield [node, 'a letter cannot be read. Save the file as UTF-8.'];
  if (node.type === 'string' && CONTROL.test(node.value)) yield [node, 'a text holds a control character.'];
  const keys = new Set<string>();
  for (const child of node.children ?? []) {
    if (child.type === 'property') {
      const key = child.children?.[0].value;
      if (keys.has(key)) yield [child, `${key} is set twice.`];
      keys.add(key);
    }
    yield* slipsIn(child);
  }
}

async function embed(file: string): Promise<string> {
  const type = PICTURES[extname(file).toLowerCase()];
  if (!type) throw new Error(`${file} must end in one of ${Object.keys(PICTURES).join(', ')}.`);
  const bytes = await readFile(file).catch((error) => Promise.reject(inputError(file, error)));
  return `data:image/${type};base64,${bytes.toString('base64')}`;
}

function inWords(problem: Message): string {
  const sentence = english(problem).replace('In the administrator’s policy, ', '');
  if (problem.key !== 'managed_unknown_key') return sentence;
  const key = String(problem.values[0]);
  const meant = closest(key, KNOWN_KEYS);
  return distance(key, meant) <= 3 ? `${sentence} Did you mean ${meant}?` : sentence;
}

/** Thresholds that are each in range, but that a browser would leave out because they cannot hold together. */
function clashesIn({ preset, thresholds }: ManagedPolicy): string[] {
  const inForce = pinThresholds(PRESETS[preset ?? 'balanced'], thresholds);
  const lost = (Object.keys(thresholds) as ThresholdName[]).filter((name) => inForce[name] !== thresholds[name]);
  const rule = 'Keep cautionScore below blockScore, and visitDays + recentDays ≤ matureDays < ageDays.';
  return lost.length === 0 ? [] : [`These thresholds cannot hold: ${lost.join(', ')}. ${rule}`];
}
