/** What a page can ask for without a field. */
import { type FindWords, plainWords, type Topic } from './field-words.ts';

/**
 * `trick`: paste and run something to prove that one is human, which no honest page asks.
 * `blind`: paste and run something that the page does not show.
 */
export type PasteSteps = 'trick' | 'blind';

const LONGEST_CAPTION = 60;
/** In characters. */
const STEPS_WITHIN = 160;
const PRETEXT_WITHIN = 500;
const PASTE_KEYS = / (ctrl|control|strg|cmd|command) v(?= )/g;
/** `+ R` after a picture of the Windows key. */
const DRAWN_RUN_KEYS = /(?<!(ctrl|control|strg|alt|shift|cmd|command|⌘|\bc|\bwin|windows)\W{0,3})\+\s*R\b/gi;
const SHORTCUT = / (ctrl|control|strg|alt|win|windows) (?![rvxl] )([a-z]|tab|f \d+|shift|esc)(?= )/g;
/** Steps may name Ctrl+C. A table of shortcuts names more. */
const MOST_OTHER_SHORTCUTS = 1;
/** A path, an address, a switch or a program: something that the user can read before running it. */
const SHOWN_TARGET = /%\w+%|\w:[\\/]|\\\\\w|\b(shell|ms-\w+):|\w\.(msc|cpl|exe)\b|\w (\/|--?)[a-z]{2}/i;

/** Whether a button or link that says this connects a crypto wallet. */
export function connectsWallet(caption: string, find: FindWords): boolean {
  return says('wallet', caption, find);
}

/** Whether a control that says this is likely to put something on the clipboard, on a page with steps to paste it. */
export function copiesCommand(caption: string, find: FindWords): boolean {
  return says('copy', caption, find) || says('human', caption, find);
}

/**
 * Whether a page's text has the user paste a command and run it. Null for a guide that shows what to paste, a table of
 * shortcuts and a warning about the trick. `showsCode`: the page has a block of code.
 */
export function pasteStepsIn(text: string, find: FindWords, showsCode = false): PasteSteps | null {
  const words = plainWords(text.replace(DRAWN_RUN_KEYS, ' Win R'));
  const pastes = find('paste', words);
  if (pastes.length === 0) return null;
  const [inRun, inTerminal, inExplorer] = (['run', 'terminal', 'explorer'] as const).map((opener) =>
    near(find(opener, words), pastes, STEPS_WITHIN),
  );
  const steps = [...inRun, ...inTerminal].sort((a, b) => a - b);
  if (steps.length + inExplorer.length === 0) return null;
  const isBeside = (topic: Topic, places = steps): boolean =>
    near(find(topic, words), places, PRETEXT_WITHIN).length > 0;
  if (isBeside('notice') || isBeside('notice', inExplorer)) return null;
  const keys = Array.from(words.matchAll(PASTE_KEYS), ({ 0: phrase, index }) => index + phrase.length);
  const byKeys = near(steps, keys, STEPS_WITHIN);
  // The manual of a captcha has "I am not a robot" beside the line that installs it.
  if (isBeside('human', showsCode ? byKeys : steps) || isBeside('human', inExplorer)) return 'trick';
  if (isBeside('shared', inExplorer)) return 'blind';
  const shortcuts = Array.from(words.matchAll(SHORTCUT), ({ index }) => index);
  if (showsCode || near(shortcuts, steps, PRETEXT_WITHIN).length > MOST_OTHER_SHORTCUTS) return null;
  // Only the keys are named, with no word of what to copy or to paste: the page has filled the clipboard itself.
  const saysWhat = isBeside('copy') || near(pastes, steps, STEPS_WITHIN).some((place) => !keys.includes(place));
  const enters = find('enter', words);
  const isInOrder = byKeys.some((place) => keys.some((key) => key > place && enters.some((enter) => enter > key)));
  return (isInOrder && !saysWhat) || (isBeside('pretext') && !SHOWN_TARGET.test(text)) ? 'blind' : null;
}

function says(topic: Topic, caption: string, find: FindWords): boolean {
  return caption.length <= LONGEST_CAPTION && find(topic, plainWords(caption)).length > 0;
}

/** The `places` that have one of `others` close by. Both ascend. */
function near(places: number[], others: number[], within: number): number[] {
  let next = 0;
  return places.filter((place) => {
    while (others[next] < place - within) next++;
    return others[next] <= place + within;
  });
}
