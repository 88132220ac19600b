import { UserError } from '../../../core/message.ts';
import { readReply } from '../../../core/search/read-reply.ts';
import type { SearchProvider, SearchReply } from '../../../core/search/search-provider.ts';
import { readBody } from '../read-body.ts';

const MAX_REPLY_BYTES = 1024 * 1024;
/** Longer than a navigation waits, so that a late answer still serves the next visit. */
const GIVE_UP_MS = 8000;

/** One request to a service. Rejects with a `UserError` that names the cause. */
export async function fetchResults(provider: SearchProvider, access: string, domain: string): Promise<SearchReply> {
  const { url, headers } = provider.request(domain, access);
  const signal = AbortSignal.timeout(GIVE_UP_MS);
  try {
    const response = await fetch(url, {
      headers: { Accept: 'application/json', ...headers },
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      // Following a redirect would hand the key and the domain to someone else.
      redirect: 'manual',
      cache: 'no-store',
      signal,
    });
    if (response.type === 'opaqueredirect') throw new UserError('search_redirected');
    const body = await readBody(response, MAX_REPLY_BYTES);
    if (body === null) throw new UserError('search_too_large');
    return readReply(provider, response.status, body);
  } catch (error) {
    // The browser's own error is dropped, as it can quote a URL that holds the key.
    if (!(error instanceof UserError)) throw new UserError(signal.aborted ? 'search_late' : 'search_unreachable');
    // A service may quote the key or the domain in its own.
    const { key, values } = error.reason;
    throw new UserError(
      key,
      ...values.map((value) =>
        typeof value === 'string' ? value.replaceAll(access, '…').replaceAll(domain, '…') : value,
      ),
    );
  }
}
