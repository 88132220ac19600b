import * as v from 'valibot';
import { browser } from 'wxt/browser';
import { UserError } from '../../../core/message.ts';
import { communityServer } from '../../../core/settings/community-server.ts';
import type { CommunityStatus } from '../../../protocol/community-requests.ts';
import { maySend, onConsentChange } from '../consent.ts';
import { on } from '../events.ts';
import { logFault } from '../fault-log.ts';
import { readSettledManaged } from '../managed/managed-source.ts';
import { backUp } from '../profile/backup-parts.ts';
import { servePages } from '../serve-requests.ts';
import type { Services } from '../services.ts';
import { afterStartUp } from '../start-up.ts';
import { storedValue } from '../storage/stored-value.ts';
import { httpClient } from './client.ts';
import { createCommunity } from './community.ts';
import { MEMBERSHIP_FORMAT } from './membership.ts';

const ALARM = 'community-sync';

export function startCommunity({ profile }: Services): void {
  const isPrivateWorker = browser.extension.inIncognitoContext;
  const stored = storedValue(MEMBERSHIP_FORMAT);
  const community = createCommunity({
    profile,
    stored,
    client: httpClient,
    policy: async () => (await readSettledManaged()).policy,
    maySend,
    wakeAt: async (when) =>
      void (await (when === null ? browser.alarms.clear(ALARM) : browser.alarms.create(ALARM, { when }))),
  });

  async function act(action: () => Promise<void>): Promise<CommunityStatus> {
    if (isPrivateWorker) throw new UserError('community_private');
    await action();
    return community.status();
  }

  servePages({
    communityStatus: community.status,
    communityPreview: async () => ({ domains: await community.preview() }),
    joinCommunity: ({ url, token }) => act(() => community.join(communityServer(url, token))),
    syncCommunity: () => act(community.syncNow),
    leaveCommunity: () => act(community.leave),
  });
  // A membership is a token, so a backup can only remind the user of it.
  backUp('community', {
    schema: v.nullable(v.string()),
    save: async () => (await stored.require()).chosen?.url ?? null,
    leftOut: (url) => (url ? [{ key: 'backup_left_out_token', values: [url] }] : []),
    plan: async (url) => ({
      leftOut: url === (await stored.read()).chosen?.url ? [] : undefined,
      apply: async () => {},
    }),
  });
  profile.onChange((change) => (change === 'forgotten' ? community.forget() : undefined));
  if (isPrivateWorker) return;

  // What can fail here is storage, and the status shows that.
  const catchUp = (): void => void community.catchUp().catch(logFault('syncing the community list'));
  on('alarm', ({ name }) => {
    if (name === ALARM) catchUp();
  });
  profile.onChange((change) => {
    if (change === 'policy' || change === 'local') catchUp();
  });
  // "Forget everything" only writes, and may do so from the private worker.
  stored.onChange(catchUp);
  onConsentChange(catchUp);
  // Alarms do not always outlive the browser.
  on('startup', catchUp);
  afterStartUp(() => profile.ready.then(catchUp));
}
