import type { MessageKey } from '../../message-key.ts';

export type ListKind = 'allowed' | 'blocked' | 'protected';

/** In most formats a later line can take a block back, so every rule is kept until the file ends. A zone has two for a name. */
export const MAX_HELD_RULES = 2_000_000;

/** What a file says about one address. */
export interface Rule {
  text: string;
  /** The list that the file itself puts it on. A plain entry goes wherever it is imported. */
  list?: ListKind;
  /** Why it is no entry for any list. */
  skipped?: MessageKey;
  /** It takes back the file's block of the same address. */
  cancels?: true;
  /** For a filter rule's path, which matches in any case: `*` if it is any path's start, `^` if a separator must follow. */
  ending?: '*' | '^';
  /** Where a name that is skipped as a redirect is sent. */
  target?: string;
}

export interface RuleAtLine extends Rule {
  /** From 1. */
  line: number;
}

/** Gives no rules for a comment or a formality, and null for a line that is not in its syntax. */
export type LineReader = (line: string) => Rule[] | null;

/** A format with one rule to a line. */
export interface Syntax {
  name: MessageKey;
  /** A line that announces the format. */
  header?: RegExp;
  /** Whether a line could be in no other format. */
  owns(line: string): boolean;
  createReader(): LineReader;
}

const LIST_NAMES: readonly [ListKind, RegExp][] = [
  [
    'allowed',
    /^(url)?(allow|white|safe|trust|permit|except|exclu[ds]e?|ignore|benign|legit|good|unblock)(e?d|ions?|imate)?(list(ed)?)?(domains|urls|sites|hosts)?$/,
  ],
  [
    'blocked',
    /^(url)?(block|black|deny|denied|ban|banned|malicious|phishing|bad)(ed)?(list(ed)?)?(domains|urls|sites|hosts)?$/,
  ],
  ['protected', /^fuzzylist$/],
];

/** The list that a key, heading or label such as `whitelist` names. */
export function listNamed(word: string): ListKind | undefined {
  const name = wordOf(word);
  return LIST_NAMES.find(([, pattern]) => pattern.test(name))?.[0];
}

/** A key or label in lower case, without the spaces and punctuation in which files differ. */
function wordOf(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s_./-]/g, '');
}

const LABEL_KEY = /^(action(type)?|policy|type|list|label|verdict|status|class|category)$/;
/** As in `DeleteDate`, `date_removed` or `is_deleted`. `DataWykreslenia` is the heading in CERT Polska's tables. */
const REMOVAL_KEY =
  /^(is|date|time)?((delet|remov|revok)(e|ed|al|ion)|delisted|withdrawn)(at|on|date|time)?$|^datawykre[sś]lenia$/;
const NOT_SET = /^(|0|false|no|null|none|#?na|nan|nat)$/;
const REMOVED_LABEL = /^(deleted|removed|delisted|revoked|withdrawn|falsepositive)$/;

/** Whether a record's field can bear on what `readFields` gives. */
export function isLabelKey(key: string): boolean {
  const name = wordOf(key);
  return LABEL_KEY.test(name) || REMOVAL_KEY.test(name);
}

/** What a record's other fields say of its address: the list that `action: allow` names, or that it was removed. */
export function readFields(keys: readonly string[], values: readonly string[]): Pick<Rule, 'list' | 'skipped'> {
  let list: ListKind | undefined;
  for (const [place, key] of keys.entries()) {
    if (!isLabelKey(key)) continue;
    const value = wordOf(values[place] ?? '');
    const isLabel = LABEL_KEY.test(wordOf(key));
    if (isLabel ? REMOVED_LABEL.test(value) : !NOT_SET.test(value)) return { skipped: 'list_line_removed' };
    if (isLabel) list ??= listNamed(value);
  }
  return { list };
}

export function block(text: string): Rule {
  return { text, list: 'blocked' };
}

export function exception(text: string): Rule {
  return { text, list: 'allowed', cancels: true };
}

export function skip(text: string, skipped: MessageKey): Rule {
  return { text, skipped };
}
