import type { HostingClass } from './hosting-catalogue.ts';

/** One line of the hosting catalogue, whose syntax `HostingCatalogue` gives. */
export interface HostingPattern {
  /** Null for an exception: the service's own host or path. */
  hosting: HostingClass | null;
  labels: string[];
  segments: string[];
  /** The query parameter that may give the last segment, as in `?id=*`. */
  parameter?: string;
}

export const TENANT = '*';
export const ANY = '+';

export function readPattern(text: string, hosting: HostingClass): HostingPattern {
  const isException = text.startsWith('!');
  const [path, parameter] = text.slice(isException ? 1 : 0).split(/[?=]/);
  const [host, ...segments] = path.split('/');
  if (parameter) segments.push(TENANT);
  return { hosting: isException ? null : hosting, labels: host.split('.'), segments, parameter };
}

export function isWildcard(part: string): boolean {
  return part.endsWith(TENANT) || part.includes(ANY);
}

/** The labels to the right of every wildcard. */
export function fixedHostOf({ labels }: Pick<HostingPattern, 'labels'>): string {
  return labels.slice(labels.findLastIndex(isWildcard) + 1).join('.');
}

/** Longer patterns first, and of two as long, the one with fewer wildcards. */
export function bySpecificity(a: HostingPattern, b: HostingPattern): number {
  const wildcards = ({ labels, segments }: HostingPattern): number =>
    [...labels, ...segments].filter(isWildcard).length;
  return b.segments.length - a.segments.length || b.labels.length - a.labels.length || wildcards(a) - wildcards(b);
}
