import { joinBytes } from '../../../core/files/bytes.ts';
import { UserError } from '../../../core/message.ts';
import { MAX_IMPORT_BYTES } from '../../../protocol/ranking-requests.ts';
import { inSlices } from '../pack-store/in-slices.ts';

const TRANCO = new URL('https://tranco-list.eu/top-1m.csv.zip');
/** Chromium stops a worker whose request has had no answer for 30 seconds. */
const SILENCE_MS = 25_000;

/** Fetches Tranco's latest list. The request says nothing of the user. */
export async function downloadTranco(
  signal: AbortSignal,
  report: (fraction: number | null) => void,
): Promise<Uint8Array> {
  const own = new AbortController();
  let silence = setTimeout(() => own.abort(), SILENCE_MS);
  try {
    const response = await fetch(TRANCO, {
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
      signal: AbortSignal.any([signal, own.signal]),
    });
    if (!response.ok || !response.body) throw new UserError('ranking_http_error', TRANCO.host, response.status);
    const expected = Number(response.headers.get('content-length'));
    const reader = response.body.getReader();
    const chunks: Uint8Array[] = [];
    let size = 0;
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      clearTimeout(silence);
      silence = setTimeout(() => own.abort(), SILENCE_MS);
      chunks.push(next.value);
      size += next.value.length;
      refuseIfTooLarge(Math.max(size, expected));
      report(size <= expected ? size / expected : null);
    }
    return await inSlices(joinBytes(chunks), signal, report);
  } catch (error) {
    throw error instanceof UserError ? error : new UserError('ranking_unreachable', TRANCO.host);
  } finally {
    clearTimeout(silence);
    own.abort();
  }
}

export function refuseIfTooLarge(size: number): void {
  if (size > MAX_IMPORT_BYTES) throw new UserError('ranking_too_large', MAX_IMPORT_BYTES / 1024 / 1024);
}
