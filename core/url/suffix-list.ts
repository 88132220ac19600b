import { joinSections, SectionReader } from '../structures/sections.ts';

/**
 * The Public Suffix List as a hash table of every rule's ASCII suffixes. It answers as tldts does, and is read in place,
 * whereas tldts builds its tables each time a worker starts. A slot is 0 or
 *
 *     | start in the text: 19 bits | length: 8 bits | flags: 5 bits |
 */

/** Rules as the list writes them, such as `co.uk`, `*.ck` and `!www.ck`. */
export interface SuffixRules {
  icann: readonly string[];
  private: readonly string[];
}

const ICANN = 1;
const PRIVATE = 2;
/** A wildcard rule's flag is on its parent, so many bits higher. */
const WILDCARD_SHIFT = 2;
const EXCEPTION = 16;
const LENGTH_SHIFT = 5;
const START_SHIFT = 13;
const DOT = 0x2e;

const hashOn = (hash: number, code: number): number => Math.imul(hash ^ code, 0x9e3779b1);

/** @param kindsOf Up to eight bits to keep for each ICANN suffix. */
export function writeSuffixList(rules: SuffixRules, kindsOf: (suffix: string) => number): Uint8Array {
  const flags = new Map<string, number>();

  function add(rule: string, section: number): void {
    const labels = rule.replace(/^(\*\.|!)/, '').split('.');
    const flag = rule[0] === '!' ? EXCEPTION : rule[0] === '*' ? section << WILDCARD_SHIFT : section;
    for (let first = 0; first < labels.length; first++) {
      const suffix = labels.slice(first).join('.');
      flags.set(suffix, (flags.get(suffix) ?? 0) | (first === 0 ? flag : 0));
    }
  }

  for (const rule of rules.icann) add(rule, ICANN);
  for (const rule of rules.private) add(rule, PRIVATE);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(flags.size * 1.4 + 2)));
  const kinds = new Uint8Array(slots.length);
  let text = '';
  for (const [suffix, flag] of flags) {
    const hash = [...suffix].reduceRight((sum, letter) => hashOn(sum, letter.charCodeAt(0)), 0);
    let slot = hash >>> (Math.clz32(slots.length) + 1);
    while (slots[slot] !== 0) slot = (slot + 1) % slots.length;
    slots[slot] = (text.length << START_SHIFT) | (suffix.length << LENGTH_SHIFT) | flag;
    if (flag & ICANN) kinds[slot] = kindsOf(suffix);
    text += suffix;
  }
  if (text.length >= 2 ** (32 - START_SHIFT)) throw new Error('The suffix list has outgrown its format.');
  return joinSections(slots, kinds, new TextEncoder().encode(text));
}

/** It holds what it found of the last host. */
export class SuffixList {
  /** Where the host's ICANN suffix starts. Without a rule, that is its last label. */
  icannStart = 0;
  /** Whether an ICANN rule covers the host. */
  isIcann = false;
  /** Where a private suffix starts, such as `github.io`, or -1. */
  privateStart = -1;
  /** What `kindsOf` gave for the ICANN suffix. */
  icannKinds = 0;
  private readonly slots: Int32Array;
  private readonly kinds: Uint8Array;
  private readonly text: Uint8Array;

  constructor(packed: Uint8Array) {
    const sections = new SectionReader(packed);
    this.slots = sections.integers();
    this.kinds = sections.bytes();
    this.text = sections.bytes();
  }

  /** `host` is a name in lower-case ASCII, with no dot at its end. */
  find(host: string): this {
    this.isIcann = false;
    this.icannKinds = 0;
    this.privateStart = -1;
    let parent = 0;
    let hash = 0;
    for (let at = host.length - 1, end = host.length; at >= -1; at--) {
      const code = at < 0 ? DOT : host.charCodeAt(at);
      if (code === DOT) {
        const start = at + 1;
        if (end === host.length) this.icannStart = start;
        const slot = this.slotOf(host, start, hash);
        const entry = this.slots[slot];
        if (entry & EXCEPTION) return this.note(ICANN, end + 1);
        if (entry === 0) return start < end ? this.note(parent >> WILDCARD_SHIFT, start) : this;
        this.note(entry, start);
        if (entry & ICANN) this.icannKinds = this.kinds[slot];
        parent = entry;
        end = at;
      }
      hash = hashOn(hash, code);
    }
    return this;
  }

  private note(flags: number, start: number): this {
    if (flags & (ICANN | PRIVATE)) this.privateStart = flags & PRIVATE ? start : -1;
    if (flags & ICANN) {
      this.isIcann = true;
      this.icannStart = start;
      this.icannKinds = 0;
    }
    return this;
  }

  /** The suffix's slot, or an empty one. */
  private slotOf(host: string, start: number, hash: number): number {
    const { slots, text } = this;
    const length = host.length - start;
    for (let slot = hash >>> (Math.clz32(slots.length) + 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const entry = slots[slot];
      if (entry === 0) return slot;
      if (((entry >> LENGTH_SHIFT) & 0xff) !== length) continue;
      let same = 0;
      while (same < length && text[(entry >>> START_SHIFT) + same] === host.charCodeAt(start + same)) same++;
      if (same === length) return slot;
    }
  }
}

/** The suffix with one more label, or null when the host has none. */
export function domainOver(host: string, suffixStart: number): string | null {
  let first = 0;
  while (host.charCodeAt(first) === DOT) first++;
  return suffixStart <= first ? null : host.slice(host.lastIndexOf('.', suffixStart - 2) + 1);
}
