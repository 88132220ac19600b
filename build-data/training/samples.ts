import { extractFeatures } from '../../core/layers/features/extract-features.ts';
import { runLayers } from '../../core/layers/run-layers.ts';
import { Scan, type Targets } from '../../core/layers/scan.ts';
import { FeatureList } from '../../core/model/feature-list.ts';
import type { Pack } from '../../core/pack/pack.ts';
import { STRONG_LURE } from '../../core/pack/vocabulary.ts';
import { DEFAULT_SETTINGS } from '../../core/settings/settings.ts';
import { decode } from '../../core/structures/symbols.ts';
import { parseUrl } from '../../core/url/parse-url.ts';
import type { UrlParts } from '../../core/url/url-parts.ts';
import type { LabelledUrl } from './labelled-urls.ts';

/** A labelled URL as the engine sees it. */
export interface Sample extends LabelledUrl {
  parts: UrlParts;
  hostFeatures: Int32Array;
  pathFeatures: Int32Array;
  isWhitelisted: boolean;
  /** Whether a layer found a brand or a known site in the host. */
  hasBrand: boolean;
  /** The strong lures in the host. */
  lures: string[];
  /** How much it counts in training. */
  weight: number;
}

/** Null for a URL that is never scored. */
export type Sampler = (labelled: LabelledUrl) => Sample | null;

export function isSignIn({ source, isPhishing }: Sample): boolean {
  return !isPhishing && source.includes('login');
}

/** From the Chrome UX Report, which lists origins by their traffic and vets none. */
export function isVisitedOrigin({ source }: Sample): boolean {
  return /^crux-\d+$/.test(source);
}

/** The 100,000 most visited. They are a closed set that people really open, so none is held out. */
export function isTopOrigin({ source }: Sample): boolean {
  return /^crux-(\d{4,5}|100000)$/.test(source);
}

export const NO_FEATURES = new Int32Array();
const UNSCORED: readonly UrlParts['hosting'][] = ['carrier', 'sign-in'];

export function samplerOf(pack: Pack): Sampler {
  const scan = new Scan(pack);
  const features = new FeatureList();
  const targets: Targets[] = [{ index: pack.brands, domains: pack.whitelist.domains, isPersonal: false }];
  return ({ url, isPhishing, source, date }) => {
    const parts = parseUrl(url, pack.hosting);
    if (parts === null || parts.kind === 'private' || UNSCORED.includes(parts.hosting)) return null;
    runLayers(scan, parts, pack, targets, DEFAULT_SETTINGS);
    extractFeatures(features, scan, parts);
    const { hashes, hostCount, count } = features;
    const { all, count: findings } = scan.findings;
    return {
      url,
      isPhishing,
      source,
      date,
      parts,
      hostFeatures: hashes.slice(0, hostCount),
      pathFeatures: count === hostCount ? NO_FEATURES : hashes.slice(hostCount, count),
      isWhitelisted: parts.hosting === null && pack.whitelist.has(parts.site),
      hasBrand: all.some((finding, at) => at < findings && finding.place === 'subject' && finding.targets !== null),
      lures: luresIn(scan),
      weight: 1,
    };
  };
}

function luresIn({ words, subject }: Scan): string[] {
  const places = Array.from({ length: words.count }, (_, at) => at).filter((at) => words.kinds[at] === STRONG_LURE);
  return places.map((at) => decode(subject.symbols, words.starts[at], words.ends[at]));
}
