// What a file leaves unsaid: its empty cells, the usage below a first block, and the months between its seasons.
import { ALL_MONTHS, calendarMonth } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { countDecimals, Exact, type Figure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { dateInWords } from '../../../../events/values/text';
import { isUnit } from '../../../../events/values/units';
import { isSameUnit } from '../../../tables/cell-unit';
import { writeMonths } from '../../rates';
import { findAlike, groupAlike } from '../alike';
import { guessRole, UNREAD } from '../labels/names';
import { isFixed } from '../labels/units';
import { isRider } from '../labels/vocabulary';
import { addDoubt, type Price } from '../price';
import type { Context } from '../reading';

const RATE = ['code', 'charge', 'when', 'months', 'component'] as const;

export const zeroLike = (figure: Figure = '0'): Figure => toFigure(new Exact(0), countDecimals(figure));

const isEmpty = ({ figure, doubt, isElsewhere }: Price): boolean => figure === undefined && !doubt && !isElsewhere;

/**
 * In a history, a rider has not begun until its first figure, and any other empty cell is unknown. In a row with a
 * total, or in a table of one date, an empty cell is a component that the charge lacks.
 */
export function fillBlanks(prices: readonly Price[], { kind, notes }: Context): Price[] {
  const filled = prices.filter((price) => !isEmpty(price));
  const inRow = findAlike(filled, 'place', 'day', 'charge');
  const withFigure = filled.filter(({ figure }) => figure);
  const inSeries = findAlike(withFigure, ...RATE, 'block');
  const days = new Set(prices.flatMap((it) => ((it.figure ?? it.doubt ?? it.isNotAvailable) && it.day) || []));
  const [firstDay] = [...days].sort();
  return prices.flatMap((price) => {
    const { day = '', months = ALL_MONTHS, name, part = name, isTotal, isNotAvailable } = price;
    // A price with no date could belong to any filing, so it makes a charge unknown from the first date on.
    if (kind === 'history' && !day && !isEmpty(price))
      return { ...price, day: firstDay, ...(!price.isElsewhere && { charge: UNREAD, isPart: false, when: undefined }) };
    if (!isEmpty(price)) return price;
    const row = inRow(price);
    const hasTotal = row.some((it) => it.isTotal);
    if (kind !== 'history') {
      const isMissing = row.length === 0 || (isNotAvailable && isUnit(price.per) && !hasTotal);
      return isMissing ? { ...price, doubt: 'The row has no figure.' } : [];
    }
    const [start] = inSeries(price)
      .map((it) => it.day)
      .sort();
    const isOtherRows = start === undefined && name && part !== name && row.length > 0;
    if (!days.has(day) || isTotal || isOtherRows || !months.includes(calendarMonth(day))) return [];
    if (hasTotal) return { ...price, figure: '0' };
    const isMain = guessRole(part) === 'gas-cost' || (guessRole(part) === 'margin' && !isRider(part));
    const doubt = `${quoted(part || 'The rate')} has no figure for ${dateInWords(day)}. Write 0 if it is not charged.`;
    if (isNotAvailable || isMain || (start !== undefined && day > start)) return { ...price, doubt };
    const outcome = start ? ` before ${dateInWords(start)}, so it starts then` : ', so it is not drafted';
    notes.push(`${quoted(part)} has no figure${outcome}.`);
    return [];
  });
}

/** A fixed charge with an upper bound covers that much gas, so a charge on usage that starts above it has a free block. */
export function fillFirstBlocks(prices: readonly Price[], { kind, notes }: Context): Price[] {
  const lowerBound = ({ block }: Price): number => Number(block?.over ?? 0);
  const isFlat = (it: Price): boolean =>
    isFixed(it.per) && lowerBound(it) <= 1 && !it.block?.width && !it.block?.number;
  const blocked = prices.filter(({ block }) => block);
  const covering = blocked.filter((it) => isFlat(it) && it.block?.upTo);
  const flatsBeside = findAlike(covering, 'code', 'day');
  const bounds = new Set(blocked.map(({ block }) => block?.upTo));
  const firsts = new Map<Price, Price>();
  for (const alike of groupAlike(blocked, ...RATE, 'day')) {
    const [lowest] = alike.sort((a, b) => lowerBound(a) - lowerBound(b));
    const { over = '0', upTo, width, number, measure, isDaily } = lowest.block ?? {};
    const flat = flatsBeside(lowest)[0]?.block;
    const covered = measure && flat?.measure && !isSameUnit(measure, flat.measure) ? undefined : flat?.upTo;
    // A block after 50 may be printed as starting at 50 or at 51. The file's other bounds show which.
    const less = new Exact(over).minus(1).toFixed();
    const printed = bounds.has(less) || (!bounds.has(over) && /(?:^|0)1$/.test(over)) ? less : over;
    const isRemainder = upTo === null && !lowest.block?.over;
    const start = width || isRemainder ? covered : printed;
    if (kind === 'sheets' && alike.length === 1 && isRemainder && !flat)
      addDoubt(lowest, 'It is for the rest of the usage, and no first block was found.');
    if (!isUnit(lowest.per) || number || !start || Number(start) <= 0 || !(flat ?? kind === 'history')) continue;
    notes.push(`The ${lowest.charge} charge starts above ${start}, so its first block is 0.`);
    const block = { over: '0', upTo: start, measure, isDaily };
    firsts.set(lowest, { ...lowest, figure: zeroLike(lowest.figure), block });
  }
  const inBlocks = new Set(blocked.flatMap(({ per, code }) => (isUnit(per) ? code : [])));
  for (const price of covering.filter(({ code }) => !inBlocks.has(code)))
    addDoubt(price, 'It covers some gas, and no charge on usage starts above that.');
  for (const price of blocked.filter(isFlat)) price.block = undefined;
  return prices.flatMap((price) => (firsts.has(price) ? [firsts.get(price) as Price, price] : price));
}

/** A sheet's charge that has rates for only a part of the year is unknown in the rest, and so is a table's main charge. */
export function fillSeasons(prices: readonly Price[], { kind, precedent, problems }: Context): Price[] {
  if (!prices.some(({ months }) => months)) return [...prices];
  const rests = groupAlike(prices, 'code', 'charge', 'day', 'when').flatMap((alike) => {
    if (alike.some(({ doubt, months }) => doubt ?? !months)) return [];
    const [{ code, charge, place, name, per, day = '', hasIds, when }] = alike;
    const months = ALL_MONTHS.filter((month) => !alike.some((it) => it.months?.includes(month)));
    const isMain = isUnit(per) && !isRider(name) && !hasIds && !when && !precedent.has(code, charge);
    const isExpected = kind === 'sheets' || (isMain && (kind === 'table' || months.includes(calendarMonth(day))));
    if (months.length === 0 || !isExpected) return [];
    const reason = `The file gives no rate for ${writeMonths(months)}, so that is unknown.`;
    problems.push({ code, charge, place, reason });
    const parts = new Map(alike.flatMap((it) => (it.isTotal ? [] : [[it.component, it]])));
    return [...parts.values()].map((part) => ({ ...part, months, block: undefined, figure: UNKNOWN }));
  });
  return [...prices, ...rests];
}
