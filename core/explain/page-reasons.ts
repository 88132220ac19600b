import type { Judgement } from '../judgement.ts';
import type { PageFinding, PageSign } from '../page/reading.ts';
import { keyOf, type Say } from './evidence.ts';
import { quotable } from './printable.ts';

const MOST_PLACES = 2;
const LESSONS = {
  claim: 'claim',
  'sign-in-markers': 'claim',
  institution: 'claim',
  'nameless-kit': 'claim',
  'drawn-window': 'drawn-window',
  'mailbox-lure': 'mailbox-lure',
  'local-file': 'local-file',
  'wallet-phrase': 'wallet-phrase',
  relay: 'relay',
  'foreign-receiver': 'relay',
  'pasted-command': 'pasted-command',
  'support-scam': 'support-scam',
  'device-code': 'device-code',
  'messenger-link': 'device-code',
} as const satisfies Record<PageSign, string>;

/** The brand that a warned-of page claims to be, as people write it. */
export function claimedBrandOf(judgement: Judgement): string | null {
  const claim = shownFindings(judgement).find((finding) => finding.claim)?.claim;
  return claim ? (claim.brand ?? claim.target) : null;
}

/** Null unless the page itself gave cause for a block. */
export function pageHeadlineOf(judgement: Judgement, say: Say): string | null {
  const [lead] = shownFindings(judgement);
  if (!lead || judgement.verdict !== 'block') return null;
  if (lead.sign === 'pasted-command') return say('page_headline_command');
  if (lead.sign === 'support-scam') return say('page_headline_support_scam');
  const brand = claimedBrandOf(judgement);
  return brand === null ? null : say('page_headline_claim', quotable(brand), siteOf(judgement, say));
}

export function pageLessonOf(judgement: Judgement, say: Say): string | null {
  const [lead] = shownFindings(judgement);
  return lead ? say(keyOf('page_lesson', LESSONS[lead.sign])) : null;
}

/** Null unless the usual advice, which is about passwords and cards, would miss the danger. */
export function pageAdviceOf(judgement: Judgement, say: Say): string | null {
  const signs = shownFindings(judgement).map(({ sign }) => sign);
  if (signs.includes('pasted-command')) return say('page_advice_command');
  return signs.includes('support-scam') ? say('page_advice_support_scam') : null;
}

/** What a person can check on the page for themselves, weightiest first. */
export function pageReasonsOf(judgement: Judgement, say: Say): string[] {
  const findings = shownFindings(judgement);
  const isLure = findings.some(({ sign }) => sign === 'mailbox-lure');
  const reasons = findings.flatMap((finding) => {
    const { ask } = finding;
    // The lure's own reason says that a password is asked for.
    const asked = ask === null || (isLure && ask === 'password') ? [] : [say(keyOf('page_asks', ask))];
    const seen = whatWasSeen(finding, siteOf(judgement, say), say);
    // "It sends what you type" needs the question before it.
    return finding.receiver === undefined ? [...seen, ...asked] : [...asked, ...seen];
  });
  return [...new Set(reasons)];
}

function whatWasSeen({ sign, claim, receiver = '' }: PageFinding, site: string, say: Say): string[] {
  const target = quotable(claim?.target ?? '');
  const brand = quotable(claim?.brand ?? claim?.target ?? '');
  switch (sign) {
    case 'claim': {
      const places = claim?.places.slice(0, MOST_PLACES) ?? [];
      return [
        say('page_reason_claim', brand, site, target),
        ...places.map((place) => say(keyOf('page_place', place), brand)),
      ];
    }
    case 'sign-in-markers':
    case 'drawn-window':
      return [say(keyOf('page_reason', sign), brand, site)];
    case 'relay':
      return [receiver === 'mailto:' ? say('page_reason_mailto') : say('page_reason_relay', quotable(receiver))];
    case 'foreign-receiver':
      return [say('page_reason_foreign_receiver', quotable(receiver))];
    case 'institution':
    case 'nameless-kit':
      return [say(keyOf('page_reason', sign), site)];
    case 'pasted-command':
    case 'wallet-phrase':
      return [];
    default:
      return [say(keyOf('page_reason', sign))];
  }
}

/** A local file has no site. */
function siteOf({ site }: Judgement, say: Say): string {
  return site === '' ? say('page_site_local_file') : quotable(site);
}

/** A faint claim on a page that asks for nothing is no cause of any verdict. */
function shownFindings({ verdict, page = [] }: Judgement): PageFinding[] {
  return verdict === 'allow' ? [] : page.filter(({ sign, ask, strong }) => sign !== 'claim' || ask !== null || strong);
}
