import { type Figure, readFigure } from '../../../../events/values/figure';
import { QUANTITY_UNIT, RATE_UNIT } from '../../../tables/cell-unit';
import { type PriceUnit, readUnit } from '../labels/units';

/** Anything in a text that is, or may be, an amount of money or a percentage. */
export interface PrintedAmount {
  readonly printed: string;
  readonly index: number;
  /** Undefined where it is garbled, or spelt out. */
  readonly figure: Figure | undefined;
  /** What its own sign says. Undefined for a bare number. */
  readonly sign: PriceUnit | undefined;
}

const NUMBER_WORD =
  '(?:one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]{3,5}teen|[a-z]{3,5}ty|hundred|thousand)';
const CITED = String.raw`(?:sheets?|sections?|sec\.|no\.|rules?|ors|oar|rcw|wac|schedule|page|leaf|chapter|paragraph|version|factor of|§) `;
const COUNTED = String.raw` ?(?:${QUANTITY_UNIT}|psi[ag]?|btu|inch\w*|degrees?|hours?|days?|[ap]\.?m)\b`;

/** Loose on purpose: a garbled price must be found, and then refused. */
const PRICE = new RegExp(
  [
    String.raw`(?:(?<![\w)])[-−–])?\(?(?:\b(?:US|CA?))?[$£€]\(?[-−–]?(?:\.?\d|[x_?]|[loi]+[.\d])(?:[\w.,?]{0,40}[\w?])?(?:\.{3}|\. \d+)?\)?`,
    String.raw`(?<![\w.,])[-−–]?\(?\.?\d[\w.,]{0,20}?\)? ?(?:¢|%|(?:cents?|pence|percent|per cent|dollars?|euros?|usd|cad|mills?|cts?)\b|(?<=\d)p\b(?!\.m))\)?`,
    String.raw`\b${NUMBER_WORD} (?:dollars?|cents?|per ?cent)\b`,
    String.raw`(?<![\w.,/§#]|\w-|\b${CITED})[-−–]?\(?(?:\d[\d,]{0,15})?\.\d{2,}(?![\w%]|[.-]\d|${COUNTED})\)?`,
    String.raw`(?<!\S)(?!per\b)[^\s$:(/]{0,12}\d[^\s$/]{0,12}?(?: ?c)?(?= ?(?:per |/)${RATE_UNIT}\b)`,
    String.raw`(?<=(?:charge|rate|fee)(?::| is| of)?\s)\d+(?:\.\d)?(?= (?:per|a) )`,
  ].join('|'),
  'gi',
);
const SIGN = /(?:US|CA?)?\$|[£€¢%]| ?(?:cents?|pence|percent|per cent|dollars?|(?<=\d ?)[pc]$|(?<=\d)p\b)/i;

export function amountsIn(text: string): PrintedAmount[] {
  return [...text.matchAll(PRICE)].flatMap(({ 0: found, index }) => {
    // A bracket that is not closed beside the figure is the sentence's.
    const printed = found.includes('(') === found.includes(')') ? found : found.replace(/^\(|\)$/, '');
    const isSectionNumber = index === 0 && /^\d+\.\d+ [A-Z][a-z]/.test(text) && !/^\S+ Per\b/.test(text);
    const [figure, sign] = [readFigure(printed.replace(SIGN, '')), readUnit(SIGN.exec(printed)?.[0] ?? '')];
    return isSectionNumber ? [] : { printed, index: index + found.indexOf(printed), figure, sign };
  });
}

/** Whether a text says that its bare figures are cents. */
export function speaksOfCents(text: string): boolean {
  return /(?<![\d)] ?)(?:¢|\b(?:cents|pence)\b)/i.test(text);
}
