import { readdirSync, readFileSync } from 'node:fs';
import type { Session } from '../harness/session.ts';
import type { Tab } from '../harness/tab.ts';
import { until } from '../harness/until.ts';

export const PASSWORD = 'Qz7#wx9Kp2$v';
export const MICROSOFT = 'https://login.microsoftonline.com/common/oauth2/authorize';
export const SIGN_IN_FORM = `<form method="post" action="/done"><input class="plain" name="user">
  <input id="field" name="secret" type="password"><button id="send">Sign in</button></form>`;

/** A stand-in for a phishing page. Its first line gives its address, and what to do there. */
export interface PhishingVisit {
  name: string;
  /** Null for a local file. */
  url: string | null;
  file: URL;
  firstClick: string | undefined;
  field: string;
}

const FOLDER = new URL('visits/', import.meta.url);

export const VISITS: PhishingVisit[] = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.html'))
  .map((name) => {
    const file = new URL(name, FOLDER);
    const [line] = readFileSync(file, 'utf8').split('\n');
    const [url = null] = /https:\S+/.exec(line) ?? [];
    const field = /type in (#\w+)/.exec(line)?.[1] ?? '[type=password]';
    return { name, url, file, firstClick: /click (#\w+)/.exec(line)?.[1], field };
  });

export async function switchAlarm(session: Session, passwordAlarm: boolean): Promise<void> {
  await session.ask('changeSettings', { layers: { passwordAlarm } });
}

export async function ownersCovered(session: Session): Promise<string[]> {
  return (await session.ask('viewAccounts', null)).map(({ owner }) => owner.name);
}

/** Signs in with a password that the alarm has not met, and waits until it is covered. */
export async function signIn(session: Session, url = MICROSOFT, password = PASSWORD): Promise<void> {
  const before = (await ownersCovered(session)).length;
  session.web.route(url, SIGN_IN_FORM);
  const tab = await session.open(url);
  await tab.type('#field', password);
  await tab.press('Enter');
  await until('the account to be covered', async () => (await ownersCovered(session)).length > before);
  await tab.close();
}

/** Opens the page, and takes its steps up to the password. */
export async function openVisit(session: Session, { url, file, firstClick, field }: PhishingVisit): Promise<Tab> {
  if (url) session.web.route(url, readFileSync(file, 'utf8'));
  const tab = await session.open(url ?? file.href);
  if (firstClick) await tab.click(firstClick);
  await tab.waitFor(field);
  return tab;
}
