import type { PolicyName } from './settings.ts';

/** How the policies differ outside the judging of an address. Other code asks here, and never for a policy's name. */
export interface PolicyTraits {
  /** Whether pages are read. The paper knows only addresses. */
  readsPages: boolean;
  /** Whether a site is trusted outright once it has been allowed or gone on to. Otherwise it is judged each time. */
  trustsOncePassed: boolean;
  /** Whether it needs the pack's seldom used sections: the paper's model and the spellings of every trusted domain. */
  needsWholePack: boolean;
}

export const POLICY_TRAITS: Readonly<Record<PolicyName, PolicyTraits>> = {
  balanced: { readsPages: true, trustsOncePassed: false, needsWholePack: false },
  paper: { readsPages: false, trustsOncePassed: true, needsWholePack: true },
};
