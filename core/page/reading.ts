import type { AskKind } from './fields/kinds.ts';

/** Where a page shows a brand as its own. `files` are the brand's own icon, styles, pictures or links. */
export type ClaimPlace = 'title' | 'copyright' | 'heading' | 'logo' | 'files' | 'wording' | 'step-before';

/** What a detector saw. Each has a file in `detectors/`. */
export type PageSign =
  /** The page shows another's brand as its own. */
  | 'claim'
  /** It has the field names and paths of a famous sign-in. */
  | 'sign-in-markers'
  /** It draws a browser window with a false address. */
  | 'drawn-window'
  /** It wants a mail password, and does not say whose page it is. */
  | 'mailbox-lure'
  | 'wallet-phrase'
  /** Its form sends a secret to a bot or a form service. */
  | 'relay'
  /** Its form sends a password to an unrelated site. */
  | 'foreign-receiver'
  | 'pasted-command'
  | 'support-scam'
  /** It shows a code to enter at a real site, which would sign the page's author in. */
  | 'device-code'
  /** It has the user add its author's device to a messenger. */
  | 'messenger-link'
  /** It calls itself a bank or a public office, under an address that has nothing of that name. */
  | 'institution'
  /** It names no owner, and is built as phishing kits are. */
  | 'nameless-kit'
  /** It is a file on the user's computer, such as a mail's attachment. */
  | 'local-file';

export interface PageClaim {
  /** Null for a site of the user's own, and for one that is known only by its domain. */
  brand: string | null;
  target: string;
  places: ClaimPlace[];
  /** The page is a bare form, so a next step may follow. */
  isStep: boolean;
}

/** Something that the page itself says or does. It holds none of the page's text. */
export interface PageFinding {
  sign: PageSign;
  /** The gravest thing that the page asks for. */
  ask: AskKind | null;
  /** Whether it is unmistakable. */
  strong: boolean;
  /** An honest page can look just like this, as a provider's portal with its client's logo does. It never blocks. */
  mayBeHonest?: boolean;
  /** Whom the page imitates. */
  claim?: PageClaim;
  /** The host that a secret goes to, or `mailto:`. */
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
