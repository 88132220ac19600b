import { type Grant, isAnswer, isSameChoice, MAX_GRANTS, withGrant } from '../../../core/trust/grants.ts';
import { TRUST } from '../../../core/trust/sources.ts';
import { memo } from '../memo.ts';
import type { Mirror } from '../storage/mirror.ts';

/** The grants of one kind of window. `add` and `drop` apply at once, and hold in memory when they cannot be stored. */
export interface GrantStore {
  /** Oldest first. */
  all(): Grant[];
  add(grant: Grant): Promise<void>;
  drop(isDropped: (grant: Grant) => boolean): Promise<void>;
  /** For the options page, which reports what happened: these three reject when storage fails. */
  require(): Promise<Grant[]>;
  remove(isRemoved: (grant: Grant) => boolean): Promise<void>;
  restore(grants: Grant[]): Promise<void>;
  clear(): Promise<void>;
}

/** `passing` takes the grants that end with the browser. The two may be one. */
export function openGrantStore(lasting: Mirror<Grant[]>, passing: Mirror<Grant[]>): GrantStore {
  const mirrors = [...new Set([lasting, passing])];
  const homeOf = ({ source }: Grant): Mirror<Grant[]> => (TRUST[source].lasts === 'browser' ? passing : lasting);

  function dropFrom(one: Mirror<Grant[]>, isDropped: (grant: Grant) => boolean): Promise<void> {
    return one.note((grants) => (grants.some(isDropped) ? grants.filter((grant) => !isDropped(grant)) : grants));
  }

  async function inEach(change: (one: Mirror<Grant[]>) => Promise<void>): Promise<void> {
    await Promise.all(mirrors.map(change));
  }

  return {
    all: memo(
      () => mirrors.map((one) => one.get()),
      (...lists) => lists.flat().sort((one, other) => one.at - other.at),
    ),
    add(grant) {
      return inEach((one) =>
        one === homeOf(grant)
          ? one.note((grants) => withGrant(grants, grant))
          : dropFrom(one, (earlier) => isSameChoice(earlier, grant)),
      );
    },
    drop: (isDropped) => inEach((one) => dropFrom(one, isDropped)),
    require: async () => (await Promise.all(mirrors.map((one) => one.require()))).flat(),
    remove: (isRemoved) => inEach((one) => one.commit((grants) => grants.filter((grant) => !isRemoved(grant)))),
    async restore(restored) {
      if (restored.length === 0) return;
      const choiceOf = (grant: Grant): string => `${isAnswer(grant)} ${grant.key}`;
      const byChoice = new Map(restored.map((grant) => [choiceOf(grant), grant]));
      await inEach((one) =>
        one.commit((grants) =>
          [
            ...[...byChoice.values()].filter((grant) => homeOf(grant) === one),
            ...grants.filter((grant) => !byChoice.has(choiceOf(grant))),
          ].slice(-MAX_GRANTS),
        ),
      );
    },
    clear: () => inEach((one) => one.clear()),
  };
}
