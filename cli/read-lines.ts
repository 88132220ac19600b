import { createReadStream } from 'node:fs';
import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { createLineDecoder, type Stage } from '../core/files/decode-lines.ts';
import { inputError } from './usage-error.ts';

/** Streams every line of a text file, blank ones too: plain or gzip, UTF-8 or UTF-16. `-` is standard input. */
export async function* readLines(file: string): AsyncGenerator<string> {
  for await (const lines of readThrough(file, createLineDecoder())) yield* lines;
}

/** Streams a file through `stage`, a batch for each chunk that arrives. Throws a `UsageError` that names the file. */
export async function* readThrough<Item>(file: string, stage: Stage<Uint8Array, Item>): AsyncGenerator<Item[]> {
  try {
    for await (const chunk of readBytes(file)) yield stage.push(chunk);
    yield stage.end();
  } catch (error) {
    throw inputError(file, error);
  }
}

/** Streams a file's bytes, unpacked if it is gzip. */
export async function* readBytes(file: string): AsyncGenerator<Uint8Array> {
  const source: Readable = file === '-' ? process.stdin : createReadStream(file);
  const chunks: AsyncIterableIterator<Uint8Array> = source[Symbol.asyncIterator]();
  try {
    const first = await chunks.next();
    if (first.done) return;
    const all = (async function* (): AsyncGenerator<Uint8Array> {
      yield first.value;
      yield* chunks;
    })();
    const isGzip = first.value[0] === 0x1f && (first.value[1] ?? 0x8b) === 0x8b;
    // The pipeline's errors surface in the loop over its last stream.
    yield* isGzip ? pipeline(Readable.from(all, { objectMode: false }), createGunzip(), () => {}) : all;
  } finally {
    source.destroy();
  }
}
