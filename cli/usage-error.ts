import { getSystemErrorMap } from 'node:util';
import { english } from '../core/english.ts';
import { printable, quotable } from '../core/explain/printable.ts';
import { UserError } from '../core/message.ts';

/** Wrong usage or unreadable input. The command prints the message and exits with status 2. */
export class UsageError extends Error {}

/** Says which file could not be read and why. */
export function inputError(file: string, cause: unknown): UsageError {
  return new UsageError(`Cannot read ${file === '-' ? 'standard input' : file}: ${causeInWords(cause)}`, { cause });
}

function causeInWords(cause: unknown): string {
  if (cause instanceof UserError) return english(cause.reason);
  const { code, errno = 0, message } = cause as NodeJS.ErrnoException;
  if (code?.startsWith('Z_')) return `the gzip data is damaged or cut short (${message}).`;
  if (code === 'EISDIR') return 'it is a folder.';
  return `${getSystemErrorMap().get(errno)?.[1] ?? message}.`;
}

/** Names a line of a file that holds no URL, for standard error. */
export function complaintAbout(text: string, { file, line }: { file: string; line: number }): string {
  const cause = text.includes('\ufffd') ? 'has letters that cannot be read; save the file as UTF-8' : 'is not a URL';
  return `phishmatch: ${printable(file)}, line ${line}: “${quotable(text)}” ${cause}.\n`;
}

/** The user's mistake is told in words. Only a fault of ours gets a stack trace. */
export function describeFailure(error: NodeJS.ErrnoException): string {
  const isUsage = error instanceof UsageError || error.syscall || error.code?.startsWith('ERR_PARSE_ARGS');
  return (isUsage ? error.message : (error.stack ?? String(error))).split('\n').map(printable).join('\n');
}
