import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { ask } from '../../protocol/ask.ts';
import { followPage } from './follow-page.ts';

/** The background injects this into pages that are not trusted outright, and again when one comes back from the cache. */
export default defineUnlistedScript(() => {
  globalThis.phishMatchReader ??= followPage((facts) => ask('reportPage', { facts }));
  globalThis.phishMatchReader.restart();
});
