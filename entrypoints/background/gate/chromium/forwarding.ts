import type { WarningContext } from '../../../../protocol/gate-warning.ts';
import { reachableWarningUrl, warningUrl } from '../../warning-url.ts';

const HTML = 'text/html; charset=utf-8';
const EMPTY_PAGE = '<!doctype html><meta name="color-scheme" content="light dark">';

/** The page has no origin, so the site gets none of its `SameSite=Strict` cookies. */
export function forwardToSite(url: string): Response {
  return forward(url, "sandbox allow-scripts allow-downloads; default-src 'none'");
}

/** Posts the same fields again, from a page with no origin. A redirect to another site had already cost them theirs. */
export function forwardForm(url: string, fields: URLSearchParams): Response {
  const quoted = (text: string): string => `"${text.replace(/["&\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)}"`;
  const inputs = [...fields].map(
    ([name, value]) => `<input type="hidden" name=${quoted(name)} value=${quoted(value)}>`,
  );
  const form = `<form method="post" action=${quoted(url)}>${inputs.join('')}</form><script src="/post-again.js"></script>`;
  const policy = 'sandbox allow-scripts allow-forms allow-downloads';
  return new Response(EMPTY_PAGE + form, { headers: { 'content-type': HTML, 'content-security-policy': policy } });
}

/** A redirect saves a whole page load, but Chromium allows it only in a navigation that a web page started. */
export function forwardToWarning(url: string, context: WarningContext, initiator = ''): Response {
  if (!/^https?:/.test(initiator)) return forward(warningUrl(url, context), "default-src 'none'");
  const address = reachableWarningUrl(url, context);
  // A redirect without a fragment of its own would inherit the blocked URL's, and the warning would read that.
  return Response.redirect(url.includes('#') && !address.includes('#') ? `${address}#` : address, 303);
}

/** An empty page that moves on at once, in its own place in history. */
function forward(url: string, policy: string): Response {
  const headers = { 'content-type': HTML, 'content-security-policy': policy, refresh: `0;url=${url}` };
  return new Response(EMPTY_PAGE, { headers });
}
