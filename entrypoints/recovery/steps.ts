import type { Inspection, Layer } from '../../core/judgement.ts';

export const LOSSES = ['password', 'code', 'card', 'identity', 'phrase', 'wallet', 'command', 'call'] as const;

/** Something that the user gave to a site, or did for it. */
export type Loss = (typeof LOSSES)[number];

/** Each step with the losses that call for it. First comes what stops harm under way, then what cannot be undone. */
const STEPS = {
  hang_up: ['call'],
  disconnect: ['command'],
  new_wallet: ['phrase'],
  revoke: ['wallet'],
  bank: ['card'],
  bank_code: ['code'],
  password: ['password', 'code'],
  all_passwords: ['command'],
  sign_out: ['password', 'code', 'command'],
  tell: ['password', 'code', 'card', 'command', 'call'],
  reuse: ['password'],
  clean: ['command'],
  identity: ['identity'],
  watch: LOSSES,
} satisfies Record<string, readonly Loss[]>;

export type Step = keyof typeof STEPS;

export function stepsFor(losses: readonly Loss[]): Step[] {
  const steps = (Object.keys(STEPS) as Step[]).filter((step) => STEPS[step].some((loss) => losses.includes(loss)));
  return steps.filter((step) => step !== 'bank_code' || !steps.includes('bank'));
}

/** Sites that the user or the administrator chose, or that the user visits regularly. Protected sites are among them. */
const OWN_LAYERS: Layer[] = ['protected', 'managed', 'user-list', 'local'];

/**
 * The host to send a victim to, given the inspection of `https://<target>/`. Anyone can write this page's address, so
 * the target counts only if all of it is a known site or one of the user's own. `paypal.com@evil.example` is neither.
 */
export function realHostOf(target: string, { judgement, address, listedIn }: Inspection): string | null {
  const { site, layer, trust, verdict, sharedHost } = judgement;
  const isWholeSite = address?.asciiHost === site && [site, address.host].includes(target) && sharedHost === null;
  const isKnown = listedIn.includes('global') || (OWN_LAYERS.includes(layer) && !trust);
  return isWholeSite && isKnown && verdict === 'allow' ? site : null;
}
