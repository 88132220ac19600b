import { getDomain } from 'tldts';
import { UserError } from '../message.ts';
import type { MessageKey } from '../message-key.ts';
import { finish, isTimeToPause, type Steps } from '../structures/steps.ts';
import { type AddressRow, addressRowsIn } from './address-rows.ts';
import { WEB_SCHEME } from './address-text.ts';
import { createLineDecoder } from './decode-lines.ts';
import { addressesInLine, holdsAddress } from './find-addresses.ts';
import { isRemark, SYNTAXES } from './formats/recognise.ts';

/** Unpacked. Tranco's million is 22 MB, and Majestic's, with its twelve columns, 80 MB. */
export const MAX_RANKING_BYTES: number = 128 * 1024 * 1024;
const MAX_DOMAINS = 100_000;
const PLAIN_NAME = /^(?=.{1,253}$)([a-z\d_-]+\.)*[a-z\d-]+$/;
const TOP_BYTES = 16 * 1024;
const TOP_LINES = 100;
const BLOCK_LIST_WORDS =
  /phish(?!match)|malware|malicious|\bscam|(block|black|deny)[ _-]?list|blocked|DataWykreslenia/i;
const LINK_TO_PAGE = /h(tt|xx)ps?:\/\/[^\s/,;"]+\/[^\s,;"]/i;
const SAMPLED_DOMAINS = 500;
const PHISHY_SHARE = 0.05;
const FEWEST_PHISHY = 3;

interface Ranked {
  rank: number;
  domain: string;
}

/** The best 100,000 domains of a `rank,domain` file, best first. Throws a `UserError` that names the first bad line. */
export function readRanking(bytes: Uint8Array): string[] {
  return finish(readRankingInSteps(bytes));
}

/** `readRanking`, yielding between short steps. */
export function* readRankingInSteps(bytes: Uint8Array): Steps<string[]> {
  if (bytes.length > MAX_RANKING_BYTES) throw new UserError('ranking_too_large', MAX_RANKING_BYTES / 1024 / 1024);
  refuseBlockList(bytes);
  let best: Ranked[] = [];
  let count = 0;
  let rankColumn: number | undefined;
  let countsUp = true;
  for (const rows of addressRowsIn(bytes)) {
    for (const row of rows) {
      rankColumn ??= rankColumnOf(rows);
      count++;
      const domain = domainOf(row);
      const rank = rankColumn < 0 ? count : rankOf(row, rankColumn);
      countsUp &&= rank === count;
      // Rankings of DNS queries hold addresses and bare names such as `com`, which vouch for no site.
      if (/\.[a-z][^.]*$/.test(domain)) best.push({ rank, domain });
      else if (rankColumn < 0) throw badLine('ranking_bad_domain', row, row.text);
    }
    if (best.length > MAX_DOMAINS * 1.5) {
      best = yield* bestOf(best);
      // After the ranks 1, 2, 3 and so on, nothing better can follow.
      if (countsUp && best.length === MAX_DOMAINS) break;
    }
    yield;
  }
  if (best.length === 0) throw new UserError('ranking_empty');
  return (yield* bestOf(best)).map(({ domain }) => domain);
}

/** Trusting a block list would let through exactly what it names. This tells one by its format, title or links. */
function refuseBlockList(bytes: Uint8Array): void {
  const lines = createLineDecoder().push(bytes.subarray(0, TOP_BYTES));
  const top = lines.map((line) => line.trim()).slice(0, TOP_LINES);
  const rules = top.filter((line) => !isRemark(line));
  const heading = top.slice(
    0,
    top.findIndex((line) => !isRemark(line) && addressesInLine(line).some(holdsAddress)),
  );
  const isRule = (line: string): boolean => SYNTAXES.some(({ owns }) => owns(line)) || LINK_TO_PAGE.test(line);
  if (heading.some((line) => BLOCK_LIST_WORDS.test(line)) || rules.filter(isRule).length > rules.length / 4)
    throw new UserError('ranking_is_block_list');
}

/**
 * Tells a block list that is a plain list of names, which looks just like a ranking. The policy blocks fewer than one
 * in a hundred of a ranking's domains, and about four in ten of the hosts that are reported as phishing.
 */
export function refuseIfPhishy(domains: readonly string[], isBlocked: (domain: string) => boolean): void {
  const stride = Math.ceil(domains.length / SAMPLED_DOMAINS);
  const sample = domains.filter((_, place) => place % stride === 0);
  if (sample.filter(isBlocked).length >= Math.max(FEWEST_PHISHY, sample.length * PHISHY_SHARE))
    throw new UserError('ranking_is_block_list');
}

function* bestOf(all: Ranked[]): Steps<Ranked[]> {
  const best = new Map<string, Ranked>();
  for (const [done, ranked] of all.sort((a, b) => a.rank - b.rank).entries()) {
    if (!best.has(ranked.domain) && best.set(ranked.domain, ranked).size === MAX_DOMAINS) break;
    if (isTimeToPause(done)) yield;
  }
  return [...best.values()];
}

/** -1 when the order of the lines is the ranking. */
function rankColumnOf(rows: readonly AddressRow[]): number {
  const { cells, headings } = rows.find((row) => row.cells.length > 1) ?? rows[0];
  const named = headings.findIndex((heading) => /^((global|tranco)[ _-]?)?(rank(ing)?|position|place)$/.test(heading));
  if (named >= 0) return named;
  const loosely = headings.findIndex((heading) => /ran[gk]/.test(heading));
  if (loosely >= 0) return loosely;
  const numbersIn = (column: number): number[] => rows.flatMap((row) => wholeNumber(row.cells[column] ?? '') ?? []);
  const column = cells.findIndex((_, index) => numbersIn(index).length > rows.length / 2);
  // Under another heading, numbers after the domain may be visits, of which more is better.
  return headings.length > 0 && column > 0 && !numbersIn(column).includes(1) ? -1 : column;
}

function rankOf(row: AddressRow, column: number): number {
  const cell = row.cells[column] ?? '';
  const rank = wholeNumber(cell);
  if (rank === null) throw badLine('ranking_bad_rank', row, cell);
  return rank;
}

/** A rank is whole, so `1,000` and `1.000` are both a thousand, and `1.0` is one. */
function wholeNumber(cell: string): number | null {
  if (/^\d+$/.test(cell)) return Number(cell);
  const text = cell.normalize('NFKC').trim();
  if (/^\d(\.\d+)?e\+?\d+$/i.test(text)) return Math.round(Number(text));
  const digits = /^['#+]?(\d+|\d{1,3}([\s,.'’]\d{2,3})*[\s,.'’]\d{3})([.,]0{0,2})?$/.exec(text)?.[1];
  return digits === undefined ? null : Number(digits.replace(/\D/g, ''));
}

function domainOf(row: AddressRow): string {
  const host = PLAIN_NAME.test(row.text) ? row.text : hostOf(row.text);
  if (!PLAIN_NAME.test(host)) {
    throw badLine(row.text.includes('\ufffd') ? 'ranking_bad_encoding' : 'ranking_bad_domain', row, row.text);
  }
  return host.startsWith('www.') && getDomain(host, { allowPrivateDomains: true }) !== host ? host.slice(4) : host;
}

function hostOf(text: string): string {
  const url = `https://${text.replace(WEB_SCHEME, '')}`;
  return !text.includes('@') && URL.canParse(url) ? new URL(url).hostname.replace(/\.$/, '') : '';
}

function badLine(key: MessageKey, { line }: AddressRow, text: string): UserError {
  return new UserError(key, line, text.slice(0, 100));
}
