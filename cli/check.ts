import { access, stat } from 'node:fs/promises';
import { parseArgs } from 'node:util';
import { createEngine } from '../core/engine.ts';
import { printable, quotable } from '../core/explain/printable.ts';
import { looksLikeAddress, unwrapAddress } from '../core/files/address-text.ts';
import { createLineDecoder, MAX_LINE_LENGTH } from '../core/files/decode-lines.ts';
import { readPasted } from '../core/files/read-pasted.ts';
import type { Pack } from '../core/pack/pack.ts';
import type { PageFacts } from '../core/page/facts.ts';
import { DEFAULT_SETTINGS, POLICY_NAMES } from '../core/settings/settings.ts';
import { parseUrl } from '../core/url/parse-url.ts';
import { addressesInList, loadBlockLists } from './list-file.ts';
import { loadPack } from './load-pack.ts';
import { readThrough } from './read-lines.ts';
import { asJson, asText, type Checker, type Result, resultOf, unjudged } from './result.ts';
import { complaintAbout, inputError, UsageError } from './usage-error.ts';

const HELP = `Usage: phishmatch check [OPTIONS] [URL...]
       phishmatch check [OPTIONS] --file FILE | --mail FILE | --pages FILE
       phishmatch check [OPTIONS] --html FILE URL

Judges each URL as a clicked link in a fresh profile, without contacting it.
With neither URL nor file, reads one URL a line from standard input.

What to judge (plain or gzip; - is standard input):
  --file FILE        the URLs in a list, table or feed
  --mail FILE        the links and HTML attachments of a saved .eml (up to 50 MB)
  --pages FILE       pages, as JSON lines of {"url", "html"} (up to 8 MB a line)
  --html FILE        one saved page (up to 8 MB), as if served at URL

Options:
  --json             print one JSON object a line
  --protect DOMAIN   also catch imitations of this domain of yours
  --block-list FILE  also block what this list names
  --ranking FILE     also trust the top 50,000 of a rank,domain file (CSV, gzip or zip)
  --policy NAME      balanced (the default) or paper
  --typed            judge the URLs as typed by the user

Exit status: 0 nothing blocked, 1 something blocked, 2 wrong usage or input that could not be read or judged.
`;

const OPTIONS = {
  json: { type: 'boolean' },
  policy: { type: 'string', default: 'balanced' },
  ranking: { type: 'string' },
  protect: { type: 'string', multiple: true },
  'block-list': { type: 'string', multiple: true },
  typed: { type: 'boolean' },
  file: { type: 'string', multiple: true },
  mail: { type: 'string', multiple: true },
  pages: { type: 'string', multiple: true },
  html: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
} as const;

const WINDOWS_PATH = /^[a-z]:[\\/]/i;
/** The option that takes a file of each kind. */
const FILE_KINDS: readonly [ending: RegExp, usage: string][] = [
  [/\.(eml|msg|mbox|mht|mhtml)(\.gz)?$/i, '--mail FILE'],
  [/\.([sx]?html?)(\.gz)?$/i, '--html FILE URL'],
  [/\.(jsonl|ndjson)(\.gz)?$/i, '--pages FILE'],
  [/\.(txt|csv|tsv|json|log|gz)$/i, '--file FILE'],
];

/** Results as they come. The complaints go to standard error. */
type Batch = { results: Result[]; complaints: string };

export async function runCheck(args: string[]): Promise<number> {
  const { values, positionals, tokens } = parseArgs({ args, options: OPTIONS, allowPositionals: true, tokens: true });
  const { help, json, ranking, html, protect = [], file = [], mail = [], pages = [], typed = false } = values;
  const blockLists = values['block-list'] ?? [];
  if (help) return write(process.stdout, HELP).then(() => 0);
  const policy = POLICY_NAMES.find((name) => name === values.policy);
  if (!policy) throw new UsageError(`--policy must be ${POLICY_NAMES.join(' or ')}, not “${values.policy}”.`);
  const files = [...file, ...mail, ...pages];
  if (html !== undefined && (positionals.length !== 1 || files.length > 0)) {
    throw new UsageError('--html takes one file and the one URL that it came from: --html FILE URL.');
  }
  for (const name of [...files, ...blockLists]) await requireFile(name);
  for (const text of positionals) await refuseFileName(text, html !== undefined);
  const pack = await loadPack(ranking);
  const settings = { ...DEFAULT_SETTINGS, policy };
  const protectedDomains = protect.flatMap((list) => list.split(',')).map((text) => domainToProtect(text, pack));
  const engine = createEngine(pack, { settings, protectedDomains });
  const checker = { engine, settings, visit: { typed }, lists: await loadBlockLists(blockLists, pack) };

  async function* judgeArgument(text: string): AsyncGenerator<Batch> {
    const facts = html === undefined ? undefined : await (await import('./read-pages.ts')).readHtmlFile(html);
    const result = judgeText(checker, text, facts);
    yield { results: [result], complaints: result.failed ? `phishmatch: ${noWebAddress(text)}.\n` : '' };
  }

  async function* judgeMail(name: string): AsyncGenerator<Batch> {
    const { checkMail } = await import('./check-mail.ts');
    let complaints = '';
    const results = await checkMail(name, checker, (text) => {
      complaints += `phishmatch: ${printable(name)}: ${text}\n`;
    });
    yield { results, complaints };
  }

  const sources = tokens.flatMap((token) => {
    if (token.kind === 'positional') return [judgeArgument(token.value)];
    if (token.kind !== 'option') return [];
    if (token.name === 'mail') return [judgeMail(token.value)];
    if (token.name === 'pages') return [judgePages(checker, token.value)];
    return token.name === 'file' ? [judgeList(checker, token.value)] : [];
  });
  return print(sources.length > 0 ? sources : [judgeStandardInput(checker)], json ? asJson : asText);
}

