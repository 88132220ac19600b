import { type FindWords, plainWords, type Topic } from './field-words.ts';
import { FIELD_KINDS, type FieldKind } from './kinds.ts';
import type { FieldFacts } from './read-field.ts';

/** What one of a field's texts makes of it; null when it says nothing. */
type Meaning = FieldKind | 'ordinary' | null;

/** Not `new-password`, which pages put on any field to stop autofill. */
const DECLARED: [FieldKind, RegExp][] = [
  ['card', /\bcc-(number|csc)\b/],
  ['code', /\bone-time-code\b/],
  ['password', /\bcurrent-password\b/],
];
const ORDINARY_TYPE = /^(email|search|url)$/;
const ORDINARY_AUTOCOMPLETE = /\b(username|email|tel|name|address|postal|country|organization|bday|cc-exp|cc-type)\b/;
const SAMPLE_CARD = /^ (\d{4} |x{4} ){3}(\d{4}|x{4}) $/;
/** Site builders refuse a field called "password", so their tenants write `Pa**word`, `PAS*W0RD` or `Passvvorcl`. */
const DISGUISED_PASSWORD = /^(p.{1,4}|.{1,2}ss.?)(w|vv)[^a]{0,2}r(d|cl)$/;
/** The same, as one word of a longer label: `Your e-mail p@$$w0rd`, `P a s s w o r d`. */
const MISSPELT_PASSWORD = /\bp[\W_]?[a@4*аα][\W_]?([s$5§*ѕ][\W_]?){1,3}(w|vv)[\W_]?[o0*°оο]?[\W_]?r[\W_]?d\b/gi;
const NUMBERING = /^ \d+ /;
const ASIDE = /[(（].*?([)）]|$)/g;
const FEWEST_CODE_BOXES = 4;
const FEWEST_PHRASE_WORDS = 12;
const PHRASE_LENGTHS = [12, 24];
const CARD_BOXES = 4;
/** In words. A longer text beside a field is prose. */
const LONGEST_CAPTION = 8;

/**
 * Null for a field that takes no secret. What the user is shown outranks what the page's code says. `around` is any
 * more text of the page, such as its title.
 */
export function kindOfField(facts: FieldFacts, find: FindWords, around = ''): FieldKind | null {
  const declared = DECLARED.find(([, pattern]) => pattern.test(facts.autocomplete))?.[0];
  const has = (topic: Topic, words: string): boolean => find(topic, words).length > 0;
  const labels = facts.labels.map(plainWords);
  const names = facts.names.map(plainWords);
  const caption = plainWords(facts.caption);
  const texts = [...labels, caption, ...names];

  const isAround = (topic: Topic): boolean => has(topic, plainWords(`${around} ${facts.context} ${texts.join('')}`));

  function kindIn(words: string): FieldKind | null {
    if (SAMPLE_CARD.test(words)) return 'card';
    if (has('maybePhrase', words) && isAround('crypto')) return 'phrase';
    return (
      FIELD_KINDS.find((kind) => has(kind, words)) ??
      (DISGUISED_PASSWORD.test(words.replace(NUMBERING, '').replaceAll(' ', '')) ? 'password' : null)
    );
  }

  function read(words: string): Meaning {
    return has('harmless', words) ? 'ordinary' : (kindIn(words) ?? (has('ordinary', words) ? 'ordinary' : null));
  }

  /** "Mobile (we will text you a code)" is about the mobile. */
  function readLabel(label: string): Meaning {
    return read(plainWords(undisguised(label.replace(ASIDE, ' ')))) ?? read(plainWords(label));
  }

  /** The last word decides: `emailPassword` is a password, and `passwordResetEmail` is not. */
  function readName(words: string): Meaning {
    const meaning = read(words);
    if (!meaning || meaning === 'ordinary') return meaning;
    return Math.max(...find('ordinary', words)) > Math.max(...find(meaning, words)) ? 'ordinary' : meaning;
  }

  function byWords(): Meaning {
    const shown = facts.labels.map(readLabel);
    const labelled = shown.find((meaning) => meaning && meaning !== 'ordinary') ?? shown.find(Boolean);
    if (labelled) return labelled;
    if (ORDINARY_TYPE.test(facts.type) || ORDINARY_AUTOCOMPLETE.test(facts.autocomplete)) return 'ordinary';
    const named = names.map(readName).find(Boolean);
    const captioned = readLabel(facts.caption);
    // Nobody signs in through a box for comments, whatever the sentence above it says.
    const isUnderProse = facts.type === 'multiline' && caption.trim().split(' ').length > LONGEST_CAPTION;
    if (isUnderProse && captioned === 'password') return named ?? null;
    // A caption may be about the whole form.
    return named === 'ordinary' && captioned && !has('ordinary', caption) ? captioned : (named ?? captioned);
  }

  /** One of many boxes that is labelled only "7." or "Word 7". */
  function isWordBox(): boolean {
    if (facts.groupSize < FEWEST_PHRASE_WORDS || facts.maxLength === 1 || !/^(text|password)$/.test(facts.type))
      return false;
    return [...labels, caption].some(
      (words) => /^ \d\d? $/.test(words) || (/ \d\d? $/.test(words) && has('word', words)),
    );
  }

  function bySurroundings(): FieldKind | null {
    const { groupSize, maxLength } = facts;
    const context = plainWords(facts.context);
    const takesWords = facts.type === 'multiline' || groupSize >= FEWEST_PHRASE_WORDS;
    if (takesWords && (has('phrase', context) || (has('maybePhrase', context) && isAround('crypto')))) return 'phrase';
    if (isWordBox() && (isAround('crypto') || (PHRASE_LENGTHS.includes(groupSize) && !isAround('quiz'))))
      return 'phrase';
    if (maxLength === 1 && groupSize >= FEWEST_CODE_BOXES) return 'code';
    if (maxLength === CARD_BOXES && groupSize === CARD_BOXES) return 'card';
    const isCode = facts.type !== 'multiline' && texts.some((words) => has('anyCode', words));
    return isCode && (has('code', context) || has('sent', context)) ? 'code' : null;
  }

  if (facts.masked) return declared ?? texts.map(kindIn).find(Boolean) ?? bySurroundings() ?? 'password';
  const meaning = byWords();
  // Some pages stop autofill by declaring every field a one-time code.
  if (declared && !(declared === 'code' && meaning === 'ordinary')) return declared;
  const kind = meaning ?? bySurroundings();
  return kind === 'ordinary' || (kind && texts.some((words) => has('captcha', words))) ? null : kind;
}

function undisguised(label: string): string {
  return label.replace(MISSPELT_PASSWORD, 'password');
}
