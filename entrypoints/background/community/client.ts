import { UserError } from '../../../core/message.ts';
import type { CommunityServer } from '../../../core/settings/community-server.ts';
import { type ReceivedWhitelist, readWhitelist } from '../../../core/trust/community/read-whitelist.ts';
import { readBody } from '../read-body.ts';

/** The community server's routes. Each rejects with a `UserError` in our own words, never the server's. */
export interface Client {
  upload(server: CommunityServer, member: string, domains: Record<string, number>): Promise<void>;
  remove(server: CommunityServer, member: string): Promise<void>;
  download(server: CommunityServer): Promise<ReceivedWhitelist>;
}

interface ServerReply {
  status: number;
  /** Null unless the body is JSON of a fair size. */
  body: unknown;
}

/** Chrome stops a worker whose fetch takes 30 seconds. */
const DEADLINE_MS = 20_000;
const MAX_REPLY_BYTES = 3 * 1024 * 1024;

export const httpClient: Client = {
  async upload(server, member, domains) {
    const put = (entries: [string, number][]): Promise<ServerReply> =>
      send(server, 'PUT', `members/${member}`, { domains: Object.fromEntries(entries) });
    const entries = Object.entries(domains);
    const reply = await put(entries);
    const { rejected } = Object(reply.body);
    if (reply.status !== 400 || !Array.isArray(rejected)) return requireSuccess(reply);
    // A server of another release may disagree on what a site is. One such name must not keep the rest out.
    const unwanted = new Set(rejected);
    requireSuccess(await put(entries.filter(([site]) => !unwanted.has(site))));
  },
  async remove(server, member) {
    const { status } = await send(server, 'DELETE', `members/${member}`);
    // A proxy's page with status 200 is no proof that the member is gone.
    if (status !== 204) throw refusalFor(status);
  },
  async download(server) {
    const reply = await send(server, 'GET', 'whitelist');
    requireSuccess(reply);
    return readWhitelist(reply.body);
  },
};

async function send(
  { url, token }: CommunityServer,
  method: string,
  route: string,
  json?: object,
): Promise<ServerReply> {
  try {
    const response = await fetch(`${url}/v1/${route}`, {
      method,
      headers: { Authorization: `Bearer ${token}`, ...(json && { 'Content-Type': 'application/json' }) },
      body: json && JSON.stringify(json),
      // A redirect would carry the list to a host that nobody chose, and a cookie would name the member.
      redirect: 'error',
      credentials: 'omit',
      cache: 'no-store',
      signal: AbortSignal.timeout(DEADLINE_MS),
    });
    return { status: response.status, body: parseJson((await readBody(response, MAX_REPLY_BYTES)) ?? '') };
  } catch {
    throw new UserError('community_unreachable', new URL(url).host);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

function requireSuccess({ status }: ServerReply): void {
  if (status < 200 || status > 299) throw refusalFor(status);
}

function refusalFor(status: number): UserError {
  if (status === 401) return new UserError('community_wrong_token');
  return new UserError(status === 429 || status >= 500 ? 'community_busy' : 'community_refused', status);
}
