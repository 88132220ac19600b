/** The words and hosts that the detectors look for. They come from `assets/catalogues`, by way of the pack. */
import { createFindWords, type FieldWords, type FindWords } from './fields/field-words.ts';

/** The `patterns` of `page-signs.json`: regular expressions that ignore case. */
export type PatternName =
  /** "Don't have a Netflix account?" Its groups hold the name. */
  | 'ownVoice'
  /** What stands beside a brand that is only a way to sign in or to pay. */
  | 'byWayOf'
  /** What stands before the copyright line of an embedded map. */
  | 'mapCredit'
  /** A brand's own icon, and not a picture that one of its users put up. */
  | 'ownIcon'
  /** A brand's home or sign-in, and not the profile or the post of one of its users. */
  | 'frontDoor'
  /** Domains that serve everybody's fonts, scripts and pictures. */
  | 'sharedFiles'
  /** An article may have a brand's name as its title, but not with these words beside it. */
  | 'signInTitle'
  | 'disclaimer'
  /** "Powered by", before the name of a portal's provider. */
  | 'operatedBy'
  /** Where the servers that Microsoft sells keep their pages. */
  | 'microsoftServerPath'
  /** Where Microsoft's cloud keeps the sign-in of one customer, also under that customer's domain. */
  | 'microsoftTenantPath'
  /** The title of Microsoft's cloud sign-in, which none of its servers has. */
  | 'microsoftCloudTitle'
  /** Products that people run on a host of their own, and whose sign-in names only the product. */
  | 'selfHosted'
  | 'adFsField'
  | 'adFsText'
  /** Where Shibboleth, CAS, Keycloak and their peers take a password. */
  | 'identityServerPath'
  /** A tool for bots, which takes their keys in a masked field. */
  | 'botTool'
  /** Scripts that are named for passing the loot on, or for their place in a row of steps. */
  | 'kitScript'
  /** Folders of a hacked site where no sign-in belongs. */
  | 'hidingPlace'
  /** Folders for a site's pictures and code. An honest sign-in is seldom below one. */
  | 'strayFolder'
  /** Where a browser's "Save page" puts the files of the page that was copied. */
  | 'savedFolder'
  /** The name of a host that serves other sites' files. */
  | 'fileHost'
  /** The host and path of a form relay that the catalogue does not list. */
  | 'relayLike'
  /** Hosts for pictures, which a site with a server of its own has no need of. */
  | 'pictureDump'
  /** Services from which kits fetch the logo of the victim's own mail domain. */
  | 'logoFetcher'
  | 'mail'
  /** A line that says only "Webmail Login" or "Mail Center". "Email login" may be a way to sign in. */
  | 'mailPortal'
  | 'mailPassword'
  /** An honest choice is among accounts, as in "Google", and not among mailboxes, as in "Gmail". */
  | 'mailService'
  | 'mailSoftware'
  | 'mailSoftwareWithoutPhp'
  | 'mailHost'
  | 'mailFolder'
  | 'panelPort'
  /** "To view the document" */
  | 'document'
  | 'documentTitle'
  | 'sharingService'
  /** A button that says "Download" in place of "Sign in". */
  | 'openButton'
  /** The host and path of a sign-in. */
  | 'signInAddress'
  /** A padlock, a window's buttons or a browser's name. */
  | 'windowDressing'
  | 'supportVendor'
  | 'messenger'
  /** A product that links to a messenger on its user's behalf. */
  | 'messengerTool'
  /** "The code that Telegram sent you" */
  | 'messengersCode'
  /** What a victim is offered for scanning a code: a vote, a group, a prize. */
  | 'messengerBait'
  | 'socialNetwork'
  /** The end of a host that only a public body, a school or a bank can have. */
  | 'officialSuffix';

/** The topics of `page-words.json`. */
export type PageTopic =
  /** A support scam names a `threat`, says that one is `lockedOut` and must `stayPut`, and gives a number to `call`. */
  | 'threat'
  | 'lockedOut'
  | 'stayPut'
  | 'call'
  /** A word in the name of a bank, a toll road, or a tax or licence office. */
  | 'institution'
  /** "Bank transfer", "food bank" */
  | 'noInstitution'
  /** A messenger's menu for adding a device. */
  | 'linkDevice'
  | 'sentCode'
  /** "Verify your identity", "unusual activity" */
  | 'pressure'
  | 'wrongPassword'
  /** A threat to remove a page from a social network. */
  | 'appeal';

/** The shape of `page-signs.json`. `Pattern` is a regular expression or its source. */
export interface PageSigns<Pattern = string> {
  patterns: Record<PatternName, Pattern>;
  /** What no honest mail sign-in says. */
  mailboxPretexts: Pattern[];
  /** Families of brands. */
  mailProviders: string[];
  /** A product's very words, and the only place that it posts to. */
  webmailReceivers: { wording: Pattern; receiver: Pattern }[];
  /** Field names and paths of a real sign-in. A `unique` one is on no other site, and a `shared` one may be. */
  signIns: { domain: string; unique: Pattern; shared: Pattern }[];
  /** Services that hand whatever they are sent to a chat. Each is a domain and the start of a path. */
  bots: string[];
  /** The same, for those that hand it to a mailbox or a spreadsheet. */
  formRelays: string[];
}

export interface PageCatalogueSources {
  signs: PageSigns;
  fieldWords: FieldWords;
  pageWords: FieldWords<PageTopic>;
  deviceCodePages: string[];
  /** Domains that take passwords or cards for other sites. */
  providers: string[];
}

export interface PageCatalogue extends PageSigns<RegExp> {
  findFieldWords: FindWords;
  findPageWords: FindWords<PageTopic>;
  deviceCodePages: string[];
  providers: ReadonlySet<string>;
}

export function openPageCatalogue(json: Uint8Array): PageCatalogue {
  const sources: PageCatalogueSources = JSON.parse(new TextDecoder().decode(json));
  const { signs } = sources;
  const compile = (source: string): RegExp => new RegExp(source, 'iu');
  const patterns = Object.entries(signs.patterns).map(([name, source]) => [name, compile(source)]);
  return {
    ...signs,
    patterns: Object.fromEntries(patterns),
    mailboxPretexts: signs.mailboxPretexts.map(compile),
    webmailReceivers: signs.webmailReceivers.map(({ wording, receiver }) => ({
      wording: compile(wording),
      receiver: compile(receiver),
    })),
    signIns: signs.signIns.map(({ domain, unique, shared }) => ({
      domain,
      unique: compile(unique),
      shared: compile(shared),
    })),
    findFieldWords: createFindWords(sources.fieldWords),
    findPageWords: createFindWords(sources.pageWords),
    deviceCodePages: sources.deviceCodePages,
    providers: new Set(sources.providers),
  };
}
