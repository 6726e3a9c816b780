import type { Per } from '../../../../events/filings/kinds';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { addFigures, Exact, type Figure, isFigure, readFigure, sameFigure } from '../../../../events/values/figure';
import { convert, isUnit, needsFactor, type Unit, UNITS } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { type GasUnit, isSameUnit, QUANTITY_UNIT, readGasUnit, shifted } from '../../../tables/cell-unit';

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
  return (
    read && {
      ...number,
      ...read(first, second),
      ...(measure && { measure }),
      ...(rest.endsWith('day') && { isDaily: true }),
    }
  );
}

/** Rows in the order of their blocks, where each says which it is. */
export function inBlockOrder<T extends { readonly block: BlockLabel }>(rows: readonly T[]): readonly T[] {
  for (const key of ['number', 'upTo', 'over'] as const) {
    const rank = ({ block }: T): Exact => new Exact(block[key] ?? Infinity);
    if (rows.every(({ block }) => block[key] !== undefined)) return rows.toSorted((a, b) => rank(a).cmp(rank(b)));
  }
  return rows;
}

/** The cumulative upper bounds in the charge's unit (the book's, for demand), or why the blocks don't fit together. */
export function blockBounds(labels: readonly BlockLabel[], per: Per, bookUnit: Unit): Figure[] | string {
  const own = isUnit(per) ? per : bookUnit;
  const measures = labels.flatMap((label) => label.measure ?? []);
  const [measure = { unit: own, shift: 0 }] = measures;
  if (measures.some((other) => !isSameUnit(other, measure))) return 'Its blocks are counted in two units.';
  const alike = groupBy(labels, (label) => JSON.stringify(label));
  if ([...alike.values()].some(([label, twin]) => twin && label?.width === undefined)) return 'It is given twice.';
  const bounds: Figure[] = [];
  for (const [index, { number = index + 1, over, width, upTo }] of labels.entries()) {
    const start = bounds.at(-1) ?? '0';
    const next = labels[index + 1];
    if (number !== index + 1) return `Block ${index + 1} is missing or given twice.`;
    if (over !== undefined && !sameFigure(over, start) && !sameFigure(over, addFigures([start, '1'])))
      return `Block ${number} starts at ${over}, where it should start at ${start}.`;
    if (index === 0 && width !== undefined) return 'Block 1 is missing.';
    const top = upTo ?? (width === undefined ? undefined : addFigures([start, width]));
    if (!next && top !== undefined) return `No block follows the one that ends at ${top}.`;
    if (!next) break;
    const bound = top ?? (upTo === null ? undefined : next.over);
    if (bound === undefined) return `Block ${number} has no upper bound, and another row follows it.`;
    if (new Exact(bound).lte(start)) return `Block ${number} ends at ${bound}, which is not above ${start}.`;
    bounds.push(new Exact(bound).toFixed());
  }
  const converted = needsFactor(measure.unit, own)
    ? []
    : bounds.map((bound) => convert(shifted(bound, measure.shift), measure.unit, own)).filter(isFigure);
  return converted.length === bounds.length
    ? converted
    : `Its blocks are in ${UNITS[measure.unit].many}, and cannot be given exactly in ${UNITS[own].many}, which it is priced in.`;
}

export const blockKey = ({ block = {} }: { readonly block?: BlockLabel }): string => canonicalJson(block);

export const namesBlock = (price: { readonly block?: BlockLabel }): boolean => blockKey(price) !== '{}';
