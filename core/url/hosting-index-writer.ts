import { getDomain } from 'tldts';
import { joinSections } from '../structures/sections.ts';
import type { AddressPatterns } from './address-patterns.ts';
import { ANY_DOMAIN, type CarrierCatalogue, readCarrier } from './carriers.ts';
import { writeDomainTable } from './domain-table-writer.ts';
import { HOSTING_CLASSES, type HostingCatalogue } from './hosting-catalogue.ts';
import { fixedHostOf, readPattern } from './hosting-pattern.ts';
import { type LibraryCatalogue, resourceShapeOf } from './library-proxy.ts';
import { kindBitsOf, type SuffixKinds } from './suffix-kinds.ts';
import { type SuffixRules, writeSuffixList } from './suffix-list.ts';

export interface HostingSources {
  suffixes: SuffixRules;
  hosting: HostingCatalogue;
  carriers: CarrierCatalogue;
  library: LibraryCatalogue;
  suffixKinds: SuffixKinds;
  addressPatterns: AddressPatterns;
}

type Line = [domain: string, line: string];

export function writeHostingIndex(sources: HostingSources): Uint8Array {
  const { suffixes, suffixKinds, hosting, carriers, library, addressPatterns } = sources;
  return joinSections(
    writeSuffixList(suffixes, (suffix) => kindBitsOf(suffix, suffixKinds)),
    writeDomainTable(tenantLinesOf(hosting)),
    writeDomainTable(carrierLinesOf(carriers)),
    new TextEncoder().encode(resourceShapeOf(library).source),
    new TextEncoder().encode(JSON.stringify(addressPatterns)),
  );
}

function tenantLinesOf(catalogue: HostingCatalogue): Line[] {
  return HOSTING_CLASSES.flatMap((hostingClass, classNumber) =>
    (catalogue[hostingClass] ?? []).flatMap((text): Line[] => {
      const domain = getDomain(fixedHostOf(readPattern(text, hostingClass)));
      // Directly under an ICANN suffix every name is a site already.
      return domain === null ? [] : [[domain, `${classNumber} ${text}`]];
    }),
  );
}

function carrierLinesOf(catalogue: CarrierCatalogue): Line[] {
  return Object.entries(catalogue).flatMap(([kind, entries]) =>
    Object.entries(entries).map(([pattern, reader]): Line => {
      const domain = getDomain(pattern.split('/', 1)[0].replace(/[*+]/g, 'x')) ?? ANY_DOMAIN;
      const line = `${kind} ${domain} ${pattern} ${reader}`;
      // A bad entry fails the build, not a visit.
      readCarrier(line);
      return [domain, line];
    }),
  );
}
