import type { DomainMachine } from '../structures/domain-machine.ts';
import { NONE } from '../structures/machine.ts';
import { DOT, isSeparator } from '../structures/symbols.ts';
import { type DraftFinding, WITH_DOTS, WITH_HYPHENS } from './draft-findings.ts';
import type { Scan } from './scan.ts';
import { PLAIN } from './skeleton.ts';

/** Imitations of whitelisted sites that are in no catalogue. Most such names are ordinary words, so more is asked. */

const SHORTEST_EMBEDDED_NAME = 5;

/** An international domain that looks exactly like a whitelisted one. */
export function findHomograph(scan: Scan, domains: DomainMachine): DraftFinding | null {
  const { subject } = scan;
  const { symbols, nameStart, nameEnd, length } = subject;
  if (subject.disguiseIn(nameStart, length) === PLAIN) return null;
  if (domains.tagOf(symbols, nameStart, length) === NONE) return null;
  const finding = scan.note('homograph', nameStart, length);
  finding.nameLength = nameEnd - nameStart;
  finding.isWholeName = true;
  return finding;
}

/** A whole whitelisted domain, with a distinctive name, inside someone else's host. */
export function findEmbeddedDomains(scan: Scan, domains: DomainMachine): void {
  const { symbols, start, nameStart, nameEnd } = scan.subject;
  for (let from = start, to = start; to < nameEnd; to++) {
    if (!isSeparator(symbols[to])) continue;
    const name = to - from >= SHORTEST_EMBEDDED_NAME ? domains.names.find(symbols, from, to) : NONE;
    const end = name === NONE || domains.isCommon(name) ? NONE : domains.embeddedEnd(symbols, from, nameEnd);
    if (end > to) {
      const finding = scan.note(from < nameStart ? 'subdomain-spoofing' : 'combosquatting', from, end);
      finding.nameLength = to - from;
      finding.embedding = symbols[to] === DOT ? WITH_DOTS : WITH_HYPHENS;
    }
    from = to + 1;
  }
}
