import providers from '../../../assets/catalogues/providers.json' with { type: 'json' };
import signIns from '../../../assets/catalogues/sign-in-hosts.json' with { type: 'json' };
import type { PasswordOwner } from '../../../core/judgement.ts';
import { ownerOfSignIn } from '../../../core/password-alarm/places.ts';
import { parseUrl } from '../../../core/url/parse-url.ts';
import type { Services } from '../services.ts';

/** Whose sign-in page is at `url`, if it is one that passwords are learned on. */
export async function ownerAt({ packs, profile }: Services, url: string): Promise<PasswordOwner | null> {
  const { hosting, brands } = await packs.load('address');
  const parts = parseUrl(url, hosting);
  const catalogue = { ...signIns, providers: [...signIns.providers, ...providers.identity] };
  return parts && ownerOfSignIn(parts, brands, catalogue, profile.protectedDomains());
}
