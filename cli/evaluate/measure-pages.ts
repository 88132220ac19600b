import type { Engine } from '../../core/engine.ts';
import { printable } from '../../core/explain/printable.ts';
import type { Verdict } from '../../core/judgement.ts';
import { SEVERITY } from '../../core/policy/weigh.ts';
import { isWhitelisted } from '../../core/trust/list-verdict.ts';
import { toUrl } from '../../core/url/to-url.ts';
import { readHtml, readPageLines, type SavedPage } from '../read-pages.ts';
import { UsageError } from '../usage-error.ts';
import { type Rate, rateOf } from './rate.ts';
import { labelOf } from './read-sets.ts';

/** Some pages at one kind of address. */
export interface Placement {
  pages: number;
  blockedByAddress: Rate;
  warnedByAddress: Rate;
  /** By the address and the page together. */
  blocked: Rate;
  warned: Rate;
  /** By the page, where the address alone was not. */
  newlyBlocked: Rate;
  newlyDoubted: Rate;
}

export interface PageSetResult {
  name: string;
  label: 'phishing' | 'benign';
  own: Placement;
  /** Phishing goes to an allowed address. Honest pages of sites outside the whitelist go to a doubted tenant's. */
  moved: Placement;
}

export interface PageEvaluation {
  /** Several honest sets are also reported as one. */
  sets: PageSetResult[];
  /** Where pages are moved to, and what each address gets by itself. */
  addresses: Record<PageSetResult['label'], { url: string; verdict: Verdict }>;
  /** The pages of all sets that have a password field. */
  signIns: Record<'phishing' | 'movedPhishing' | 'honest' | 'unlistedHonest', Placement>;
}

const ALLOWED_ADDRESS = 'https://www.harbourviewpottery.com/portal/';
const DOUBTED_ADDRESS = 'https://gentle-otter-8fa8de.pages.dev/portal/';
/** Not by the reader of facts, or a field that it misses would go uncounted. */
const PASSWORD_FIELD = /<input\s[^<>]*type\s*=\s*["']?password/i;

type Outcome = [byAddress: Verdict, byBoth: Verdict];

interface JudgedPage {
  isPhishing: boolean;
  isSignIn: boolean;
  own: Outcome;
  /** Null for an honest page of a whitelisted site. */
  moved: Outcome | null;
}

export async function measurePages(files: readonly string[], engine: Engine): Promise<PageEvaluation> {
  const sets: [name: string, pages: JudgedPage[]][] = [];
  for (const file of files) sets.push([labelOf(file).name, await judgeSet(file, engine)]);
  const all = sets.flatMap(([, pages]) => pages);
  const honest = all.filter(({ isPhishing }) => !isPhishing);
  if (sets.filter(([, [{ isPhishing }]]) => !isPhishing).length > 1) sets.push(['all honest', honest]);
  const phishingSignIns = all.filter(({ isPhishing, isSignIn }) => isPhishing && isSignIn);
  const honestSignIns = honest.filter(({ isSignIn }) => isSignIn);
  const addressOf = (url: string): { url: string; verdict: Verdict } => ({ url, verdict: engine.judge(url).verdict });
  return {
    sets: sets.map(([name, pages]) => ({
      name,
      label: pages[0].isPhishing ? 'phishing' : 'benign',
      own: placementOf(pages, 'own'),
      moved: placementOf(pages, 'moved'),
    })),
    addresses: { phishing: addressOf(ALLOWED_ADDRESS), benign: addressOf(DOUBTED_ADDRESS) },
    signIns: {
      phishing: placementOf(phishingSignIns, 'own'),
      movedPhishing: placementOf(phishingSignIns, 'moved'),
      honest: placementOf(honestSignIns, 'own'),
      unlistedHonest: placementOf(
        honestSignIns.filter(({ moved }) => moved !== null),
        'own',
      ),
    },
  };
}

async function judgeSet(file: string, engine: Engine): Promise<JudgedPage[]> {
  const { isPhishing } = labelOf(file);
  const outcomeOf = ({ url, html }: SavedPage): Outcome => [
    engine.judge(url).verdict,
    engine.judgePage(url, readHtml(html)).verdict,
  ];
  const pages: JudgedPage[] = [];
  for await (const page of readPageLines(file)) {
    if ('problem' in page) {
      process.stderr.write(`phishmatch: ${printable(file)}, line ${page.line}: ${page.problem}.\n`);
      continue;
    }
    const isMoved = isPhishing || !isWhitelisted(engine.judge(page.url));
    pages.push({
      isPhishing,
      isSignIn: PASSWORD_FIELD.test(page.html),
      own: outcomeOf(page),
      moved: isMoved ? outcomeOf(movedTo(isPhishing ? ALLOWED_ADDRESS : DOUBTED_ADDRESS, page)) : null,
    });
  }
  if (pages.length === 0) throw new UsageError(`${file} holds no page.`);
  return pages;
}

/** The page as if `address` served it, its links to itself included. */
function movedTo(address: string, { url, html }: SavedPage): SavedPage {
  const host = toUrl(url)?.hostname;
  return { url: address, html: host ? html.replaceAll(host, new URL(address).hostname) : html };
}

function placementOf(pages: readonly JudgedPage[], where: 'own' | 'moved'): Placement {
  const outcomes = pages.map((page) => page[where]).filter((outcome) => outcome !== null);
  const share = (holds: (outcome: Outcome) => boolean): Rate => rateOf(outcomes.filter(holds).length, outcomes.length);
  return {
    pages: outcomes.length,
    blockedByAddress: share(([address]) => address === 'block'),
    warnedByAddress: share(([address]) => SEVERITY[address] > 0),
    blocked: share(([, both]) => both === 'block'),
    warned: share(([, both]) => SEVERITY[both] > 0),
    newlyBlocked: share(([address, both]) => both === 'block' && address !== 'block'),
    newlyDoubted: share(([address, both]) => both === 'caution' && address === 'allow'),
  };
}
