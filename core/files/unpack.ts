import { Unzip, UnzipInflate } from 'fflate';
import { UserError } from '../message.ts';
import { joinBytes, slicesOf } from './bytes.ts';

/** Awaited between steps with the share done, so that the caller can make way for other work or give up. */
export type Pause = (fraction: number) => unknown;

export const MAX_UNPACKED_BYTES: number = 128 * 1024 * 1024;
/** Deflate expands a thousandfold at most, so a bomb is caught within 16 MB of the limit. */
const SLICE_BYTES = 16 * 1024;
const TEXT_FILE = /^(?!__MACOSX\/)(?!(.*\/)?(readme|licen[cs]e)[^/]*$).*\.(csv|tsv|txt)$/i;
const ZIP_DIRECTORY_BYTES = 128 * 1024;

/** The text in a zip or gzip file. Any other file comes back as it is. */
export async function unpack(bytes: Uint8Array, pause: Pause = () => {}): Promise<Uint8Array> {
  const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x09;
  if (!isZip && !(bytes[0] === 0x1f && bytes[1] === 0x8b)) return bytes;
  let done = 0;
  const slices = (function* (): Generator<Uint8Array> {
    for (const slice of slicesOf(bytes, SLICE_BYTES)) {
      done += slice.length / bytes.length;
      yield slice;
    }
  })();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of isZip ? unzip(slices, bytes.subarray(-ZIP_DIRECTORY_BYTES)) : gunzip(slices)) {
    size += chunk.length;
    if (size > MAX_UNPACKED_BYTES) throw new UserError('list_too_large', MAX_UNPACKED_BYTES / 1024 / 1024);
    chunks.push(chunk);
    await pause(Math.min(done, 1));
  }
  for (const steps = joinBytes(chunks); ; await pause(1)) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

function refuseAsDamaged(): never {
  throw new UserError('ranking_archive_damaged');
}

async function* gunzip(slices: Iterator<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull(stream) {
      const next = slices.next();
      if (next.done) stream.close();
      else stream.enqueue(new Uint8Array(next.value));
    },
  });
  const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
  for (;;) {
    const { done, value } = await reader.read().catch(refuseAsDamaged);
    if (done) return;
    yield value;
  }
}

/** The one text file in a zip. `directory` is the archive's end, which lists each file's checksum. */
function* unzip(slices: Iterable<Uint8Array>, directory: Uint8Array): Generator<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let [files, textFiles, checksum] = [0, 0, 0];
  const archive = new Unzip((file) => {
    files++;
    if (!TEXT_FILE.test(file.name) || ++textFiles > 1) return;
    file.ondata = (error, chunk): unknown => (error ? refuseAsDamaged() : chunks.push(chunk));
    file.start();
  });
  archive.register(UnzipInflate);
  for (const slice of slices) {
    try {
      archive.push(slice);
    } catch {
      refuseAsDamaged();
    }
    for (const chunk of chunks.splice(0)) {
      checksum = crc32(checksum, chunk);
      yield chunk;
    }
  }
  if (files > 0 && textFiles !== 1) throw new UserError('ranking_archive_contents');
  // fflate checks no checksum, and one wrong byte would whitelist a domain that nobody ranked.
  const view = new DataView(directory.buffer, directory.byteOffset, directory.length);
  const isListed = directory.some((_, at) => at + 4 <= directory.length && view.getUint32(at, true) === checksum);
  if (checksum === 0 || !isListed) refuseAsDamaged();
}

let crcTable: Uint32Array | undefined;

function crc32(soFar: number, bytes: Uint8Array): number {
  crcTable ??= Uint32Array.from({ length: 256 }, (_, byte) => {
    let entry = byte;
    for (let bit = 0; bit < 8; bit++) entry = entry & 1 ? 0xedb88320 ^ (entry >>> 1) : entry >>> 1;
    return entry;
  });
  let crc = ~soFar;
  for (let at = 0; at < bytes.length; at++) crc = crcTable[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
