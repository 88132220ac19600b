/**
 * Whether `url` is a real page where one types the code that a TV or a terminal shows. `pages` is
 * `assets/catalogues/device-code-pages.json`: hosts without `www.`, and paths in which `*` is one segment.
 */
export function isDeviceCodePage(url: string, pages: readonly string[]): boolean {
  if (!URL.canParse(url)) return false;
  const { hostname, pathname } = new URL(url);
  const segments = `${hostname.replace(/^www\.|\.$/g, '')}${pathname}`.toLowerCase().split('/').filter(Boolean);
  return pages.some((page) =>
    page.split('/').every((part, at) => part === '' || part === segments[at] || (part === '*' && at < segments.length)),
  );
}
