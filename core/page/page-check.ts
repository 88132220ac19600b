import type { Targets } from '../layers/scan.ts';
import type { Pack } from '../pack/pack.ts';
import type { UrlParts } from '../url/url-parts.ts';
import { asksOf } from './asks.ts';
import { openPageCatalogue, type PageCatalogue } from './catalogue.ts';
import { isServersOwnSignIn, showsOtherBrand } from './claims/entitled.ts';
import { marksOf } from './claims/marks.ts';
import { NameReader } from './claims/name-reader.ts';
import { findClaim } from './detectors/claim.ts';
import { findDeviceCode } from './detectors/device-code.ts';
import { findDrawnWindow } from './detectors/drawn-window.ts';
import { findForeignReceiver } from './detectors/foreign-receiver.ts';
import { findInstitution } from './detectors/institution.ts';
import { findLocalFile, NO_SITE } from './detectors/local-file.ts';
import { findMailboxLure } from './detectors/mailbox-lure.ts';
import { findMessengerLink } from './detectors/messenger-link.ts';
import { findNamelessKit } from './detectors/nameless-kit.ts';
import { findPastedCommand } from './detectors/pasted-command.ts';
import { findRelay } from './detectors/relay.ts';
import { findSignInMarkers } from './detectors/sign-in-markers.ts';
import { findSupportScam } from './detectors/support-scam.ts';
import { findWalletPhrase } from './detectors/wallet-phrase.ts';
import { isBare, type PageFacts } from './facts.ts';
import { namesItsSite } from './own-site.ts';
import type { Detector, Page, PageSource } from './page.ts';
import type { PageFinding, PageReading, PageSign } from './reading.ts';
import { foreignReceiversOf } from './receivers.ts';

/** They run in this order. Of two findings that weigh the same, the earlier one heads the explanation. */
const DETECTORS: Record<PageSign, Detector> = {
  'pasted-command': findPastedCommand,
  'support-scam': findSupportScam,
  'device-code': findDeviceCode,
  'drawn-window': findDrawnWindow,
  'messenger-link': findMessengerLink,
  'mailbox-lure': findMailboxLure,
  claim: findClaim,
  'sign-in-markers': findSignInMarkers,
  'wallet-phrase': findWalletPhrase,
  relay: findRelay,
  'foreign-receiver': findForeignReceiver,
  'local-file': findLocalFile,
  institution: findInstitution,
  'nameless-kit': findNamelessKit,
};

/** Facts in, findings out. It decides nothing. */
export class PageCheck {
  private readonly pack: Pack;
  private readonly names: NameReader;
  private readonly catalogue: PageCatalogue;

  constructor(pack: Pack, targets: readonly Targets[]) {
    const indexes = targets.map(({ index }) => index);
    this.pack = pack;
    this.names = new NameReader(pack, pack.brandNames, indexes);
    this.catalogue = openPageCatalogue(pack.pageCatalogue);
  }

  /** `parts` is null for a local file. `earlier` is what was found on the page before, on the same site. */
  read(facts: PageFacts, url: string, parts: UrlParts | null, earlier: readonly PageFinding[] = []): PageReading {
    const { pack, names, catalogue } = this;
    const source: PageSource = {
      facts,
      url,
      parts: parts ?? NO_SITE,
      isBare: isBare(facts),
      pack,
      names,
      catalogue,
      earlier,
    };
    const page: Page = { ...source, asks: asksOf(source), ...marksOf(source) };
    const findings: PageFinding[] = [];
    for (const detect of Object.values(DETECTORS)) {
      const finding = detect(page, findings);
      if (finding) findings.push(finding);
    }
    const isNamed = parts !== null && namesItsSite(page);
    // A wallet's own page asks for its phrase too.
    const isSuspected = findings.some(({ sign }) => sign !== 'wallet-phrase');
    const isOwn =
      !isSuspected &&
      (isNamed || isServersOwnSignIn(page)) &&
      !showsOtherBrand(page) &&
      foreignReceiversOf(page).length === 0;
    return { findings, namesItsSite: isNamed, isOwn };
  }
}
