/** The commonest phishing imitates nobody: a nameless page that takes the password of any mailbox. */
import { titledAsSite } from '../own-site.ts';
import { count, type Page } from '../page.ts';
import type { PageFinding } from '../reading.ts';
import { postsLikeKit, postsToForeignPhp, relayOf } from '../receivers.ts';
import { isMailsPlace, mailSoftwareOf, picturesOf } from '../webmail.ts';

/** A proof is worth this many points, and a hint one. */
const LURE = 2;
const UNMISTAKABLE = 4;
/** "Sign in with Google or Microsoft" names two. */
const FEWEST_PROVIDERS = 3;
/** "Login V2" names nobody. */
const SHORTEST_NAME = 3;

export function findMailboxLure(page: Page): PageFinding | null {
  const points = page.isBare && page.asks.kinds.includes('password') ? pointsOf(page) : 0;
  if (points < LURE) return null;
  return { sign: 'mailbox-lure', ask: 'password', strong: points >= UNMISTAKABLE || relayOf(page) !== undefined };
}

function pointsOf(page: Page): number {
  const { facts, hasOtherOwner, names, catalogue } = page;
  const { mail, mailService } = catalogue.patterns;
  const said = [facts.title, facts.text, ...facts.fields.flatMap(({ labels }) => labels)].join('\n');
  const shown = [said, ...picturesOf(page)].join('\n');
  const families = new Set(names.read(shown).mentions.map(({ brand }) => brand.family));
  const offersAnyMail =
    mailService.test(shown) && catalogue.mailProviders.filter((name) => families.has(name)).length >= FEWEST_PROVIDERS;
  const software = mailSoftwareOf(page);
  if (!offersAnyMail && software === null && !mail.test(said)) return 0;
  const pretexts = catalogue.mailboxPretexts.map((pretext) => pretext.test(said));
  const proofs = count(...pretexts, offersAnyMail, software === 'copy');
  // Real webmail has "Webmail" in its title and asks for the "email password".
  const mayBeWebmail = software === 'real' || (software === null && isMailsPlace(page));
  const sending = postsLikeKit(page) ? (software === 'copy' ? LURE : 1) : Number(postsToForeignPhp(page));
  const hints = mayBeWebmail ? 0 : hintsIn(page, said, shown, software === null) + sending;
  const points = LURE * proofs + hints;
  const titled = titledAsSite(page);
  // A site may well tell its own users to upgrade their mailbox, so under its full name one proof is not enough.
  if (titled === 'whole') return count(...pretexts) + sending >= LURE ? LURE : 0;
  if (titled === 'part') return proofs > 0 ? points : 0;
  // Kits make up an owner, but then it takes a proof and more.
  return hasOtherOwner && software !== 'copy' ? (proofs > 0 ? points - 1 : 0) : points;
}

/** `said` is the page's text, and `shown` also has its pictures' names. `isHomemade`: it is no known mail software. */
function hintsIn({ facts, ownWords, catalogue }: Page, said: string, shown: string, isHomemade: boolean): number {
  const {
    mail,
    mailPortal,
    mailPassword,
    document,
    documentTitle,
    sharingService,
    openButton,
    pictureDump,
    logoFetcher,
  } = catalogue.patterns;
  const isPortal = [facts.title, ...facts.headings, ...facts.leadLines].some((line) => mailPortal.test(line));
  const addresses = [...facts.icons, ...facts.images.map(({ address }) => address)];
  return count(
    isHomemade && (isPortal || mail.test(facts.title)),
    // It says nothing but that, at an address that is not the site's mail.
    isHomemade && isPortal && ownWords.every((word) => word.length < SHORTEST_NAME),
    document.test(said) && sharingService.test(shown),
    document.test(said) || documentTitle.test(facts.title),
    openButton.test(facts.text) && (facts.fields.length > 1 || mailPassword.test(said)),
    isHomemade && mailPassword.test(said),
    addresses.some((address) => pictureDump.test(address) || logoFetcher.test(address)),
  );
}
