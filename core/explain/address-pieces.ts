import type { Address, Finding, Judgement, Span } from '../judgement.ts';
import { isLocalFile } from '../policy/weigh.ts';
import { MOST_OF_A_KIND } from './evidence.ts';
import { quotable } from './printable.ts';

/** A stretch of an address that is drawn in one way. Its text is printable. */
export interface AddressPiece {
  text: string;
  /** It is in the part of the host that says who runs the site. */
  isOwner: boolean;
  /** `suspect`: the part that imitates or raises doubt. `odd`: within it, the very letters that differ. */
  mark: 'suspect' | 'odd' | null;
}

/** A host is never cut, since every part of it matters. */
const LONGEST_PIECE: Record<Span['part'], number> = { userInfo: 60, host: 253, path: 40 };

/** The judged address, cut up so that a page can mark the deceptive part. */
export function piecesOf(judgement: Judgement): AddressPiece[] {
  const { address } = judgement;
  if (!address) return isLocalFile(judgement) ? [{ text: fileNameOf(judgement), isOwner: true, mark: null }] : [];
  const suspect = suspectSpans(judgement, address);
  const odd = suspect.length > 0 && judgement.findings[0] ? oddLetters(judgement.findings[0], address) : [];
  const cut = (part: Span['part']): AddressPiece[] => cutPart(address, part, suspect, odd);
  const userInfo = address.userInfo ? [...cut('userInfo'), { text: '@', isOwner: false, mark: null }] : [];
  const showsPath = address.path !== '/' && judgement.verdict !== 'allow';
  return [...userInfo, ...cut('host'), ...(showsPath ? cut('path') : [])];
}

/** Without its folders, which may name the user. */
export function fileNameOf({ url }: Judgement): string {
  return quotable(url.split(/[?#]/, 1)[0].split('/').at(-1) ?? '');
}

function suspectSpans({ verdict, findings, clues }: Judgement, address: Address): Span[] {
  if (verdict === 'allow') return [];
  if (findings[0]) return [differingSpan(findings[0], address)];
  // A clue about a whole label's shape would drown the words that the others point to.
  const pointed = clues.slice(0, MOST_OF_A_KIND).filter(({ kind }, place) => place === 0 || !kind.startsWith('many-'));
  return pointed.flatMap(({ span }) => span ?? []);
}

/** The name in `paypal.is` is the brand's own, and the ending is what differs. */
function differingSpan({ trick, span, target }: Finding, { host }: Address): Span {
  if (trick !== 'wrong-tld' || span.part !== 'host' || target === null) return span;
  const start = host.startsWith(`${target}.`, span.start) ? span.start + target.length : host.indexOf('.', span.start);
  return start < 0 ? span : { part: 'host', start, end: host.length };
}

function oddLetters({ trick, span, target }: Finding, address: Address): Span[] {
  const text = address[span.part].slice(span.start, span.end);
  const within = (start: number, end: number): Span => ({ ...span, start: span.start + start, end: span.start + end });
  if (trick === 'homograph') {
    return [...text.matchAll(/\P{ASCII}+/gu)].map(({ 0: letters, index }) => within(index, index + letters.length));
  }
  if ((trick !== 'typosquatting' && trick !== 'lookalike') || target === null) return [];
  const real = text.includes('.') ? target : (target.split('.')[0] ?? target);
  const shortest = Math.min(text.length, real.length);
  let head = 0;
  while (head < shortest && text[head] === real[head]) head++;
  let tail = 0;
  while (head + tail < shortest && text.at(-1 - tail) === real.at(-1 - tail)) tail++;
  return head + tail === 0 || head + tail === text.length ? [] : [within(head, text.length - tail)];
}

function cutPart(address: Address, part: Span['part'], suspect: Span[], odd: Span[]): AddressPiece[] {
  const text = address[part];
  const ownerStart = part === 'host' ? address.ownerStart : text.length;
  const edges = [...suspect, ...odd].flatMap((span) => (span.part === part ? [span.start, span.end] : []));
  const starts = [...new Set([0, ownerStart, ...edges])].filter((at) => at < text.length).sort((a, b) => a - b);
  return starts.map((start, place) => {
    const holds = (span: Span): boolean => span.part === part && span.start <= start && start < span.end;
    return {
      text: quotable(text.slice(start, starts[place + 1]), LONGEST_PIECE[part]),
      isOwner: start >= ownerStart,
      mark: odd.some(holds) ? 'odd' : suspect.some(holds) ? 'suspect' : null,
    };
  });
}
