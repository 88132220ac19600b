import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { HONEST, WHITELISTED } from '../../e2e/harness/sites.ts';
import { runEvaluate } from '../evaluate.ts';

const folder = mkdtempSync(join(tmpdir(), 'phishmatch-pages-'));
afterAll(() => rmSync(folder, { recursive: true }));

const FORM = '<input type="password" placeholder="Password">';
const FAKE = `<title>DocuSign Login</title>${FORM}`;

function writeSet(name, pages) {
  writeFileSync(join(folder, name), pages.map(([url, html]) => JSON.stringify({ url, html })).join('\n'));
}

async function evaluate(...args) {
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await runEvaluate([...args, folder]);
  const [[text]] = write.mock.calls;
  write.mockRestore();
  return text;
}

test('measures sets of pages beside sets of URLs, at their own address and moved', async () => {
  writeSet('phishing-kits.jsonl', [
    [HONEST, FAKE],
    ['http://paypal-login.net/', FORM],
    [HONEST, 'Parked'],
  ]);
  writeSet('benign-pages.jsonl', [
    [WHITELISTED, FORM],
    [HONEST, FORM],
  ]);
  writeFileSync(join(folder, 'benign-links.txt'), 'wikipedia.org\n');

  const { sets, pages } = JSON.parse(await evaluate('--json'));
  const counts = (placement) => [placement.pages, placement.blocked.count, placement.newlyBlocked.count];
  expect(sets.map(({ name }) => name)).toEqual(['benign-links']);
  expect(pages.sets.map(({ name, own, moved }) => [name, counts(own), counts(moved)])).toEqual([
    ['benign-pages', [2, 0, 0], [1, 0, 0]],
    ['phishing-kits', [3, 2, 1], [3, 1, 1]],
  ]);
  expect(Object.values(pages.signIns).map(counts)).toEqual([
    [2, 2, 1],
    [2, 1, 1],
    [2, 0, 0],
    [1, 0, 0],
  ]);
  expect(await evaluate()).toMatch(/Phishing, moved +2 +1: 50\.0%/);
});
