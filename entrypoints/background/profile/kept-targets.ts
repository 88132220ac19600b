import * as v from 'valibot';
import { decodeBase64, slicesOf } from '../../../core/files/bytes.ts';
import { finish } from '../../../core/structures/steps.ts';
import type { KeptTargets } from '../../../core/url-checks.ts';
import { logFault } from '../fault-log.ts';
import type { Profile } from '../services.ts';
import { MEMORY } from '../storage/storage-area.ts';

const KEY = 'protected-targets';
/** It needs no version: an update empties the browser's memory. */
const KEPT = v.object({ source: v.string(), base64: v.string() });
const SLICE_BYTES = 8192;

/**
 * Keeps the index of the protected domains in the browser's memory while the worker is stopped. Building it for 500
 * domains takes longer than all the rest of a start. `load` also waits for the profile, and never rejects.
 */
export function keepTargets(profile: Profile): { load(): Promise<void>; kept: KeptTargets } {
  const onFault = logFault('keeping the protected domains’ index');
  let stored: unknown;
  let loading: Promise<void> | undefined;
  // Some of the domains come from the history, and must go with it.
  profile.onChange((change) => (change === 'protected' ? MEMORY.remove([KEY]) : undefined));

  return {
    load() {
      loading ??= profile.ready.then(async () => {
        if (profile.protectedDomains().length > 0) stored = await MEMORY.get(KEY).catch(onFault);
      });
      return loading;
    },
    kept(domains, { buildId, rankedCount }, write) {
      const source = [buildId, rankedCount, ...domains].join();
      if (v.is(KEPT, stored) && stored.source === source) return bytesOf(stored.base64);
      const packed = write();
      if (packed.length > 0) MEMORY.set({ [KEY]: { source, base64: base64Of(packed) } }).catch(onFault);
      return packed;
    },
  };
}

/** Chromium has `fromBase64` from version 140. A loop is slow in a worker that has only just started. */
function bytesOf(base64: string): Uint8Array {
  const { fromBase64 } = Uint8Array as { fromBase64?: (text: string) => Uint8Array };
  return fromBase64 ? fromBase64(base64) : finish(decodeBase64(base64));
}

function base64Of(bytes: Uint8Array): string {
  return btoa(Array.from(slicesOf(bytes, SLICE_BYTES), (slice) => String.fromCharCode(...slice)).join(''));
}
