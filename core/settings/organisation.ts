import { UserError } from '../message.ts';
import { type Attempt, asText } from './managed-values.ts';

/** How an organisation signs the warning and the questions. */
export interface Organisation {
  name: string | null;
  /** A `data:` URL. A web address would tell its server of every warning. */
  logo: string | null;
  message: string | null;
}

const LONGEST = { name: 80, message: 300 };
/** With a larger logo, the script for Windows would come near Intune's limit of 200 kB. */
const LARGEST_LOGO_KB = 100;
const LOGO = /^data:image\/(?:png|jpeg|gif|webp|svg\+xml);base64,([A-Za-z\d+/]+)={0,2}$/;

/** A bad field is left out, and the others stand. */
export function readOrganisation(fields: Record<string, unknown>, key: string, attempt: Attempt): Organisation {
  const organisation: Organisation = { name: null, logo: null, message: null };
  for (const field of ['name', 'logo', 'message'] as const) {
    attempt(() => {
      const name = `${key}.${field}`;
      const text = asText(fields[field] ?? '', name);
      if (text === '') return;
      if (field === 'logo' && !isLogo(text)) throw new UserError('managed_needs_logo', name, LARGEST_LOGO_KB);
      if (field !== 'logo' && text.length > LONGEST[field])
        throw new UserError('managed_too_long', name, LONGEST[field]);
      organisation[field] = text;
    });
  }
  return organisation;
}

function isLogo(text: string): boolean {
  const base64 = LOGO.exec(text)?.[1];
  return base64 !== undefined && Math.floor((base64.length * 3) / 4) <= LARGEST_LOGO_KB * 1000;
}
