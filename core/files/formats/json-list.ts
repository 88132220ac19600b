import { createScanner, type JSONScanner } from 'jsonc-parser';
import { UserError } from '../../message.ts';
import { holdsAddress } from '../find-addresses.ts';
import { addressColumnAmong } from '../table-layout.ts';
import { isLabelKey, type ListKind, listNamed, MAX_HELD_RULES, type RuleAtLine, readFields } from './rule.ts';

/** Keys that say nothing of what the entries below them are for. URLhaus and ThreatFox key theirs by number. */
const PLAIN_KEY =
  /^(domains?|urls?|hosts?|(web)?sites?|links|ips|entries|items|list|data|results?|iocs|indicators|\d+)$/i;
const LINE_END = /[\r\n]/g;
const MAX_DEPTH = 64;
const MAX_FIELDS = 50;
const TOKENS_A_STEP = 4096;
/** A comment or a code fence on a line of its own. */
export const JSON_REMARK: RegExp = /^\s*(\/\/|#|```|\/\*.*\*\/\s*$)/;

/** jsonc-parser's `SyntaxKind`, a const enum that exists only for its compiler. */
const TOKEN = { object: 1, objectEnd: 2, array: 3, arrayEnd: 4, comma: 5, colon: 6, string: 10, unknown: 16, end: 17 };

/** An object or array that has been opened and not yet closed. */
interface Container {
  closer: number;
  /** The list that a key above it names. */
  list: ListKind | undefined;
  /** Whether the keys above it are all known to lead to entries. */
  isKnown: boolean;
  /** How many rules had been found when it opened. */
  firstRule: number;
  /** The key whose value comes next. */
  key?: string;
  /** The fields that name an address or say what it is. */
  fields?: { key: string; value: string; line: number }[];
  holdsList?: boolean;
}

/**
 * Reads arrays of addresses or of records, alone or under keys that name their list, and JSON Lines. It goes token by
 * token, because the whole document as objects can take twenty times its size. Comments and spare commas do no harm.
 */
export function* readJsonList(text: string): Generator<void, RuleAtLine[]> {
  const scanner = createScanner(text, true);
  const rules: RuleAtLine[] = [];
  const open: Container[] = [];
  let hasAddressLikeText = false;

  function add({ list, isKnown }: Container, value: string, line: number, skipped?: RuleAtLine['skipped']): void {
    if (isKnown) rules.push({ line, text: value, list, skipped, cancels: list === 'allowed' || undefined });
    else if (holdsAddress(value)) rules.push({ line, text: value, skipped: 'list_line_unknown_key' });
    if (rules.length > MAX_HELD_RULES) throw new UserError('list_too_long', MAX_HELD_RULES);
  }

  function enter(closer: number, parent: Container | undefined): void {
    if (open.length === MAX_DEPTH) refuseAsDamaged();
    let { list, isKnown = true } = parent ?? {};
    if (parent?.closer === TOKEN.objectEnd) {
      const key = takeKey(parent);
      if (open.length === 1) refuseOtherUses(key, '');
      const named = listNamed(key);
      list = named ?? list;
      isKnown = named !== undefined || (isKnown && PLAIN_KEY.test(key));
      parent.holdsList ||= isKnown && closer === TOKEN.arrayEnd;
    } else if (parent && closer === TOKEN.arrayEnd) {
      // Rows of cells have no headings to say which cell is the entry.
      isKnown = false;
    }
    open.push({ closer, list, isKnown, firstRule: rules.length });
  }

  function leave(closer: number): void {
    const container = open.pop();
    if (container?.closer !== closer || container.key !== undefined) refuseAsDamaged();
    const { fields, holdsList, firstRule } = container;
    // Beside a list, `url` is where that list lives.
    if (!fields || (holdsList && open.length === 0)) return;
    const keys = fields.map(({ key }) => key);
    const address = fields[addressColumnAmong(keys)];
    if (!address) return;
    // What is nested in a record only describes its address.
    rules.length = firstRule;
    const { list = container.list, skipped } = readFields(
      keys,
      fields.map(({ value }) => value),
    );
    add({ ...container, list }, address.value, address.line, skipped);
  }

  function readValue(container: Container, value: string, isString: boolean): void {
    const line = scanner.getTokenStartLine() + 1;
    hasAddressLikeText ||= isString && value.includes('.');
    if (container.closer === TOKEN.arrayEnd) {
      if (isString) add(container, value, line);
    } else if (container.key === undefined) {
      if (!isString || nextToken(scanner, text) !== TOKEN.colon) refuseAsDamaged();
      container.key = value;
    } else {
      const key = takeKey(container);
      if (open.length === 1) refuseOtherUses(key, value);
      if (!isLabelKey(key) && !(isString && addressColumnAmong([key]) === 0)) return;
      container.fields ??= [];
      if (container.fields.length < MAX_FIELDS) container.fields.push({ key, value, line });
    }
  }

  for (let count = 1, token = nextToken(scanner, text); token !== TOKEN.end; token = nextToken(scanner, text)) {
    const container = open.at(-1);
    if (token === TOKEN.object) enter(TOKEN.objectEnd, container);
    else if (token === TOKEN.array) enter(TOKEN.arrayEnd, container);
    else if (token === TOKEN.objectEnd || token === TOKEN.arrayEnd) leave(token);
    else if (token === TOKEN.colon) refuseAsDamaged();
    else if (token !== TOKEN.comma)
      readValue(container ?? refuseAsDamaged(), scanner.getTokenValue(), token === TOKEN.string);
    if (count++ % TOKENS_A_STEP === 0) yield;
  }
  if (open.length > 0) refuseAsDamaged();
  if (hasAddressLikeText && rules.every(({ skipped }) => skipped === 'list_line_unknown_key'))
    throw new UserError('list_json_unknown');
  return rules;
}

/** Passes over a `#` comment or a code fence, which the scanner does not know. */
function nextToken(scanner: JSONScanner, text: string): number {
  for (;;) {
    const token: number = scanner.scan();
    if (token !== TOKEN.unknown) return scanner.getTokenError() ? refuseAsDamaged() : token;
    if (!JSON_REMARK.test(scanner.getTokenValue())) refuseAsDamaged();
    LINE_END.lastIndex = scanner.getPosition();
    scanner.setPosition(LINE_END.exec(text)?.index ?? text.length);
  }
}

function takeKey(container: Container): string {
  const { key } = container;
  container.key = undefined;
  return key ?? refuseAsDamaged();
}

function refuseAsDamaged(): never {
  throw new UserError('list_json_damaged');
}

/** Tells other kinds of document by a field at their top. */
function refuseOtherUses(key: string, value: string): void {
  if (key === 'format' && value === 'phishmatch-backup') throw new UserError('list_is_backup');
  if (key === 'type' && value === 'bundle') throw new UserError('list_format_refused', 'STIX');
  if (key === 'Event' || key === 'matching_attributes') throw new UserError('list_format_refused', 'MISP');
}
