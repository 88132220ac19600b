import { createReadStream } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createEngine } from '../core/engine.ts';
import { MAX_RANKING_BYTES, readRanking, refuseIfPhishy } from '../core/files/read-ranking.ts';
import { unpack } from '../core/files/unpack.ts';
import { addRanking, finish } from '../core/pack/compile-pack.ts';
import { openPack, type Pack } from '../core/pack/pack.ts';
import { inputError } from './usage-error.ts';

// The same from `cli/` in a checkout as from `dist/` in the installed package.
const BUNDLED_PACK = new URL('../.generated/pack.bin', import.meta.url);

/**
 * Opens the pack that comes with PhishMatch. With `rankingFile` (`rank,domain` lines as CSV, gzip or zip), its top
 * 50,000 domains are trusted too. Rejects with an error that names the file and the cause.
 */
export async function loadPack(rankingFile?: string): Promise<Pack> {
  const bundled = openPack(new Uint8Array(await readFile(BUNDLED_PACK)).buffer);
  if (rankingFile === undefined) return bundled;
  return openPack(finish(addRanking(bundled, await loadRanking(rankingFile, bundled))));
}

async function loadRanking(file: string, bundled: Pack): Promise<string[]> {
  try {
    // One byte past the limit is enough to refuse the file.
    const bytes = Buffer.concat(await createReadStream(file, { end: MAX_RANKING_BYTES }).toArray());
    const domains = readRanking(await unpack(bytes));
    const engine = createEngine(bundled);
    refuseIfPhishy(domains, (domain) => engine.judge(domain).verdict === 'block');
    return domains;
  } catch (error) {
    throw inputError(file, error);
  }
}
