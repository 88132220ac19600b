import { browser } from 'wxt/browser';
import { blockedUrlOf, fragmentOf, type WarningContext } from '../../protocol/gate-warning.ts';

/** Escaping can triple a URL's length, and browsers load none over 1 or 2 MB. */
const MAX_LENGTH = 300_000;

export function warningUrl(url: string, context: WarningContext = {}): string {
  return location.origin + pathOf(url, context);
}

/** The only address at which a site's frame or link may load the warning. In Chromium its host changes with every start. */
export function reachableWarningUrl(url: string, context: WarningContext): string {
  return browser.runtime.getURL(pathOf(url, context));
}

/** The URL that a warning page is about; null for any other page. */
export function urlWarnedOf(pageUrl: string): string | null {
  return pageUrl.startsWith(`${location.origin}/warning.html?`) ? blockedUrlOf(pageUrl) : null;
}

function pathOf(url: string, context: WarningContext): `/warning.html?${string}` {
  return `/warning.html?${encodeURIComponent(shortened(url))}${fragmentOf(context)}`;
}

/** Padding in the user-info must not push the host out. */
function shortened(url: string): string {
  if (url.length <= MAX_LENGTH) return url;
  const parsed = new URL(url);
  parsed.username = parsed.username.slice(0, 1000);
  parsed.password = '';
  return parsed.href.slice(0, MAX_LENGTH);
}
