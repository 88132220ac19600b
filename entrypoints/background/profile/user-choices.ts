import { UserError } from '../../../core/message.ts';
import {
  findGrant,
  type Grants,
  grantOf,
  mayGoOnAlways,
  placeOf,
  sourceOfGoingOn,
} from '../../../core/trust/grants.ts';
import type { Profile } from '../services.ts';
import type { ProfileState } from './profile-state.ts';

type UserChoices = Pick<Profile, 'goOn' | 'leftBefore' | 'answer'>;

/** What the user chooses on the warning page and in the guard's question. */
export function userChoices(state: ProfileState, grantsIn: (isPrivate: boolean) => Grants): UserChoices {
  return {
    async goOn(judgement, isPrivate, { always = false } = {}) {
      await state.ready;
      if (state.managed().preventOverride) throw new UserError('profile_override_forbidden');
      if (judgement.layer === 'managed') throw new UserError('profile_site_managed', judgement.site);
      const side = state.sideOf(isPrivate);
      const { policy } = state.inForce().settings;
      const lasts = always && mayGoOnAlways(judgement, side !== state.normal, policy);
      const grant = grantOf(sourceOfGoingOn(judgement, policy, lasts), judgement, Date.now());
      await Promise.all([side.grants.add(grant), side.noteGoingOn(judgement)]);
    },
    leftBefore: (judgement, isPrivate) => findGrant(grantsIn(isPrivate), 'left', placeOf(judgement)) !== undefined,
    answer: (answer, isPrivate) => state.sideOf(isPrivate).grants.add(answer),
  };
}
