import type { Judgement, Layer } from '../judgement.ts';
import type { GlobalWhitelist } from '../pack/global-whitelist.ts';
import { POLICY_TRAITS } from '../settings/policy-traits.ts';
import type { Settings } from '../settings/settings.ts';
import { findGrant, type GrantSource } from '../trust/grants.ts';
import { type Lists, NOT_SUBSCRIBED } from '../trust/lists.ts';
import { findBlock, recalled } from '../trust/remembered-blocks.ts';
import { MET_SCORE, type TrustSource } from '../trust/sources.ts';
import type { UrlParts } from '../url/url-parts.ts';
import type { Visit } from '../visit.ts';
import type { Decision } from './decision.ts';
import { FAINT } from './weights.ts';

const UNLISTED = MET_SCORE + 1;

/** Applies the lists and the trust table around a policy. It holds what it found of the last URL. */
export class ListPolicy {
  private readonly global: GlobalWhitelist;
  private readonly settings: Settings;
  private readonly protectedSites: ReadonlySet<string>;
  /** The trust that shaped the verdict, where the layer does not tell. */
  private trust: TrustSource | null = null;
  private earlierBlock: Judgement | undefined;
  /** The subscribed list that holds the URL. */
  private list: string | undefined;
  private isPartlyListed = false;

  constructor(global: GlobalWhitelist, settings: Settings, protectedSites: ReadonlySet<string>) {
    this.global = global;
    this.settings = settings;
    this.protectedSites = protectedSites;
  }

  /** Settles a URL that needs no judging. */
  settle(decision: Decision, parts: UrlParts, visit: Visit, lists: Lists): boolean {
    this.trust = null;
    this.earlierBlock = this.list = undefined;
    this.isPartlyListed = lists.subscribed.holdsPartOf(parts);
    if (this.settleByChoice(decision, parts, lists)) return true;
    if (parts.hosting === 'carrier') return decision.settle('caution', 'carrier');
    const block = this.settings.layers.blacklist ? findBlock(lists.blacklist, parts) : undefined;
    // The model alone never breaks a sign-in, by memory no more than afresh.
    if (!(visit.midFlow && block?.layer === 'model')) this.earlierBlock = block;
    const whitelist = this.earlierBlock ? null : this.whitelistOf(parts, lists);
    return whitelist !== null && decision.settle('allow', whitelist);
  }

  hasMet({ site }: UrlParts, lists: Lists): boolean {
    return this.localScore(site, lists) === MET_SCORE;
  }

  /** Amends a policy's verdict for a site that was blocked before, gone on to, met, or listed by the community. */
  amend(decision: Decision, parts: UrlParts, lists: Lists): void {
    this.trust = this.granted('went-on', parts, lists) ?? this.granted('went-on-always', parts, lists);
    if (this.trust === null && this.earlierBlock === undefined) {
      if (POLICY_TRAITS[this.settings.policy].trustsOncePassed) return;
      if (decision.layer === 'local') this.trust = 'met';
      else if (this.isPooled(parts.site, lists)) this.waiveDoubt(decision);
      return;
    }
    // An address that would have passed has no reasons to give.
    decision.isScanned &&= decision.verdict !== 'allow';
    decision.wantsSearch = false;
    decision.search = null;
    if (this.trust === null) decision.settle('block', 'blacklist');
    else decision.settle('caution', 'session');
  }

  /** Adds what the lists know to the last URL's judgement. */
  complete(judgement: Judgement): Judgement {
    if (this.list !== undefined) judgement.list = this.list;
    if (this.isPartlyListed) judgement.isPartlyListed = true;
    if (this.trust !== null) return { ...judgement, trust: this.trust };
    return this.earlierBlock ? recalled(judgement, this.earlierBlock) : judgement;
  }

  /** What people have said outright, and the hosts that are never judged. */
  settleByChoice(decision: Decision, parts: UrlParts, lists: Lists): boolean {
    const managedBlock = lists.managedBlocked.match(parts);
    const managedAllow = lists.managedAllowed.match(parts);
    if (managedBlock > 0 || managedAllow > 0) {
      return decision.settle(managedBlock >= managedAllow ? 'block' : 'allow', 'managed');
    }
    const userBlock = lists.userBlocked.match(parts);
    const userAllow = lists.userAllowed.match(parts);
    if (userAllow > userBlock) return decision.settle('allow', 'user-list');
    if (userBlock > 0) return this.forbid(decision, 'user-list', parts, lists);
    if (lists.subscribed !== NOT_SUBSCRIBED && parts.kind !== 'private') {
      this.list = lists.subscribed.listOf(parts, this.whitelistOf(parts, lists) !== null);
      if (this.list !== undefined) return this.forbid(decision, 'subscribed', parts, lists);
    }
    if (this.granted('session', parts, lists) !== null) return decision.settle('allow', 'session');
    return parts.kind === 'private' && decision.settle('allow', 'private');
  }

  private isPooled(site: string, { community }: Lists): boolean {
    return this.settings.layers.community && community.size > 0 && community.has(site);
  }

  private waiveDoubt(decision: Decision): void {
    const imitatesBrand = decision.lead !== null && decision.lead.weight > FAINT;
    if (decision.verdict === 'block' || (decision.verdict === 'caution' && imitatesBrand)) return;
    this.trust = 'pooled';
    decision.wantsSearch = false;
    decision.search = null;
    decision.settle('allow', 'community');
  }

  private forbid(decision: Decision, layer: Layer, parts: UrlParts, lists: Lists): true {
    this.trust = this.granted('went-past-own-block', parts, lists);
    return this.trust === null ? decision.settle('block', layer) : decision.settle('caution', 'session');
  }

  /** The first list that trusts the site outright. Trust stops at the tenant: only its own entry counts. */
  private whitelistOf(parts: UrlParts, lists: Lists): Layer | null {
    const { site } = parts;
    const { layers, policy } = this.settings;
    if (this.localScore(site, lists) < MET_SCORE) return 'local';
    if (POLICY_TRAITS[policy].trustsOncePassed && this.isPooled(site, lists)) return 'community';
    if (layers.global && parts.hosting === null && this.global.has(site)) return 'global';
    return this.protectedSites.size > 0 && this.protectedSites.has(site) ? 'protected' : null;
  }

  private granted(source: GrantSource, parts: UrlParts, { grants }: Lists): GrantSource | null {
    return findGrant(grants, source, parts) ? source : null;
  }

  private localScore(site: string, { local }: Lists): number {
    return (this.settings.layers.history && local.size !== 0 ? local.get(site) : undefined) ?? UNLISTED;
  }
}
