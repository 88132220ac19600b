/** Tells a hidden copy of a command from an honest "Copy" button. The copied text never leaves the page's process. */

/** The shape of `assets/catalogues/commands.json`: regular expressions that ignore case. */
export interface CommandPatterns {
  /** A line that starts an interpreter, or that downloads something and runs it. `npm install x` is neither. */
  launcher: string;
  /** What hides a command's window or its contents. */
  stealth: string;
  /** A button's caption that says that it copies a command. */
  saysCommand: string;
}

export interface Copy {
  text: string;
  /** The text that the user can see. It is asked for only when `text` is a command. */
  shown(): string;
  /** What the pressed button says. Empty when code is shown beside it, as that code is then what it promises. */
  caption: string;
}

const LONGEST_READ = 20_000;
/** Further down, a command is part of a document that is being copied whole. */
const OPENING_LINES = 3;
/** Shells ignore these, so `p^ow"er"shell` runs. */
const IGNORED = /["'^`\p{Cf}]/gu;
const COMMENT_LINE = /^\s*(#|::|rem\b|$)/i;
/** Spaces that push the command out of the Run box, so that only a harmless comment is seen. */
const PADDING = /\S[^\S\n]{40,}(#|::|rem\b)[^\n]*\s*$/i;
const WORD = /[\p{L}\p{N}]{2,}/gu;
const HOST = /(?<=:\/\/)[\w.-]+/g;
/** A page may fill in a key or a version where it shows a placeholder. */
const LEAST_SHOWN = 0.6;

/** Whether the text is a command that the user is not shown, that differs from the one shown, or that is padded. */
export function isHiddenCommand({ text, shown, caption }: Copy, patterns: CommandPatterns): boolean {
  const matches = (name: keyof CommandPatterns, said: string): RegExpExecArray | null =>
    new RegExp(patterns[name], 'i').exec(said);
  const plain = (said: string): string => said.replace(IGNORED, '').toLowerCase();
  const lines = plain(text.trim().slice(0, LONGEST_READ))
    .split('\n')
    .filter((line) => !COMMENT_LINE.test(line));
  const command = lines.slice(0, OPENING_LINES).join('\n');
  const launcher = matches('launcher', command)?.[0];
  if (launcher === undefined) return false;
  if (lines.length === 1 && PADDING.test(command)) return true;
  // "Copy install command" hides nothing that the user would not expect.
  if (matches('saysCommand', caption) && !matches('stealth', command)) return false;
  const seen = plain(shown());
  const seenWords = new Set(seen.match(WORD));
  const words = command.match(WORD) ?? [];
  const isShown =
    (launcher.match(WORD) ?? []).every((word) => seenWords.has(word)) &&
    (command.match(HOST) ?? []).every((host) => seen.includes(host)) &&
    words.filter((word) => seenWords.has(word)).length >= LEAST_SHOWN * words.length;
  return !isShown;
}
