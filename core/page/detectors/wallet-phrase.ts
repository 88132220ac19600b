/** The page asks for a wallet's recovery phrase or key. A few honest wallets and tools do so too. */
import type { Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';

export function findWalletPhrase({ asks }: Page): PageFinding | null {
  return asks.kinds.includes('phrase') ? { sign: 'wallet-phrase', ask: 'phrase', strong: false } : null;
}
