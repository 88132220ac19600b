/** A password is posted to an unrelated site that is no known provider. */
import { getDomain } from 'tldts';
import { namesItsSite } from '../own-site.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { foreignReceiversOf, postsLikeKit } from '../receivers.ts';

export function findForeignReceiver(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const { asks, parts, pack, catalogue, isBare } = page;
  if (!asks.kinds.includes('password') || found.some(({ sign }) => sign === 'relay')) return null;
  // A credit union's home page posts to the vendor of its online banking, and a club's to its webmail.
  const isSuspect = ({ hostname, pathname }: URL): boolean =>
    catalogue.patterns.relayLike.test(hostname + pathname) ||
    postsLikeKit(page) ||
    (isBare && !pack.whitelist.has(getDomain(hostname) ?? hostname) && !namesItsSite(page));
  const receiver = foreignReceiversOf(page).find((to) => to.hostname !== parts.host && isSuspect(to));
  if (!receiver) return null;
  return { sign: 'foreign-receiver', ask: 'password', strong: false, mayBeHonest: true, receiver: receiver.hostname };
}
