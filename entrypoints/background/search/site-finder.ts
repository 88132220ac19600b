import { parseUrl } from '../../../core/url/parse-url.ts';
import type { PackStore } from '../services.ts';

/** Gives a function from a URL to its site, or to undefined for what is not a web address. */
export type SiteFinder = () => Promise<(url: string) => string | undefined>;

export function siteFinderOf(packs: PackStore): SiteFinder {
  return async () => {
    const { hosting } = await packs.load('lists');
    return (url) => parseUrl(url, hosting)?.site;
  };
}
