/** The page has the user paste a command and run it. The reader notices a hidden copy; see `reader/copied-command.ts`. */
import { pasteStepsIn } from '../fields/other-asks.ts';
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

export function findPastedCommand({ facts, asks, isBare, catalogue }: Page): PageFinding | null {
  if (!asks.kinds.includes('command')) return null;
  // By its words alone, a long page may be an article that quotes the steps.
  const isTrick =
    isBare && pasteStepsIn(`${facts.title}\n${facts.text}`, catalogue.findFieldWords, facts.showsCode) === 'trick';
  return { sign: 'pasted-command', ask: 'command', strong: facts.hasHiddenCopy || isTrick };
}
