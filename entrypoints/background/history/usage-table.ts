import type { Doubt, SiteUsage, Usage } from '../../../core/trust/history/usage.ts';

type Row = [site: string, days: number[], doubts: [number, Doubt][], typed: boolean, ownDomain: boolean];

/** As text, a reading under way takes a fraction of the storage quota that objects would. */
export function writeUsageTable(usage: Usage): string {
  return JSON.stringify(
    Array.from(
      usage,
      ([site, { days, doubts = [], typed, ownDomain }]): Row => [site, days, [...doubts], typed, ownDomain],
    ),
  );
}

export function readUsageTable(table: string): Usage {
  const rows: Row[] = JSON.parse(table || '[]');
  return new Map(
    rows.map(([site, days, doubts, typed, ownDomain]): [string, SiteUsage] => [
      site,
      { days, doubts: doubts.length > 0 ? new Map(doubts) : undefined, typed, ownDomain },
    ]),
  );
}
