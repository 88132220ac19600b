/** Where a page shows a brand as its own, and how much each place says. */
import { getDomain } from 'tldts';
import { resolve } from './asks.ts';
import type { PageFacts } from './facts.ts';
import type { Mention, NameReader, Reading } from './name-reader.ts';
import type { ClaimPlace } from './reading.ts';

export interface Sign extends Pick<Mention, 'brand' | 'kind' | 'key'> {
  place: ClaimPlace;
  points: number;
  /** It tops the page, and is no link or button. */
  leads?: boolean;
  /** It is where a title names its site. */
  endsTitle?: boolean;
  /** It is spelt so that a filter would miss it. */
  isDisguised?: boolean;
}

export interface Signs {
  signs: Sign[];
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

/** A sign of so many points is one that a page gives only of itself. */
export const ANCHOR = 3;

const TITLE_BREAK = /[|｜·•・:：–—»«/()[\],!]|\s-|-\s|\.\s/;
const COPYRIGHT_MARKS = /^(.*?)(?:[©ⓒ]|\(c\)|copyright)(?:\(c\)|copyright|notice|[^\p{L}])*([^\n]*)/isu;
const OWNER_END = /[|·•]|\.\s|\s[-–—]\s/;
const OWN_VOICE = /^(?:(?:don.t|do not) have an? (.+ account)|new to (.+))\?/i;
/** What stands beside a brand that is only a way to sign in or to pay. */
const BY_WAY_OF =
  /(^|\s)(with|via|using|through|accept|mit|über|avec|con|com|met|med|przez|ile|dengan|bằng)([\s:]|$)|через|с помощью|で(ログイン|サインイン|続)|使用|(으)?로 (로그인|계속)/i;
/** Letters that a title can have for honest reasons: Turkish `İ`, and the wide letters of Japanese text. */
const PLAIN_LETTER = /[İıＡ-ｚ]/g;
const SHORTEST_DISGUISED = 6;
const LONGEST_OFFER = 40;
const MAP_CREDIT = /map|karte|carte|imagery|地図|地图/i;
/** Pictures past these are no page's logo. */
const LOGOS_WITHIN = 4;
const FEWEST_LINKS = 3;
/** A brand's own icon, and not a picture that one of its users put up. */
const OWN_ICON = /favicon[^/]*\.ico$|logo[^/]*$/i;
/** A brand's home or sign-in, and not the profile or the post of one of its users. */
const FRONT_DOOR =
  /\/\/((www|login|signin|accounts?|auth|id)\.)?[\w-]+(\.\w{2,3}){1,2}(\/[a-z]{2})?(\/(accounts\/)?(log|sign)-?[io]n[\w.]*)?\/?$/i;
/** They serve everybody's fonts, scripts and pictures. */
const SHARED_FILES = /googleapis|gstatic|googleusercontent|amazonaws|cloudflare|github|cdn|yandex|windows|azure/;

export function signsOf(facts: PageFacts, url: string, names: NameReader, isBare: boolean): Signs {
  const title = facts.title.split(TITLE_BREAK).map((part) => names.read(part));
  const siteNames = facts.siteNames.map((name) => names.read(name));
  const owners = facts.copyrights.flatMap((line) => ownerIn(line, names) ?? []);
  const wording = [facts.text, ...facts.fields.flatMap(({ labels }) => labels)].join('\n');
  const inText = isBare ? names.read(wording).mentions : [];
  // The copyright line is in the text too, and must not count twice.
  const inNotices = owners.flatMap(({ mentions }) => mentions).length;
  const worded = inText.length > inNotices ? inText : [];
  const offered = offeredFamilies(facts, names);
  const isUnoffered = ({ brand }: Sign): boolean => !offered.has(brand.family);
  const wholly = (texts: string[]): Mention[] => texts.flatMap((text) => whole(names.read(text)));
  const ownVoice = [
    ...(isBare ? facts.text.split('\n') : []).flatMap((line) => OWN_VOICE.exec(line)?.slice(1).join('') ?? []),
    ...facts.fields.flatMap(({ masked, labels }) => (masked ? labels : [])),
  ];
  const leadLines = isBare ? alone(signsFrom(wholly(facts.leadLines), 'heading', POINTS.heading)) : [];
  const signs = [
    ...titleSigns(title).map((sign) => ({ ...sign, isDisguised: isDisguisedIn(facts.title, sign) })),
    ...leadLines.filter(isUnoffered).map((sign) => ({ ...sign, leads: true })),
    ...signsFrom(wholly(ownVoice), 'wording', POINTS.ownVoice).filter(isUnoffered),
    ...siteNames.flatMap((name) => signsFrom(whole(name), 'title', POINTS.siteName)),
    ...owners.flatMap((owner) => signsFrom(whole(owner), 'copyright', POINTS.copyright)),
    ...owners.flatMap((owner) => signsFrom(leading(owner), 'copyright', POINTS.startOfCopyright)),
    ...alone(signsFrom(wholly(facts.headings), 'heading', POINTS.heading)),
    ...logoSigns(facts, names).filter(isUnoffered),
    ...borrowedSigns(facts, url, names),
    ...worded.flatMap((one) => signsFrom([one], 'wording', one.kind === 'slogan' ? POINTS.slogan : POINTS.mention)),
  ];
  return {
    signs,
    ownWords: [...title, ...siteNames, ...owners].flatMap(({ otherWords }) => otherWords),
    hasOtherOwner: [...siteNames, ...owners].some(isNoBrand),
  };
}

/** The weightiest sign of each place, the weightiest first. */
export function bestOfEachPlace(signs: readonly Sign[]): Sign[] {
  const sorted = signs.toSorted((a, b) => b.points - a.points);
  return sorted.filter((sign, at) => sorted.findIndex(({ place }) => place === sign.place) === at);
}

/** "Continue with Google", also where the name is a line of its own. "Sign in with your Google account" may be Google's. */
function offeredFamilies({ text, buttons }: PageFacts, names: NameReader): Set<string> {
  const lines = [...text.split('\n'), ...buttons];
  const offers = lines.flatMap((line, at) => {
    if (line.length > LONGEST_OFFER || !BY_WAY_OF.test(line) || /\byour\b/i.test(line)) return [];
    return names.read(line).mentions.length > 0 ? line : (lines[at + 1]?.slice(0, LONGEST_OFFER) ?? []);
  });
  return new Set(offers.flatMap((offer) => names.read(offer).mentions.map(({ brand }) => brand.family)));
}

function isDisguisedIn(title: string, { brand, key, points }: Sign): boolean {
  const lettersOf = (text: string): string => text.toLowerCase().replace(/[\s\p{P}]/gu, '');
  const name = lettersOf(brand.name ?? '');
  const plain = title.replace(PLAIN_LETTER, (letter) => (/[İı]/.test(letter) ? 'i' : letter.normalize('NFKC')));
  return (
    points > POINTS.inTitle && name.length >= SHORTEST_DISGUISED && key === name && !lettersOf(plain).includes(name)
  );
}

function signsFrom(mentions: Pick<Mention, 'brand' | 'kind' | 'key'>[], place: ClaimPlace, points: number): Sign[] {
  return mentions.map(({ brand, kind, key }) => ({ brand, kind, key, place, points }));
}

/** The names in a text that says nothing else. "Sign in with Google" and "iPhone cases" have other words. */
function whole({ mentions, otherWords }: Reading): Mention[] {
  return otherWords.length === 0 ? mentions : [];
}

function leading({ mentions }: Reading): Mention[] {
  return mentions.filter(({ wordsBefore }) => wordsBefore === 0);
}

/** "Apple Valley Dental" begins with a brand's name only by chance. */
function isNoBrand(name: Reading): boolean {
  return name.otherWords.length > 0 && leading(name).every(({ kind }) => kind === 'common');
}

/** Several brands side by side are ways to pay, to share or to sign in. */
function alone(signs: Sign[]): Sign[] {
  return new Set(signs.map(({ brand }) => brand.family)).size === 1 ? signs : [];
}

function titleSigns(parts: Reading[]): Sign[] {
  const isWhole = parts.every(({ otherWords }) => otherWords.length === 0);
  return [
    ...parts.flatMap((part, at) => {
      const endsTitle = parts.slice(at).every(({ otherWords }) => otherWords.length === 0);
      return signsFrom(whole(part), 'title', isWhole ? POINTS.wholeTitle : POINTS.partOfTitle).map((sign) => ({
        ...sign,
        endsTitle,
      }));
    }),
    ...signsFrom(leading(parts[0]), 'title', POINTS.startOfTitle),
    ...parts.flatMap(({ mentions }) => signsFrom(mentions, 'title', POINTS.inTitle)),
  ];
}

/** The owner follows the mark and the year, or else stands before them, as in "Meta © 2024". */
function ownerIn(line: string, names: NameReader): Reading | null {
  const [, before = '', after = ''] = COPYRIGHT_MARKS.exec(line) ?? [];
  if (MAP_CREDIT.test(before)) return null;
  const first = names.read(before);
  return whole(first).length > 0 ? first : names.read(after.split(OWNER_END, 1)[0]);
}

function logoSigns({ images }: PageFacts, names: NameReader): Sign[] {
  const perImage = images.map(({ label, address, leads }) => {
    const texts = [label, address.slice(address.lastIndexOf('/') + 1).replace(/logo/gi, ' ')];
    return texts
      .flatMap((text) => signsFrom(whole(names.read(text)), 'logo', POINTS.logo))
      .map((sign) => ({ ...sign, leads }));
  });
  return alone(perImage.slice(0, LOGOS_WITHIN).flat());
}

function borrowedSigns({ icons, styles, canonical, images, links }: PageFacts, url: string, names: NameReader): Sign[] {
  const domainsOf = (addresses: string[]): string[] =>
    addresses.flatMap((address) => getDomain(resolve(address, url)?.hostname ?? '') ?? []);
  const borrowed = (domains: string[], points: number): Sign[] =>
    [...new Set(domains)].flatMap((key) => {
      const brand = names.ownerOf(key);
      return brand ? signsFrom([{ brand, kind: 'domain', key }], 'files', points) : [];
    });
  const isUnshared = (domain: string): boolean => !SHARED_FILES.test(domain);
  const files = domainsOf([...icons, ...styles, ...images.map(({ address }) => address)]);
  const linked = domainsOf(links);
  const isMost = (domain: string): boolean => 2 * linked.filter((each) => each === domain).length > linked.length;
  return [
    ...borrowed(domainsOf(icons.filter((icon) => OWN_ICON.test(icon))).filter(isUnshared), POINTS.icon),
    ...borrowed(FRONT_DOOR.test(canonical) ? domainsOf([canonical]) : [], POINTS.canonical),
    ...borrowed(linked.length >= FEWEST_LINKS ? linked.filter(isMost) : [], POINTS.links),
    ...borrowed(files.filter(isUnshared), POINTS.file),
  ];
}