/** Gives the exit status. */
async function print(sources: AsyncIterable<Batch>[], format: (result: Result) => string): Promise<number> {
  let status = 0;
  for (const source of sources) {
    for await (const { results, complaints } of source) {
      for (const { failed, verdict } of results) status = Math.max(status, failed ? 2 : Number(verdict === 'block'));
      await write(process.stderr, complaints);
      if (!(await write(process.stdout, results.map(format).join('')))) return status;
    }
  }
  return status;
}

function judgeText({ engine, visit, lists }: Checker, text: string, facts?: PageFacts): Result {
  // A line that was cut at the limit is not the URL that was meant.
  const url = (text.length <= MAX_LINE_LENGTH && readPasted(text)) || '';
  const judgement = facts ? engine.judgePage(url, facts, visit, lists) : engine.judge(url, visit, lists);
  if (!facts || judgement.address || judgement.verdict === 'block') return resultOf(text, judgement);
  // At a `file:` address the page itself can be doubted, but nothing can clear it.
  const isDoubted = judgement.verdict === 'caution';
  return { ...(isDoubted ? resultOf(text, judgement) : unjudged(text, 'a page needs its web address')), failed: true };
}

function noWebAddress(text: string): string {
  return `“${quotable(text)}” is not a web address. Give the one that the page came from`;
}

function domainToProtect(text: string, { hosting }: Pack): string {
  const address = unwrapAddress(text).replace(/^(\*\.|[^/@]*@)/, '');
  const parts = looksLikeAddress(address) ? parseUrl(address, hosting) : null;
  if (parts?.kind === 'name' && parts.hosting === null) return parts.site;
  throw new UsageError(
    `--protect takes a public domain of your own, such as example.org, and “${quotable(text)}” is not one.`,
  );
}

/** A slip in a name should stop the command before it prints anything. */
async function requireFile(file: string): Promise<void> {
  if (file !== '-') await access(file).catch((error) => Promise.reject(inputError(file, error)));
}

/** A file's name in place of a URL is a slip. But a host is judged even if a file bears its name, unless that is an archive. */
async function refuseFileName(text: string, isPageAddress: boolean): Promise<void> {
  const isAddress = readPasted(text) !== null && !WINDOWS_PATH.test(text);
  if (isAddress && !/\.zip$/i.test(text)) return;
  const isFile = await stat(text).then(
    (found) => found.isFile(),
    () => false,
  );
  if (isAddress && isFile)
    throw new UsageError(`“${quotable(text)}” is an archive. Unpack it, or put https:// before a host of that name.`);
  const usage = text.includes('://') ? undefined : FILE_KINDS.find(([ending]) => ending.test(text))?.[1];
  if (!usage && !isFile) return;
  const advice = isPageAddress
    ? 'The address comes last: --html FILE URL'
    : `Did you mean: phishmatch check ${(usage ?? '--file FILE').replace('FILE', () => text)}`;
  throw new UsageError(`“${quotable(text)}” looks like a file, not an address. ${advice}`);
}

async function* judgeList(checker: Checker, file: string): AsyncGenerator<Batch> {
  let count = 0;
  for await (const rows of addressesInList(file, (text) => write(process.stderr, text))) {
    count += rows.length;
    const results = rows.map(({ text }) => judgeText(checker, text));
    const invalid = rows.filter((_, index) => results[index].verdict === 'invalid');
    yield { results, complaints: invalid.map(({ text, line }) => complaintAbout(text, { file, line })).join('') };
  }
  if (count === 0) yield { results: [], complaints: `phishmatch: ${printable(file)} holds no URL.\n` };
}

async function* judgePages(checker: Checker, file: string): AsyncGenerator<Batch> {
  // The parsers of pages and mail are loaded only when needed, to keep the command's start short.
  const { readPageLines, readHtml } = await import('./read-pages.ts');
  let count = 0;
  for await (const page of readPageLines(file)) {
    count++;
    const { url, line } = page;
    const result: Result =
      'html' in page ? judgeText(checker, url, readHtml(page.html)) : { ...unjudged(url, page.problem), failed: true };
    const problem = 'problem' in page ? page.problem : noWebAddress(url);
    yield {
      results: [result],
      complaints: result.failed ? `phishmatch: ${printable(file)}, line ${line}: ${problem}.\n` : '',
    };
  }
  if (count === 0) yield { results: [], complaints: `phishmatch: ${printable(file)} holds no page.\n` };
}

async function* judgeStandardInput(checker: Checker): AsyncGenerator<Batch> {
  if (process.stdin.isTTY) await write(process.stderr, 'Type or paste one URL a line. Ctrl-D ends.\n');
  for await (const lines of readThrough('-', createLineDecoder())) {
    const texts = lines.map((line) => line.trim()).filter((text) => text !== '');
    yield { results: texts.map((text) => judgeText(checker, text)), complaints: '' };
  }
}

/** Waits until the reader has taken the text, which keeps memory flat. False when the reader has gone. */
function write(stream: NodeJS.WriteStream, text: string): Promise<boolean> {
  return new Promise((resolve) => (text === '' ? resolve(true) : stream.write(text, (error) => resolve(!error))));
}
