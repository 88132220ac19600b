import type { AskKind } from './fields/kinds.ts';

/** Where a page shows a brand as its own. `files` are the brand's own icon, styles, pictures or links. */
export type ClaimPlace = 'title' | 'copyright' | 'heading' | 'logo' | 'files' | 'wording' | 'step-before';

/** Something that the page itself says or does. It holds none of the page's text. */
export interface PageFinding {
  /** `relay`: a form sends its secret to a bot or a form service. `mailbox-lure`: a nameless page wants a mail password. */
  sign: 'claim' | 'wallet-phrase' | 'relay' | 'pasted-command' | 'mailbox-lure';
  /** The gravest thing that the page asks for. */
  ask: AskKind | null;
  /** Whether it is unmistakable. */
  strong: boolean;
  /** `brand` is null for a site of the user's own. `isStep`: the page is a bare form, so a next step may follow. */
  claim?: { brand: string | null; target: string; places: ClaimPlace[]; isStep: boolean };
  /** The relay's host. */
  receiver?: string;
}

/** What the page check made of one document. Plain JSON. */
export interface PageReading {
  findings: PageFinding[];
  /** Whether the page names or links the site that serves it. */
  namesItsSite: boolean;
  /** It names its site, shows no other brand as its own, and sends any secret to itself or to a known provider. */
  isOwn: boolean;
}
