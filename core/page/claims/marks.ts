/** A mark is one place where a page shows a brand as its own, such as its title. Each is worth some points. */
import { getDomain } from 'tldts';
import type { PageFacts } from '../facts.ts';
import { type PageSource, resolve } from '../page.ts';
import type { ClaimPlace } from '../reading.ts';
import type { Mention, NameReader, Words } from './name-reader.ts';

export interface Mark extends Pick<Mention, 'brand' | 'kind' | 'key'> {
  place: ClaimPlace;
  points: number;
  /** It tops the page, and is no link or button. */
  leads?: boolean;
  /** It is where a title names its site. */
  endsTitle?: boolean;
  /** It is spelt so that a filter would miss it. */
  isDisguised?: boolean;
}

export interface Marks {
  marks: Mark[];
  /** What the title, the site's name and the copyright line say besides brands. */
  ownWords: string[];
  /** The copyright line or the site's name is somebody's that is no brand. */
  hasOtherOwner: boolean;
}

const POINTS = {
  /** "Sign in to your Microsoft account" */
  wholeTitle: 4,
  /** "Edit Shipping Address | USPS" */
  partOfTitle: 3,
  /** "Alibaba Manufacturer Directory" */
  startOfTitle: 2,
  inTitle: 1,
  siteName: 3,
  copyright: 3,
  /** "© Vodafone Ireland", but also a reseller's name. */
  startOfCopyright: 2,
  slogan: 3,
  /** "Don't have a Netflix account?", or a field for the "Yahoo password". */
  ownVoice: 3,
  icon: 3,
  canonical: 3,
  heading: 2,
  logo: 2,
  links: 2,
  /** A style sheet or a picture from the brand's servers. */
  file: 1,
  mention: 1,
};

/** A mark of so many points is one that a page gives only of itself. */
export const ANCHOR = 3;

const TITLE_BREAK = /[|｜·•・:：–—»«/()[\],!]|\s-|-\s|\.\s/;
const COPYRIGHT_MARKS = /^(.*?)(?:[©ⓒ]|\(c\)|copyright)(?:\(c\)|copyright|notice|[^\p{L}])*([^\n]*)/isu;
const OWNER_END = /[|·•]|\.\s|\s[-–—]\s/;
/** Letters that a title can have for honest reasons: Turkish `İ`, and the wide letters of Japanese text. */
const PLAIN_LETTER = /[İıＡ-ｚ]/g;
const SHORTEST_DISGUISED = 6;
const LONGEST_OFFER = 40;
/** Pictures past these are no page's logo. */
const LOGOS_WITHIN = 4;
const FEWEST_LINKS = 3;

export function marksOf(page: PageSource): Marks {
  const { facts, names, isBare, catalogue } = page;
  const title = facts.title.split(TITLE_BREAK).map((part) => names.read(part));
  const siteNames = facts.siteNames.map((name) => names.read(name));
  const owners = facts.copyrights.flatMap((line) => ownerIn(line, page) ?? []);
  const wording = [facts.text, ...facts.fields.flatMap(({ labels }) => labels)].join('\n');
  // On a longer page only the box around a password speaks for the page, and only by a brand's own sentence.
  const inText = isBare ? names.read(wording).mentions : slogansAroundPassword(page);
  // The copyright line is in the text too, and must not count twice.
  const inNotices = owners.flatMap(({ mentions }) => mentions).length;
  const worded = inText.length > inNotices ? inText : [];
  const offered = offeredFamilies(page);
  const isUnoffered = ({ brand }: Mark): boolean => !offered.has(brand.family);
  const wholly = (texts: string[]): Mention[] => texts.flatMap((text) => whole(names.read(text)));
  const ownVoice = [
    ...(isBare ? facts.text.split('\n') : []).flatMap(
      (line) => catalogue.patterns.ownVoice.exec(line)?.slice(1).join('') ?? [],
    ),
    ...facts.fields.flatMap(({ masked, labels }) => (masked ? labels : [])),
  ];
  const leadLines = isBare ? alone(marksFrom(wholly(facts.leadLines), 'heading', POINTS.heading)) : [];
  const marks = [
    ...titleMarks(title).map((mark) => ({ ...mark, isDisguised: isDisguisedIn(facts.title, mark) })),
    ...leadLines.filter(isUnoffered).map((mark) => ({ ...mark, leads: true })),
    ...marksFrom(wholly(ownVoice), 'wording', POINTS.ownVoice).filter(isUnoffered),
    ...siteNames.flatMap((name) => marksFrom(whole(name), 'title', POINTS.siteName)),
    ...owners.flatMap((owner) => marksFrom(whole(owner), 'copyright', POINTS.copyright)),
    ...owners.flatMap((owner) => marksFrom(leading(owner), 'copyright', POINTS.startOfCopyright)),
    ...alone(marksFrom(wholly(facts.headings), 'heading', POINTS.heading)),
    ...logoMarks(facts, names).filter(isUnoffered),
    ...borrowedMarks(page),
    ...worded.flatMap((one) => marksFrom([one], 'wording', one.kind === 'slogan' ? POINTS.slogan : POINTS.mention)),
  ];
  return {
    marks,
    ownWords: [...title, ...siteNames, ...owners].flatMap(({ otherWords }) => otherWords),
    hasOtherOwner: [...siteNames, ...owners].some(isNoBrand),
  };
}

function slogansAroundPassword({ facts, names }: PageSource): Mention[] {
  const around = facts.fields.flatMap(({ masked, context }) => (masked ? context : []));
  return names.read(around.join('\n')).mentions.filter(({ kind }) => kind === 'slogan');
}

