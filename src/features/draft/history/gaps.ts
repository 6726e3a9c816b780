import { dateInWords } from '../../../../events/values/text';
import { monthOf } from '../../../../events/values/calendar';
import { canonicalJson } from '../../../../events/values/canonical-json';
import { quoted } from '../../../../events/values/error';
import { Exact, type Figure, UNKNOWN } from '../../../../events/values/figure';
import { groupBy } from '../../../../projections/ordering/sorted-list';
import { zeroLike } from '../filing/rates';
import { isFixed } from '../units';
import type { NamedCell } from './names';

// What a history leaves unsaid: its empty cells, and the usage below a charge's first block.

const rateKey = ({ code, charge, label }: NamedCell): string =>
  canonicalJson([code, charge, label.when ?? {}, label.months ?? []]);

/** A rate has not begun until its first figure. After that an empty cell is unknown, and never a zero. */
export function withoutBlanks(cells: readonly NamedCell[], notes: string[]): NamedCell[] {
  const days = new Set(cells.flatMap(({ figure, day }) => (figure === undefined ? [] : day)));
  const series = groupBy(
    cells.filter(({ day }) => days.has(day)),
    (cell) => canonicalJson([rateKey(cell), cell.component ?? '', cell.isTotal, cell.block]),
  );
  return [...series.values()].flatMap((ofRate) => {
    const [{ title, isTotal }] = ofRate as [NamedCell];
    const [start] = ofRate.flatMap(({ figure, day }) => (figure === undefined ? [] : day)).sort();
    const isExpected = ({ day, label }: NamedCell): boolean =>
      !isTotal && (label.months?.includes(monthOf(day)) ?? true);
    if (ofRate.some((cell) => isExpected(cell) && (start === undefined || cell.day < start))) {
      notes.push(
        `${quoted(title)} has no figure${start ? ` before ${dateInWords(start)}, so it starts then` : ', so it is not drafted'}.`,
      );
    }
    return ofRate.flatMap((cell) => {
      if (cell.figure !== undefined) return cell;
      const failure = `${quoted(title)} has no figure for ${dateInWords(cell.day)}. Write 0 if it is not charged.`;
      return start !== undefined && cell.day > start && isExpected(cell) ? { ...cell, figure: UNKNOWN, failure } : [];
    });
  });
}

/** A block after 50 may be printed as starting at 50 or at 51. The table's other bounds show which. */
function boundBefore(over: Figure, bounds: ReadonlySet<unknown>): Figure {
  const less = new Exact(over).minus(1).toFixed();
  return bounds.has(less) || (!bounds.has(over) && /(?:^|0)1$/.test(over)) ? less : over;
}

/** A fixed charge with an upper bound covers that much gas, and a charge that starts higher has a free first block. */
export function withFirstBlocks(cells: readonly NamedCell[], notes: string[]): NamedCell[] {
  const bounds = new Set(cells.map(({ block }) => block.upTo));
  return [...groupBy(cells, rateKey).values()].flatMap((ofRate) => {
    const [lowest] = ofRate.map(({ block }) => block.over ?? '0').sort((a, b) => new Exact(a).cmp(b)) as [Figure];
    const start = boundBefore(lowest, bounds);
    return ofRate.flatMap((cell): NamedCell[] => {
      const { block, per, figure = UNKNOWN, title } = cell;
      const isLowest = (block.over ?? '0') === lowest;
      if (isFixed(per)) return [isLowest && new Exact(start).lte(0) ? { ...cell, block: {} } : cell];
      if (!isLowest || new Exact(start).lte(0)) return [cell];
      notes.push(
        `${quoted(title)} starts above ${start} ${block.measure === 'cf' ? 'cubic feet' : (block.measure ?? per)}, so its first block is 0.`,
      );
      const zero = figure === UNKNOWN ? '0' : zeroLike(figure);
      return [
        {
          ...cell,
          figure: zero,
          failure: undefined,
          block: { over: '0', upTo: start, measure: block.measure, isDaily: block.isDaily },
        },
        cell,
      ];
    });
  });
}
