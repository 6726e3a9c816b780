// What a file leaves unsaid: its empty cells, the usage below a first block, and the months between its seasons.
import { ALL_MONTHS, calendarMonth, compareText } from '../../../../events/values/calendar';
import { quoted } from '../../../../events/values/error';
import { countDecimals, Exact, type Figure, toFigure, UNKNOWN } from '../../../../events/values/figure';
import { dateInWords } from '../../../../events/values/text';
import { isUnit } from '../../../../events/values/units';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { isSameUnit } from '../../../tables/cell-unit';
import { writeMonths } from '../../rates';
import { blockKey } from '../labels/blocks';
import { guessRole } from '../labels/names';
import { isFixed } from '../labels/units';
import { isRider } from '../labels/vocabulary';
import { doubted, type Price } from '../price';
import type { Assembly } from './assembly';
import { UNREAD } from './names';

export const zeroLike = (figure: Figure = '0'): Figure => toFigure(new Exact(0), countDecimals(figure));

const rateKey = ({ code, charge, when = {}, months = [] }: Price): string =>
  JSON.stringify([code, charge, when, months]);
const isEmpty = ({ figure, doubt, isElsewhere }: Price): boolean => figure === undefined && !doubt && !isElsewhere;

/**
 * In a history, a rider has not begun until its first figure, and any other empty cell is unknown. In a row with a
 * total, or in a table of one date, an empty cell is a component that the charge lacks.
 */
export function fillBlanks(all: readonly Price[], { kind, notes }: Assembly): Price[] {
  const rowKey = ({ place, day, charge }: Price): string => [place.line, day, charge].join();
  const known = all.filter((price) => !isEmpty(price));
  const [filled, totalled] = [new Set(known.map(rowKey)), new Set(known.filter((it) => it.isTotal).map(rowKey))];
  const hasTotal = (price: Price): boolean => totalled.has(rowKey(price));
  if (kind !== 'history') {
    return all.flatMap((price) => {
      const isMissing = !filled.has(rowKey(price)) || (price.isNotAvailable && isUnit(price.per) && !hasTotal(price));
      return !isEmpty(price) ? price : isMissing ? doubted(price, 'The row has no figure.') : [];
    });
  }
  const days = new Set(
    all.flatMap(({ figure, doubt, day, isNotAvailable }) => ((figure ?? doubt ?? isNotAvailable) && day) || []),
  );
  const prices = all.flatMap((price) => {
    if (price.day !== undefined || isEmpty(price)) return days.has(price.day ?? '') ? price : [];
    // A price with no date could belong to any filing, so it makes a charge unknown from the first date on.
    return {
      ...price,
      day: [...days].sort()[0],
      ...(!price.isElsewhere && { charge: UNREAD, isPart: false, when: undefined }),
    };
  });
  const seriesKey = (price: Price): string => rateKey(price) + (price.component ?? '') + blockKey(price);
  const dated = prices.filter(({ figure }) => figure).sort((a, b) => compareText(a.day ?? '', b.day ?? ''));
  const series = groupBy(prices.some(isEmpty) ? dated : [], seriesKey);
  return prices.flatMap((price) => {
    const { day = '', months = ALL_MONTHS, name, part = name, isTotal, isNotAvailable } = price;
    if (!isEmpty(price)) return price;
    const start = series.get(seriesKey(price))?.[0]?.day;
    const isOtherRows = start === undefined && name && part !== name && filled.has(rowKey(price));
    if (isTotal || isOtherRows || !months.includes(calendarMonth(day))) return [];
    if (hasTotal(price)) return { ...price, figure: '0' };
    const isMain = guessRole(part) === 'gas-cost' || (guessRole(part) === 'margin' && !isRider(part));
    const doubt = `${quoted(part || 'The rate')} has no figure for ${dateInWords(day)}. Write 0 if it is not charged.`;
    if (isNotAvailable || isMain || (start !== undefined && day > start)) return doubted(price, doubt);
    const outcome = start ? ` before ${dateInWords(start)}, so it starts then` : ', so it is not drafted';
    notes.push(`${quoted(part)} has no figure${outcome}.`);
    return [];
  });
}

