import { readFile } from 'node:fs/promises';
import { readRanking } from '../../core/files/read-ranking.ts';
import { unpack } from '../../core/files/unpack.ts';

/** The domains of a `rank,domain` file (CSV, gzip or zip), best first. */
export async function readRankingFile(file: string): Promise<string[]> {
  return readRanking(await unpack(await readFile(file)));
}
