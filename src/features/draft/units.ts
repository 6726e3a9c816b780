import type { Per } from '../../../events/filings/kinds';
import { decimalsOf, Exact, type Figure, isFigure, toFigure, UNKNOWN } from '../../../events/values/figure';
import { convert, needsFactor, type Unit } from '../../../events/values/units';

// The words in which sheets and tables give a price's unit and money.

/** What a block's bound may be counted in. */
export type Measure = Unit | 'cf';

const MEASURES: readonly (readonly [Unit, string])[] = [
  ['mcf', String.raw`mcfs?|(?:1,?000|(?:one )?thousand) (?:cubic f[eo]+t|cu\.? ?ft\.?|cf)`],
  ['ccf', String.raw`ccfs?|hcf|(?:100|(?:one )?hundred) (?:cubic f[eo]+t|cu\.? ?ft\.?|cf)`],
  ['dth', 'dths?|dt|dkt|de[ck]atherms?|mmbtus?'],
  ['therm', 'therms?|thms?'],
  ['m3', 'm3|cubic met(?:er|re)s?'],
  ['gj', 'gjs?|gigajoules?'],
  ['kwh', 'kwhs?|kilowatt[ -]hours?'],
];
const CUBIC_FEET = String.raw`cubic f[eo]+t|cu\.? ?ft\.?|cf`;

/** A pattern for any unit of gas. */
export const GAS_UNIT = `(?:${MEASURES.map(([, words]) => words).join('|')})`;
/** A pattern for the unit that follows a quantity, as in `4,000 cubic feet`. */
export const QUANTITY_UNIT = `(?:${CUBIC_FEET}|${GAS_UNIT})`;

export function readMeasure(text: string): Measure | undefined {
  const is = (words: string): boolean => new RegExp(`^(?:${words})$`, 'i').test(text.trim());
  return is(CUBIC_FEET) ? 'cf' : MEASURES.find(([, words]) => is(words))?.[0];
}

const HOLDER = '(?:meter|customer|account|service|connection|premises?)';
const MONTH = '(?:(?:billing )?month|monthly(?: bill(?:ing period)?)?|mo|bill|billing (?:period|cycle))';
const DEMAND = String.raw`(?:mddv|mdq|(?:(?:24 hr|max(?:imum)?|daily|billing|contract(?:ed)?|peak) ){0,3}demand)`;
const GAS = `(${GAS_UNIT})`;

/** Each matches a unit's words once `per` and `of` are taken out. */
const FORMS = (
  [
    ['mddv-day', `(?:${GAS} )?(?:day ${DEMAND}|${DEMAND} day)`],
    ['mddv', `(?:${GAS} )?(?:${DEMAND}(?: ${MONTH})?|${MONTH} ${DEMAND})`],
    ['mhdv', `(?:${GAS} )?mhdv(?: month)?|${GAS} (?:hr|hour)`],
    ['gas', `${GAS}(?: gas)?(?: (?:delivered|used|consumed|sold|billed))?(?: (?:meter )?month)?`],
    ['day', `(?:${HOLDER} )?(?:day|daily)(?: ${HOLDER})?`],
    ['month', `(?:${HOLDER} )?${MONTH}(?: ${HOLDER})?`],
  ] as const
).map(([per, form]) => [per, new RegExp(`^(?:${form})$`)] as const);

export interface PriceUnit {
  /** Undefined where only the money is given. */
  readonly per?: Per | 'percent';
  /** Of a price on demand: the unit of gas, where it says. */
  readonly demandIn?: Unit;
  readonly isCents?: boolean;
  readonly currency?: string;
}

const MONEY: readonly (readonly [RegExp, PriceUnit])[] = [
  [/^(?:dollars?|usd)$/, {}],
  [/^(?:cents?|c)$/, { isCents: true }],
  [/^(?:p|pence)$/, { isCents: true, currency: 'GBP' }],
  [/^(?:gbp|pounds)$/, { currency: 'GBP' }],
  [/^(?:eur|euros?)$/, { currency: 'EUR' }],
  [/^cad$/, { currency: 'CAD' }],
  [/^(?:percent|percentage|pct)$/, { per: 'percent' }],
];
const SIGNS: Readonly<Record<string, string>> = {
  $: 'dollars',
  '¢': 'cents',
  '£': 'gbp',
  '€': 'eur',
  '%': 'percent',
  '/': 'per',
};

function unitWords(text: string): string[] {
  const spelt = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/us ?\$/, '$')
    .replace(/[$¢£€%/]/g, (sign) => ` ${SIGNS[sign] ?? ''} `);
  return spelt.replace(/(?<=\d),(?=\d)/g, '').match(/[\p{L}\d]+/gu) ?? [];
}

function unitOfWords(words: readonly string[]): PriceUnit | undefined {
  const money = MONEY.find(([pattern]) => pattern.test(words[0] ?? ''))?.[1];
  const rest = words
    .slice(money ? 1 : 0)
    .filter((word) => !['per', 'a', 'of', 'each'].includes(word))
    .join(' ');
  if (rest === '' || money?.per) return rest === '' ? money : undefined;
  const [form] = FORMS.find(([, pattern]) => pattern.test(rest)) ?? [];
  const gas = MEASURES.find(([, pattern]) => new RegExp(`^(?:${pattern})\\b`).test(rest))?.[0];
  return form && { ...money, ...(form === 'gas' ? { per: gas } : { per: form, ...(gas && { demandIn: gas }) }) };
}

/** Reads `per therm of MDDV per month`, `$/Ccf`, `pence a day`, `monthly` or `%`. */
export function readUnit(text: string): PriceUnit | undefined {
  return unitOfWords(unitWords(text));
}

/** A column's title, apart from the unit at its end: `unit_rate_p_per_kwh`, `Delivery ($/Ccf)`. */
export function splitUnit(title: string): { name: string; unit?: PriceUnit } {
  const words = unitWords(title.slice(0, 200));
  const at = words.findIndex((_, start) => unitOfWords(words.slice(start)));
  if (at < 0) return { name: title.replaceAll('_', ' ').trim() };
  return {
    name: words
      .slice(0, at)
      .join(' ')
      .replace(/(?:^| )in$/, ''),
    unit: unitOfWords(words.slice(at)),
  };
}

/** Cents as dollars, with every digit kept: `79.710` is `0.79710`. */
export function fromCents(figure: Figure): Figure {
  return figure === UNKNOWN ? figure : toFigure(new Exact(figure).div(100), decimalsOf(figure) + 2);
}

export function isFixed(per: string | undefined): boolean {
  return per === 'month' || per === 'day';
}

/** A block's bound in another unit. Undefined where that would need a heat content or a rounding. */
export function boundIn(bound: Figure, from: Measure, to: Unit): Figure | undefined {
  const [amount, unit] = from === 'cf' ? [new Exact(bound).div(100).toFixed(), 'ccf' as const] : [bound, from];
  return needsFactor(unit, to) ? undefined : [convert(amount, unit, to)].find(isFigure);
}
