import { SectionReader } from '../structures/sections.ts';
import type { AddressPatterns } from './address-patterns.ts';
import { ANY_DOMAIN, type Carrier, GOOGLE, isLinkOf, readCarrier } from './carriers.ts';
import { DomainTable } from './domain-table.ts';
import { HOSTING_CLASSES } from './hosting-catalogue.ts';
import { bySpecificity, type HostingPattern, readPattern } from './hosting-pattern.ts';
import { SuffixList } from './suffix-list.ts';
import type { UrlParts } from './url-parts.ts';

/** All that parsing needs to know about whose page a host shows. */

function readPatterns(lines: string[]): HostingPattern[] {
  return lines
    .map((line) => line.split(' '))
    .map(([hosting, text]) => readPattern(text, HOSTING_CLASSES[Number(hosting)]))
    .sort(bySpecificity);
}

export class HostingIndex {
  /** Whether a registrable domain is in the global whitelist. */
  readonly isWellKnown: (domain: string) => boolean;
  readonly suffixes: SuffixList;
  readonly tenants: DomainTable<HostingPattern>;
  readonly carriers: DomainTable<Carrier>;
  private readonly resourceSource: Uint8Array;
  private readonly patternsJson: Uint8Array;
  private compiledResources: RegExp | undefined;
  private anyDomainCarriers: readonly Carrier[] | undefined;

  constructor(packed: Uint8Array, isWellKnown: (domain: string) => boolean) {
    const sections = new SectionReader(packed);
    this.suffixes = new SuffixList(sections.bytes());
    this.tenants = new DomainTable(sections.bytes(), readPatterns);
    this.carriers = new DomainTable(sections.bytes(), (lines) => lines.map(readCarrier));
    this.resourceSource = sections.bytes();
    this.patternsJson = sections.bytes();
    this.isWellKnown = isWellKnown;
  }

  /** See `resourceShapeOf`. */
  get resourceShape(): RegExp {
    this.compiledResources ??= new RegExp(new TextDecoder().decode(this.resourceSource));
    return this.compiledResources;
  }

  readAddressPatterns(): AddressPatterns {
    return JSON.parse(new TextDecoder().decode(this.patternsJson));
  }

  /** Most specific first; null when the domain hosts no strangers. */
  patternsOf(domain: string): readonly HostingPattern[] | null {
    return this.tenants.entriesOf(domain);
  }

  /** The carrier whose link this is, or null. */
  carrierOf(parts: UrlParts): Carrier | null {
    const { domain, nameStart, nameEnd } = parts;
    const isGoogle = nameEnd - nameStart === 'google'.length && domain.startsWith('google.');
    const listed = this.carriers.entriesOf(isGoogle ? GOOGLE : domain)?.find((carrier) => isLinkOf(carrier, parts));
    if (listed) return !isGoogle || this.isWellKnown(domain) ? listed : null;
    if (parts.hosting !== null || parts.pathEnd === 1 || nameStart === 0) return null;
    this.anyDomainCarriers ??= this.carriers.entriesOf(ANY_DOMAIN) ?? [];
    const unlisted = this.anyDomainCarriers.find((carrier) => isLinkOf(carrier, parts));
    return unlisted && this.isWellKnown(domain) ? unlisted : null;
  }
}
