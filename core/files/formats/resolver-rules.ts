import { getDomainWithoutSuffix } from 'tldts';
import { looksLikeAddress } from '../address-text.ts';
import { block, exception, type Rule, type Syntax, skip } from './rule.ts';

/** An address that leads nowhere. */
const SINK = /^(0(\.0\.0\.0)?|127(\.\d{1,3}){3}|[0:]*:[0:]*1?)$/;
/** CERT Polska sends the names that it lists to its own warning page. */
const KNOWN_SINKHOLE = /^(195\.187\.6\.3[345]|hole\.cert\.pl\.?)$/;
/** The names that a system gives itself. */
const OWN_NAME = /^(local(host)?\d?(\.localdomain\d?)?|broadcasthost|ip6-[a-z]+|0\.0\.0\.0)\.?$/i;

/** What it means that a name is made to resolve to `target`. */
export function rulesOfAnswer(name: string, target: string): Rule[] {
  if (OWN_NAME.test(name)) return [];
  return [
    SINK.test(target) || KNOWN_SINKHOLE.test(target) ? block(name) : { ...skip(name, 'list_line_redirect'), target },
  ];
}

const FEWEST_SUNK_NAMES = 40;

/**
 * A server to which a file sends nearly all of its first rules, under many unrelated names, is a sinkhole. A file that
 * sends `google.de`, `google.fr` and so on to SafeSearch has only one name.
 */
export function sinkholeAmong(rules: readonly Rule[]): string | undefined {
  const target = rules.findLast((rule) => rule.target)?.target;
  const sent = rules.filter((rule) => target && rule.target === target);
  const names = new Set(sent.map(({ text }) => getDomainWithoutSuffix(text)));
  return names.size >= FEWEST_SUNK_NAMES && sent.length >= rules.length * 0.9 ? target : undefined;
}

const HOSTS_LINE = /^(\d{1,3}(?:\.\d{1,3}){3}|[\da-f]*:[\da-f]*:[\da-f:]*(?:%\w+)?|0)\s+([^\s#][^#]*)/i;
/** Hosts files that are made from filter lists keep these. */
const FILTER_ENDING = /\^?\$(all|doc|document|important)$/;

export const HOSTS: Syntax = {
  name: 'list_format_hosts',
  owns(line) {
    const [, target = '0', names = ''] = HOSTS_LINE.exec(line) ?? [];
    const [name] = names.split(/\s/, 1);
    // Not a rank, and not an address with a note or with a second address.
    return target !== '0' && (SINK.test(target) || OWN_NAME.test(name) || /^[\w.-]+\.[a-z]{2,}$/i.test(name));
  },
  createReader: () => (line) => {
    const found = HOSTS_LINE.exec(line);
    if (!found) return /^[#!]/.test(line) ? [] : null;
    const names = found[2].trim().split(/\s+/);
    return names.flatMap((name) => rulesOfAnswer(name.replace(FILTER_ENDING, ''), found[1]));
  },
};

const DNSMASQ_LINE = /^(?:--)?(address|server|local)\s*=\s*\/(\S*)\/([^\s/]*)(\s+#.*)?$/;

export const DNSMASQ: Syntax = {
  name: 'list_format_dnsmasq',
  owns: (line) => /^(--)?(address|server|local|ipset|nftset)\s*=\s*\//.test(line),
  createReader: () => (line) => {
    const found = DNSMASQ_LINE.exec(line);
    if (!found) return /^(--)?[a-z-]+(\s*=|$)/.test(line) ? [skip(line, 'list_line_setting')] : null;
    const [, option, domains, target] = found;
    return domains.split('/').flatMap((name) => {
      if (!looksLikeAddress(name)) return skip(line, 'list_line_pattern');
      if (target === '') return block(name);
      // For `address`, `#` is the null address. For a server, it is "ask the usual ones".
      if (option === 'address') return target === '#' ? block(name) : rulesOfAnswer(name, target);
      return target === '#' ? exception(name) : skip(name, 'list_line_redirect');
    });
  },
};

const LOCAL_ZONE = /^local-zone:\s*["']?([^\s"']+?)\.?["']?\s+["']?(\w+)/;
const LOCAL_DATA = /^local-data:\s*["']([^\s"']+?)\.?\s+(?:(?:\d+|IN)\s+){0,2}(?:A|AAAA|CNAME)\s+([^\s"']+)/i;
const REFUSING_ZONE = /^(deny|refuse|static|inform_deny|always_(refuse|nxdomain|null|nodata|deny))$/;

export const UNBOUND: Syntax = {
  name: 'list_format_unbound',
  owns: (line) => /^local-(zone|data):/.test(line),
  createReader: () => (line) => {
    const data = LOCAL_DATA.exec(line);
    if (data) return rulesOfAnswer(data[1], data[2]);
    const [, name, type] = LOCAL_ZONE.exec(line) ?? [];
    // A `redirect` zone answers as its `local-data` says.
    if (line === 'server:' || type === 'redirect') return [];
    if (!name) return /^[a-z\d-]+:(\s|$)/.test(line) ? [skip(line, 'list_line_setting')] : null;
    if (REFUSING_ZONE.test(type)) return OWN_NAME.test(name) ? [] : [block(name)];
    return [type.endsWith('transparent') ? exception(name) : skip(line, 'list_line_setting')];
  },
};
