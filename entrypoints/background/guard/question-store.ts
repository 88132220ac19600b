import * as v from 'valibot';
import { browser } from 'wxt/browser';
import type { Judgement } from '../../../core/judgement.ts';
import { ASK_KINDS, type AskKind } from '../../../core/page/fields/kinds.ts';
import { on } from '../events.ts';
import type { Profile } from '../services.ts';
import { openPrivateArea } from '../storage/private-area.ts';
import { MEMORY, type StorageArea } from '../storage/storage-area.ts';
import { type StoredValue, storedValue } from '../storage/stored-value.ts';

/** Kept apart from the page that caused it, which therefore cannot change or withdraw it. */
export interface Question {
  id: string;
  kind: AskKind;
  judgement: Judgement;
  tabId: number;
  /** The tab's address when the question came up. */
  pageUrl: string;
  isFramed: boolean;
  /** The question's own window; null while it opens. */
  windowId: number | null;
}

export type Questions = StoredValue<Question[]>;

const QUESTION = v.object({
  id: v.string(),
  kind: v.picklist(ASK_KINDS),
  judgement: v.custom<Judgement>((value) => v.is(v.object({ site: v.string() }), value)),
  tabId: v.number(),
  pageUrl: v.string(),
  isFramed: v.boolean(),
  windowId: v.nullable(v.number()),
});

/** Gives the open questions of normal or of private windows. Each lasts as long as its own window. */
export function openQuestions(profile: Profile): (isPrivate: boolean) => Questions {
  const open = (key: string, area: StorageArea): Questions =>
    storedValue({ key, version: 1, schema: v.array(QUESTION), fallback: [], area });
  const normal = open('guard.questions', MEMORY);
  const inPrivate = open('guard.private.questions', openPrivateArea());

  profile.onChange(async (change) => {
    if (change === 'forgotten') await Promise.all([normal.clear(), inPrivate.clear()]);
  });

  on('windowRemoved', async (closedId) => {
    for (const questions of [normal, inPrivate]) {
      if (!(await questions.read()).some(({ windowId }) => windowId === closedId)) continue;
      await questions.update((all) => all.filter(({ windowId }) => windowId !== closedId));
    }
    // Chromium's private area ends with its last private window. Firefox's does not.
    if (import.meta.env.FIREFOX && !(await browser.windows.getAll()).some(({ incognito }) => incognito)) {
      await inPrivate.clear();
    }
  });

  return (isPrivate) => (isPrivate ? inPrivate : normal);
}
