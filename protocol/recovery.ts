/** What the page "I already entered something" is about. Both values are hostile text. */
export interface Incident {
  /** The suspect site. It is shown, and never linked. */
  site: string;
  /** The imitated domain. The page links it only if it is a known or protected site. */
  target: string | null;
}

/** The page's path in the extension. The incident is in the fragment, so nothing is stored for it. */
export function recoveryPath({ site, target }: Incident): `/recovery.html#${string}` {
  return `/recovery.html#${new URLSearchParams(target ? { site, target } : { site })}`;
}

export function incidentOf(pageUrl: string): Incident {
  const fields = new URLSearchParams(new URL(pageUrl).hash.slice(1));
  return { site: fields.get('site') ?? '', target: fields.get('target') };
}
