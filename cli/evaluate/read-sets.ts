import { readdir, stat } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { createAddressReader } from '../../core/files/address-rows.ts';
import { unwrapAddress } from '../../core/files/address-text.ts';
import { toUrl } from '../../core/url/to-url.ts';

import { readLines, readThrough } from '../read-lines.ts';
import { complaintAbout, inputError, UsageError } from '../usage-error.ts';

export interface UrlSet {
  name: string;
  isPhishing: boolean;
  urls: string[];
  /** Those whose `source` column ends in `at-stake`: pages for paying or signing in. */
  atStake?: string[];
}

const LABELLED = /^(phishing|benign)/i;

/** One set for each file. */
export async function readSets(paths: readonly string[]): Promise<UrlSet[]> {
  const sets: UrlSet[] = [];
  for (const file of await labelledFiles(paths)) sets.push(await readSet(file));
  return sets;
}

/** A file's name gives its label; in a folder, files with other names are passed over. */
export async function labelledFiles(paths: readonly string[]): Promise<string[]> {
  const files: string[] = [];
  for (const path of paths) files.push(...(await filesAt(path)));
  return files;
}

export function labelOf(file: string): Pick<UrlSet, 'name' | 'isPhishing'> {
  return { name: basename(file).replace(/\..*/, ''), isPhishing: /^phishing/i.test(basename(file)) };
}

/** Whether a labelled file holds pages rather than URLs, going by its first line. */
export async function isPageSet(file: string): Promise<boolean> {
  for await (const line of readLines(file)) if (line.trim() !== '') return /^\s*\{.*"html"\s*:/.test(line);
  return false;
}

async function filesAt(path: string): Promise<string[]> {
  const entry = await stat(path).catch((error) => Promise.reject(inputError(path, error)));
  const files = entry.isDirectory() ? (await readdir(path)).sort().map((name) => join(path, name)) : [path];
  const labelled = files.filter((file) => LABELLED.test(basename(file)));
  if (labelled.length === 0)
    throw new UsageError(`${path}: the name of a labelled file must begin with phishing or benign.`);
  return labelled;
}

async function readSet(file: string): Promise<UrlSet> {
  const [urls, atStake]: string[][] = [[], []];
  for await (const rows of readThrough(file, createAddressReader())) {
    for (const { text, line, cells, headings } of rows) {
      const url = /^https?:\/\/[^[]*$/.test(text) ? text : unwrapAddress(text);
      if (toUrl(url) === null) process.stderr.write(complaintAbout(text, { file, line }));
      urls.push(url);
      if (cells[headings.indexOf('source')]?.trim().endsWith('at-stake')) atStake.push(url);
    }
  }
  if (urls.length === 0) throw new UsageError(`${file} holds no URL.`);
  return { ...labelOf(file), urls, atStake };
}
