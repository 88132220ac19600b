import { browser } from 'wxt/browser';
import { joinBytes } from '../../core/files/bytes.ts';
import { UserError } from '../../core/message.ts';
import { inSlices } from './pack-store/in-slices.ts';

const MAX_DOWNLOAD_BYTES = 64 * 1024 * 1024;
/** Chromium stops a worker whose request has had no answer for 30 seconds. */
const SILENCE_MS = 25_000;
const LONGEST_MS = 15 * 60_000;
const KEEP_AWAKE_MS = 10_000;

export interface Download {
  /** Its status is a success, or 304 when the file has not changed. */
  response: Response;
  bytes: Uint8Array;
}

export interface DownloadOptions {
  signal: AbortSignal;
  headers?: Record<string, string>;
  report?: (fraction: number | null) => void;
}

/** Fetches a public list whole. The request says nothing of the user. Rejects with a `UserError` that names the cause. */
export async function download(url: URL, { signal, headers, report }: DownloadOptions): Promise<Download> {
  const own = new AbortController();
  let silence = setTimeout(() => own.abort(), SILENCE_MS);
  try {
    const response = await fetch(url, {
      headers,
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
      signal: AbortSignal.any([signal, own.signal, AbortSignal.timeout(LONGEST_MS)]),
    });
    if (!response.ok && response.status !== 304) throw new UserError('ranking_http_error', url.host, response.status);
    const expected = Number(response.headers.get('content-length'));
    const reader = response.body?.getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) {
      clearTimeout(silence);
      silence = setTimeout(() => own.abort(), SILENCE_MS);
      chunks.push(next.value);
      size += next.value.length;
      if (Math.max(size, expected) > MAX_DOWNLOAD_BYTES)
        throw new UserError('list_too_large', MAX_DOWNLOAD_BYTES / 1024 / 1024);
      report?.(size <= expected ? size / expected : null);
    }
    return { response, bytes: await inSlices(joinBytes(chunks), signal, report) };
  } catch (error) {
    throw error instanceof UserError ? error : new UserError('ranking_unreachable', url.host);
  } finally {
    clearTimeout(silence);
    own.abort();
  }
}

/** A browser stops a worker that has made no call to its API for 30 seconds. */
export function keepAwake(job: Promise<unknown>): void {
  const timer = setInterval(() => void browser.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  void Promise.allSettled([job]).then(() => clearInterval(timer));
}
