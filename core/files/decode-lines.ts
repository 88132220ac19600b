import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js';
import { UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';

/** Four times the longest URL that a browser opens. A longer line is cut to one character more than this. */
export const MAX_LINE_LENGTH: number = 8 * 1024 * 1024;

/** Turns a stream into another as it comes. `end` gives what was held back. */
export interface Stage<Input, Output> {
  push(input: Input): Output[];
  end(): Output[];
}

const SIGNATURE_LENGTH = 5;
const UNREADABLE: readonly [signature: string, key: MessageKey][] = [
  ['PK\x03\x04', 'text_is_archive'],
  ['\x1f\x8b', 'text_is_archive'],
  ['\xd0\xcf\x11\xe0', 'text_is_archive'],
  ['%PDF-', 'text_is_document'],
  ['{\\rtf', 'text_is_document'],
  ['\x89PNG', 'text_is_document'],
  ['\xff\xd8\xff', 'text_is_document'],
  ['\xff\xfe\0\0', 'text_unknown_encoding'],
];

/** Reads UTF-8, or UTF-16 with a byte-order mark, with any line ending. A byte that is neither becomes U+FFFD, for the caller to name. */
export function createLineDecoder(): Stage<Uint8Array, string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let head = new Uint8Array();
  let unfinished = '';
  let afterReturn = false;

  function split(text: string): string[] {
    if (text === '') return [];
    const lines = (afterReturn && text[0] === '\n' ? text.slice(1) : text).split(/\r\n|\r|\n/);
    afterReturn = text.endsWith('\r');
    lines[0] = unfinished.length > MAX_LINE_LENGTH ? unfinished : unfinished + lines[0];
    const cut = lines.map((line) => (line.length > MAX_LINE_LENGTH ? line.slice(0, MAX_LINE_LENGTH + 1) : line));
    unfinished = cut.pop() ?? '';
    return cut;
  }

  return {
    push(bytes: Uint8Array): string[] {
      if (decoder) return split(decoder.decode(bytes, { stream: true }));
      const joined = new Uint8Array(head.length + bytes.length);
      joined.set(head);
      joined.set(bytes, head.length);
      head = joined;
      // A short line that someone typed is answered at once.
      if (head.length < SIGNATURE_LENGTH && head.indexOf(0x0a) < 1) return [];
      decoder = new TextDecoder(encodingOf(head));
      return split(decoder.decode(head, { stream: true }));
    },
    end(): string[] {
      const lines = split(decoder ? decoder.decode() : new TextDecoder(encodingOf(head)).decode(head));
      return unfinished === '' ? lines : [...lines, unfinished];
    },
  };
}

export function decodeText(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

/** Throws a `UserError` for a file that is not text in an encoding that we read. */
function encodingOf(head: Uint8Array): string {
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_LENGTH));
  const unreadable = UNREADABLE.find(([signature]) => start.startsWith(signature));
  if (unreadable) throw new UserError(unreadable[1]);
  const encoding = getBOMEncoding(head) ?? 'utf-8';
  if (encoding === 'utf-8' && start.includes('\0')) throw new UserError('text_unknown_encoding');
  return encoding;
}
