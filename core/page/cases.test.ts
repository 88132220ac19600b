/** Model-labelled stand-ins of honest and phishing pages. The two lists below are exact, so they can only shrink. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadPack } from '../../cli/load-pack.ts';
import { createEngine } from '../engine.ts';
import { readHtml } from './saved/read-html.ts';

const RIGHT = { block: ['block'], warn: ['caution', 'block'], pass: ['allow', 'caution'], allow: ['allow'] };

const KNOWN_MISSES = [];
/** Honest pages that may get a question, and get one for what the page shows. */
const KNOWN_QUESTIONS = [
  'card-compliance portal run for a bank, provider named as powered by',
  'safety software with the client logo and a powered-by line',
  'job-applicant account on a recruiting platform, client copyright and powered-by line',
  'mail filter portal that says it releases messages',
  'law firm encrypted-mail pickup',
  'hosting firm webmail on a server name',
  'renamed SnappyMail in a folder',
  'regional ISP lets users keep the old password after a move',
  'offline mnemonic-to-QR tool',
  "a chain's own web wallet",
];

const engine = createEngine(await loadPack());
const cases = readFileSync(new URL('cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .map((one) => ({ ...one, judgement: engine.judgePage(one.url, readHtml(one.html)) }));
const notesOf = (holds) => cases.filter(holds).map(({ note }) => note);

test('each page gets its verdict', () => {
  expect(cases).toHaveLength(114);
  expect(notesOf((one) => !RIGHT[one.expect].includes(one.judgement.verdict))).toEqual(KNOWN_MISSES);
});

test('few honest pages get a question', () => {
  const isAsked = ({ expect, judgement }) => expect === 'pass' && judgement.verdict !== 'allow' && judgement.page;
  expect(notesOf(isAsked)).toEqual(KNOWN_QUESTIONS);
});
