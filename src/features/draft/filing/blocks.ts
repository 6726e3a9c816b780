// Puts the prices of one rate into a row for each block, and checks that the blocks fit together.
import { addFigures, Exact, type Figure, isFigure, sameFigure } from '../../../../events/values/figure';
import { convert, needsFactor, type Unit, UNITS } from '../../../../events/values/units';
import { isSameUnit, shifted } from '../../../tables/cell-unit';
import { distinct, findAlike, type Group, groupAlike } from '../alike';
import type { BlockLabel } from '../labels/blocks';
import type { Price } from '../price';
import { Unreadable } from './body';

/** What a row says of its block. A row that says nothing is the last. */
export const rowBlock = ([{ block }]: Group<Price>): BlockLabel => block ?? { upTo: null };

/** The rows in the order of their blocks. A component with no blocks of its own is in every row. */
export function inRows(prices: Group<Price>): Group<Price>[] {
  if (prices.length === 1) return [prices];
  const blocked = prices.filter(({ block }) => block);
  const inBlocks = findAlike(blocked, 'component', 'within');
  const everywhere = prices.filter((it) => blocked[0] && it.component !== undefined && inBlocks(it).length === 0);
  if (distinct(everywhere, 'component', 'within').length < everywhere.length)
    throw new Unreadable('It is given twice.', everywhere[0]?.place);
  const own = prices.filter((it) => !everywhere.includes(it));
  // Two blocks may both be the `Next 500`, so a price that comes again starts another row.
  const twins = findAlike(own, 'component', 'within', 'block');
  const rows = groupAlike(own, 'block', (it) => twins(it).indexOf(it));
  for (const row of rows) row.push(...everywhere);
  const key = (['number', 'upTo', 'over'] as const).find((it) => rows.every((row) => rowBlock(row)[it] !== undefined));
  const rank = (row: Group<Price>): Exact => new Exact((key && rowBlock(row)[key]) ?? Infinity);
  return rows.sort((a, b) => rank(a).cmp(rank(b)));
}

/** The cumulative upper bounds in the given unit, or why the blocks don't fit together. */
export function blockBounds(labels: readonly BlockLabel[], unit: Unit): Figure[] | string {
  const [measure = { unit, shift: 0 }, ...others] = labels.flatMap((label) => label.measure ?? []);
  if (others.some((other) => !isSameUnit(other, measure))) return 'Its blocks are counted in two units.';
  if (groupAlike(labels, (it) => it).some(([label, twin]) => twin && !label.width)) return 'It is given twice.';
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
  const converted = bounds.map((bound) =>
    needsFactor(measure.unit, unit) ? '' : convert(shifted(bound, measure.shift), measure.unit, unit),
  );
  if (converted.every(isFigure)) return converted;
  return `Its blocks are in ${UNITS[measure.unit].many}, and cannot be given exactly in ${UNITS[unit].many}, which it is priced in.`;
}
