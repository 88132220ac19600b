import { explainWith } from '../explain/explain.ts';
import type { Address, Clue, Finding, Judgement, Layer, Trick, Verdict } from '../judgement.ts';
import type { Translate } from '../message.ts';
import { isLocalFile } from '../policy/weigh.ts';
import { toUrl } from '../url/to-url.ts';
import { sharedPath } from './shared-address.ts';

/** All of a judgement that may leave the machine. No part of it holds a query, a fragment or a user-info. */
export interface SharedVerdict {
  /** The site inside, when a wrapper carries one. The host is in punycode. */
  address: string;
  site: string;
  verdict: Verdict;
  layer: Layer;
  target: string | null;
  tricks: Trick[];
  score: number | null;
  reasons: string[];
}

const LEFT_OUT = '…';
const LONGEST_HOST = 253;

/** Null when there is no web address to speak of. */
export function sharedVerdictOf(judgement: Judgement, translate: Translate): SharedVerdict | null {
  const { address, verdict, layer, target, score } = judgement;
  if (!address) return null;
  const kept = { ...address, userInfo: LEFT_OUT, path: sharedPath(address.path) };
  const site = sharedPath(judgement.site);
  const findings = judgement.findings.map((finding) => withoutQuote(finding, address, kept));
  const clues = judgement.clues.flatMap((clue) => withKeptQuotes(clue, kept));
  return {
    address: originOf(judgement, address.asciiHost) + kept.path,
    site,
    verdict,
    layer,
    target,
    tricks: [...new Set(findings.map(({ trick }) => trick))],
    score,
    reasons: explainWith({ ...judgement, address: kept, site, findings, clues }, translate).reasons,
  };
}

/** A page in a local file, such as a mail's attachment. Its path is left out, since it names the user and their folders. */
export function sharedFileVerdictOf(judgement: Judgement, translate: Translate): SharedVerdict | null {
  if (!isLocalFile(judgement)) return null;
  const { verdict, layer, target } = judgement;
  const address = `file:///${LEFT_OUT}`;
  const { reasons } = explainWith({ ...judgement, url: address }, translate);
  return { address, site: '', verdict, layer, target, tricks: [], score: null, reasons };
}

function originOf({ url }: Judgement, host: string): string {
  const outer = toUrl(url);
  const shown = host.length > LONGEST_HOST ? LEFT_OUT + host.slice(-LONGEST_HOST) : host;
  if (outer?.hostname.startsWith(host)) return `${outer.protocol}//${shown}${outer.port && `:${outer.port}`}`;
  // A judgement does not keep the scheme of a carried address.
  const [, ...plain] = url
    .replace(/%(3a|2f|40)/gi, decodeURIComponent)
    .toLowerCase()
    .split('http://');
  const isPlain = plain.some((rest) => rest.replace(/^[^/]*@/, '').startsWith(host));
  return `${isPlain ? 'http' : 'https'}://${shown}`;
}

/** A finding in a part that is left out still counts, but quotes the ellipsis that stands in for the user-info. */
function withoutQuote(finding: Finding, whole: Address, kept: Address): Finding {
  const { part, start, end } = finding.span;
  if (whole[part].slice(start, end) === kept[part].slice(start, end)) return finding;
  return { ...finding, span: { part: 'userInfo', start: 0, end: LEFT_OUT.length } };
}

function withKeptQuotes(clue: Clue, { host, path, asciiHost }: Address): Clue[] {
  const shared = `${host}${path} ${asciiHost}`.toLowerCase();
  const quotes = clue.quotes.filter((quote) => clue.span?.part === 'host' || shared.includes(quote.toLowerCase()));
  return quotes.length === 0 && clue.quotes.length > 0 ? [] : [{ ...clue, quotes }];
}
