// What a sentence or a row that has no price of its own says of the prices around it.
import { quoted } from '../../../../events/values/error';
import { titleKey } from '../../../tables/header';
import type { Given } from '../options';
import type { LabelledPrice } from '../price';
import { readLabel } from './label';
import { seasonIn } from './seasons';
import { whyOccasional } from './vocabulary';

export type Remark = Pick<LabelledPrice, 'name' | 'isElsewhere' | 'doubt' | 'field'>;

/** Words that say that a charge is priced somewhere else. */
export const ELSEWHERE =
  /\b(?:riders?|plus applicable|schedule|sheet|appendix|statement|see|set forth|determined|varies|published|subject to (?:the|an?)|in addition|separately|extra|not included?|exclud\w+|passed (?:on|through))\b/i;
const GAS_COST =
  /\b(?:purchased gas(?: cost)?(?: adjustment| charge)?|gas cost(?: adjustment| recovery)?|cost of gas|gas supply(?= (?:is|charges?))|commodity costs?)\b/i;
const EXTRAS = /\b(?:taxes|(?:sales|utility) tax|vat|franchise fees?|riders)\b/i;
const ADDED =
  /^\W*plus\b|\b(?:rates?|charges|prices|bills)\b.{0,40}\b(?:subject to|plus|exclu\w+|not include|before)\b|\b(?:not included|extra|added|in addition)\b/i;

/** Words of a note that limit who pays a price. */
const LIMITING = /\b(?:only|(?:does|do|shall) not apply|waived|except|exempt|unless|doubled?|twice|hal(?:f|ved))\b/i;
const LONG_PERIOD =
  '(?:semi-?)?(?:annual(?:ly)?|yearly|quarterly|weekly|(?:once a|per|a|each) (?:year|annum|quarter|week))';
/** A heading or a cell that gives the prices beside it another period than a month or a day. */
export const OTHER_PERIOD = new RegExp(String.raw`^\W*${LONG_PERIOD}(?: (?:charges?|fees?|amounts?))?\W*$`, 'i');
const BILLED_OTHERWISE = new RegExp(String.raw`\b(?:billed|charged|payable|paid|collected) ${LONG_PERIOD}\b`, 'i');
/** These limit the rates wherever on a sheet they stand. */
const ALWAYS_LIMITING = [
  OTHER_PERIOD,
  /\b(?:rates|(?:customer|basic|service|delivery|distribution|commodity) charge) (?:\w+ ){0,2}(?:waived|not apply|doubled?|halved)\b/i,
  /\b(?:bills?|billed|billing)\b.{0,30}\b(?:bi-?monthly|quarterly|every (?:two|three|other) month)/i,
];
const THE_RATES = /\b(?:these|above|foregoing) (?:rates|charges)|\brates (?:shall )?apply/i;
const AMOUNT = /[$£€] ?\.?\d|(?<!\d{3})\d ?(?:%|¢|per ?cent|cents)/i;
export const INCLUDED = /^(?:all |the |these )?(?:above )?(?:rates|prices) (?:shown |above )?include\b/i;

const CONDITION =
  /\b(?:included in|already|part of|expire[sd]?|cap(?:ped)?|not (?:to )?exceed|bi-?monthly|quarterly|every (?:two|three|other))\b/i;

/** Whether a note on one price, such as its footnote or a cell in its row, may say when or how it is charged. */
export function qualifiesPrice(note: string): boolean {
  const { months, block } = readLabel(note).scope;
  const isPrice = AMOUNT.test(note) && !/crease|chang|\bfrom\b/i.test(note);
  const isBlock = /\b(?:first|next|over|above|up to) \d/i.test(note) && block !== undefined;
  const isWorded = [LIMITING, CONDITION, OTHER_PERIOD, BILLED_OTHERWISE].some((pattern) => pattern.test(note));
  return isWorded || isPrice || isBlock || months !== undefined;
}

/** The caller passes over a remark by giving the words that it starts with. */
export function mayLimit(text: string, { ignore }: Given): Remark[] {
  const doubt = `${quoted(text)} may limit the rates, and could not be understood.`;
  const isIgnored = ignore.some((words) => titleKey(text).startsWith(titleKey(words) || '-'));
  return isIgnored ? [] : [{ name: '', doubt, field: 'ignore' }];
}

/** The charges that a remark says are priced elsewhere, and a doubt if it may limit the rates. */
export function readRemark(text: string, isBesidePrice: boolean, given: Given): Remark[] {
  const isInside = /(?<!not )\binclude/i.test(text);
  const names = [ELSEWHERE.test(text) && GAS_COST.exec(text), ADDED.test(text) && EXTRAS.exec(text)];
  // Who may take the class is no limit on its rates.
  const isLimit =
    (isBesidePrice && LIMITING.test(text) && !/\bavailable\b/i.test(text)) ||
    ALWAYS_LIMITING.some((pattern) => pattern.test(text)) ||
    (THE_RATES.test(text) && seasonIn(text) !== undefined) ||
    (AMOUNT.test(text) && !INCLUDED.test(text) && !/\b(?:since|from last|compared)\b/i.test(text));
  return [
    ...names.flatMap((found) => (found && !isInside ? { name: found[0], isElsewhere: true } : [])),
    ...(isLimit && !whyOccasional(text) ? mayLimit(text, given) : []),
  ];
}
