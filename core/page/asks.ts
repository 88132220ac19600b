import { kindOfField } from './fields/field-kind.ts';
import type { AskKind } from './fields/kinds.ts';
import { connectsWallet, pasteStepsIn } from './fields/other-asks.ts';
import { type Asks, type PageSource, resolve } from './page.ts';
import { relayAt } from './receivers.ts';

const GRAVEST_FIRST: readonly AskKind[] = [
  'command',
  'phrase',
  'password',
  'card',
  'code',
  'identity',
  'bank',
  'wallet',
];

export function asksOf({ facts, url, isBare, catalogue }: PageSource): Asks {
  const find = catalogue.findFieldWords;
  const said = `${facts.title}\n${facts.text}`;
  // A long page may speak of wallets or of a quiz far from any field.
  const around = isBare ? said : [facts.title, ...facts.headings].join('\n');
  const kinds = new Set<AskKind>();
  const receivers: URL[] = [];
  let showsPassword = false;
  for (const field of facts.fields) {
    const kind = kindOfField(field, find, around);
    if (kind === null) continue;
    kinds.add(kind);
    showsPassword ||= kind === 'password' && !field.masked;
    const receiver = resolve(field.action, url);
    if (receiver) receivers.push(receiver);
  }
  if (kinds.size > 0 && !catalogue.patterns.botTool.test(said)) {
    const scripted = facts.scriptAddresses.flatMap(({ address, handlesSecret }) =>
      handlesSecret ? (resolve(address, url) ?? []) : [],
    );
    receivers.push(...scripted.filter((to) => relayAt(to, catalogue) !== null));
  }
  if (facts.buttons.some((caption) => connectsWallet(caption, find))) kinds.add('wallet');
  if (facts.hasHiddenCopy || pasteStepsIn(said, find, facts.showsCode)) kinds.add('command');
  return { kinds: GRAVEST_FIRST.filter((kind) => kinds.has(kind)), receivers, showsPassword };
}
