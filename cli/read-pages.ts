import { createLineDecoder, MAX_LINE_LENGTH } from '../core/files/decode-lines.ts';
import type { PageFacts } from '../core/page/facts.ts';
import { MAX_PAGE_SIZE, readHtml } from '../core/page/saved/read-html.ts';
import { readBytes, readThrough } from './read-lines.ts';
import { inputError } from './usage-error.ts';

export { readHtml };

const SIGNS_WITHIN = 2048;
/** Read as HTML, these would show no form and be allowed. */
const NO_PAGE: readonly [sign: RegExp, problem: string][] = [
  [/^(\xef\xbb\xbf)?$/, 'it is empty'],
  [/^(\xff\xfe\0\0|\0\0\xfe\xff)/, 'it is in UTF-32. Save it as UTF-8'],
  [/^(%PDF-|PK..\W|\x89PNG|\xff\xd8\xff|\xd0\xcf|\{\\rtf)/s, 'it is a document, a picture or an archive, not HTML'],
  [
    /^(bplist|([\w-]+:.*\r?\n([ \t].*\r?\n)*)*MIME-Version:)/,
    'it is a web archive or a mail. Save a page as HTML, or give a mail to --mail',
  ],
  [/^\s*\{.*"(url|html)"\s*:/, 'it holds JSON. Give it to --pages'],
];

export interface SavedPage {
  url: string;
  html: string;
}

/** One line of a file of pages: the page, or why it is none. */
export type PageLine = { line: number } & (SavedPage | { url: string; problem: string });

/** Streams JSON lines of `{"url", "html"}`, plain or gzip. Blank lines are passed over. */
export async function* readPageLines(file: string): AsyncGenerator<PageLine> {
  let line = 0;
  for await (const texts of readThrough(file, createLineDecoder())) {
    for (const text of texts) {
      line++;
      if (text.trim() !== '') yield { line, ...pageIn(text) };
    }
  }
}

function pageIn(text: string): SavedPage | { url: string; problem: string } {
  if (text.length > MAX_LINE_LENGTH) return { url: '', problem: 'the line is longer than 8 MB' };
  let record: Partial<Record<keyof SavedPage, unknown>> | null;
  try {
    record = JSON.parse(text);
  } catch {
    const problem = /^\s*</.test(text)
      ? 'this is HTML, which --html FILE URL takes'
      : 'this is not a whole JSON object on one line';
    return { url: '', problem };
  }
  if (Array.isArray(record)) return { url: '', problem: 'this is a JSON array. Put each page on a line of its own' };
  if (typeof record?.url !== 'string') return { url: '', problem: 'there is no "url" text' };
  const { url, html } = record;
  return typeof html === 'string' ? { url, html } : { url, problem: 'there is no "html" text' };
}

/** The facts of one saved page, plain or gzip. `-` is standard input. Throws a `UsageError` that names the file. */
export async function readHtmlFile(file: string): Promise<PageFacts> {
  try {
    const bytes = await readWhole(file, MAX_PAGE_SIZE);
    const start = bytes.toString('latin1', 0, SIGNS_WITHIN);
    const problem = NO_PAGE.find(([sign]) => sign.test(start));
    if (problem) throw new Error(problem[1]);
    return readHtml(bytes);
  } catch (error) {
    throw inputError(file, error);
  }
}

/** A file's bytes, plain or gzip. It stops soon after `limit`, which is enough for the caller to refuse the file. */
export async function readWhole(file: string, limit: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of readBytes(file)) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > limit) break;
  }
  return Buffer.concat(chunks);
}
