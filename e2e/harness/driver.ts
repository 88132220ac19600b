import type { Tab } from './tab.ts';

export interface Folders {
  /** The browser's user data. Chromium keeps History and Preferences in its `Default` subfolder. */
  profile: string;
  /** The unzipped release. */
  extension: string;
  downloads: string;
}

export interface LaunchOptions {
  /** False starts the same browser without the extension, to compare with. */
  extension?: boolean;
  /** Lets the extension run in private windows. */
  allowPrivate?: boolean;
  /** Firefox's own switch for local files. */
  allowFiles?: boolean;
  /** By default Firefox paints less and keeps no spare processes. Sites have processes of their own either way. */
  frugal?: boolean;
  /** The browser's language, such as `de`. Firefox's own texts stay English, but the extension's follow. */
  language?: string;
  /** False hands the browser over without waiting for the extension's first answer. */
  awaitsExtension?: boolean;
  /** Firefox's prefs by name, or entries of Chromium's Preferences file. */
  prefs?: Record<string, unknown>;
  /** More command-line arguments, such as a URL to open. */
  args?: string[];
  /** Shows the browser on this X display instead of running it headless. */
  display?: string;
  /** Runs before the browser starts: seed a History database, write a policy, damage a file. */
  prepare?(folders: Folders): void | Promise<void>;
}

export interface DriverSetup extends LaunchOptions {
  executable: string;
  folders: Folders;
  webPort: number;
}

/** One run of a browser: the little that differs between Chromium and Firefox. */
export interface Driver {
  extensionId: string;
  extensionOrigin: string;
  newTab(): Promise<Tab>;
  tabs(): Promise<Tab[]>;
  stopWorker(): Promise<void>;
  close(): Promise<void>;
}
