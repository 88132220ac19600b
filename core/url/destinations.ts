/** The ways in which a carrier's link names its destination. */

export interface Link {
  /** The labels that the pattern's `*` stands for. */
  labels: string;
  /** Path, query and fragment after the pattern's path. */
  rest: string;
  query: URLSearchParams;
}

export type DestinationReader = (link: Link, readerArguments: readonly string[]) => string | null;

const WEB_SCHEME = /^https?:/i;
/** Base64 of `http`, which Bing marks with `a1`, or of `{"`. */
const BASE64_URL = /^(?:a1)?(aHR0c.*)/;
const BASE64_JSON = /^eyJ/;
const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_';
const SHORTEST_PROOFPOINT_RUN = 2;

export const DESTINATION_READERS: Readonly<Record<string, DestinationReader | undefined>> = {
  hidden: () => null,
  query: inQuery,
  'whole-query': ({ rest }) => (rest.includes('?') ? inPath(rest.slice(rest.indexOf('?') + 1)) : null),
  path: ({ rest }) => inPath(rest),
  after: ({ rest }, [mark]) => (rest.includes(mark) ? inPath(rest.slice(rest.indexOf(mark) + mark.length)) : null),
  'last-segment': ({ rest }) => fromBase64(rest.split(/[?#]/, 1)[0].split('/').at(-1) ?? ''),
  host: ({ labels, rest }) => undash(labels) + rest,
  'proofpoint-v2': proofpointV2,
  'proofpoint-v3': proofpointV3,
  'check-point': checkPoint,
  'google-translate': googleTranslate,
};

/** `www-some--site-com` stands for `www.some-site.com`. */
export function undash(label: string): string {
  return label.includes('.') ? label : label.replace(/--?/g, (dashes) => (dashes === '-' ? '.' : '-'));
}

/** A link that names two destinations names none: which of them the carrier follows is its own affair. */
function inQuery({ query }: Link, names: readonly string[]): string | null {
  const values = names.flatMap((name) => query.getAll(name)).map((value) => fromBase64(value) ?? value.trim());
  const urls = new Set(names.length === 1 ? values : values.filter((value) => WEB_SCHEME.test(value)));
  return urls.size === 1 ? [...urls][0] : null;
}

/** An address that is the rest of the path, or is escaped into its first segment. */
function inPath(rest: string): string {
  const [segment] = rest.split(/[/?#]/, 1);
  return fromBase64(segment) ?? (segment.includes('%') ? unescapeText(segment) : rest);
}

/** The address in base64 text, alone or as the `url` or `href` of JSON. */
function fromBase64(text: string): string | null {
  const url = BASE64_URL.exec(text)?.[1];
  if (url) return decodeBase64(url);
  if (!BASE64_JSON.test(text)) return null;
  return /"(?:url|href)":\s*"(https?:[^"]+)"/.exec(decodeBase64(text).replaceAll('\\', ''))?.[1] ?? null;
}

/** Takes both alphabets, and the space that a query makes of `+`. Empty when the text is not base64. */
function decodeBase64(text: string): string {
  try {
    const binary = atob(
      text
        .replace(/[- ]/g, '+')
        .replaceAll('_', '/')
        .replace(/[=%].*/, ''),
    );
    return new TextDecoder().decode(Uint8Array.from(binary, (byte) => byte.charCodeAt(0)));
  } catch {
    return '';
  }
}

/** Unlike `decodeURIComponent`, it leaves a broken escape as it is. */
function unescapeText(text: string): string {
  return new URLSearchParams(`text=${text.replace(/[&+]/g, encodeURIComponent)}`).get('text') ?? '';
}

/** `___URL___.SIGNATURE`. The signature is base64 and may hold `/`; mail programs cut it off, or escape the URL's colon. */
function checkPoint({ rest }: Link): string | null {
  const url = /^(?:r\d+\/)?___(.+?)(?:___(?:\.[\w+/=%-]*(?:[?#].*)?)?)?$/.exec(rest)?.[1];
  return url && /^https?%3a/i.test(url) ? unescapeText(url) : (url ?? null);
}

/** `-` stands for `%`, and `_` for `/`. */
function proofpointV2(link: Link): string | null {
  const escaped = inQuery(link, ['u']);
  return escaped && unescapeText(escaped.replaceAll('-', '%').replaceAll('_', '/'));
}

/** `__URL__;CHARACTERS!`: each `*` in the URL takes the next character, and `**` with a digit takes a run of them. */
function proofpointV3({ rest }: Link): string | null {
  const [, url, packed = ''] = /^__(.+?)(?:__(?:;([\w-]*)(?:!.*)?)?)?$/.exec(rest) ?? [];
  if (url === undefined) return null;
  const characters = [...decodeBase64(packed)];
  return url.replace(/\*(?:\*([\w-]))?/g, (_, digit?: string) => {
    if (digit === undefined) return characters.shift() ?? '*';
    // A run is counted in bytes of UTF-8.
    let run = '';
    const length = BASE64_DIGITS.indexOf(digit) + SHORTEST_PROOFPOINT_RUN;
    while (characters.length > 0 && new TextEncoder().encode(run).length < length) run += characters.shift();
    return run;
  });
}

/** The steps of Google's "Ad networks and translation-related Google Search features". */
function googleTranslate({ labels, rest, query }: Link): string | null {
  const encodings = query.get('_x_tr_enc')?.split(',') ?? [];
  let name = (query.get('_x_tr_hp') ?? '') + labels;
  if (!/^[\w-]+$/.test(name)) return null;
  if (encodings.includes('1')) name = name.replace(/^1-/, '');
  const isInternational = encodings.includes('0') && name.startsWith('0-');
  const host = name
    .slice(isInternational ? '0-'.length : 0)
    .replace(/\b-\b/g, '.')
    .replaceAll('--', '-');
  return (isInternational ? 'xn--' : '') + host + rest;
}
