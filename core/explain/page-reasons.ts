import type { Judgement } from '../judgement.ts';
import type { PageFinding } from '../page/reading.ts';
import { keyOf, type Say } from './evidence.ts';
import { quotable } from './printable.ts';

const MOST_PLACES = 2;

/** The brand that a warned-of page claims to be, as people write it. */
export function claimedBrandOf(judgement: Judgement): string | null {
  const claim = shownFindings(judgement).find((finding) => finding.claim)?.claim;
  return claim ? (claim.brand ?? claim.target) : null;
}

/** Null unless the page itself gave cause for a block. */
export function pageHeadlineOf(judgement: Judgement, say: Say): string | null {
  const [lead] = shownFindings(judgement);
  if (!lead || judgement.verdict !== 'block') return null;
  const brand = claimedBrandOf(judgement);
  if (brand !== null) return say('page_headline_claim', quotable(brand), quotable(judgement.site));
  return lead.sign === 'pasted-command' ? say('page_headline_command') : null;
}

export function pageLessonOf(judgement: Judgement, say: Say): string | null {
  const [lead] = shownFindings(judgement);
  return lead ? say(keyOf('page_lesson', lead.sign)) : null;
}

/** Null unless the usual advice, which is about passwords and cards, would miss the danger. */
export function pageAdviceOf(judgement: Judgement, say: Say): string | null {
  return shownFindings(judgement).some(({ ask }) => ask === 'command') ? say('page_advice_command') : null;
}

/** What a person can check on the page for themselves, weightiest first. */
export function pageReasonsOf(judgement: Judgement, say: Say): string[] {
  const findings = shownFindings(judgement);
  const isLure = findings.some(({ sign }) => sign === 'mailbox-lure');
  return findings.flatMap(({ sign, ask, claim, receiver = '' }) => {
    // The lure's own reason says that a password is asked for.
    const asked = ask === null || (isLure && ask === 'password') ? [] : [say(keyOf('page_asks', ask))];
    if (sign === 'relay') return [...asked, say('page_reason_relay', quotable(receiver))];
    if (sign === 'mailbox-lure') return [say('page_reason_mailbox_lure')];
    if (!claim) return asked;
    const brand = quotable(claim.brand ?? claim.target);
    return [
      say('page_reason_claim', brand, quotable(judgement.site), quotable(claim.target)),
      ...claim.places.slice(0, MOST_PLACES).map((place) => say(keyOf('page_place', place), brand)),
      ...asked,
    ];
  });
}

/** A faint claim on a page that asks for nothing is no cause of any verdict. */
function shownFindings({ verdict, page = [] }: Judgement): PageFinding[] {
  return verdict === 'allow' ? [] : page.filter(({ ask, strong }) => ask !== null || strong);
}
