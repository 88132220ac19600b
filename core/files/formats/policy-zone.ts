import { rulesOfAnswer } from './resolver-rules.ts';
import { block, exception, type LineReader, type Syntax, skip } from './rule.ts';

/** An owner, a time to live and a class, all optional, then the type and the start of the data. */
const RECORD = /^(?:(\S+)\s+)??(?:(?:\d[\dsmhdw]*|IN)\s+){0,2}(SOA|NS|CNAME|AAAA|A|TXT|MX|PTR|SRV|DNAME|CAA)\s+(\S+)/i;
const POLICY_RECORD = /^\S+\s+((\d+|IN)\s+){0,2}CNAME\s+(\*?\.|rpz-[a-z-]+\.)\s*(;|$)/i;
const BLOCKING_TARGET = /^(\*?|rpz-drop)\.$/;
/** These match an answer's address, a name server or the client, and not the name that was asked for. */
const OTHER_TRIGGER = /\.rpz-(ip|nsip|nsdname|client-ip)$/;

/** A response policy zone (RPZ), or any other zone file. */
export const POLICY_ZONE: Syntax = {
  name: 'list_format_rpz',
  header: /^\$(TTL|ORIGIN)\s|^\S+\s+((\d+|IN)\s+){0,2}SOA\s+\S+\.\s/i,
  owns: (line) => POLICY_RECORD.test(line),
  createReader: createZoneReader,
};

function createZoneReader(): LineReader {
  let origin = '';
  /** The zone's own name, which ends every absolute name in it. */
  let apex: string | undefined;
  let owner = '';
  let isInBrackets = false;

  function absolute(name: string): string {
    if (name === '@') return origin;
    return name.endsWith('.') ? name.slice(0, -1) : [name, origin].filter(Boolean).join('.');
  }

  return (line) => {
    const text = line.replace(/;.*/, '').trim().toLowerCase();
    const isContinued = isInBrackets;
    if (/[()]/.test(text)) isInBrackets = text.lastIndexOf('(') > text.lastIndexOf(')');
    if (isContinued || text === '' || text.startsWith('$ttl')) return [];
    if (text.startsWith('$origin')) {
      origin = absolute(text.split(/\s+/)[1] ?? '.');
      apex ??= origin;
      return [];
    }
    const [, written, type, target] = RECORD.exec(text) ?? [];
    if (!type) return null;
    if (written) owner = absolute(written);
    if (type === 'soa') apex = owner;
    if (owner === (apex ?? '')) return [];
    const name = apex && owner.endsWith(`.${apex}`) ? owner.slice(0, -apex.length - 1) : owner;
    if (OTHER_TRIGGER.test(name)) return [skip(line, 'list_line_pattern')];
    if (type === 'a' || type === 'aaaa') return rulesOfAnswer(name, target);
    if (type !== 'cname' || target === 'rpz-tcp-only.') return [skip(line, 'list_line_setting')];
    if (BLOCKING_TARGET.test(target)) return [block(name)];
    // A name that points at itself is the older way to let it pass.
    return target === 'rpz-passthru.' || target === `${name}.` ? [exception(name)] : rulesOfAnswer(name, target);
  };
}
