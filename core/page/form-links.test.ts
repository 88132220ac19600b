import { expect, test } from 'vitest';
import { readBuiltPack } from '../../build-data/pack-file.ts';
import { createEngine } from '../engine.ts';
import { readHtml } from '../index.ts';

const engine = createEngine(await readBuiltPack());
const asking = (label) =>
  readHtml(`<title>Staff update</title><form><label>E-mail<input></label><label>${label}<input></label></form>`);

test.each([
  'https://www.jotform.com/240123456789012',
  'https://eu.jotform.com/251234567890123',
  'https://airtable.com/shrAb12Cd34Ef56Gh',
  'https://airtable.com/appZy98Xw76Vu54Ts/shrAb12Cd34Ef56Gh',
  'https://airtable.com/embed/shrAb12Cd34Ef56Gh',
])('a form at %s is read, and only one that asks for a password is faulted', (url) => {
  expect(engine.judgePage(url, asking('Pa$$w0rd')).page?.length).toBeGreaterThan(0);
  const honest = engine.judgePage(url, asking('Department'));
  expect([honest.verdict === 'block', honest.page]).toEqual([false, undefined]);
});

test.each(['https://www.jotform.com/login/', 'https://www.jotform.com/pricing/', 'https://airtable.com/login'])(
  'the service’s own page %s stays trusted',
  (url) => expect(engine.judge(url).layer).toBe('global'),
);
