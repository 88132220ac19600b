import type { Message } from '../core/message.ts';

export interface RankingStatus {
  /** The ranking in use, of which `count` domains were read. Null when there is only the built-in directory. */
  ranking: { source: 'download' | 'file'; updatedAt: number; count: number } | null;
  /** How many domains the global whitelist holds, with the ranking if there is one. */
  trustedCount: number;
  /** Whether Tranco is downloaded again every month. */
  monthly: boolean;
  /** The update under way. `fraction` runs from 0 to 1 within each step, and is null when it is not known. */
  progress: { step: 'downloading' | 'reading' | 'compiling'; fraction: number | null } | null;
  /** Why the last update failed or was cut short. The old pack is still in use. The next update clears it. */
  failure: Message | null;
}

/** The sites that a file would make trusted, beyond the built-in directory. */
export interface RankingPreview {
  addedCount: number;
  /** The best 200 of them. */
  firstAdded: string[];
}

/**
 * "Popular sites". An update goes on in the background after its request is answered: ask `rankingStatus` a few times
 * a second until `progress` is null, then show `failure` or `ranking`. A second update meanwhile is refused.
 */
declare module './requests.ts' {
  interface Requests {
    rankingStatus: (input: null) => RankingStatus;
    /** Starts a download from tranco-list.eu. */
    downloadRanking: (input: null) => RankingStatus;
    /** Changes nothing. Refuses a file that could not be imported. */
    previewRanking: (input: { base64: string }) => RankingPreview;
    /** Starts reading a CSV, zip or gzip file. For `base64`, take what follows the comma in `readAsDataURL`'s result. */
    importRanking: (input: { base64: string }) => RankingStatus;
    /** Turning it on downloads nothing now unless the ranking in use is a month old or there is none. */
    setRankingMonthly: (input: { monthly: boolean }) => RankingStatus;
    /** Stops any update, turns the monthly download off and goes back to the built-in directory. */
    removeRanking: (input: null) => RankingStatus;
  }
}