/** The weightiest mark of each place, the weightiest first. */
export function bestOfEachPlace(marks: readonly Mark[]): Mark[] {
  const sorted = marks.toSorted((a, b) => b.points - a.points);
  return sorted.filter((mark, at) => sorted.findIndex(({ place }) => place === mark.place) === at);
}

/** "Continue with Google", also where the name is a line of its own. "Sign in with your Google account" may be Google's. */
function offeredFamilies({ facts, names, catalogue }: PageSource): Set<string> {
  const { text, buttons } = facts;
  const lines = [...text.split('\n'), ...buttons];
  const offers = lines.flatMap((line, at) => {
    if (line.length > LONGEST_OFFER || !catalogue.patterns.byWayOf.test(line) || /\byour\b/i.test(line)) return [];
    return names.read(line).mentions.length > 0 ? line : (lines[at + 1]?.slice(0, LONGEST_OFFER) ?? []);
  });
  return new Set(offers.flatMap((offer) => names.read(offer).mentions.map(({ brand }) => brand.family)));
}

function isDisguisedIn(title: string, { brand, key, points }: Mark): boolean {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[\s\p{P}]/gu, '');
  const name = lettersOf(brand.name ?? '');
  const plain = title.replace(PLAIN_LETTER, (letter) => (/[İı]/.test(letter) ? 'i' : letter.normalize('NFKC')));
  return (
    points > POINTS.inTitle && name.length >= SHORTEST_DISGUISED && key === name && !lettersOf(plain).includes(name)
  );
}

function marksFrom(mentions: Pick<Mention, 'brand' | 'kind' | 'key'>[], place: ClaimPlace, points: number): Mark[] {
  return mentions.map(({ brand, kind, key }) => ({ brand, kind, key, place, points }));
}

/** The names in a text that says nothing else. "Sign in with Google" and "iPhone cases" have other words. */
function whole({ mentions, otherWords }: Words): Mention[] {
  return otherWords.length === 0 ? mentions : [];
}

function leading({ mentions }: Words): Mention[] {
  return mentions.filter(({ wordsBefore }) => wordsBefore === 0);
}

/** "Apple Valley Dental" begins with a brand's name only by chance. */
function isNoBrand(name: Words): boolean {
  return name.otherWords.length > 0 && leading(name).every(({ kind }) => kind === 'common');
}

/** Several brands side by side are ways to pay, to share or to mark in. */
function alone(marks: Mark[]): Mark[] {
  return new Set(marks.map(({ brand }) => brand.family)).size === 1 ? marks : [];
}

function titleMarks(parts: Words[]): Mark[] {
  const isWhole = parts.every(({ otherWords }) => otherWords.length === 0);
  return [
    ...parts.flatMap((part, at) => {
      const endsTitle = parts.slice(at).every(({ otherWords }) => otherWords.length === 0);
      return marksFrom(whole(part), 'title', isWhole ? POINTS.wholeTitle : POINTS.partOfTitle).map((mark) => ({
        ...mark,
        endsTitle,
      }));
    }),
    ...marksFrom(leading(parts[0]), 'title', POINTS.startOfTitle),
    ...parts.flatMap(({ mentions }) => marksFrom(mentions, 'title', POINTS.inTitle)),
  ];
}

/** The owner follows the mark and the year, or else stands before them, as in "Meta © 2024". */
function ownerIn(line: string, { names, catalogue }: PageSource): Words | null {
  const [, before = '', after = ''] = COPYRIGHT_MARKS.exec(line) ?? [];
  if (catalogue.patterns.mapCredit.test(before)) return null;
  const first = names.read(before);
  return whole(first).length > 0 ? first : names.read(after.split(OWNER_END, 1)[0]);
}

function logoMarks({ images }: PageFacts, names: NameReader): Mark[] {
  const perImage = images.map(({ label, address, leads }) => {
    const texts = [label, address.slice(address.lastIndexOf('/') + 1).replace(/logo/gi, ' ')];
    return texts
      .flatMap((text) => marksFrom(whole(names.read(text)), 'logo', POINTS.logo))
      .map((mark) => ({ ...mark, leads }));
  });
  return alone(perImage.slice(0, LOGOS_WITHIN).flat());
}

function borrowedMarks({ facts, url, names, catalogue }: PageSource): Mark[] {
  const { icons, styles, canonical, images, links } = facts;
  const { sharedFiles, ownIcon, frontDoor } = catalogue.patterns;
  const domainsOf = (addresses: string[]): string[] =>
    addresses.flatMap((address) => getDomain(resolve(address, url)?.hostname ?? '') ?? []);
  const borrowed = (domains: string[], points: number): Mark[] =>
    [...new Set(domains)].flatMap((key) => {
      const brand = names.ownerOf(key);
      return brand ? marksFrom([{ brand, kind: 'domain', key }], 'files', points) : [];
    });
  const isUnshared = (domain: string): boolean => !sharedFiles.test(domain);
  const files = domainsOf([...icons, ...styles, ...images.map(({ address }) => address)]);
  const linked = domainsOf(links);
  const isMost = (domain: string): boolean => 2 * linked.filter((each) => each === domain).length > linked.length;
  return [
    ...borrowed(domainsOf(icons.filter((icon) => ownIcon.test(icon))).filter(isUnshared), POINTS.icon),
    ...borrowed(frontDoor.test(canonical) ? domainsOf([canonical]) : [], POINTS.canonical),
    ...borrowed(linked.length >= FEWEST_LINKS ? linked.filter(isMost) : [], POINTS.links),
    ...borrowed(files.filter(isUnshared), POINTS.file),
  ];
}
