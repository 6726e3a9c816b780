import { type Figure, readFigure } from '../../../../events/values/figure';
import type { Unit } from '../../../../events/values/units';
import { type GasUnit, QUANTITY_UNIT, readGasUnit } from '../../../tables/cell-unit';

/** What a row says of its block. A rate with no blocks says nothing, or that it is open. */
export interface BlockLabel {
  readonly number?: number;
  readonly over?: Figure;
  readonly width?: Figure;
  /** Null for the last block. */
  readonly upTo?: Figure | null;
  /** What its bounds are counted in, where it says. */
  readonly measure?: GasUnit;
  /** Its bounds are an allowance a day. */
  readonly isDaily?: boolean;
}

const AMOUNT = String.raw`([1-9]\d{0,2}(?:,\d{3})+|\d{1,12}(?:\.\d{1,6})?)(?: ?${QUANTITY_UNIT})?`;
const GAS = `(?:${QUANTITY_UNIT}|usage|gas|use|consumption|volumes?)`;
const MEASURE = new RegExp(String.raw`[\d+] ?(${QUANTITY_UNIT})(?![a-z])`);
const figure = (text = ''): Figure | undefined => readFigure(text);
const lastBlock = (over?: string): BlockLabel => ({ over: figure(over), upTo: null });

/** A block after 50 may be printed as starting at 50 or at 51. */
const FORMS: readonly (readonly [string, (first?: string, second?: string) => BlockLabel])[] = [
  [`(?:first|1 ?st) ${AMOUNT}`, (top) => ({ over: '0', upTo: figure(top) })],
  [`next ${AMOUNT}`, (width) => ({ width: figure(width) })],
  [`up to (?:and including )?${AMOUNT}`, (top) => ({ upTo: figure(top) })],
  [`${AMOUNT} ?(?:[-–—]|to) ?${AMOUNT}`, (over, top) => ({ over: figure(over), upTo: figure(top) })],
  [`(?:all )?(?:${GAS} )?(?:over|above|in excess of|>) ?${AMOUNT}`, lastBlock],
  [`${AMOUNT} ?(?:\\+|and (?:over|above)|or more)(?: ${QUANTITY_UNIT})?`, lastBlock],
  [
    `(?:all )?(?:additional|remaining|other|excess|over|above|rest|remainder|balance)(?: ${GAS})?`,
    () => ({ upTo: null }),
  ],
  [`all(?: ${GAS})?`, () => ({ over: '0', upTo: null })],
];
const EACH_MONTH =
  '(?: or less)?(?: (?:of )?(?:natural )?gas)?(?: (?:used|delivered|consumed))?(?:(?: per | each | a |/)(?:month|day))?';
const PATTERNS = FORMS.map(([form, read]) => [new RegExp(`^${form}${EACH_MONTH}$`), read] as const);

/** Reads `Block 2: Next 20,000 therms`, `0-500`, `All additional therms` or `3`. */
export function readBlockLabel(text: string): BlockLabel | undefined {
  const spaced = text.toLowerCase().replace(/[\s()]+/g, ' ');
  const words = spaced.replace(/ ?:$/, '').trim();
  if (words === '') return {};
  const [numbered = '', named, bare] = /^(?:block|tier|step) (\d\d?)\b ?[-–:.]? ?|^(\d\d?)$/.exec(words) ?? [];
  const number = numbered === '' ? {} : { number: Number(named ?? bare) };
  const rest = words.slice(numbered.length);
  if (rest === '') return number;
  const [pattern, read] = PATTERNS.find(([form]) => form.test(rest)) ?? [];
  const [, first, second] = pattern?.exec(rest) ?? [];
  const measure = readGasUnit(MEASURE.exec(rest)?.[1] ?? '');
  const counted = { ...(measure && { measure }), ...(rest.endsWith('day') && { isDaily: true }) };
  return read && { ...number, ...read(first, second), ...counted };
}

/** The unit of a block's bounds, if a price can be per that. */
export const blockUnit = ({ measure }: BlockLabel = {}): Unit | undefined =>
  measure?.shift === 0 ? measure.unit : undefined;
