/** A file on the user's computer asks for a secret. Mail attachments do, so that no address can give them away. */
import type { UrlParts } from '../../url/url-parts.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** The address of a local file: it has no name, and like a storage bucket it can run no vendor's server. */
export const NO_SITE: UrlParts = {
  host: '',
  kind: 'name',
  userInfo: '',
  path: '/',
  pathEnd: 1,
  domain: '',
  suffixStart: 0,
  site: '',
  nameStart: 0,
  nameEnd: 0,
  tenantPathEnd: 0,
  hosting: 'storage',
  wrapper: null,
  outer: null,
  proxiedEnd: 0,
  suffixKinds: 0,
};

export function findLocalFile({ parts, asks }: Page): PageFinding | null {
  const ask = asks.kinds.find((kind) => kind !== 'command');
  return parts === NO_SITE && ask ? { sign: 'local-file', ask, strong: false, mayBeHonest: true } : null;
}
