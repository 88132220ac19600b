/** The page shows somebody else's brand as its own. `claims/` works out whose. */
import { type Claim, claimOf, MUCH_PHISHED } from '../claims/claim.ts';
import { copyClaimOf, ownerClaimOf } from '../claims/lesser-claim.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

/** With no secret at stake, a title alone is not enough. */
const UNMISTAKABLE_UNASKED = 6;

export function findClaim(page: Page, found: readonly PageFinding[]): PageFinding | null {
  const isLure = found.some(({ sign }) => sign === 'mailbox-lure');
  const claim = claimOf(page, isLure) ?? ownerClaimOf(page) ?? copyClaimOf(page);
  if (!claim) return continuedClaim(page);
  const { brand, places, isUnmistakable, mayBeHonest } = claim;
  const [ask = null] = page.asks.kinds;
  return {
    sign: 'claim',
    ask,
    strong: isUnmistakable && !mayBeHonest && (ask !== null || isBlatant(page, claim)),
    ...(mayBeHonest && { mayBeHonest }),
    claim: { brand: brand.name, target: brand.domains[0], places, isStep: page.isBare && page.facts.fields.length > 0 },
  };
}

/** Whether a page that asks for nothing is still no article or fan site. */
function isBlatant({ facts, ownWords, catalogue }: Page, { brand, places, points, isDisguised }: Claim): boolean {
  const { signInTitle, disclaimer } = catalogue.patterns;
  const speaksAsBrand = places.includes('copyright') || ownWords.length === 0 || signInTitle.test(facts.title);
  return (
    (isDisguised === true || (brand.tier === MUCH_PHISHED && speaksAsBrand && points >= UNMISTAKABLE_UNASKED)) &&
    !disclaimer.test(`${facts.title} ${facts.text}`)
  );
}

/** A sign-in in steps may name the brand on its first page only. */
function continuedClaim({ asks, isBare, hasOtherOwner, earlier }: Page): PageFinding | null {
  const step = earlier.find(({ claim }) => claim?.isStep);
  if (!step?.claim || !isBare || hasOtherOwner) return null;
  return { ...step, ask: asks.kinds[0] ?? null, strong: false, claim: { ...step.claim, places: ['step-before'] } };
}
