import { createEngine } from '../../core/engine.ts';
import type { Judgement } from '../../core/judgement.ts';
import type { Pack } from '../../core/pack/pack.ts';
import type { Settings } from '../../core/settings/settings.ts';
import type { Grant, Grants } from '../../core/trust/grants.ts';
import { learn, NOTHING_LEARNED } from '../../core/trust/history/learn.ts';
import { replacesCause, type SessionCause, sessionCauseOf } from '../../core/trust/history/remember-verdict.ts';
import { FRESH_PROFILE, type Lists } from '../../core/trust/lists.ts';
import { CLICKED } from '../../core/visit.ts';
import { countDay, type PreparedUser } from './prepare-user.ts';

export interface Setup {
  pack: Pack;
  settings: Settings;
  usesHistory: boolean;
  community: Lists['community'];
}

/**
 * Judges each test visit as a clicked link, with a session a day. The user goes on past every warning and trusts that
 * site from then on, so they are warned once for a site.
 */
export function* browse(user: PreparedUser, { pack, settings, usesHistory, community }: Setup): Generator<Judgement> {
  const usage = structuredClone(user.usage);
  let learned = usesHistory ? user.learned : NOTHING_LEARNED;
  let session = new Map<string, SessionCause>();
  const goneOn = new Map<string, Grant>();
  const grants: Grants = new Map([['session', goneOn]]);
  const { policy } = settings;
  for (const testDay of user.testDays) {
    const { day: today, visits } = testDay;
    const goneOnTo = new Map([...session].filter(([, cause]) => cause === 'went-on'));
    const vouched = new Set(goneOnTo.keys());
    const { thresholds } = user;
    if (usesHistory) learned = learn({ usage, today, thresholds, policy, vouched, previous: learned, session });
    session = goneOnTo;
    const engine = createEngine(pack, { settings, protectedDomains: learned.reliedOn });
    const lists: Lists = { ...FRESH_PROFILE, grants, local: learned.local, community };
    for (const { url } of visits) {
      const judgement = engine.judge(url, CLICKED, lists);
      const { verdict, site } = judgement;
      const cause = sessionCauseOf(judgement, policy);
      if (verdict === 'block') {
        session.set(site, 'went-on');
        goneOn.set(site, { source: 'session', key: site, at: 0 });
      } else if (cause && replacesCause(cause, session.get(site))) session.set(site, cause);
      yield judgement;
    }
    if (usesHistory) countDay(usage, testDay, engine);
  }
}
