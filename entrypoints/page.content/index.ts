import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { ask } from '../../protocol/ask.ts';
import { followPage } from './follow-page.ts';

/** The background injects this into pages that are not trusted outright, and again when one comes back from the cache. */
export default defineUnlistedScript(() => {
  if (!globalThis.phishMatchReader) addEventListener('input', noteSecret, true);
  globalThis.phishMatchReader ??= followPage((facts) => ask('reportPage', { facts }));
  globalThis.phishMatchReader.restart();
});

/** So that the user can be told if a subscribed list later reports the site. It sends nothing of the field. */
function noteSecret(event: Event): void {
  const [field] = event.composedPath();
  if (!event.isTrusted || !(field instanceof HTMLInputElement)) return;
  if (field.type !== 'password' && !/password|cc-(number|csc)|one-time-code/.test(field.autocomplete)) return;
  removeEventListener('input', noteSecret, true);
  ask('noteSecret', null).catch(() => undefined);
}
