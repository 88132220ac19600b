import * as v from 'valibot';
import { FACT_LIMITS, type PageFacts } from '../../../core/page/facts.ts';

/** Above anything that the field reader gives. */
const LONGEST_FIELD_TEXT = 1000;
const MOST_FIELD_TEXTS = 16;

const textOf = (longest: number): v.GenericSchema<string> => v.pipe(v.string(), v.maxLength(longest));
const listOf = <Item>(item: v.GenericSchema<Item>, most: number): v.GenericSchema<Item[]> =>
  v.pipe(v.array(item), v.maxLength(most));

const phrase = textOf(FACT_LIMITS.phrase);
const fieldText = textOf(LONGEST_FIELD_TEXT);

const FACTS: v.GenericSchema<PageFacts> = v.object({
  title: phrase,
  siteNames: listOf(phrase, FACT_LIMITS.siteNames),
  headings: listOf(phrase, FACT_LIMITS.headings),
  leadLines: listOf(phrase, FACT_LIMITS.leadLines),
  images: listOf(v.object({ label: phrase, address: phrase, leads: v.boolean() }), FACT_LIMITS.images),
  copyrights: listOf(phrase, FACT_LIMITS.copyrights),
  text: textOf(FACT_LIMITS.text),
  isWhole: v.boolean(),
  icons: listOf(phrase, FACT_LIMITS.icons),
  styles: listOf(phrase, FACT_LIMITS.styles),
  canonical: phrase,
  links: listOf(phrase, FACT_LIMITS.links),
  buttons: listOf(phrase, FACT_LIMITS.buttons),
  scriptAddresses: listOf(v.object({ address: phrase, handlesSecret: v.boolean() }), FACT_LIMITS.scriptAddresses),
  windows: listOf(v.object({ address: phrase, top: phrase, floats: v.boolean() }), FACT_LIMITS.windows),
  showsCode: v.boolean(),
  isIntrusive: v.boolean(),
  hasHiddenCopy: v.boolean(),
  fields: listOf(
    v.object({
      type: fieldText,
      masked: v.boolean(),
      autocomplete: fieldText,
      labels: listOf(fieldText, MOST_FIELD_TEXTS),
      names: listOf(fieldText, MOST_FIELD_TEXTS),
      caption: fieldText,
      context: fieldText,
      groupSize: v.number(),
      // `maxlength="Infinity"` arrives as null.
      maxLength: v.fallback(v.number(), 0),
      action: phrase,
    }),
    FACT_LIMITS.fields,
  ),
});

/** A message from a page's process is hostile. Null unless it holds facts within their limits. */
export function checkedFacts(input: unknown): PageFacts | null {
  const result = v.safeParse(v.object({ facts: FACTS }), input, { abortEarly: true });
  return result.success ? result.output.facts : null;
}
