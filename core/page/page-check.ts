import type { Targets } from '../layers/scan.ts';
import type { Pack } from '../pack/pack.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { asksOf } from './asks.ts';
import { type Claim, claimOf, MUCH_PHISHED } from './claim.ts';
import { isBare as isBarePage, type PageFacts } from './facts.ts';
import { createFindWords, type FindWords } from './fields/field-words.ts';
import type { AskKind } from './fields/kinds.ts';
import { lesserClaimOf } from './lesser-claim.ts';
import { LURE, lurePointsOf, UNMISTAKABLE_LURE } from './mailbox-lure.ts';
import { NameReader } from './name-reader.ts';
import { namesItsSite, type ReadPage } from './read-page.ts';
import type { PageFinding, PageReading } from './reading.ts';
import { relayAt } from './relays.ts';
import { signsOf } from './signs.ts';

/** With no secret at stake, a title alone is not enough. */
const UNMISTAKABLE_UNASKED = 6;
/** An article may bear a brand's name as its title, but not these beside it. */
const SIGN_IN = /log ?in|sign ?in|official|®/i;
const DISCLAIMER = /not affiliated|unofficial|\bfan ?(site|page|club|wiki)|\bclone\b|reseller|educational purpose/i;
/** Their forms are mailed to whoever made the page. One with only a name and a password is a false sign-in. */
const BUILDERS: readonly UrlParts['hosting'][] = ['site-builder', 'form'];
const SIGN_IN_FIELDS = 2;
const RELAYED: readonly AskKind[] = ['password', 'card', 'phrase'];

/** Facts in, findings out. It decides nothing. */
export class PageCheck {
  private readonly names: NameReader;
  private readonly find: FindWords;
  /** Opened only for a page that needs them. */
  private readonly owners: () => NameReader;

  constructor(pack: Pack, targets: readonly Targets[]) {
    this.names = new NameReader(
      pack,
      pack.brandNames,
      targets.map(({ index }) => index),
    );
    this.owners = () => new NameReader(pack, pack.ownerNames, []);
    this.find = createFindWords(JSON.parse(new TextDecoder().decode(pack.fieldWords)));
  }

  /** `earlier` is what was found on the page before, on the same site. */
  read(facts: PageFacts, url: string, parts: UrlParts, earlier: readonly PageFinding[] = []): PageReading {
    const isBare = isBarePage(facts);
    const asks = asksOf(facts, url, this.find);
    const page: ReadPage = { facts, url, parts, asks, isBare, ...signsOf(facts, url, this.names, isBare) };
    const lurePoints = lurePointsOf(page, this.names);
    const claim = claimOf(page, lurePoints >= LURE) ?? lesserClaimOf(page, this.owners);
    const claimed = claim ? claimFinding(page, claim) : continuedClaim(page, earlier);
    const findings = [claimed ?? [], askFindings(page)].flat();
    const strong = lurePoints >= UNMISTAKABLE_LURE || findings.some(({ sign }) => sign === 'relay');
    if (lurePoints >= LURE) findings.push({ sign: 'mailbox-lure', ask: 'password', strong });
    const isNamed = namesItsSite(page);
    return { findings, namesItsSite: isNamed, isOwn: isNamed && findings.length === 0 };
  }
}

function claimFinding(page: ReadPage, { brand, places, points, isDisguised, isUnmistakable }: Claim): PageFinding {
  const { facts, asks } = page;
  const [ask = null] = asks.kinds;
  const isBlatant = (): boolean =>
    (isDisguised === true ||
      (brand.tier === MUCH_PHISHED &&
        (places.includes('copyright') || page.ownWords.length === 0 || SIGN_IN.test(facts.title)) &&
        points >= UNMISTAKABLE_UNASKED)) &&
    !DISCLAIMER.test(`${facts.title} ${facts.text}`);
  return {
    sign: 'claim',
    ask,
    strong: isUnmistakable && (ask !== null || isBlatant()),
    claim: { brand: brand.name, target: brand.domains[0], places, isStep: page.isBare && facts.fields.length > 0 },
  };
}

/** A sign-in in steps may name the brand on its first page only. */
function continuedClaim(
  { asks, isBare, hasOtherOwner }: ReadPage,
  earlier: readonly PageFinding[],
): PageFinding | null {
  const step = earlier.find(({ claim }) => claim?.isStep);
  if (!step?.claim || !isBare || hasOtherOwner) return null;
  return { ...step, ask: asks.kinds[0] ?? null, strong: false, claim: { ...step.claim, places: ['step-before'] } };
}

function askFindings({ facts, parts, asks, isBare }: ReadPage): PageFinding[] {
  const findings: PageFinding[] = [];
  // An article about the trick quotes its steps.
  if (asks.kinds.includes('command')) findings.push({ sign: 'pasted-command', ask: 'command', strong: isBare });
  if (asks.kinds.includes('phrase')) findings.push({ sign: 'wallet-phrase', ask: 'phrase', strong: false });
  const ask = asks.kinds.find((kind) => RELAYED.includes(kind));
  const relay = asks.receivers.find(relayAt);
  // A script may use its bot for something else than the secret.
  const strong = relay !== undefined && relayAt(relay) === 'bot' && facts.scriptedBot !== relay.href;
  if (ask && relay) findings.push({ sign: 'relay', ask, strong, receiver: relay.hostname });
  else if (asks.showsPassword && isBare && facts.fields.length === SIGN_IN_FIELDS && BUILDERS.includes(parts.hosting)) {
    findings.push({ sign: 'relay', ask: 'password', strong: false, receiver: parts.domain });
  }
  return findings;
}
