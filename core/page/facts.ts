import type { FieldFacts } from './fields/read-field.ts';

/** What a page says of itself and what it asks for. Plain JSON within `FACT_LIMITS`, and never a field's value. */
export interface PageFacts {
  title: string;
  /** From `og:site_name` and the like. */
  siteNames: string[];
  headings: string[];
  /** The first short lines, above any field and in no link or button. Kits seldom use a heading's tag. */
  leadLines: string[];
  /** The first pictures. */
  images: PageImage[];
  /** Each copyright mark with the text around it. */
  copyrights: string[];
  /** The start and the end of the text, a line for each text node. */
  text: string;
  /** Whether `text` is all of it. */
  isWhole: boolean;
  /** Addresses are as the page wrote them, perhaps relative, without query or fragment. */
  icons: string[];
  styles: string[];
  /** Where the page says that it lives, which a copy seldom changes. Empty when it does not say. */
  canonical: string;
  links: string[];
  /** What the buttons say. */
  buttons: string[];
  fields: PageField[];
  /** The addresses in the scripts that a bare page holds in itself. */
  scriptAddresses: ScriptAddress[];
  /** Boxes around a field that begin with a web address, as a browser's window does. */
  windows: PageWindow[];
  /** It has a block of code. */
  showsCode: boolean;
  /** It fills the screen, or plays a sound by itself. */
  isIntrusive: boolean;
  /** Its script tried to copy a command that the user was not shown. */
  hasHiddenCopy: boolean;
}

export interface ScriptAddress {
  address: string;
  /** The same script speaks of a password or the like. */
  handlesSecret: boolean;
}

export interface PageWindow {
  /** The host and path that it shows. */
  address: string;
  /** Its first lines. */
  top: string;
  /** It lies over the page. */
  floats: boolean;
}

export interface PageImage {
  label: string;
  address: string;
  /** It is above any field, and in no link or button. */
  leads: boolean;
}

export interface PageField extends FieldFacts {
  /** Where its form sends it; empty when it has none, or the form names no address. */
  action: string;
}

/** Lengths of text are in characters. */
export const FACT_LIMITS = {
  phrase: 160,
  text: 5000,
  siteNames: 3,
  headings: 6,
  leadLines: 3,
  images: 16,
  copyrights: 4,
  icons: 4,
  styles: 8,
  links: 60,
  buttons: 12,
  fields: 24,
  scriptAddresses: 16,
  windows: 2,
} as const;

/** In characters of text. */
const LONGEST_BARE = 1500;

/** Whether the page is little more than a form. */
export function isBare({ isWhole, text }: PageFacts): boolean {
  return isWhole && text.length <= LONGEST_BARE;
}
