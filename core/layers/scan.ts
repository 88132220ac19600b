import type { Trick } from '../judgement.ts';
import { FoldedText } from '../pack/folded-text.ts';
import type { Pack } from '../pack/pack.ts';
import type { TargetIndex } from '../pack/target-index.ts';
import { MILD_LURE, STRONG_LURE } from '../pack/vocabulary.ts';
import type { DomainMachine } from '../structures/domain-machine.ts';
import { editDistance } from '../structures/edit-distance.ts';
import { encode, OTHER, SymbolText } from '../structures/symbols.ts';
import type { AddressPatterns } from '../url/address-patterns.ts';
import { LONGEST_SUBJECT, type UrlParts } from '../url/url-parts.ts';
import { type DraftFinding, DraftFindings, type Scope } from './draft-findings.ts';
import { PLAIN } from './skeleton.ts';
import { Subject } from './subject.ts';
import { TenantNames } from './tenant-names.ts';
import { Words } from './words.ts';

const ESCAPE_LENGTH = '%2F'.length;
/** Trackers, rewriters and archives that no catalogue lists still show what they are: they spell out another address. */
const DESTINATION = /https?(?::|%(?:25)?3a|-3a)(?:\/|%(?:25)?2f|_)|(?<=[/=])(?:[a-z\d-]{1,63}\.){1,8}[a-z]{2,24}%2f/i;

/** Brands to look for, with the machine that holds their domains. */
export interface Targets {
  index: TargetIndex;
  domains: DomainMachine;
  isPersonal: boolean;
}

/** One URL's texts and what the layers have seen in them. Every buffer is used again for the next URL. */
export class Scan {
  readonly subject: Subject;
  readonly folded = new FoldedText(LONGEST_SUBJECT);
  readonly words: Words;
  /** The path after any tenant's name, with the query and fragment. */
  readonly path = new SymbolText(4096);
  /** Where the query or fragment begins in `path`. */
  pathEnd = 0;
  /** Where `path` begins to spell out another address; its length when it does not. */
  destinationStart = 0;
  readonly pathWords: Words;
  /** Room to read one folder of the path. */
  readonly folderWords: Words;
  readonly userInfo = new SymbolText(256);
  readonly findings = new DraftFindings();
  isTenant = false;
  readonly patterns: AddressPatterns;
  readonly tenantNames: TenantNames;
  private readonly helpDeskWords: readonly Uint8Array[];

  constructor(pack: Pick<Pack, 'confusables' | 'vocabulary' | 'hosting'>) {
    this.patterns = pack.hosting.readAddressPatterns();
    this.tenantNames = new TenantNames(this.patterns);
    this.helpDeskWords = this.patterns.helpDeskWords.map(encode);
    this.subject = new Subject(pack.confusables);
    this.words = new Words(pack.vocabulary);
    this.pathWords = new Words(pack.vocabulary);
    this.folderWords = new Words(pack.vocabulary);
  }

  begin(parts: UrlParts): void {
    const { subject, path } = this;
    subject.read(parts);
    this.folded.load(subject.symbols, subject.start, subject.nameEnd);
    this.words.read(subject.symbols, subject.start, subject.nameEnd);
    path.load(parts.path, parts.tenantPathEnd, parts.path.length);
    this.pathEnd = parts.pathEnd - parts.tenantPathEnd;
    this.destinationStart = path.length;
    if (path.length > 1) {
      this.destinationStart = Math.max(0, destinationStartOf(parts) - parts.tenantPathEnd);
      this.blankEscapes(parts);
    }
    this.pathWords.read(path.symbols, 0, this.pathEnd);
    this.userInfo.load(parts.userInfo, 0, parts.userInfo.length);
    this.findings.count = 0;
    this.isTenant = parts.hosting !== null;
  }

  /** The digits of an escape are no letters: `%2Fa` does not say "2fa". */
  private blankEscapes({ path, tenantPathEnd }: UrlParts): void {
    for (let at = path.indexOf('%', tenantPathEnd); at >= 0; at = path.indexOf('%', at + 1)) {
      const end = Math.min(path.length, at + ESCAPE_LENGTH);
      for (let place = at; place < end; place++) this.path.symbols[place - tenantPathEnd] = OTHER;
    }
  }

  /** How many ends of a range of the subject are edges of words. A lure makes an edge: `paypal|login`. */
  edgesOf(start: number, end: number): number {
    const { subject, words } = this;
    const left = subject.isEdge(start) || words.hasLureEdgeAt(start) || subject.followsWww(start);
    const right = subject.isEdge(end) || words.hasLureEdgeAt(end);
    return (left ? 1 : 0) + (right ? 1 : 0);
  }

  /** Notes something in the subject, with all that can be told from where it stands. */
  note(trick: Trick, start: number, end: number): DraftFinding {
    const { subject, words } = this;
    const disguise = subject.disguiseIn(start, end);
    const finding = this.findings.add(disguise === PLAIN ? trick : 'homograph', 'subject', start, end);
    finding.disguise = disguise;
    finding.edges = this.edgesOf(start, end);
    finding.isWholeName = this.isWholeName(start, end);
    // A name is judged as on its home page: `secure.` in front makes no lure of `redditgifts.com`.
    const from = start < subject.nameStart ? subject.start : subject.nameStart;
    finding.strongLures = words.luresBeside(STRONG_LURE, start, end, from);
    finding.mildLures = words.luresBeside(MILD_LURE, start, end, from);
    finding.followsWww = end === subject.nameEnd && subject.followsWww(start);
    const { symbols, nameStart, nameEnd } = subject;
    const isInName = start >= nameStart && !finding.isWholeName;
    if (isInName && words.isAllLures(symbols, nameStart, start) && words.isAllLures(symbols, end, nameEnd)) {
      const strong = words.luresIn(STRONG_LURE, nameStart, start) + words.luresIn(STRONG_LURE, end - 1, nameEnd);
      finding.onlyLuresBeside = strong > 0 ? STRONG_LURE : finding.mildLures > 0 ? MILD_LURE : 0;
      finding.isHelpDesk = this.hasHelpDeskName();
    }
    return finding;
  }

  private hasHelpDeskName(): boolean {
    const { words, subject, helpDeskWords } = this;
    for (let at = 0; at < words.count; at++) {
      for (let each = 0; each < helpDeskWords.length && words.starts[at] >= subject.nameStart; each++) {
        const word = helpDeskWords[each];
        if (editDistance(subject.symbols, words.starts[at], words.ends[at], word, 0, word.length, 0) === 0) return true;
      }
    }
    return false;
  }

  scopeOf({ place, start }: DraftFinding): Scope {
    return place !== 'subject' ? 'path' : start < this.subject.nameStart ? 'host' : 'site';
  }

  /** A dot inside the range, as in `pay.pal.com`, does not stop it being the name. */
  isWholeName(start: number, end: number): boolean {
    return start <= this.subject.nameStart && end === this.subject.nameEnd;
  }
}

/** Where another address begins in `path`; its length when none does. */
function destinationStartOf({ path }: UrlParts): number {
  const mayHoldOne = path.includes(':') || path.includes('%') || path.includes('-3A');
  const start = mayHoldOne ? path.search(DESTINATION) : -1;
  return start < 0 ? path.length : start;
}

export function attribute(finding: DraftFinding, { index, isPersonal }: Targets, keyword: number): void {
  finding.targets = index;
  finding.keyword = keyword;
  finding.tier = index.tierOf(keyword);
  finding.isPersonal = isPersonal;
  finding.isAmbiguous = index.isAmbiguous(keyword);
  finding.nameLength = index.spellings.lengthOf(keyword);
}
