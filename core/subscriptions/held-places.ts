const MOST_HOSTS_A_DOMAIN = 500;
const MOST_FOLDERS_A_HOST = 12;

/**
 * What Chromium must hold for judging, though its rules let a whitelisted domain out. They cannot name every entry, so
 * many entries on one host or domain become one wider place. Hosts with the most pages come first.
 *
 *     bad.example.com     that host and its subdomains
 *     example.com/forms   the paths that start so
 *     example.com/        any path on that very host, but only on arrival from another site
 *     *.example.com       the whole domain, likewise
 */
export function heldPlacesOf(entriesByDomain: ReadonlyMap<string, ReadonlySet<string>>): string[] {
  const places: string[] = [];
  const pathsByHost = new Map<string, string[]>();
  for (const [domain, entries] of entriesByDomain) {
    const hosts = new Set([...entries].map((entry) => entry.split('/', 1)[0]));
    if (hosts.size > MOST_HOSTS_A_DOMAIN) places.push(`*.${domain}`);
    for (const entry of entries) {
      const [host] = entry.split('/', 1);
      if (hosts.size > MOST_HOSTS_A_DOMAIN && host !== domain) continue;
      if (host === entry) places.push(host);
      else if (pathsByHost.has(host)) pathsByHost.get(host)?.push(entry.slice(host.length));
      else pathsByHost.set(host, [entry.slice(host.length)]);
    }
  }
  for (const [host, paths] of [...pathsByHost].sort(([, one], [, other]) => other.length - one.length)) {
    const folders = new Set(paths.map((path) => /^\/[\w.@~-]{0,24}/.exec(path)?.[0].toLowerCase() ?? '/'));
    const isFew = folders.size <= MOST_FOLDERS_A_HOST && !folders.has('/');
    places.push(...(isFew ? [...folders] : ['/']).map((folder) => host + folder));
  }
  return places;
}
