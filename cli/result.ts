import type { Engine } from '../core/engine.ts';
import { explain } from '../core/explain/explain-in-english.ts';
import { printable, quotable } from '../core/explain/printable.ts';
import type { Judgement } from '../core/judgement.ts';
import type { Settings } from '../core/settings/settings.ts';
import type { Lists } from '../core/trust/lists.ts';
import type { Visit } from '../core/visit.ts';

const VERDICT_WIDTH = 9;
const LONGEST_SHOWN_URL = 2000;
const LONGEST_SHOWN_TEXT = 200;

/** What `check` judges with, as its options set it up. */
export interface Checker {
  engine: Engine;
  settings: Settings;
  visit: Visit;
  lists: Lists;
}

/** What `check` prints for one input. */
export interface Result extends Pick<Judgement, 'verdict' | 'layer' | 'target' | 'site' | 'score'> {
  /** Exactly what was given, or an attachment's name. */
  url: string;
  reasons: string[];
  /** A page or an attachment could not be judged, so the command must not report success. */
  failed?: boolean;
  mail?: { file: string; attachment: string | null; text: string | null; unwrapped: string | null };
}

export function resultOf(url: string, judgement: Judgement, reasons: string[] = explain(judgement).reasons): Result {
  const { verdict, layer, target, site, score } = judgement;
  return { url, verdict, layer, target, site, score, reasons };
}

export function unjudged(url: string, problem: string): Result {
  const reasons = [`Not judged: ${problem}.`];
  return { url, verdict: 'invalid', layer: 'invalid', target: null, site: '', score: null, reasons };
}

/** One line of JSON. Hidden characters are escaped, so terminals ignore them. */
export function asJson({ url, verdict, layer, target, site, score, reasons, mail }: Result): string {
  const json = JSON.stringify({ url, verdict, layer, target, site, score, reasons, ...mail });
  return `${json.replace(/[^ -~]/gu, escapeIfHidden)}\n`;
}

/** The verdict and the URL, with the reasons indented below. */
export function asText({ url, verdict, reasons, mail }: Result): string {
  const lines = mail ? [...placeInMail(url, mail), ...reasons] : reasons;
  const indented = lines.map((line) => `${' '.repeat(VERDICT_WIDTH)}${line}\n`);
  return `${verdict.padEnd(VERDICT_WIDTH)}${quotable(url, LONGEST_SHOWN_URL)}\n${indented.join('')}`;
}

function placeInMail(url: string, { attachment, text, unwrapped }: NonNullable<Result['mail']>): string[] {
  return [
    unwrapped && `Unwrapped: ${quotable(unwrapped, LONGEST_SHOWN_URL)}`,
    text && `Shown as: ${quotable(text, LONGEST_SHOWN_TEXT)}`,
    attachment && (attachment === url ? 'An attachment.' : `In the attachment: ${quotable(attachment)}`),
  ].filter((line): line is string => Boolean(line));
}

function escapeIfHidden(character: string): string {
  if (printable(character) === character) return character;
  return character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
