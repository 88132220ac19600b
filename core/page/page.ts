import type { Pack } from '../pack/pack.ts';
import type { HostingClass } from '../url/hosting-catalogue.ts';
import { toUrl } from '../url/to-url.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { PageCatalogue, PageTopic } from './catalogue.ts';
import type { Marks } from './claims/marks.ts';
import type { NameReader } from './claims/name-reader.ts';
import type { PageFacts } from './facts.ts';
import { plainWords } from './fields/field-words.ts';
import type { AskKind } from './fields/kinds.ts';
import type { PageFinding } from './reading.ts';

/** A page's facts and address, with what the page check knows of the world. */
export interface PageSource {
  facts: PageFacts;
  url: string;
  parts: UrlParts;
  /** It is little more than a form. */
  isBare: boolean;
  pack: Pack;
  catalogue: PageCatalogue;
  names: NameReader;
  /** What was found on the page before, on the same site. */
  earlier: readonly PageFinding[];
}

export interface Asks {
  /** The gravest first. */
  kinds: AskKind[];
  /** Where a secret is sent, when the form or a script says. */
  receivers: URL[];
  /** A password goes into a box that shows it, as it must where a form builder has no other. */
  showsPassword: boolean;
}

/** What every detector is given. */
export interface Page extends PageSource, Marks {
  asks: Asks;
}

/** `found` is what the detectors above it in the table have found. */
export type Detector = (page: Page, found: readonly PageFinding[]) => PageFinding | null;

/** These serve files or the service's own templates, so no vendor's server can run there. */
const NO_SERVER: readonly (HostingClass | null)[] = [
  'site-builder',
  'code-pages',
  'blog',
  'storage',
  'ipfs',
  'link-page',
];
const ANYONES: readonly (HostingClass | null)[] = [
  ...NO_SERVER,
  'app-platform',
  'dynamic-dns',
  'tunnel',
  'free-hosting',
];

export function hasNoServer({ hosting }: UrlParts): boolean {
  return NO_SERVER.includes(hosting);
}

/** Whether the page is on a service that gives anyone a site, where no bank keeps its sign-in. */
export function isAnyonesHost({ hosting }: UrlParts): boolean {
  return ANYONES.includes(hosting);
}

export function pathOf({ path, pathEnd }: UrlParts): string {
  return path.slice(0, pathEnd);
}

export function isUnder(host: string, domain: string): boolean {
  return host === domain || host.endsWith(`.${domain}`);
}

/** Null unless an `address` in the page leads to the web or to a mailbox. */
export function resolve(address: string, pageUrl: string): URL | null {
  const base = toUrl(pageUrl)?.href;
  const url = address !== '' && URL.canParse(address, base) ? new URL(address, base) : null;
  return url && /^(https?|mailto):$/.test(url.protocol) ? url : null;
}

export function says({ catalogue }: PageSource, topic: PageTopic, text: string): boolean {
  return catalogue.findPageWords(topic, plainWords(text)).length > 0;
}

export function count(...truths: boolean[]): number {
  return truths.filter(Boolean).length;
}
