import { Parser } from 'htmlparser2';
import { LinkifyIt } from 'linkify-it';

/** The parser's time grows with the square of the elements that are left open. */
const DEEPEST = 5000;

export interface Link {
  url: string;
  /** What the reader sees in its place. Null when the address itself is shown, or nothing is. */
  text: string | null;
}

const LINKIFY = new LinkifyIt({ fuzzyLink: true, fuzzyEmail: false, urlAuth: true });

/** What a mail program would make clickable. A bare name counts only after `www.`, or every `readme.md` would. */
export function linksInText(text: string): Link[] {
  const matches = /:\/\/|www\./i.test(text) ? (LINKIFY.match(text) ?? []) : [];
  return matches.filter(({ raw }) => /^(https?:|www\.)/i.test(raw)).map(({ raw }) => ({ url: raw, text: null }));
}

/** Where each tag can send the reader. `v:` shapes are the buttons that only Outlook draws. */
const TARGETS: readonly [tag: RegExp, attribute: string][] = [
  [/^(a|area|v:\w+)$/, 'href'],
  [/^a$/, 'xlink:href'],
  [/^form$/, 'action'],
  [/^(button|input)$/, 'formaction'],
  [/^i?frame$/, 'src'],
];
const BREAKS_WORDS = /^(br|p|div|td|th|tr|li|h\d|table|body)$/;
const LEADS_NOWHERE = /^(#|$|(mailto|tel|sms|cid):)/i;

/** The links of a mail's HTML or of an attached page, with the addresses that its text and scripts spell out. */
export function readMarkup(html: string, isComment = false): { links: Link[]; hasScript: boolean } {
  const links: Link[] = [];
  const open: (Link | null)[] = [];
  let current: Link | null = null;
  let unlinked = '';
  let base: string | undefined;
  let hasScript = false;
  let isStyle = false;

  function ontext(text: string): void {
    if (isStyle) return;
    if (current) current.text = (current.text ?? '') + text;
    else unlinked += text;
  }

  const parser = new Parser({
    onopentag(tag, attributes) {
      if (open.push(current) > DEEPEST) throw new Error(`its HTML is nested more than ${DEEPEST} deep`);
      isStyle = tag === 'style';
      hasScript ||= tag === 'script' || Object.keys(attributes).some((name) => /^on[a-z]+$/.test(name));
      if (tag === 'base') base ??= attributes.href;
      if (BREAKS_WORDS.test(tag)) ontext(' ');
      if (tag === 'img' && current) ontext(` ${attributes.alt ?? ''} `);
      const isRefresh = tag === 'meta' && attributes['http-equiv']?.toLowerCase() === 'refresh';
      const [, name = ''] = TARGETS.find(([tags, attribute]) => tags.test(tag) && attribute in attributes) ?? [];
      const url = isRefresh
        ? /[;,]\s*(?:url\s*=\s*)?["']?([^"']+)/i.exec(attributes.content ?? '')?.[1]
        : attributes[name];
      if (url === undefined || LEADS_NOWHERE.test(url.trim())) return;
      const link = { url: url.trim(), text: null };
      links.push(link);
      if (name.endsWith('href')) current = link;
    },
    ontext,
    oncomment(comment) {
      // Outlook draws what other programs take for a comment.
      if (!isComment && comment.startsWith('[if '))
        for (const link of readMarkup(comment, true).links) links.push(link);
    },
    onclosetag(tag) {
      isStyle = false;
      current = open.pop() ?? null;
      if (BREAKS_WORDS.test(tag) || tag === 'script') ontext(' ');
    },
  });
  parser.end(html);

  const finished = links.map(({ url, text }) => {
    const shown = text?.replace(/\s+/g, ' ').trim();
    const whole = URL.canParse(url) ? url : (URL.parse(url, base)?.href ?? url.replace(/^\/\//, 'https://'));
    return { url: whole, text: shown && shown !== url ? shown : null };
  });
  return { links: [...finished, ...linksInText(unlinked)], hasScript };
}
