/** URLs whose verdict for a clicked link in a fresh profile is fixed. `sites.test.ts` holds the engine to them. */

/** `block`, imitating `BLOCKED_TARGET`. */
export const BLOCKED = 'https://paypal.com.elvalorsocial.com/';
export const BLOCKED_TARGET = 'paypal.com';
/** Paths and tenants that are blocked like `BLOCKED`, though their hosts or services are not. */
export const BLOCKED_PATH = 'www.paypal.com/signin/';
export const BLOCKED_TENANTS = [
  'https://paypal-login-verify.weebly.com/',
  'https://paypal-com-signin.github.io/',
  'https://paypal-login-verify.s3.amazonaws.com/',
  'https://sites.google.com/view/paypal-login-verify/',
];
/** `block`, as a misspelling of `BLOCKED_TARGET`. */
export const MISSPELT = 'https://paypall.com/';
/** `caution`. */
export const DOUBTED = 'http://paypal.is/';
export const DOUBTED_ADDRESS = 'http://159.203.6.191/';
/** `allow`, and in no whitelist. */
export const HONEST = 'https://www.millbrookpottery.org/';
/** `allow`, from the global whitelist. */
export const WHITELISTED = 'https://www.wikipedia.org/';
/** Whitelisted too. The harness serves the pages that hold its links here. */
export const LINK_SOURCE = 'https://www.mozilla.org/';

const PLACES = 'oak elm ash birch cedar maple willow hazel alder holly rowan linden'.split(' ');
const LANDS = 'field brook wood dale ridge valley hill creek'.split(' ');
const TRADES = `pottery library orchard choir museum gardens theatre school gallery rowing quilters farm history
  chess poetry weavers cycling birders bakery nursery orchestra players runners`.split(/\s+/);

/** How many different URLs each generator gives before it throws. The whole benchmark takes under a thousand. */
export const FRESH_SUPPLY = PLACES.length * LANDS.length * TRADES.length;

function generator(urlOf: (index: number) => string): () => string {
  let next = 0;
  return () => {
    if (next === FRESH_SUPPLY) throw new Error('No fresh URL is left.');
    return urlOf(next++);
  };
}

function nameOf(index: number): string {
  const land = Math.floor(index / PLACES.length);
  return PLACES[index % PLACES.length] + LANDS[land % LANDS.length] + TRADES[Math.floor(land / LANDS.length)];
}

/** Each call gives the root of a site that this test file has not seen, so no verdict on it is remembered. */
export const freshBlockedUrl = generator((index) => `https://paypal.com.${nameOf(index)}.com/`);
export const freshDoubtedUrl = generator((index) => `http://159.203.${7 + (index >> 7)}.${1 + (index & 127)}/`);
export const freshHonestUrl = generator((index) => `https://www.${nameOf(index)}.org/`);
