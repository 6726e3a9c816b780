// The words in which sheets and tables give a price's money and unit.
import type { Per } from '../../../../events/filings/kinds';
import { isUnit, type Unit } from '../../../../events/values/units';
import { RATE_UNIT, readGasUnit } from '../../../tables/cell-unit';

export interface PriceUnit {
  /** Undefined where only the money is given. */
  readonly per?: Per | 'percent';
  /** Of a price on demand: the unit of gas, where it says. */
  readonly demandIn?: Unit;
  /** Per unit of gas and per month, which may be usage or demand. */
  readonly isAlsoMonthly?: boolean;
  /** It says that it is on the gas that is used, and not on demand. */
  readonly isUsage?: boolean;
  /** Undefined where the money is not given. */
  readonly isCents?: boolean;
  readonly currency?: string;
}

const HOLDER = '(?:meter|customer|account|service|connection|premises?)';
const MONTH = '(?:(?:billing )?month|monthly(?: bill(?:ing period)?)?|mo|bill|billing (?:period|cycle))';
const DEMAND = '(?:mddv|mdq|(?:(?:24 hr|max(?:imum)?|daily|billing|contract(?:ed)?|peak) ){0,3}demand)';

/** Each matches a unit's words once `per` and `of` are taken out. */
const FORMS = Object.entries({
  'mddv-day': `(?:${RATE_UNIT} )?(?:day ${DEMAND}|${DEMAND} day)`,
  mddv: `(?:${RATE_UNIT} )?(?:${DEMAND}(?: ${RATE_UNIT})?(?: ${MONTH})?|${MONTH} ${DEMAND})`,
  mhdv: `(?:${RATE_UNIT} )?mhdv(?: month)?|${RATE_UNIT} (?:hr|hour)`,
  gas: `${RATE_UNIT}(?: gas)?(?: (?:delivered|used|consumed|sold|billed))?(?: (?:meter )?(?:month|mo))?`,
  day: `(?:${HOLDER} )?(?:day|daily)(?: ${HOLDER})?`,
  month: `(?:${HOLDER} )?${MONTH}(?: ${HOLDER})?`,
}).map(([per, form]) => [per as Per | 'gas', new RegExp(`^(?:${form})$`)] as const);
const GAS = new RegExp(String.raw`\b${RATE_UNIT}\b`);

const MONEY: readonly (readonly [RegExp, PriceUnit])[] = [
  [/^(?:dollars?|usd)$/, { isCents: false }],
  [/^(?:cents?|c)$/, { isCents: true }],
  [/^(?:p|pence)$/, { isCents: true, currency: 'GBP' }],
  [/^(?:gbp|pounds)$/, { isCents: false, currency: 'GBP' }],
  [/^(?:eur|euros?)$/, { isCents: false, currency: 'EUR' }],
  [/^cad$/, { isCents: false, currency: 'CAD' }],
  [/^(?:percent|percentage|pct)$/, { per: 'percent' }],
];
const SIGNS: Readonly<Record<string, string>> = { $: 'usd', '¢': 'c', '£': 'gbp', '€': 'eur', '%': 'pct', '/': 'per' };

/** Reads `per therm of MDDV per month`, `$/Ccf`, `pence a day`, `monthly` or `%`. */
export function readUnit(text: string): PriceUnit | undefined {
  const spelt = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\bus ?\$/, '$')
    .replace(/\bca?\$/, 'cad ')
    .replace(/^per cent$/, 'pct')
    .replace(/[$¢£€%/]/g, (sign) => ` ${SIGNS[sign] ?? ''} `);
  const words = spelt.replace(/(?<=\d),(?=\d)/g, '').match(/[\p{L}\d]+/gu) ?? [];
  const money = MONEY.find(([pattern]) => pattern.test(words[0] ?? ''))?.[1];
  const rest = words
    .slice(money ? 1 : 0)
    .filter((word) => !['per', 'a', 'of', 'each'].includes(word))
    .join(' ');
  if (rest === '' || money?.per) return rest === '' ? money : undefined;
  const [form] = FORMS.find(([, pattern]) => pattern.test(rest)) ?? [];
  const gas = form && readGasUnit(GAS.exec(rest)?.[0] ?? '')?.unit;
  if (form === 'gas')
    return { ...money, per: gas, isAlsoMonthly: / mo(?:nth)?$/.test(rest), isUsage: /(?:ed|sold)\b/.test(rest) };
  return form && { ...money, per: form, demandIn: gas };
}

export const isFixed = (per: string | undefined): boolean => per === 'month' || per === 'day';

/** What a price is said to be per, by the words that are nearest to its figure. */
export function statedPer({ units }: { readonly units: readonly (PriceUnit | undefined)[] }): PriceUnit['per'] {
  return units.find((unit) => unit?.per)?.per;
}

/** A period of time, unless it is that of the gas that is counted, as in `annual usage` or `daily demand`. */
const PERIOD =
  /\b(?:(?:bi|semi)[- ]?)?(?:annual(?:ly)?|yearly|quarterly|weekly|fortnightly|monthly|daily|\d+[- ]months?)\b(?! (?:use|usage|consumption|volume|quantity)\b)/gi;

/** The periods in a label that differ from the one that its price is per. A price on usage has none to differ from. */
export function otherPeriods(label: string, per: string | undefined): string[] {
  if (per === undefined || per === 'percent' || isUnit(per)) return [];
  // Demand is measured by the day and billed by the month, so its label may name either.
  const own = per === 'month' ? ['monthly'] : per === 'day' ? ['daily'] : ['monthly', 'daily'];
  return (label.match(PERIOD) ?? []).filter((period) => !own.includes(period.toLowerCase()));
}
