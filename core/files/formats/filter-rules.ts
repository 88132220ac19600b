import { looksLikeAddress } from '../address-text.ts';
import { block, exception, type Rule, type Syntax, skip } from './rule.ts';

/** Hiding, styling, scriptlets and HTML filtering, with their exceptions: `##`, `#@#`, `#?#`, `#$#`, `#%#`, `$$`. */
const COSMETIC = /^(\[\$[^\]]*\][^\s#]*|[^\s:?#]+)#@?[$%?]{0,2}#|^[^\s:/?#$]+\$@?\$/;
const NETWORK = /^(@@\S|\|\|[^\s|]+\|?$|\|\|[^\s|$]+\|?\$|\|https?:[^\s|$]+(\^$|\|?\$)|[^\s:?#$|]+\^\|?$)/;
const WITH_OPTIONS =
  /^[^\s:$]+\$~?(doc(ument)?|all|important|badfilter|popup|script|image|frame|xhr|[13]p|third-party|domain=|removeparam|csp=)/;
const OPTIONS = /\$(~?[\w-]+([=,].*)?)$/;
const PATTERN = /^(?:\|\|(?:\*?\.)?|\|?https?:\/\/)?([^\s/^*|?]+)(\/[^\s^*|]*)?[\^*]?\|?$/;

const FOR_PAGES = /^(doc(ument)?|all|network)$/;
const NEUTRAL = /^(important|match-case|badfilter|reason=.*|_+)$/;
/** Each adds a kind of request to a rule for pages. Any other option narrows a rule, or changes what it does. */
const OTHER_REQUESTS =
  /^(popup|popunder|frame|subdocument|script|image|media|font|css|stylesheet|object|xhr|xmlhttprequest|websocket|ping|other)$/;

/** Adblock Plus, uBlock Origin and AdGuard. A rule counts only where uBlock Origin would stop the page itself. */
export const FILTER_RULES: Syntax = {
  name: 'list_format_filters',
  header: /^\[(Adblock|uBlock|AdGuard)[^\]]*\]/i,
  owns: (line) => COSMETIC.test(line) || NETWORK.test(line) || WITH_OPTIONS.test(line),
  createReader: () => readFilter,
};

function readFilter(line: string): Rule[] | null {
  if (/^[!#]/.test(line) || FILTER_RULES.header?.test(line)) return [];
  if (COSMETIC.test(line)) return [skip(line, 'list_line_cosmetic')];
  const rule = line.replace(/\s#.*/, '').trim();
  const isException = rule.startsWith('@@');
  const written = OPTIONS.exec(rule);
  const options = written?.[1].split(',') ?? [];
  const pattern = rule.slice(isException ? '@@'.length : 0, written?.index);
  if (/\s/.test(pattern)) return null;
  const [, host = '', path = ''] = PATTERN.exec(pattern) ?? [];
  // With no anchor, `.com/go` and `-ads.zip` are pieces of any URL. So is `name.com*`.
  if (!/^[\p{L}\d[]/u.test(host) || !looksLikeAddress(host) || host.endsWith('.') || pattern.endsWith(`${host}*`)) {
    return [skip(line, 'list_line_pattern')];
  }
  // Lists that are made from web pages keep HTML's spelling of `&`.
  const address = path.length > 1 ? host + path.replaceAll('&amp;', '&') : host;
  const others = options.filter((option) => !NEUTRAL.test(option));
  const isForPages = others.some((option) => FOR_PAGES.test(option))
    ? others.every((option) => FOR_PAGES.test(option) || OTHER_REQUESTS.test(option))
    : others.length === 0 && address === host;
  if (!isForPages) return [skip(line, 'list_line_not_for_pages')];
  const isOpenEnded = !/(\/|\^|\|)$/.test(pattern.replace(/\*\|?$/, ''));
  const isExact = address === host || (!isOpenEnded && options.includes('match-case'));
  const blocking: Rule = isExact ? block(address) : { ...block(address), ending: isOpenEnded ? '*' : '^' };
  if (!options.includes('badfilter')) return [isException ? exception(address) : blocking];
  return [isException ? skip(line, 'list_line_cancels') : { ...skip(address, 'list_line_cancels'), cancels: true }];
}
