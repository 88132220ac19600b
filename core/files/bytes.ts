/** Tens of megabytes at once would hold up a navigation, so these work in short steps. */

/** A multiple of four. */
const BASE64_SLICE = 256 * 1024;

export function* decodeBase64(base64: string): Generator<unknown, Uint8Array> {
  const chunks: Uint8Array[] = [];
  for (let start = 0; start < base64.length; start += BASE64_SLICE) {
    const text = atob(base64.slice(start, start + BASE64_SLICE));
    const chunk = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) chunk[at] = text.charCodeAt(at);
    chunks.push(chunk);
    yield;
  }
  return yield* joinBytes(chunks);
}

/** Yields 1 as the share done, since joining is the last part of any job. */
export function* joinBytes(chunks: readonly Uint8Array[]): Generator<number, Uint8Array> {
  const joined = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    joined.set(chunk, offset);
    offset += chunk.length;
    yield 1;
  }
  return joined;
}

export function* slicesOf(bytes: Uint8Array, size: number): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}