/** A fixed charge with an upper bound covers that much gas, so a charge on usage that starts above it has a free block. */
export function fillFirstBlocks(prices: readonly Price[], { kind, notes }: Assembly): Price[] {
  const isFlat = ({ per, block = {} }: Price): boolean =>
    isFixed(per) && Number(block.over ?? 0) <= 1 && !block.width && !block.number;
  const covering = prices.filter((it) => isFlat(it) && it.block?.upTo);
  const flats = groupBy(covering, ({ code, day }) => [code, day].join());
  const bounds = new Set(prices.map(({ block }) => block?.upTo));
  const firsts = new Map<Price, Price>();
  const blocked = prices.filter(({ block = {} }) => Object.keys(block).length > 0);
  for (const alike of groupBy(blocked, (it) => [rateKey(it), it.day, it.component].join()).values()) {
    const [lowest] = alike.toSorted((a, b) => Number(a.block?.over ?? 0) - Number(b.block?.over ?? 0)) as [Price];
    const { over = '0', width, number, measure, isDaily } = lowest.block ?? {};
    const flat = flats.get([lowest.code, lowest.day].join())?.[0]?.block;
    const covered = measure && flat?.measure && !isSameUnit(measure, flat.measure) ? undefined : flat?.upTo;
    // A block after 50 may be printed as starting at 50 or at 51. The file's other bounds show which.
    const less = new Exact(over).minus(1).toFixed();
    const printed = bounds.has(less) || (!bounds.has(over) && /(?:^|0)1$/.test(over)) ? less : over;
    const isRemainder = lowest.block?.upTo === null && !lowest.block.over;
    const start = width || isRemainder ? covered : printed;
    if (kind === 'sheets' && alike.length === 1 && isRemainder && !flat)
      firsts.set(lowest, doubted(lowest, 'It is for the rest of the usage, and no first block was found.'));
    if (!isUnit(lowest.per) || number || !start || Number(start) <= 0 || !(flat ?? kind === 'history')) continue;
    notes.push(`The ${lowest.charge} charge starts above ${start}, so its first block is 0.`);
    firsts.set(lowest, {
      ...lowest,
      figure: zeroLike(lowest.figure),
      block: { over: '0', upTo: start, measure, isDaily },
    });
  }
  const inBlocks = new Set(blocked.flatMap(({ per, code }) => (isUnit(per) ? code : [])));
  return prices.flatMap((price) => {
    if (!isFlat(price)) return [firsts.get(price) ?? [], price].flat();
    const isAlone = typeof price.block?.upTo === 'string' && !inBlocks.has(price.code);
    return doubted({ ...price, block: {} }, isAlone && 'It covers some gas, and no charge on usage starts above that.');
  });
}

/** A sheet's charge that has rates for only a part of the year is unknown in the rest, and so is a table's main charge. */
export function fillSeasons(prices: readonly Price[], { kind, precedent, problems }: Assembly): Price[] {
  const charges = groupBy(prices, ({ code, charge, day, when }) => JSON.stringify([code, charge, day, when]));
  const rests = [...charges.values()].flatMap((alike) => {
    if (alike.some(({ doubt, months }) => doubt ?? !months)) return [];
    const [first] = alike as [Price];
    const { code, charge, place, name, per } = first;
    const months = ALL_MONTHS.filter((month) => !alike.some((it) => it.months?.includes(month)));
    const isMain = isUnit(per) && !isRider(name) && !first.hasIds && !first.when && !precedent.has(code, charge);
    const isExpected =
      kind === 'sheets' || (isMain && (kind === 'table' || months.includes(calendarMonth(first.day ?? ''))));
    if (months.length === 0 || !isExpected) return [];
    problems.push({
      code,
      charge,
      place,
      reason: `The file gives no rate for ${writeMonths(months)}, so that is unknown.`,
    });
    const parts = new Map(alike.flatMap((it) => (it.isTotal ? [] : [[it.component, it]])));
    return [...parts.values()].map((part) => ({ ...part, months, block: {}, figure: UNKNOWN }));
  });
  return [...prices, ...rests];
}
