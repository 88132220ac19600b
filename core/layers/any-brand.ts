import type { Trick } from '../judgement.ts';
import type { DomainMachine, DomainMatches } from '../structures/domain-machine.ts';
import { NONE } from '../structures/machine.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { DraftFinding } from './draft-findings.ts';
import type { Scan } from './scan.ts';

/** The paper's Algorithm 8: the name of any whitelisted site, unless it is common, anywhere in the URL. */
export class AnyBrandLayer implements DomainMatches {
  private start = 0;
  private end = 0;
  private readonly domains: DomainMachine;

  constructor(domains: DomainMachine) {
    this.domains = domains;
  }

  find(scan: Scan, parts: UrlParts): DraftFinding | null {
    const { symbols, start, nameStart, nameEnd } = scan.subject;
    if (!scan.isTenant && this.domains.names.find(symbols, nameStart, nameEnd) !== NONE) {
      return scan.note('wrong-tld', nameStart, nameEnd);
    }
    if (this.findLongest(symbols, nameStart, nameEnd)) return this.note(scan, 'combosquatting');
    if (this.findLongest(symbols, start, nameStart)) return this.note(scan, 'subdomain-spoofing');
    // The directory is the path up to its last slash.
    const directoryEnd = parts.path.lastIndexOf('/', parts.pathEnd - 1) - parts.tenantPathEnd;
    if (!this.findLongest(scan.path.symbols, 0, directoryEnd)) return null;
    return scan.findings.add('directory-spoofing', 'path', this.start, this.end);
  }

  name(start: number, end: number, hit: number): void {
    if (end - start <= this.end - this.start || this.domains.isCommon(hit)) return;
    this.start = start;
    this.end = end;
  }

  /** When the name is followed by its own suffix, the match grows to the whole domain. */
  domain(start: number, end: number): void {
    if (start !== this.start || end <= this.end) return;
    this.end = end;
  }

  private findLongest(text: Uint8Array, start: number, end: number): boolean {
    this.start = this.end = 0;
    this.domains.scan(text, start, end, this);
    return this.end > 0;
  }

  private note(scan: Scan, trick: Trick): DraftFinding {
    return scan.note(trick, this.start, this.end);
  }
}
